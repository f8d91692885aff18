"""The intermediate results of the paper's steps.

A trace is a sequence of runs. Each run works on `Problem(instance, k, removed)` at one radius.
Our own runs are complete; someone else's may leave out any part that can be None.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..basics.radius import Radius
from .cover import Color

DEFAULT_ALPHA = Fraction(81, 10)

# The vertex (a, b) of a grid of side ℓ stands at ℓ·(a + b/2, b·√3/2). The lesser end comes first.
GridEdge = tuple[tuple[int, int], tuple[int, int]]


@dataclass(frozen=True)
class FractionalSolution:
    """A point of Figure 1. Values left out are 0."""

    opening: Mapping[int, Fraction]  # x
    coverage: Mapping[int, Fraction]  # z


@dataclass(frozen=True)
class Cluster:
    """One round of Algorithm 1."""

    head: int
    members: frozenset[int]
    opening: Fraction | None = None  # x̃ of the head, which is also z̃ of every member


@dataclass(frozen=True)
class Region:
    """An edge of G′, with the points of its extended Voronoi region."""

    edge: GridEdge
    points: frozenset[int]
    counts: Mapping[Color, int] | None = None  # Colors left out have no point here.


@dataclass(frozen=True, kw_only=True)
class Run:
    radius: Radius
    k: int
    removed: frozenset[int] = frozenset()
    guessed: tuple[int, ...] = ()  # The centers whose balls hold the removed points.
    guessed_radius: Radius | None = None  # Of those balls. Left out, it is the run's.
    centers: tuple[int, ...] | None = None  # Those that the run opens, beside the guessed ones.

    @property
    def all_centers(self) -> tuple[int, ...]:
        return (*self.guessed, *(self.centers or ()))


@dataclass(frozen=True, kw_only=True)
class RoundingRun(Run):
    """Section 2."""

    lp: FractionalSolution | None = None
    clusters: tuple[Cluster, ...] | None = None  # In the order in which they were formed.
    vertex: Mapping[int, Fraction] | None = None  # x* of Figure 2, by head; values left out are 0.


@dataclass(frozen=True, kw_only=True)
class MatchingRun(Run):
    """Section 3.2, at a positive radius."""

    alpha: Fraction
    side: Fraction | None = None  # Left out, it is αρ/2, even if that is irrational.
    regions: tuple[Region, ...] | None = None
    matching: tuple[GridEdge, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class LocationsRun(Run):
    """What stands in for Section 3.2 at radius 0: a choice among the distinct locations."""


Trace = tuple[Run, ...]
