"""Distances and coordinates that look like a program's way of saying "unknown"."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from ...basics.axes import OPEN_SEA
from ...basics.messages import Message, Option
from ...basics.number_table import NumberTable
from ...basics.numbers import decimal_text, shown
from ...basics.words import counted
from ...distances.metrics import FEATURE_METRICS
from ...model.instance import Instance
from ..log import Log

_FEW_DIMENSIONS = 8
# What programs write for "unknown" or "unreachable", without the decimal mark.
_LARGEST_INTEGERS = {str(2**bits - less) for bits in (15, 16, 31, 32, 63, 64) for less in (0, 1)}
_MARKER = re.compile(r"9{3,}|10{4,}|(?:34028|17976)\d*")


_Rows = Sequence[Sequence[int]]
_Box = list[tuple[Fraction, Fraction]]


def check_numbers(instance: Instance, log: Log) -> None:
    if any(file.format in ("tsplib", "orlib") for file in log.files):
        return  # A benchmark means every number that it has.
    if instance.metric in FEATURE_METRICS:
        return  # No value puts a row far from the others.
    is_table = any(file.reading and file.reading.kind != "csv" for file in log.files)
    odd = _odd_places(instance, log) if instance.point_table else _odd_distances(instance, is_table)
    for message in odd:
        log.warn(*message)


def _odd_distances(instance: Instance, is_table: bool) -> Iterator[Message]:
    space, ids = instance.space, instance.ids or ()
    site_of = {name: site for site, name in enumerate(instance.site_ids or ())}
    # Two lists of numbered places share their numbers, yet no place.
    if {*ids} == {*site_of} or not all(name.isdigit() for name in site_of):
        shared = ((point, site_of[name]) for point, name in enumerate(ids) if name in site_of)
        cut_off = [ids[p] for p, site in shared if space.keys_to(site, [p])[0] == space.no_way]
        if cut_off:
            yield (
                f"{counted(len(cut_off), 'place')} cannot reach "
                f"{'itself' if len(cut_off) == 1 else 'themselves'}, such as {shown(cut_off[0])}; "
                "if the point and the site of that id are one place, give it a distance of 0",
            )
    keys = {key for site in range(space.sites) for key in space.keys_from(site)}
    lengths = sorted(keys - {0, space.no_way})
    if is_table and _looks_like_flags(instance, keys):
        yield (
            "every distance is 0 or 1, like flags; if 1 means that the site covers the point, "
            "empty the cells that hold 0, as an empty cell means no way",
        )
    for usual, huge in pairwise(lengths[(len(lengths) - 1) // 2 :]):
        if huge < 10 * usual:
            continue
        below, above = (
            space.key_scale.radius(key).rational or Fraction(0) for key in (usual, huge)
        )
        if huge >= 1000 * usual or _is_marker(above):
            yield (
                f"the distance {_text(above)} lies far above the others, which end at "
                f"{_text(below)}; if it stands for no way, write an empty cell or null there",
            )
            return


def _looks_like_flags(instance: Instance, keys: set[int]) -> bool:
    """Among places that are all 1 apart, no point or site has two zeros."""
    space = instance.space
    if len(keys) != 2 or space.no_way in keys:
        return False
    if {space.key_scale.radius(key).rational for key in keys} != {0, 1}:
        return False
    rows = [list(space.keys_from(site)) for site in range(space.sites)]
    return any(line.count(0) > 1 for line in (*rows, *zip(*rows, strict=True)))


def _odd_places(instance: Instance, log: Log) -> Iterator[Message]:
    on_globe = instance.metric == "great-circle"
    all_required = all(need.required == need.total for need in instance.classes.values())
    tables = (instance.point_table, None, "point"), (instance.site_table, "sites", "site")
    for table, option, noun in tables:
        if table is None or table.width > _FEW_DIMENSIONS:
            continue
        if origins := _failed_geocodes(table, on_globe):
            more = f", as are {len(origins) - 1:,} more" if len(origins) > 1 else ""
            yield (
                f"{_place(log, option, noun, origins[0])} is at 0, 0, far from the others{more}; "
                "if the place is unknown, empty its cells and say ",
                Option("drop_incomplete", True),
            )
        elif far := _far_coordinate(table, markers_only=not all_required or noun == "site"):
            yield (
                f"{_place(log, option, noun, far[0])} has the coordinate {_text(far[1])}, far from "
                "all others; if the place is unknown, empty its cells and say ",
                Option("drop_incomplete", True),
            )
    if instance.point_table and instance.site_table:
        yield from _sites_far_away(instance.point_table, instance.site_table)


def _failed_geocodes(table: NumberTable, on_globe: bool) -> list[int]:
    rows, scale = table.integers()
    origins = [i for i, row in enumerate(rows) if not row[0] and len(row) > 1 and not any(row[:2])]
    if not origins or len(rows) - len(origins) < 2:
        return []
    others = [row[:2] for row in rows if any(row[:2])]
    measured = any(x % scale and y % scale for x, y in others)  # Made-up places are round.
    nearest = min(max(abs(x), abs(y)) for x, y in others)
    spread = max(high - low for low, high in _box(others))
    if on_globe:
        return origins if nearest > OPEN_SEA * scale and (measured or nearest > 5 * spread) else []
    return origins if nearest > 5 * spread and (measured or nearest > 1000 * scale) else []


def _far_coordinate(table: NumberTable, markers_only: bool) -> tuple[int, Fraction] | None:
    """The row and the value."""
    rows, scale = table.integers()
    for axis, ends in enumerate(_box(rows)):
        for end in ends:
            is_marker = _is_marker(Fraction(end, scale))
            if markers_only and not is_marker:
                continue
            times = 10 if is_marker else 1000
            # The first rows usually show that it is not far, and save a pass over all.
            near = _is_near(rows[:100], axis, end, times) if len(rows) > 200 else None
            if not near and _is_near(rows, axis, end, times) is False:
                return [row[axis] for row in rows].index(end), Fraction(end, scale)
    return None


def _is_near(rows: _Rows, axis: int, value: int, times: int) -> bool | None:
    """To the rows that lack the value, within so many times their spread. None if they are few."""
    others = [row for row in rows if row[axis] != value]
    spread = max((high - low for low, high in _box(others)), default=0)
    if not spread or len(others) <= max(2, len(rows) // 2):
        return None
    return min(abs(row[axis] - value) for row in others) < times * spread


def _sites_far_away(points: NumberTable, sites: NumberTable) -> Iterator[Message]:
    own, other = points.ranges(), sites.ranges()
    spread = max(high - low for low, high in (*own, *other))

    def gap(box: _Box) -> Fraction:
        return max(max(c - b, a - d) for (a, b), (c, d) in zip(own, box, strict=True))

    if len(own) == 2 and gap(other) > 5 * spread and gap(other[::-1]) <= spread:
        yield (
            "the sites lie far from the points, but among them if their two coordinates are "
            "swapped; name those in the points' order with ",
            Option("site_coords"),
        )
    elif spread and gap(other) > 100 * spread:
        first, second = (", ".join(_text(low) for low, _ in box[:3]) for box in (own, other))
        yield (
            f"the points lie near {first}, but the sites near {second}; "
            "check that both are in the same units",
        )


def _box(rows: _Rows) -> list[tuple[int, int]]:
    return [(min(column), max(column)) for column in zip(*rows, strict=True)]


def _is_marker(number: Fraction) -> bool:
    if not 999 <= abs(number) < 10**400:
        return False
    digits = _text(abs(number)).replace(".", "")
    return digits in _LARGEST_INTEGERS or bool(_MARKER.fullmatch(digits))


def _text(number: Fraction) -> str:
    plainly = abs(number.numerator) * number.denominator < 10**400
    return decimal_text(number)[:400] if plainly else shown(number)


def _place(log: Log, option: str | None, noun: str, position: int) -> str:
    for file in log.files:
        if file.option == option and (reading := file.reading):
            where = reading.table.place(reading.body[position])
            return f"{file.name}: {where}" if option else where
    return f"{noun} {position}"
