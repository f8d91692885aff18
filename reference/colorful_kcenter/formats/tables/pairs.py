"""A long table of distances: a row for each pair of a point and a site."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS
from ...basics.numbers import Exact, shown
from ...basics.words import counted
from ..contents import Contents, Options, Role
from ..reading import Note
from .attributes import missing_attribute, with_attributes
from .cells import Row
from .columns import attribute_columns, columns_named
from .header import Table, plain
from .lengths import Lengths
from .points import check_width, missing_cell, note_dropped

# The usual names of the points' and the sites' columns, in small letters and without marks.
_ENDS = (
    ("fromid", "toid"),  # r5py, r5r
    ("destinationname", "name"),  # spopt
    ("originid", "destinationid"),
    ("origin", "destination"),
    ("inputid", "targetid"),  # QGIS
    ("pointid", "siteid"),
    ("point", "site"),
    ("demand", "facility"),
    ("source", "target"),
    ("from", "to"),
)
_LENGTH = re.compile(
    r"(total|network|road)?(travel)?(time|dist|distance|duration|cost|length|minutes|meters|km)"
    r"(p\d+|m|km|s|min|minutes|seconds|meters)?"
)

_Lengths = dict[tuple[str, str], tuple[Exact | None, Row]]


def names_pairs(table: Table) -> bool:
    return table.has_header and _ends(table) is not None and bool(_length_columns(table))


def pairs_contents(table: Table, options: Options, note: Note) -> Contents:
    ends = point, site, _ = _columns(table, options, note)
    rows = _complete_rows(table, ends, options, note)
    lengths = _lengths(table, rows, ends, options, note)
    points, sites = ([*dict.fromkeys(pair[end] for pair in lengths)] for end in (0, 1))
    if options.symmetrize:
        points = sites = [*dict.fromkeys(name for pair in lengths for name in pair)]
        # A pair that is listed one way only is as long the other way.
        lengths = {(b, a): found for (a, b), found in lengths.items()} | lengths
        lengths |= {(name, name): (0, rows[0]) for name in points}
    elif {*points} == {*sites}:
        sites = points
    if (cells := len(points) * len(sites)) > MAX_CELLS:
        raise InputError(
            f"{len(points):,} points by {len(sites):,} sites are beyond the limit of "
            f"{MAX_CELLS:,} pairs"
        )
    if left_out := cells - len(lengths):
        first = next((a, b) for a in points for b in sites if (a, b) not in lengths)
        shared = bool({*points} & {*sites}) and not options.symmetrize
        note(
            f"the table leaves out {counted(left_out, 'pair')} of {cells:,}, such as from "
            f"{shown(first[0])} to {shown(first[1])}; those have no way"
            + "; --symmetrize fills in each way back, and 0 from a place to itself"
            * shared
        )
    contents = Contents(
        size=len(points),
        site_distances=[[lengths.get((a, b), (None,))[0] for b in sites] for a in points],
        metric=options.metric,
        ids=points,
        site_ids=sites,
    )
    columns = attribute_columns(table, options, Role())
    for row in rows if columns.labels or columns.weights else ():
        if gap := missing_attribute(table, row, columns):
            raise InputError(gap)
    if columns.group is not None:
        own = _row_of_each(table, rows, site, sites, [columns.group])
        contents = replace(contents, site_groups=[row.cells[columns.group] for row in own])
    if not (used := [*columns.colors, *columns.weights]):
        return contents
    own = _row_of_each(table, rows, point, points, used)
    return with_attributes(contents, table, own, columns, options, note)


def _columns(table: Table, options: Options, note: Note) -> tuple[int, int, int]:
    ends, candidates = _ends(table), _length_columns(table)
    if options.pairs is not None:
        found = columns_named(table, options.pairs, "--pairs")
    elif ends and table.has_header:
        found = [*ends, *(candidates or {*range(len(table.names))} - {*ends})]
    else:
        found = list(range(len(table.names)))
    if len(found) != 3:
        raise InputError(f"name three columns with --pairs POINT,SITE,DISTANCE; {table.listing()}")
    point, site, length = found
    if options.transpose:
        point, site = site, point
    if options.pairs is None or options.transpose:
        note(
            f"read as pairs: points from column {table.label(point)}, sites from "
            f"{table.label(site)}, distances from {table.label(length)}"
        )
    return point, site, length


def _bare_names(table: Table) -> list[str]:
    return [re.sub(r"[\W_]", "", plain(name)) for name in table.names]


def _ends(table: Table) -> tuple[int, int] | None:
    names = _bare_names(table)
    found = (pair for pair in _ENDS if names.count(pair[0]) == names.count(pair[1]) == 1)
    return next(((names.index(a), names.index(b)) for a, b in found), None)


def _length_columns(table: Table) -> list[int]:
    return [column for column, name in enumerate(_bare_names(table)) if _LENGTH.fullmatch(name)]


def _complete_rows(table: Table, ends: Sequence[int], options: Options, note: Note) -> list[Row]:
    kept, dropped = list[Row](), list[Row]()
    for row in table.rows:
        check_width(table, row)
        gap = missing_cell(table, row)
        if not gap and not (row.cells[ends[0]] and row.cells[ends[1]]):
            gap = f"{table.place(row, ends[bool(row.cells[ends[0]])])}: the id is missing"
        if gap and not options.drop_incomplete:
            raise InputError(f"{gap}; fill it in, or leave such rows out with --drop-incomplete")
        (dropped if gap else kept).append(row)
    if not kept:
        raise InputError("every row is incomplete, so no pair is left")
    note_dropped(table, dropped, note)
    return kept


def _lengths(
    table: Table, rows: list[Row], ends: tuple[int, int, int], options: Options, note: Note
) -> _Lengths:
    point, site, column = ends
    reader = Lengths((row.cells[column] for row in rows), options, table.delimiter, note)
    label, lengths = table.label(column), _Lengths()
    for row in rows:
        pair = row.cells[point], row.cells[site]
        length = reader.read(row.cells[column], row.line, label)
        earlier, other = lengths.setdefault(pair, (length, row))
        if earlier != length:
            raise InputError(
                f"the pair from {shown(pair[0])} to {shown(pair[1])} is given twice: as "
                f"{shown(other.cells[column])} on line {other.line}, and as "
                f"{shown(row.cells[column])} on line {row.line}; keep one"
            )
    return lengths


def _row_of_each(
    table: Table, rows: list[Row], key: int, names: list[str], columns: list[int]
) -> list[Row]:
    """All rows of one point, or of one site, must agree on these columns."""
    first: dict[str, Row] = {}
    for row in rows:
        other = first.setdefault(row.cells[key], row)
        for column in columns:
            if row.cells[column] != other.cells[column]:
                raise InputError(
                    f"{table.place(row, column)}: {shown(row.cells[key])} has "
                    f"{shown(row.cells[column])} here, but {shown(other.cells[column])} on line "
                    f"{other.line}"
                )
    if lacking := [name for name in names if name not in first]:
        raise InputError(
            f"{shown(lacking[0])} is never in column {table.label(key)}, so it has no value in "
            f"column {table.label(columns[0])}"
        )
    return [first[name] for name in names]
