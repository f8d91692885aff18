"""What each center does: how much of each color it serves, and from how far."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..basics.numbers import Exact, simplest, sum_of_multiples
from ..basics.radius import Radius
from .colors import Color
from .instance import Instance
from .reports.tallies import Tally

Mean = float | Decimal  # A Decimal only if no float holds it.

# With more colors, a load leaves out those of which it has nothing: they are nearly all.
MOST_LISTED_COLORS = 100
_DIGITS = Context(14, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, clamp=0, traps=[])


class Duty(NamedTuple):
    """Of one center."""

    site: int
    name: str
    existing: bool
    cost: Exact | None  # Of a new center, if the instance has costs.
    load: dict[Color, Exact]
    weight: Exact  # Of all colors together.
    travel: Exact  # Σ weight · distance.


@dataclass(frozen=True)
class Service:
    """It only holds on to the tallies, so that an answer costs no more until someone asks."""

    centers: tuple[int, ...]
    existing: tuple[int, ...]
    names: Sequence[str] | None  # Of the existing centers and then the new, unless positions do.
    costs: Mapping[int, Exact]  # Of the new.
    radius: Radius
    found: Sequence[Tally]

    @classmethod
    def of(
        cls, instance: Instance, centers: tuple[int, ...], radius: Radius, found: Sequence[Tally]
    ) -> "Service":
        ids, rows, sites = instance.site_ids, instance.site_rows, instance.existing + centers
        names = [ids[s] for s in sites] if ids else rows and [f"row {rows[s]}" for s in sites]
        costs = {site: instance.costs[site] for site in centers} if instance.costs else {}
        return cls(centers, instance.existing, names or None, costs, radius, found)

    @cached_property
    def loads(self) -> dict[int, dict[Color, Exact]]:
        return {duty.site: duty.load for duty in self.duties()}

    def duties(self) -> list[Duty]:
        """By ascending site."""
        sites, existing = self.existing + self.centers, {*self.existing}
        listed = [t.color for t in self.found] if len(self.found) <= MOST_LISTED_COLORS else []
        loads: Mapping[int, dict[Color, Exact]] = {s: dict.fromkeys(listed, 0) for s in sites}
        scale = math.lcm(*{tally.parts.scale for tally in self.found})
        weights, travels = dict.fromkeys(sites, 0), dict.fromkeys(sites, 0)
        for tally in self.found:
            parts, factor = tally.parts, scale // tally.parts.scale
            for site, amount, travel in zip(parts.sites, parts.amounts, parts.travels, strict=True):
                loads[site][tally.color] = _over(amount, parts.scale)
                weights[site] += factor * amount
                travels[site] += factor * travel
        unit = scale * self.found[0].parts.unit
        names = self.names or [f"center {site}" for site in sites]
        return [
            Duty(
                site,
                name,
                existing=site in existing,
                cost=self.costs.get(site),
                load=loads[site],
                weight=_over(weights[site], scale),
                travel=_over(travels[site], unit),
            )
            for site, name in sorted(zip(sites, names, strict=True))
        ]

    def mean_distance(self, duty: Duty | None = None) -> Mean | None:
        """Of one center, or of all. None if nothing is served."""
        weight = duty.weight if duty else _sum(tally.covered for tally in self.found)
        travel = duty.travel if duty else _sum(tally.parts.travel for tally in self.found)
        if not weight:
            return None
        top, bottom = Fraction(travel, weight).as_integer_ratio()
        mean = _DIGITS.normalize(_DIGITS.divide(top, bottom))
        if self.radius < Fraction(mean):  # By rounding alone.
            mean = self.radius.decimal(40)
        return float(mean) if not mean or abs(mean.adjusted()) < 300 else _DIGITS.plus(mean)


def _over(amount: int, scale: int) -> Exact:
    return amount if scale == 1 else simplest(Fraction(amount, scale))


def _sum(values: Iterable[Exact]) -> Fraction:
    return sum_of_multiples((1, value) for value in values)
