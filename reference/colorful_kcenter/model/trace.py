"""The intermediate results of the paper's steps.

A trace is a sequence of runs. Each run works on `Problem(instance, k, removed)` at one radius.
Our own runs are complete; someone else's may leave out any part that can be None.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Rational
from typing import Any

from ..basics import coerce
from ..basics.coerce import convert_fields, each, instance_of, optional, position, table
from ..basics.numbers import exact_number, whole_number
from ..basics.radius import Radius, as_radius
from .colors import Color, color_label

DEFAULT_ALPHA = Fraction(81, 10)
# A rounding run states its α only above this, since the format first had no place for it.
UNSTATED_ALPHA = Fraction(20)

# The vertex (a, b) of a grid of side ℓ stands at ℓ·(a + b/2, b·√3/2). The lesser end comes first.
GridEdge = tuple[tuple[int, int], tuple[int, int]]


class Rounded(Fraction):
    """A value of an LP that came as a float, a decimal or text, and so may be a rounding."""

    __slots__ = ()


@dataclass(frozen=True)
class FractionalSolution:
    """A point of the paper's feasibility LP (Figure 1).

    Parameters
    ----------
    opening : mapping
        x: how far each point is opened as a center. A point that is left out has 0.
    coverage : mapping
        z: how far each point is covered.
    """

    opening: Mapping[int, Fraction] = field(hash=False)  # x
    coverage: Mapping[int, Fraction] = field(hash=False)  # z

    def __post_init__(self) -> None:
        convert_fields(self, opening=_by_point, coverage=_by_point)


@dataclass(frozen=True)
class Cluster:
    """One round of the paper's clustering (Algorithm 1).

    Parameters
    ----------
    head : int
        The point that the cluster is formed around.
    members : set of int
    opening : Fraction, optional
        x̃ of the head, which is also z̃ of every member.
    """

    head: int
    members: frozenset[int]
    opening: Fraction | None = None  # x̃ of the head, which is also z̃ of every member

    def __post_init__(self) -> None:
        convert_fields(self, head=position, members=_points, opening=optional(_lp_value))


@dataclass(frozen=True)
class Region:
    """An edge of the grid graph G′, with the points of its extended Voronoi region.

    Parameters
    ----------
    edge : pair of pairs of int
        Its ends. The vertex (a, b) of a grid of side ℓ stands at ℓ·(a + b/2, b·√3/2).
    points : set of int
    counts : mapping, optional
        How many of the points have each color.
    """

    edge: GridEdge
    points: frozenset[int]
    counts: Mapping[Color, int] | None = field(default=None, hash=False)  # Left out: 0.

    def __post_init__(self) -> None:
        counts = optional(table(color_label, coerce.integer))
        convert_fields(self, edge=grid_edge, points=_points, counts=counts)


@dataclass(frozen=True, kw_only=True)
class Run:
    radius: Radius
    k: int
    removed: frozenset[int] = frozenset()
    guessed: tuple[int, ...] = ()  # The centers whose balls hold the removed points.
    guessed_radius: Radius | None = None  # Of those balls. Left out, it is the run's.
    centers: tuple[int, ...] | None = None  # Those that the run opens, beside the guessed ones.

    def __post_init__(self) -> None:
        convert_fields(
            self,
            radius=as_radius,
            k=whole_number,
            removed=_points,
            guessed=each(position),
            guessed_radius=optional(as_radius),
            centers=optional(each(position)),
        )

    @property
    def named_points(self) -> set[int]:
        """Every point that the run speaks of."""
        return {*self.removed, *self.all_centers}

    @property
    def all_centers(self) -> tuple[int, ...]:
        return (*self.guessed, *(self.centers or ()))


@dataclass(frozen=True, kw_only=True)
class RoundingRun(Run):
    """The results of the paper's Section 2, at one radius. Optional parts may be left out.

    Parameters
    ----------
    radius : Radius or number
        The guess ρ.
    k : int
        The centers that this run may open.
    guessed, guessed_radius, removed : optional
        For Section 4: the centers of the guessed balls, their radius, and the points in them.
    centers : list of int, optional
        Those that the run opens, beside the guessed ones.
    lp : FractionalSolution, optional
    clusters : list of Cluster, optional
        In the order in which they were formed.
    vertex : mapping, optional
        x* of Figure 2, by head. A head that is left out has 0.
    alpha : Fraction, optional
        For our repair, whose guessed balls have the radius (α+1)ρ.
    """

    lp: FractionalSolution | None = None
    clusters: tuple[Cluster, ...] | None = None  # In the order in which they were formed.
    # x* of Figure 2, by head; values left out are 0.
    vertex: Mapping[int, Fraction] | None = field(default=None, hash=False)
    alpha: Fraction | None = None  # Of the repair, whose guessed balls have the radius (α+1)ρ.

    def __post_init__(self) -> None:
        super().__post_init__()
        convert_fields(
            self,
            alpha=optional(exact_number),
            lp=optional(instance_of(FractionalSolution)),
            clusters=optional(each(instance_of(Cluster))),
            vertex=optional(_by_point),
        )

    @property
    def named_points(self) -> set[int]:
        in_lp = [*self.lp.opening, *self.lp.coverage] if self.lp else []
        in_clusters = ({cluster.head, *cluster.members} for cluster in self.clusters or ())
        return super().named_points.union(in_lp, self.vertex or (), *in_clusters)


@dataclass(frozen=True, kw_only=True)
class MatchingRun(Run):
    """The results of the paper's Section 3.2, at one positive radius.

    Parameters
    ----------
    radius : Radius or number
        The guess ρ.
    k : int
        The centers that this run may open.
    guessed, guessed_radius, removed : optional
        For Section 4: the centers of the guessed balls, their radius, and the points in them.
    centers : list of int, optional
        Those that the run opens, beside the guessed ones.
    alpha : Fraction
    side : Fraction, optional
        Of the grid. By default αρ/2, even if that is irrational.
    regions : list of Region, optional
    matching : list of edges, optional
    """

    alpha: Fraction
    side: Fraction | None = None  # Left out, it is αρ/2, even if that is irrational.
    regions: tuple[Region, ...] | None = None
    matching: tuple[GridEdge, ...] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        convert_fields(
            self,
            alpha=exact_number,
            side=optional(exact_number),
            regions=optional(each(instance_of(Region))),
            matching=optional(each(grid_edge)),
        )

    @property
    def named_points(self) -> set[int]:
        return super().named_points.union(*(region.points for region in self.regions or ()))


@dataclass(frozen=True, kw_only=True)
class LocationsRun(Run):
    """What stands in for Section 3.2 at radius 0: a choice among the distinct locations.

    Parameters
    ----------
    radius : Radius or number
        The guess ρ.
    k : int
        The centers that this run may open.
    guessed, guessed_radius, removed : optional
        For Section 4: the centers of the guessed balls, their radius, and the points in them.
    centers : list of int, optional
        Those that the run opens, beside the guessed ones.
    """


Trace = tuple[Run, ...]


def _lp_value(value: Any, place: str) -> Fraction:
    if type(value) is Rounded:
        return value
    number = exact_number(value, place)
    is_exact = number is value or (isinstance(value, Rational) and not isinstance(value, Rounded))
    return number if is_exact else Rounded(number)


_by_point = table(position, _lp_value)


def grid_edge(value: Any, place: str) -> GridEdge:
    match sorted(each(each(coerce.integer))(value, place)):
        case [(a, b), (c, d)]:
            return (a, b), (c, d)
    return coerce.refuse(value, place, "a grid edge, whose two ends are pairs of integers")


def _points(values: Any, place: str) -> frozenset[int]:
    if type(values) is frozenset and {*map(type, values)} <= {int}:
        return values
    return frozenset(each(position)(values, place))
