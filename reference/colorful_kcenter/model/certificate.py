"""A proof that no k centers meet the requirements below some radius (docs/certificates.md)."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..basics.radius import Radius
from .cover import Color


@dataclass(frozen=True)
class Split:
    """Either at most `at_most` centers lie among `points`, or at least one more than that."""

    points: tuple[int, ...]
    at_most: int


@dataclass(frozen=True)
class Leaf:
    """Non-negative multipliers that refute one case. Those left out are 0."""

    colors: Mapping[Color, int]  # λ
    points: Mapping[int, int]  # y
    splits: tuple[int, ...] = ()  # μ or ν, one for each split above the leaf, from the root down


# The tree in preorder: a split, then its "at most" side, then its "at least" side.
# A flat sequence needs no recursion, however deep the tree.
Proof = tuple[Split | Leaf, ...]


@dataclass(frozen=True)
class Certificate:
    """Centers, which bound the optimum from above, and a proof that bounds it from below.

    A bound of 0 needs no proof. `extra_centers` declares centers beyond k, as `pseudo` opens;
    such centers bound nothing.
    """

    centers: tuple[int, ...]
    lower_bound: Radius
    proof: Proof
    extra_centers: int = 0
