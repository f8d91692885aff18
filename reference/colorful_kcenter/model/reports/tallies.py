"""How each color fares under some centers."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import repeat
from typing import NamedTuple

from ...basics.numbers import Exact
from ...basics.radius import Radius
from ...basics.words import amount
from ...distances.served import Served
from ..colors import Color
from ..instance import Instance
from ..need import Need


class Parts(NamedTuple):
    """A color's covered amount, by the centers that serve some of it."""

    sites: tuple[int, ...]
    amounts: tuple[int, ...]  # In units of 1/`scale`.
    travels: tuple[int, ...]  # Σ weight · distance, in units of 1/(`scale` · `unit`).
    scale: int
    unit: int

    @property
    def travel(self) -> Fraction:
        return Fraction(sum(self.travels), self.scale * self.unit)


_NO_PARTS = Parts((), (), (), 1, 1)


@dataclass(frozen=True)
class Tally:
    color: Color
    covered: Exact
    total: Exact
    required: Exact
    binds: bool  # At any smaller radius, these centers would cover too little of it.
    parts: Parts = _NO_PARTS

    @property
    def spare(self) -> Fraction:
        """The share of the color that is covered beyond its requirement."""
        return Fraction(self.covered - self.required) / (self.total or 1)

    @property
    def amounts(self) -> tuple[str, str, str]:
        return amount(self.covered), amount(self.total), amount(self.required)


def open_sites(instance: Instance, centers: Iterable[int]) -> list[int]:
    """In the order that settles a tie: a point goes to the first of its nearest centers."""
    return sorted({*centers, *instance.existing})


def tallies(instance: Instance, centers: Iterable[int], radius: Radius) -> list[Tally]:
    """In the instance's order of the colors."""
    return tallies_in_turn(instance, open_sites(instance, centers), radius)


def tallies_in_turn(instance: Instance, sites: Sequence[int], radius: Radius) -> list[Tally]:
    """Of these open sites alone, whose order settles a tie."""
    nothing = Served([None] * len(instance), set(), (), 1)
    served = instance.space.served(sites, radius) if sites else nothing
    return [
        Tally(
            color,
            parts=(parts := _parts(need, served)),
            covered=need.unscaled(held := sum(parts.amounts)),
            total=need.unscaled(need.total),
            required=instance.cover[color],
            binds=held - need.amount(served.on_the_edge) < need.required,
        )
        for color, need in instance.classes.items()
    ]


def _parts(need: Need, served: Served) -> Parts:
    centers, lengths = served.centers, served.lengths
    amounts, travels = defaultdict[int, int](int), defaultdict[int, int](int)
    for point, weight in need.weights.items() if need.weights else zip(need.points, repeat(1)):
        if (center := centers[point]) is not None:
            amounts[center] += weight
            travels[center] += weight * lengths[point]
    return Parts((*amounts,), (*amounts.values(),), (*travels.values(),), need.scale, served.unit)


def tightest_first(found: Sequence[Tally]) -> list[Tally]:
    """Those that bind, then by what they have to spare. Of equals, the larger goes first."""
    return sorted(found, key=lambda t: (not t.binds, not t.required, t.spare, -t.total))
