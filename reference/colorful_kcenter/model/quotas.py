"""The least and the most new centers from each group of sites."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..basics import coerce
from ..basics.arrays import pairs_of
from ..basics.bitsets import bitset
from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import is_number, shown, whole_number
from ..basics.words import counted, listing
from .colors import Color, color_label
from .cover import respelled

# For each group, (least, most). A most of None is no limit.
Ranges = Mapping[Color, tuple[int, int | None]]


@dataclass(frozen=True)
class Quota:
    group: Color
    sites: tuple[int, ...]  # Existing centers are not among them.
    least: int
    most: int | None

    @cached_property
    def bits(self) -> int:
        return bitset(self.sites)

    @property
    def room(self) -> int:
        return len(self.sites) if self.most is None else min(self.most, len(self.sites))

    def __str__(self) -> str:
        if self.least == self.most:
            return f"exactly {shown(self.least)}"
        if self.most is None:
            return f"at least {shown(self.least)}"
        return f"{f'{shown(self.least)} to' if self.least else 'at most'} {shown(self.most)}"


def checked_ranges(given: Any, groups: Sequence[Color] | None) -> Ranges:
    """From a mapping of `most` or `[least, most]` by group, or from text such as `m=1..3`."""
    entries = _entries(given)
    if entries and groups is None:
        raise InputError(
            "quotas need a group for each site; give site_groups, or name their column with ",
            Option("site_group"),
        )
    known = {str(group): group for group in groups or ()}
    ranges: dict[Color, tuple[int, int | None]] = {}
    for name, value in entries:
        if (name := name if name in known else respelled(name, known)) not in known:
            raise InputError(
                f"quotas: no site is in the group {shown(name)}; "
                f"the groups are {listing(map(shown, known.values()))}"
            )
        found = _range(value, f"the quota of {shown(name)}")
        if ranges.setdefault(known[name], found) != found:
            raise InputError(f"quotas: {shown(name)} is given twice; write both as in {name}=1..3")
    return coerce.ReadOnly(ranges)


def quotas_of(
    ranges: Ranges, groups: Sequence[Color], existing: Collection[int]
) -> tuple[Quota, ...]:
    sites: dict[Color, list[int]] = {group: [] for group in ranges}
    if ranges:
        for site in sorted({*range(len(groups))} - {*existing}):
            if groups[site] in sites:
                sites[groups[site]].append(site)
    return tuple(Quota(group, tuple(sites[group]), *ranges[group]) for group in ranges)


def clash(quotas: Sequence[Quota], k: int) -> str | None:
    """Why no set of centers obeys them all. Groups are disjoint, so these are the only ways."""
    for quota in quotas:
        if quota.least > len(quota.sites):
            return (
                f"the quota of {shown(quota.group)} asks for {quota}, but the group has "
                f"{counted(len(quota.sites), 'site')} that can be opened"
            )
    if (least := sum(quota.least for quota in quotas)) > k:
        parts = listing(f"{q.least} of {shown(q.group)}" for q in quotas if q.least)
        return f"the quotas clash: they ask for at least {least} centers ({parts}), and k is {k}"
    return None


def broken(quotas: Sequence[Quota], centers: Iterable[int]) -> str | None:
    chosen = bitset(centers)
    for quota in quotas:
        if not quota.least <= (count := (chosen & quota.bits).bit_count()) <= quota.room:
            return (
                f"the group {shown(quota.group)} has {counted(count, 'center')}, "
                f"and its quota is {quota}"
            )
    return None


def _entries(given: Any) -> list[tuple[str, Any]]:
    if given is None:
        return []
    if isinstance(given, Mapping) or hasattr(given, "iloc"):
        return [(str(color_label(name, "quotas")), value) for name, value in pairs_of(given)]
    entries = []
    for entry in [given] if isinstance(given, str) else coerce.items(given, "quotas"):
        if not isinstance(entry, str) or "=" not in entry:
            coerce.refuse(entry, "quotas", "a group and its quota, as in f=2 or m=1..3")
        name, _, value = entry.rpartition("=")
        entries.append((name.strip(), value))
    return entries


def _range(value: Any, place: str) -> tuple[int, int | None]:
    ends: list[Any]
    if isinstance(value, str) and ".." in value:
        ends = [end.strip() or None for end in value.split("..")]
    else:
        ends = (
            [0, value] if isinstance(value, str) or is_number(value) else coerce.items(value, place)
        )
    if len(ends) != 2:
        coerce.refuse(value, place, "the most centers, or the least and the most")
    least, most = (None if end is None else whole_number(end, place) for end in ends)
    if most is not None and (least or 0) > most:
        raise InputError(f"{place}: the least, {shown(least)}, is above the most, {shown(most)}")
    return least or 0, most
