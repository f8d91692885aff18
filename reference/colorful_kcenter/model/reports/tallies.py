"""How each color fares under some centers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...basics.numbers import Exact
from ...basics.radius import Radius
from ...basics.words import amount
from ..colors import Color
from ..instance import Instance


@dataclass(frozen=True)
class Tally:
    color: Color
    covered: Exact
    total: Exact
    required: Exact
    binds: bool  # At any smaller radius, these centers would cover too little of it.

    @property
    def spare(self) -> Fraction:
        """The share of the color that is covered beyond its requirement."""
        return Fraction(self.covered - self.required) / (self.total or 1)

    @property
    def amounts(self) -> tuple[str, str, str]:
        return amount(self.covered), amount(self.total), amount(self.required)


def tallies(instance: Instance, centers: Iterable[int], radius: Radius) -> list[Tally]:
    """In the instance's order of the colors."""
    sites = [*centers, *instance.existing]
    reached, on_the_edge = instance.space.reached(sites, radius) if sites else (set(), set())
    return [
        Tally(
            color,
            covered=need.unscaled(held := need.amount(reached)),
            total=need.unscaled(need.total),
            required=instance.cover[color],
            binds=held - need.amount(on_the_edge) < need.required,
        )
        for color, need in instance.classes.items()
    ]


def tightest_first(found: Sequence[Tally]) -> list[Tally]:
    """Those that bind, then by what they have to spare. Of equals, the larger goes first."""
    return sorted(found, key=lambda t: (not t.binds, not t.required, t.spare, -t.total))
