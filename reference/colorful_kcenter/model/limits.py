"""A limit on the sites is one linear row, whether it comes from a quota, the budget or a split."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, islice
from typing import Any, Literal

from ..basics.bitsets import NO_WEIGHTS, Weights, bitset
from ..basics.numbers import Exact, over_one_denominator
from .certificate import Leaf, Proof, Split
from .colors import Color
from .quotas import Quota

Kind = Literal["split", "least", "most", "site", "budget"]


@dataclass(frozen=True)
class Limit:
    """The coefficients of the open sites add up to at least the bound.

    A limit either *asks* for centers, with coefficients of 1 and its cheapest sites first; or it
    *caps* them, with negative ones. Only the budget has others than 1 and −1.
    """

    coefficients: Mapping[int, int] = field(hash=False)  # By site, unless it is 0.
    bound: int
    # Where a leaf keeps its multiplier: for a quota by its group, and for a site by its number.
    kind: Kind = "split"
    name: Any = None
    scale: int = 1  # The row is so many times the one that a checker knows.

    @cached_property
    def sites(self) -> int:
        return bitset(self.coefficients)

    @cached_property
    def sizes(self) -> Weights:
        """The coefficients without their sign."""
        return Weights({site: abs(own) for site, own in self.coefficients.items()})

    @cached_property
    def unit(self) -> int:
        """A power of 2 near the usual coefficient. Floats see the row divided by it."""
        sizes = sorted(map(abs, self.coefficients.values())) or [1]
        usual = max(sizes[len(sizes) // 2], sizes[-1] >> 30, abs(self.bound) >> 60)
        return 1 << usual.bit_length() - 1

    @property
    def asks(self) -> bool:
        return self.bound > 0

    def slack(self, centers: Iterable[int]) -> int:
        """It is negative if they break the limit."""
        return sum([self.coefficients.get(center, 0) for center in centers]) - self.bound

    def renumbered(self, numbers: Mapping[int, int]) -> Limit:
        """On the sites that have a new number."""
        pairs = self.coefficients.items()
        return replace(self, coefficients={numbers[s]: own for s, own in pairs if s in numbers})


# Limits with their multipliers.
Multiplied = Sequence[tuple[Limit, int]]


def limits_of(
    quotas: Iterable[Quota], costs: Mapping[int, Exact], budget: Exact | None
) -> tuple[Limit, ...]:
    """The `costs` are those of the sites that can be opened."""
    limits, binds = [], budget is not None and sum(costs.values()) > budget
    for quota in quotas:
        group, sites = quota.group, quota.sites
        if quota.least:
            asked = sorted(sites, key=costs.__getitem__) if binds else sites
            limits.append(Limit(dict.fromkeys(asked, 1), quota.least, "least", group))
            if binds:
                # Or the LP would save by opening a cheap site twice. A dearer one that it opens
                # twice can give way to one of these.
                limits += map(at_most_one_at, asked[: quota.least])
        if quota.room < len(sites):
            limits.append(Limit(dict.fromkeys(sites, -1), -quota.room, "most", group))
    if binds and budget is not None:
        ((most, *whole),), scale = over_one_denominator([[budget, *costs.values()]])
        row = {site: -cost for site, cost in zip(costs, whole, strict=True) if cost}
        limits.append(Limit(row, -most, "budget", scale=scale))
    return tuple(limits)


def at_most_one_at(site: int) -> Limit:
    return Limit({site: -1}, -1, "site", site)


def budget_in(limits: Sequence[Limit]) -> Limit | None:
    return limits[-1] if limits and limits[-1].kind == "budget" else None


def sides_of(split: Split) -> tuple[Limit, Limit]:
    """Its "at most" side and its "at least" side."""
    at_most = Limit(dict.fromkeys(split.sites, -1), -split.at_most)
    return at_most, Limit(dict.fromkeys(split.sites, 1), split.at_most + 1)


def with_paths(proof: Proof) -> Iterator[tuple[Split | Leaf, list[Limit]]]:
    """Each node, with the side that it is on of each split above it."""
    path: list[Limit] = []
    others: list[Limit | None] = []  # The side that is still to come.
    for node in proof:
        yield node, list(path)
        if isinstance(node, Split):
            at_most, at_least = sides_of(node)
            path.append(at_most)
            others.append(at_least)
            continue
        while others and not others[-1]:
            del path[-1], others[-1]
        if others and (other := others[-1]):
            path[-1], others[-1] = other, None


def multipliers_in(leaf: Leaf, limits: Iterable[Limit], path: Iterable[Limit] = ()) -> Multiplied:
    """The instance's limits and those of the splits above the leaf, if the leaf uses them."""
    found = list(zip(path, leaf.splits, strict=True))
    for limit in limits:
        if limit.kind == "budget":
            found.append((limit, leaf.budget // limit.scale))
        elif limit.kind == "site":
            found.append((limit, leaf.sites.get(limit.name, 0)))
        else:
            found.append((limit, leaf.quotas.get(limit.name, (0, 0))[limit.kind == "most"]))
    return [(limit, multiplier) for limit, multiplier in found if multiplier]


def with_multipliers(leaf: Leaf, multiplied: Multiplied) -> Leaf:
    """The reverse of `multipliers_in`."""
    splits = tuple(multiplier for limit, multiplier in multiplied if limit.kind == "split")
    quotas, sites, budget = dict[Color, tuple[int, int]](), {}, 0
    for limit, multiplier in multiplied:
        if limit.kind == "split" or not multiplier:
            continue
        if limit.kind == "budget":
            budget = multiplier * limit.scale
        elif limit.kind == "site":
            sites[limit.name] = multiplier
        else:
            least, most = quotas.get(limit.name, (0, 0))
            quotas[limit.name] = (least, multiplier) if limit.kind == "most" else (multiplier, most)
    return replace(leaf, splits=splits, quotas=quotas, budget=budget, sites=sites)


def alike(sites: int, limits: Iterable[Limit]) -> list[int]:
    """These sites, parted into bit sets within which the limits know no difference but the cost.

    There a site can stand in for any that costs as much or more.
    """
    parts = [sites]
    for limit in limits:
        if limit.kind != "budget":
            own = limit.sites
            parts = [half for part in parts for half in (part & own, part & ~own) if half]
    return parts


def costs_in(limits: Sequence[Limit]) -> Weights:
    return budget.sizes if (budget := budget_in(limits)) else NO_WEIGHTS


def most_affordable(sites: int, limits: Sequence[Limit]) -> int:
    """The number of the cheapest of these sites that the budget pays for."""
    if not (budget := budget_in(limits)):
        return sites.bit_count()
    totals = accumulate(sorted(budget.coefficients.values(), reverse=True))
    return (sites & ~budget.sites).bit_count() + sum(total >= budget.bound for total in totals)


def asked_for(limits: Iterable[Limit]) -> int:
    """The fewest centers that obey them. No two limits ask for the same site."""
    return sum(max(0, limit.bound) for limit in limits)


def padded(centers: Sequence[int], limits: Sequence[Limit]) -> list[int]:
    """Each once, and with the cheapest further sites that a limit asks for."""
    chosen = dict.fromkeys(centers)
    return [*chosen, *(site for limit in limits for site in _wanted(limit, chosen))]


def are_allowed(centers: Sequence[int], k: int, limits: Sequence[Limit]) -> bool:
    """With what the limits still ask for, they are at most k, and break no cap."""
    whole = padded(centers, limits)
    count = len(whole) + sum(max(0, -limit.slack(whole)) for limit in limits if limit.asks)
    return count <= k and all(limit.asks or limit.slack(whole) >= 0 for limit in limits)


def open_to(centers: Sequence[int], k: int, limits: Sequence[Limit], sites: int) -> int:
    """Those of the sites that may join these centers, with enough left for what limits ask."""
    if not limits:
        return sites if len(centers) < k else 0
    chosen, whole = {*centers}, padded(centers, limits)
    caps = [(limit, limit.slack(whole)) for limit in limits if not limit.asks]

    def fitting(some: int, instead: int | None = None) -> int:
        for limit, slack in caps:
            freed = 0 if instead is None else -limit.coefficients.get(instead, 0)
            some &= ~limit.sizes.above(slack + freed)
        return some

    promised, room = 0, 0
    for limit in limits:
        if limit.asks and (slack := limit.slack(chosen)) < 0:
            promised -= slack
            if wanted := _wanted(limit, chosen):
                room |= bitset(wanted) | fitting(limit.sites, instead=wanted[-1])
    if len(centers) + promised < k:
        room |= fitting(sites)
    return room & ~bitset(centers)


def _wanted(limit: Limit, chosen: Collection[int]) -> list[int]:
    missing = max(0, -limit.slack(chosen)) if limit.asks else 0
    return list(islice((site for site in limit.coefficients if site not in chosen), missing))
