"""A distance matrix as a table, with or without labels, and perhaps with a column of colors."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations

from ...basics.errors import InputError
from ...basics.limits import MAX_MATRIX_POINTS
from ...basics.numbers import Exact, shown
from ...distances.sphere import LATITUDE
from ..contents import Contents, Options
from ..reading import Note
from .cells import Row
from .header import COLOR, plain
from .numbers import NumberStyle, is_missing, looks_numeric


@dataclass(frozen=True)
class _Layout:
    titles: list[Row]
    body: list[Row]
    columns: list[int]  # Those that hold distances.
    column_labels: list[str] | None
    row_labels: list[str] | None
    colors: list[str] | None

    def cell(self, i: int, j: int) -> str:
        return _cell(self.body[i], self.columns[j])

    def place(self, i: int, j: int) -> str:
        return f"line {self.body[i].line}, column {self.columns[j] + 1}"


def looks_like_matrix(rows: list[Row], options: Options) -> bool:
    """Square, and with the zero diagonal, the symmetry or the matching labels of a matrix."""
    layout = _layout(rows, options)
    size = len(layout.body)
    if options.coords or size < 2 or size != len(layout.columns):
        return False
    labels = layout.column_labels
    if labels and labels == layout.row_labels:
        return True
    if labels and (plain(labels[0]) in ("x", *LATITUDE)):
        return False
    zero_diagonal = all(not layout.cell(i, i).strip("0.,eE+-") for i in range(size))
    return zero_diagonal or (
        size > 3 and all(layout.cell(0, j) == layout.cell(j, 0) for j in range(size))
    )


def matrix_contents(rows: list[Row], delimiter: str, options: Options, note: Note) -> Contents:
    layout = _layout(rows, options)
    _check_shape(layout, options)
    for title in layout.titles:
        note(f"line {title.line} is skipped as a title")
    size = len(layout.body)
    cells = (_cell(row, column) for row in layout.body for column in layout.columns)
    style = NumberStyle.of(cells, options.decimal, delimiter, note)

    @cache
    def number(cell: str) -> Exact:
        value = style.read(cell, "")
        return value.numerator if value.denominator == 1 else value

    def distance(i: int, j: int) -> Exact:
        try:
            return number(layout.cell(i, j))
        except InputError as error:
            cause = ": the distance is missing" if is_missing(layout.cell(i, j)) else error
            raise InputError(f"{layout.place(i, j)}{cause}") from None

    def written(i: int, j: int) -> str:
        return f"{layout.place(i, j)} has {shown(layout.cell(i, j))}"

    distances = [[distance(i, j) for j in range(size)] for i in range(size)]
    for i, j in combinations(range(size), 2):
        if distances[i][j] != distances[j][i]:
            raise InputError(f"the matrix is not symmetric: {written(i, j)}, but {written(j, i)}")
    return Contents(
        distances=distances,
        metric=options.metric,
        colors=layout.colors,
        ids=layout.row_labels or layout.column_labels,
    )


def _layout(rows: list[Row], options: Options) -> _Layout:
    width = max(row.width for row in rows[-2:])
    start = 0
    while (
        start < len(rows) - 1
        and 2 * sum(map(bool, rows[start].cells)) <= width
        and not looks_numeric(rows[start].cells[0])
    ):
        if not rows[start].cells[0] and rows[start].width == width:
            break
        start += 1
    first, below = rows[start], rows[start + 1 :]
    names = [""] * (first.width == width - 1) + first.cells  # R leaves out the corner.
    wanted = [plain(options.color)] if options.color else COLOR
    color = next((c for c, name in enumerate(names[:width]) if plain(name) in wanted), None)
    columns = [column for column in range(width) if column != color]
    if color is None and any(plain(name) in wanted for name in names[width:]):
        color = width  # A column of colors with nothing in it must not pass for none.
    words = [not looks_numeric(_cell(first, column)) for column in columns[:2]]
    has_header = options.header
    if has_header is None:
        label_fits = len(below) == len(columns) - 1 and any(words[:1])
        has_header = color is not None or len(below) == len(columns) or any(words[1:]) or label_fits
    body = below if has_header else rows[start:]
    labelled = len(columns) == len(body) + 1
    row_labels = [_cell(row, columns[0]) for row in body] if labelled else None
    columns = columns[labelled:]
    return _Layout(
        titles=rows[:start],
        body=body,
        columns=columns,
        column_labels=[_cell(Row(0, names), column) for column in columns] if has_header else None,
        row_labels=row_labels,
        colors=None if color is None else [_cell(row, color) for row in body],
    )


def _check_shape(layout: _Layout, options: Options) -> None:
    size = len(layout.body)
    if options.color and layout.colors is None:
        raise InputError(
            f"--color: the matrix has no column {shown(options.color)}; see --color-file"
        )
    if size > MAX_MATRIX_POINTS:
        raise InputError(f"the matrix has {size:,} rows; the limit is {MAX_MATRIX_POINTS:,}")
    if size != len(layout.columns) or not size:
        raise InputError(
            f"the matrix is not square: it has {size} rows of {len(layout.columns)} distances"
        )
    width = layout.columns[-1] + 1 + (layout.colors is not None)
    for position, row in enumerate(layout.body):
        if row.width > width:
            raise InputError(
                f"line {row.line} has {row.width} cells, which is more than the other rows"
            )
        if layout.colors and not layout.colors[position]:
            raise InputError(f"line {row.line}: the color is missing")
        if layout.row_labels and layout.column_labels:
            own, above = layout.row_labels[position], layout.column_labels[position]
            if plain(own) != plain(above) and above not in (f"V{own}", f"X{own}"):
                raise InputError(
                    f"line {row.line} is labelled {shown(own)}, but its column is labelled "
                    f"{shown(above)}; put rows and columns in the same order"
                )


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""
