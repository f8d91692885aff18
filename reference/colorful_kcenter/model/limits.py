"""A limit on the sites is one linear row, whether it comes from a quota or from a split."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..basics.bitsets import bitset, members
from .certificate import Leaf, Split
from .colors import Color
from .quotas import Quota


@dataclass(frozen=True)
class Limit:
    """The coefficients of the open sites add up to at least the bound.

    A limit either *asks* for centers, with coefficients of 1, or *caps* them, with negative ones.
    """

    coefficients: Mapping[int, int] = field(hash=False)  # By site, unless it is 0.
    bound: int
    # Where a leaf keeps its multiplier: a quota's group, and 0 for its least or 1 for its most.
    place: tuple[Color, int] | None = None

    @cached_property
    def sites_by_coefficient(self) -> dict[int, int]:
        groups: dict[int, list[int]] = {}
        for site, coefficient in self.coefficients.items():
            groups.setdefault(coefficient, []).append(site)
        return {coefficient: bitset(sites) for coefficient, sites in groups.items()}

    def slack(self, centers: int) -> int:
        """Of a bit set of centers. It is negative if they break the limit."""
        groups = self.sites_by_coefficient.items()
        return sum(own * (centers & sites).bit_count() for own, sites in groups) - self.bound

    def renumbered(self, numbers: Mapping[int, int]) -> Limit:
        """On the sites that have a new number."""
        pairs = self.coefficients.items()
        return replace(self, coefficients={numbers[s]: own for s, own in pairs if s in numbers})


# Limits with their multipliers.
Multiplied = Sequence[tuple[Limit, int]]


def limits_of(quotas: Iterable[Quota]) -> tuple[Limit, ...]:
    limits = []
    for quota in quotas:
        if quota.least:
            limits.append(Limit(dict.fromkeys(quota.sites, 1), quota.least, (quota.group, 0)))
        if quota.room < len(quota.sites):
            limits.append(Limit(dict.fromkeys(quota.sites, -1), -quota.room, (quota.group, 1)))
    return tuple(limits)


def sides_of(split: Split) -> tuple[Limit, Limit]:
    """Its "at most" side and its "at least" side."""
    at_most = Limit(dict.fromkeys(split.sites, -1), -split.at_most)
    return at_most, Limit(dict.fromkeys(split.sites, 1), split.at_most + 1)


def multipliers_in(leaf: Leaf, limits: Iterable[Limit], path: Iterable[Limit] = ()) -> Multiplied:
    """The instance's limits and those of the splits above the leaf, if the leaf uses them."""
    found = list(zip(path, leaf.splits, strict=True))
    for limit in limits:
        assert limit.place
        group, side = limit.place
        found.append((limit, leaf.quotas.get(group, (0, 0))[side]))
    return [(limit, multiplier) for limit, multiplier in found if multiplier]


def with_multipliers(leaf: Leaf, multiplied: Multiplied) -> Leaf:
    """The reverse of `multipliers_in`."""
    splits, quotas = [], dict[Color, list[int]]()
    for limit, multiplier in multiplied:
        if not limit.place:
            splits.append(multiplier)
        elif multiplier:
            group, side = limit.place
            quotas.setdefault(group, [0, 0])[side] = multiplier
    pairs = {group: (least, most) for group, (least, most) in quotas.items()}
    return replace(leaf, splits=tuple(splits), quotas=pairs)


def alike(sites: int, limits: Iterable[Limit]) -> list[int]:
    """These sites, parted into bit sets within which every limit has one coefficient."""
    parts = [sites]
    for limit in limits:
        for group in limit.sites_by_coefficient.values():
            parts = [half for part in parts for half in (part & group, part & ~group) if half]
    return parts


def asked_for(limits: Iterable[Limit]) -> int:
    """The fewest centers that obey them. No two limits ask for the same site."""
    return sum(max(0, limit.bound) for limit in limits)


def open_to(centers: Sequence[int], k: int, limits: Sequence[Limit], sites: int) -> int:
    """Those of the sites that may join these centers, with enough left for what limits ask."""
    chosen = bitset(centers) if limits else 0
    promised = wanted = barred = 0
    for limit in limits:
        slack = limit.slack(chosen)
        promised += max(0, -slack)
        for coefficient, group in limit.sites_by_coefficient.items():
            if slack < 0:
                wanted |= group
            elif slack + coefficient < 0:
                barred |= group
    room = sites if len(centers) + promised < k else wanted
    return room & ~barred & ~chosen


def padded(centers: Sequence[int], limits: Sequence[Limit]) -> list[int]:
    """Each once, and with any further sites that a limit asks for."""
    result = list(dict.fromkeys(centers))
    chosen = bitset(result) if limits else 0
    for limit in limits:
        if (slack := limit.slack(chosen)) < 0:
            result += members(limit.sites_by_coefficient.get(1, 0) & ~chosen)[:-slack]
    return result
