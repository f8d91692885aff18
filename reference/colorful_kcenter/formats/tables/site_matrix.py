"""A matrix with a row for each point and a column for each site, with or without labels."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.words import counted
from ..contents import Contents, Options
from ..reading import Note
from .cells import Row, cell_at, usual_length
from .columns import column_named
from .header import Table, counts_from, plain
from .lengths import Lengths, is_length, is_no_way
from .matrix import attribute_positions, with_row_attributes

_CORNERS = ("id", "name", "point", "label", "index", "from", "origin", "source", "from_id", "geoid")


def site_matrix_contents(rows: list[Row], delimiter: str, options: Options, note: Note) -> Contents:
    """`rows` include the empty ones: with no labels, such a row is a point that no site reaches."""
    table = _table(rows, delimiter, options, note)
    label = _label_column(table, options)
    if label is not None:
        table = replace(table, rows=[row for row in table.rows if row.width])
    others = [label, *attribute_positions(table.names, options) * table.has_header]
    columns = [column for column in range(len(table.names)) if column not in others]
    if not columns or not table.rows or len(table.rows) > MAX_POINTS:
        raise InputError(f"the matrix needs a column of distances, and 1 to {MAX_POINTS:,} rows")
    for row in table.rows:
        if not row.width <= len(table.names) <= len(row.cells):
            raise InputError(
                f"line {row.line} has {len(row.cells)} cells, but the matrix has "
                f"{len(table.names)} columns; where there is no way, write an empty cell or inf"
            )
    cells = (row.cells[column] for row in table.rows for column in columns)
    lengths = Lengths(cells, options, delimiter, note)
    down, across = ("site", "point") if options.transpose else ("point", "site")
    note(
        f"read {counted(len(table.rows), down)} as rows, "
        + ("unlabelled" if label is None else f"labelled by column {label + 1}")
        + f", and {counted(len(columns), across)} as columns, "
        + ("labelled by the header" if table.has_header else "unlabelled")
        + "; --transpose, --header and --id say otherwise"
    )
    contents = Contents(
        size=len(table.rows),
        site_distances=[
            [lengths.read(row.cells[column], row.line, column + 1) for column in columns]
            for row in table.rows
        ],
        metric=options.metric,
        ids=None if label is None else [row.cells[label] for row in table.rows],
        site_ids=[table.names[column] for column in columns] if table.has_header else None,
    )
    return with_row_attributes(contents, table, options, note)


def _table(rows: list[Row], delimiter: str, options: Options, note: Note) -> Table:
    filled = [row for row in rows if row.width]
    length, start = usual_length(filled), 0
    while start < len(filled) - 1 and _is_title(filled[start], length):
        note(f"line {filled[start].line} is skipped as a title")
        start += 1
    first, below = filled[start], [row for row in rows if row.line > filled[start].line]
    has_header = _is_header(first, filled[start + 1 :], length, options.header)
    if not has_header:
        body = [first, *below] if start else rows
        trailing = all(not cell_at(row, length - 1) for row in body) and length > 1
        return Table([str(c + 1) for c in range(length - trailing)], body, False, delimiter)
    names = [""] * (len(first.cells) == length - 1) + first.cells[: first.width]
    return Table(names, below, True, delimiter)


def _is_title(row: Row, length: int) -> bool:
    alone = row.width == 1 and length > 1 + (len(row.cells) == 1)
    return (alone or row.cells[0].startswith("#")) and not is_length(row.cells[0])


def _is_header(first: Row, below: list[Row], length: int, said: bool | None) -> bool:
    if said is not None:
        return said
    if len(first.cells) == length - 1 or not all(map(is_length, first.cells[length > 1 :])):
        return True
    cells = first.cells[: first.width]
    if counts_from(0, cells) or plain(cells[0]) in _CORNERS:
        return True
    # An empty corner could also be a pair with no way. Labels, though, are all there, and distinct.
    top, left = cells[1:], [row.cells[0] for row in below]
    if not cells[0] and all(
        len({*e}) == len(e) and not any(map(is_no_way, e)) for e in (top, left)
    ):
        return True
    if not cells[0] and len(left) > 2 and (counts_from(0, left) or counts_from(1, left)):
        raise InputError(
            f"column 1 counts the rows, but line {first.line} has a gap or a repeat for a header; "
            "mend it, or say --header no if it holds distances"
        )
    return False


def _label_column(table: Table, options: Options) -> int | None:
    if options.id:
        return column_named(table, options.id, "--id")
    if table.has_header and 0 in attribute_positions(table.names, options):
        return None
    cells = [row.cells[0] for row in table.rows if row.width]
    corner = plain(table.names[0]) if table.has_header else "none"
    named = corner in ("", *_CORNERS) or corner.endswith(("_id", " id"))
    words = 2 * sum(not is_length(cell) for cell in cells) > len(cells)
    padded = any(cell[:1] == "0" and cell[1:2].isdigit() for cell in cells)
    counting = table.has_header and (counts_from(0, cells) or counts_from(1, cells))
    return 0 if named or words or padded or (counting and len(cells) > 2) else None
