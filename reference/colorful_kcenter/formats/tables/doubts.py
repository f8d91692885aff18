"""Notes on a table that can be read as it stands, but may be meant another way."""

from collections.abc import Iterator, Sequence

from ...basics.numbers import shown
from ...basics.words import listing
from ..contents import Options, Role
from ..reading import Note
from .cells import Row
from .columns import Columns
from .header import Table, counts_from, plain
from .numbers import is_missing

_MEANINGFUL = {"weight": "--weights", "weights": "--weights", "population": "--weights"}
_FEW_LABELS = 10


def note_doubts(
    table: Table, body: Sequence[Row], columns: Columns, options: Options, role: Role, note: Note
) -> None:
    guessed = not table.has_header and options.coords is None and len(columns.coords) > 1
    for doubt in _rows(table, body, columns):
        note(doubt)
    for doubt in _guessed(table, body, columns, options) if guessed and len(body) > 2 else ():
        note(doubt)
    for name in () if columns.weights or role.sites else table.names:
        if option := _MEANINGFUL.get(plain(name)):
            note(f"every point counts 1; {option} {name} would use the column {shown(name)}")
    if options.existing is None and "existing" in map(plain, table.names):
        note("the column 'existing' is not used; --existing names the sites that are open already")


def _rows(table: Table, body: Sequence[Row], columns: Columns) -> Iterator[str]:
    comments = [row.line for row in body if row.cells[0].startswith(("#", "//", "%"))]
    if table.noun == "line" and 0 < len(comments) < len(body):
        yield (
            f"line{'s' * (len(comments) > 1)} {listing(comments)}: a row that starts like a "
            "comment is read as a point; remove it if it is none"
        )
    for column in columns.colors:
        for value in sorted(filter(is_missing, {row.cells[column] for row in body})):
            row = next(row for row in body if row.cells[column] == value)
            yield (
                f"{table.place(row, column)}: {shown(value)} counts as a color; if it marks a gap, "
                "empty those cells and say --drop-incomplete"
            )


def _guessed(table: Table, body: Sequence[Row], columns: Columns, options: Options) -> list[str]:
    """With no header, every column of numbers is taken for a coordinate."""
    values = {column: [row.cells[column] for row in body] for column in columns.coords}
    only_numbers = options.format is None and len(values) == len(table.names)
    doubts = [kind] if only_numbers and (kind := _distances(body)) else []
    if doubts and len(values) == 3:
        return doubts
    fractional = any("." in cell or "," in cell for cells in values.values() for cell in cells[:99])
    for column, cells in values.items():
        others = listing((other + 1 for other in values if other != column), 99).replace(" ", "")
        if counts_from(0, cells) or counts_from(1, cells):
            doubts.append(
                f"column {column + 1} counts the rows, and is read as a coordinate; "
                f"if it is none, say --coords {others}"
            )
        elif fractional and len({*cells}) <= min(_FEW_LABELS, len(cells) // 3):
            doubts += [
                f"column {column + 1} holds a few whole numbers, and is read as a coordinate; "
                f"if they are colors, say --color {column + 1}"
            ] * all(cell.lstrip("-").isdigit() for cell in cells)
    return doubts[:3]


def _distances(body: Sequence[Row]) -> str | None:
    width = body[0].width
    if width < 3 or any(cell.startswith("-") for row in body for cell in row.cells):
        return None
    if width == 3 and all(row.cells[0].isdigit() and row.cells[1].isdigit() for row in body):
        pairs = {(row.cells[0], row.cells[1]) for row in body}
        starts, ends = map(set, zip(*pairs, strict=True))
        if len(starts) < len(pairs) == len(body) and 3 * len(pairs) >= len(starts) * len(ends):
            one_way = len(starts & ends) > 1 and not any((b, a) in pairs for a, b in pairs)
            return (
                "the rows are read as points, but look like pairs with a distance each; "
                f"--format pairs{' --symmetrize' * one_way} reads them so"
            )
    diagonal = [row.cells[i] for i, row in enumerate(body[:width]) if i < len(row.cells)]
    looks = not any(cell.strip("0.,eE+-") for cell in diagonal)
    if looks or width > 3:
        return (
            f"the rows are read as points in {width} dimensions; "
            + ("they look like" if looks else "if they are")
            + " distances from points to sites, "
            + ("and " * looks + "--format site-matrix reads them so")
        )
    return None
