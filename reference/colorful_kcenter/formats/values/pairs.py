"""The values of a long table of distances: a row for each pair of a point and a site."""

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS
from ...basics.numbers import Exact, shown
from ..cells.grid import Row
from ..contents import Contents
from ..reading.names import OF_A_SITE
from ..reading.roles import Reading, Use
from ..reading.rows import gap_in
from .attributes import with_attributes, with_site_columns
from .lengths import Lengths

_Lengths = dict[tuple[str, str], Exact | None]


def pairs_contents(reading: Reading, symmetrize: bool) -> Contents:
    lengths = _lengths(reading)
    points, sites = ([*dict.fromkeys(pair[end] for pair in lengths)] for end in (0, 1))
    if symmetrize:
        points = sites = [*dict.fromkeys(name for pair in lengths for name in pair)]
        # A pair that is listed one way only is as long the other way.
        lengths = {(b, a): length for (a, b), length in lengths.items()} | lengths
    elif {*points} == {*sites}:
        sites = points
    if symmetrize or reading.zero_to_itself:
        lengths |= {(name, name): 0 for name in points}
    if len(points) * len(sites) > MAX_CELLS:
        raise InputError(
            f"{len(points):,} points by {len(sites):,} sites are beyond the limit of "
            f"{MAX_CELLS:,} pairs"
        )
    contents = Contents(
        size=len(points),
        site_distances=[[lengths.get((point, site)) for site in sites] for point in points],
        metric=reading.metric,
        ids=points,
        site_ids=sites,
    )
    if reading.columns(*OF_A_SITE.values()):
        rows = _row_of_each(reading, Use.SITE, sites, *OF_A_SITE.values())
        contents = with_site_columns(contents, reading, rows)
    if reading.columns(Use.COLOR, Use.WEIGHT):
        rows = _row_of_each(reading, Use.POINT, points, Use.COLOR, Use.WEIGHT)
        contents = with_attributes(contents, reading, rows)
    return contents


def _lengths(reading: Reading) -> _Lengths:
    (point,), (site,), (column,) = map(reading.columns, (Use.POINT, Use.SITE, Use.DISTANCE))
    reader, lengths, noun = Lengths(reading), _Lengths(), reading.table.noun
    for row in reading.body:
        pair, length = (row.cells[point], row.cells[site]), reader.read(row, column)
        if lengths.setdefault(pair, length) != length:
            other = next(r for r in reading.body if (r.cells[point], r.cells[site]) == pair)
            raise InputError(
                f"the pair from {shown(pair[0])} to {shown(pair[1])} is given twice: as "
                f"{shown(other.cells[column])} on {noun} {other.line}, and as "
                f"{shown(row.cells[column])} on {noun} {row.line}; keep one"
            )
    return lengths


def _row_of_each(reading: Reading, end: Use, names: list[str], *uses: Use) -> list[Row]:
    """All rows of one point, or of one site, must agree on the columns that have these uses."""
    table, (key,), first = reading.table, reading.columns(end), dict[str, Row]()
    roles = [role for role in reading.roles if role.use in uses]
    for row in reading.body:
        if gap := gap_in(table, row, roles):
            raise InputError(gap)
        other = first.setdefault(row.cells[key], row)
        for column, *_ in roles:
            if row.cells[column] != other.cells[column]:
                raise InputError(
                    f"{table.place(row, column)}: {shown(row.cells[key])} has "
                    f"{shown(row.cells[column])} here, but {shown(other.cells[column])} on "
                    f"{table.place(other)}"
                )
    if lacking := [name for name in names if name not in first]:
        raise InputError(
            f"{shown(lacking[0])} is never in column {table.label(key)}, so it has no value in "
            f"column {table.label(roles[0].column)}"
        )
    return [first[name] for name in names]
