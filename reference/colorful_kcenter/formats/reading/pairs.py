"""The reading of a long table of distances: a row for each pair of a point and a site."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import combinations

from ...basics.errors import InputError
from ...basics.messages import Option, one_or_other
from ...basics.numbers import shown
from ...basics.words import counted, listing
from ..cells.grid import plain
from ..cells.numbers import is_length
from ..log import Log
from ..options import Options, Purpose
from . import evidence
from .names import attribute_roles, columns_named, names_labels, names_row_numbers
from .roles import AS_ASKED, BY_NAME, Reading, Role, Table, Use
from .rows import incomplete_rows

# The two ends have names such as from_id and to_id: a word for each side, and one for both.
_SIDES = (
    ("from", "to"),  # r5py, r5r
    ("origin", "destination"),  # ArcGIS, QNEAT3
    ("origin", "dest"),
    ("input", "target"),  # QGIS
    ("in", "near"),  # ArcGIS
    ("start", "end"),  # pgRouting
    ("point", "site"),
    ("demand", "facility"),
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
)
_SHARED = ("id", "", "oid", "fid", "vid", "index", "name")
_OF_SPOPT = ("destinationname", "name")
_DURATION, _DISTANCE = "time|duration|minutes|seconds|hours", "dist|length|meter|metre|km|miles"
_PLAIN_LENGTH = re.compile(
    r"(total|network|road|agg)?(travel)?(time|dist|distance|duration|cost|length|minutes|meters|km)"
    r"(p\d+|m|km|s|min|minutes|seconds|meters)?"
)
_ANY_LENGTH = re.compile(f"(?!shape).*({_DURATION}|{_DISTANCE}|cost).*")
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 20_000, 8

Ends = tuple[int, int]


def why_pairs(table: Table, purpose: Purpose) -> str | None:
    if not table.has_header or table.header_is_guess:
        return None
    if (ends := _ends_by_name(table)) and (
        _lengths_by_name(table, ends) or (purpose.distances and _repeats(table, ends))
    ):
        return "its header names the two ends of a way"
    if (found := pairs_by_values(table)) and (
        purpose.distances or _lengths_by_name(table, (found[0], found[1]))
    ):
        return "two of its columns repeat their values, but never a pair of them"
    return None


def pairs_by_values(table: Table) -> tuple[int, int, int] | None:
    """The two ends and the likeliest length, if the values alone show them."""
    columns = {c: table.cells(c, _SAMPLE_ROWS) for c in table.columns[:_SAMPLE_COLUMNS]}
    named = [c for c in columns if not evidence.has_fractions(columns[c])]
    for ends in combinations(named, 2):
        starts, stops = columns[ends[0]], columns[ends[1]]
        if len(starts) < 4 or not evidence.make_pairs(starts, stops):
            continue
        by_name, by_values = _lengths_by_name(table, ends), _lengths_by_values(table, ends)
        # Small whole distances make unique pairs by chance, but hardly in such order.
        orderly = evidence.comes_in_runs(starts) or evidence.comes_in_runs(stops)
        words = not all(map(is_length, starts + stops))
        if by_name and not {*ends} & {*_any(table)}:
            return *ends, by_name[0]
        if len(by_values) == 1 and by_values[0] > ends[1] and (orderly or words):
            return *ends, by_values[0]
    return None


def pairs_reading(table: Table, options: Options, purpose: Purpose, log: Log) -> Reading:
    attributes = attribute_roles(table, options, purpose)
    point, site, length = _three_columns(table, attributes, options)
    if options.transpose:
        point, site = point._replace(column=site.column), site._replace(column=point.column)
    if options.pairs is None or options.transpose:
        log.note(
            f"read as pairs: points from column {table.label(point.column)}, sites from "
            f"{table.label(site.column)}, distances from {table.label(length.column)}"
        )
    roles = [point, site, length, *attributes]
    left_out = incomplete_rows(table, [point, site], (), options.drop_incomplete, log)
    reading = Reading(
        kind="pairs", table=table, roles=roles, left_out=left_out, metric=options.metric
    )
    if options.symmetrize:
        return reading
    pairs = dict.fromkeys((r.cells[point.column], r.cells[site.column]) for r in reading.body)
    return replace(reading, zero_to_itself=_leaves_out_self_pairs(pairs, log))


def _three_columns(table: Table, attributes: list[Role], options: Options) -> list[Role]:
    def roles(columns: list[int], why: str, why_length: str | None = None) -> list[Role]:
        if len(columns) != 3:
            advice = Option("pairs", "POINT,SITE,DISTANCE")
            raise InputError("name three columns with ", advice, f"; {table.listing()}")
        uses, whys = (Use.POINT, Use.SITE, Use.DISTANCE), (why, why, why_length or why)
        guesses = [why not in (AS_ASKED, BY_NAME) for why in whys]
        return list(map(Role, columns, uses, whys, guesses))

    if options.pairs is not None:
        return roles(columns_named(table, options.pairs, "pairs"), AS_ASKED)
    taken = {role.column for role in attributes}
    free = [column for column in table.columns if column not in taken]
    ends, why = _ends_by_name(table) if table.has_header else None, BY_NAME
    if not ends and options.format and len(free) == 3:
        return roles(free, "by its place among the three columns")
    if not ends and (found := pairs_by_values(table)):
        ends, why = (found[0], found[1]), "it repeats its values, but no pair repeats"
        _check_direction(table, found)
    if not ends:
        return roles(free, "by its place among the three columns")
    lengths = [c for c in _lengths_by_name(table, ends) if c not in taken]
    if not lengths:
        others = [c for c in _lengths_by_values(table, ends) if c not in taken]
        return roles([*ends, *(others or {*free} - {*ends})], why, "no other column can be it")
    if options.measure:
        wanted = re.compile(_DURATION if options.measure == "durations" else _DISTANCE)
        lengths = [c for c in free if wanted.search(_bare(table.names[c])) and c in _any(table)]
    if len(lengths) > 1:
        raise InputError(
            f"the columns {listing(map(table.label, lengths))} could each be the distance; say ",
            *one_or_other(Option("pairs", table.spelled(*ends, c)) for c in lengths[:4]),
        )
    return roles([*ends, *lengths], why, BY_NAME)


def _check_direction(table: Table, columns: tuple[int, int, int]) -> None:
    """Points usually come first and are the more numerous. If the two disagree, we cannot tell."""
    first, second, length = columns
    if len({*table.cells(first)}) < len({*table.cells(second)}):
        raise InputError(
            f"the rows are pairs of {table.label(first)} and {table.label(second)}, and either "
            "could be the points; name those first: ",
            Option("pairs", table.spelled(first, second, length)),
            " or ",
            Option("pairs", table.spelled(second, first, length)),
        )


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", plain(name))


def _ends_by_name(table: Table) -> Ends | None:
    names = [_bare(name) if c not in table.ignored else "" for c, name in enumerate(table.names)]
    spellings = [(a + both, b + both) for both in _SHARED for a, b in _SIDES]
    spellings += [(both + a, both + b) for both in _SHARED for a, b in _SIDES]
    for first, second in (*spellings, _OF_SPOPT):
        if names.count(first) == names.count(second) == 1:
            return names.index(first), names.index(second)
    return None


def _repeats(table: Table, ends: Ends) -> bool:
    return any(not evidence.are_unique(table.cells(end, _SAMPLE_ROWS)) for end in ends)


def _any(table: Table) -> list[int]:
    """Every column whose name speaks of a length."""
    return [c for c in table.columns if _ANY_LENGTH.fullmatch(_bare(table.names[c]))]


def _lengths_by_name(table: Table, ends: Ends) -> list[int]:
    """The plainest names win, and a total wins over its parts."""
    names = {column: _bare(table.names[column]) for column in _any(table) if column not in ends}
    found = [column for column in names if _PLAIN_LENGTH.fullmatch(names[column])]
    found = found or [c for c in names if evidence.mostly(is_length, table.cells(c, 100))]
    totals = [column for column in found if names[column] in ("totalcost", "aggcost")]
    return totals if totals and all(names[c].endswith("cost") for c in found) else found


def _lengths_by_values(table: Table, ends: Ends) -> list[int]:
    def may_be_length(column: int) -> bool:
        name, cells = table.names[column], table.cells(column, evidence.SAMPLE)
        numbers_rows = (names_row_numbers(name) or not table.has_header) and evidence.counts_up(
            cells
        )
        return evidence.mostly(is_length, cells) and not (numbers_rows or names_labels(name))

    return [c for c in table.columns if c not in (*ends, *table.index) and may_be_length(c)]


def _leaves_out_self_pairs(pairs: Collection[tuple[str, str]], log: Log) -> bool:
    """Say what the missing pairs mean. Routers often leave out the way from a place to itself."""
    points, sites = (dict.fromkeys(pair[end] for pair in pairs).keys() for end in (0, 1))
    shared, missing = points & sites, len(points) * len(sites) - len(pairs)
    no_self_pair = bool(shared) and not any((name, name) in pairs for name in shared)
    turned = sum((site, point) in pairs for point, site in pairs if point != site)
    # Two lists of numbered places share their numbers, yet no place.
    named = not all(map(evidence.is_whole, shared))
    zero = no_self_pair and turned > 0 and (named or missing == len(shared) or turned == len(pairs))
    zero = zero or (no_self_pair and named and missing == len(shared) and sites <= points)
    if zero:
        missing -= len(shared)
    if not missing:
        return zero
    first = next(
        (point, site)
        for point in points
        for site in sites
        if (point, site) not in pairs and not (zero and point == site)
    )
    places = len(points | sites)
    ways = sum(point != site for point, site in pairs)
    one_way = shared and not turned and not zero and (named or 2 * ways == places * (places - 1))
    say = log.warn if one_way else log.note
    advice = (
        "; ",
        Option("symmetrize", True),
        " fills in each way back, and 0 from a place to itself",
    )
    say(
        f"the table leaves out {counted(missing, 'pair')} of {len(points) * len(sites):,}, such as "
        f"from {shown(first[0])} to {shown(first[1])}; those have no way",
        *(advice if shared else ()),
    )
    return zero
