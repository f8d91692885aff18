"""Colors, ids and requirements that look like slips."""

import re
from collections import Counter
from collections.abc import Callable, Iterable

from ...basics.messages import Option
from ...basics.numbers import shown
from ...model.colors import number_in
from ...model.instance import Instance
from ..cells.grid import plain
from ..log import Log

_MANY_COLORS = 10


def check_labels(instance: Instance, log: Log) -> None:
    _check_colors(instance, log)
    _check_ids(instance, log)
    if instance.site_groups and not instance.quotas:
        log.note("the sites have groups, but no ", Option("quotas"), " limits any of them")


def _check_colors(instance: Instance, log: Log) -> None:
    colors = list(map(str, instance.cover))
    for one, other in _lookalikes(colors, _without_a_last_mark):
        log.warn(f"the colors {_differ(one, other, 'case, blanks or a mark')}")
    many = len(colors) >= max(_MANY_COLORS, len(instance) // 2)
    if many and all(_number(color) is not None for color in colors):
        log.warn(
            f"the colors are {len(colors):,} different numbers; if they are amounts, use ",
            Option("weights"),
        )


def _check_ids(instance: Instance, log: Log) -> None:
    points = instance.ids or ()
    sites = () if instance.site_ids == instance.ids else instance.site_ids or ()
    for names, noun in (points, "points"), (sites, "sites"):
        for name, count in Counter(names).most_common(1):
            if count > 1:
                log.note(f"the id {shown(name)} belongs to {count} {noun}")
    # Sites A and B may well serve points a and b, unless other ids show that they are one list.
    for names in [(*points, *sites)] if {*points} & {*sites} else [points, sites]:
        for one, other in _lookalikes(names, _without_a_last_mark):
            if _spelling(one) == _spelling(other):
                how = _differ(one, other, "case or blanks")
                log.warn(f"the ids {how}; if they are one, mend them")
            else:
                log.assume(f"the ids {_differ(one, other, 'a mark')}")


def _lookalikes(names: Iterable[str], key: Callable[[str], str]) -> list[tuple[str, str]]:
    seen: dict[str, str] = {}
    pairs = ((seen.setdefault(key(name), name), name) for name in dict.fromkeys(names))
    return [(one, other) for one, other in pairs if one != other][:3]


def _spelling(name: str) -> str:
    """7 and 7.0 are one number, but 7.1 and 7.10 may well be two ids."""
    if name.isascii() and name.isalnum() and name[0] != "0":
        return name.lower()
    if whole := re.fullmatch(r"\+?0*(\d+?)(\.0*)?", name):
        return whole[1]
    return plain(name).replace(" ", "")


def _without_a_last_mark(name: str) -> str:
    return _spelling(name).rstrip(".,;") or name


def _number(name: str) -> object:
    return number_in(name) if name[:1] in "+-.0123456789" else None


def _differ(one: str, other: str, how: str) -> str:
    how = how if _number(one) is None else "their spelling"
    return f"{shown(one)} and {shown(other)} differ only in {how}, and count as two"
