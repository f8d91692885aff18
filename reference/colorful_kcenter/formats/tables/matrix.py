"""A distance matrix as a table, with or without labels, and perhaps with other columns."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from ...basics.errors import InputError
from ...basics.limits import MAX_MATRIX_POINTS
from ...basics.numbers import Exact, shown
from ...distances.metrics import Matrix
from ...distances.sphere import LATITUDE
from ..contents import Contents, Options, Role
from ..reading import Note
from .attributes import missing_attribute, with_attributes
from .cells import Row, cell_at
from .columns import attribute_columns
from .header import COLOR, Table, plain
from .lengths import Lengths, is_length
from .numbers import looks_numeric

_ROUNDING = Fraction(1, 10**5)


@dataclass(frozen=True)
class _Layout:
    titles: list[Row]
    body: list[Row]
    columns: list[int]  # Those that hold distances.
    column_labels: list[str] | None
    row_labels: list[str] | None
    names: list[str]  # Of all columns, if there is a header.

    def cell(self, i: int, j: int) -> str:
        return cell_at(self.body[i], self.columns[j])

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
    table = Table(layout.names, layout.body, True, delimiter)
    _check_shape(layout)
    for title in layout.titles:
        note(f"line {title.line} is skipped as a title")
    cells = (cell_at(row, column) for row in layout.body for column in layout.columns)
    lengths = Lengths(cells, options, delimiter, note)
    distances = [
        [lengths.read(cell_at(row, column), row.line, column + 1) for column in layout.columns]
        for row in layout.body
    ]
    if not options.symmetrize:
        _check_symmetry(layout, distances)
    ids = layout.row_labels or layout.column_labels
    contents = Contents(size=len(distances), distances=distances, metric=options.metric, ids=ids)
    return with_row_attributes(contents, table, options, note)


def attribute_positions(names: list[str], options: Options) -> list[int]:
    """The columns of a matrix that hold no distances, as the options or their names say."""
    asked = [*(options.color or COLOR), *options.weights, options.site_group]
    wanted = {plain(name) for name in asked if name}
    return [column for column, name in enumerate(names) if plain(name) in wanted]


def with_row_attributes(contents: Contents, table: Table, options: Options, note: Note) -> Contents:
    for option, asked in ("--color", options.color), ("--weights", options.weights):
        if lacking := [name for name in asked if plain(name) not in map(plain, table.names)]:
            raise InputError(
                f"{option}: the matrix has no column {shown(lacking[0])}; "
                "see --color-file and --distances"
            )
    if not attribute_positions(table.names, options) and not options.site_group:
        return contents
    columns = attribute_columns(table, options, Role())
    for row in table.rows:
        if gap := missing_attribute(table, row, columns):
            raise InputError(f"line {row.line}: {gap.rpartition(': ')[2]}")
    if columns.group is not None:
        contents = replace(contents, site_groups=[row.cells[columns.group] for row in table.rows])
    return with_attributes(contents, table, table.rows, columns, options, note)


def _check_symmetry(layout: _Layout, distances: Matrix) -> None:
    def written(i: int, j: int) -> str:
        return f"{layout.place(i, j)} has {shown(layout.cell(i, j))}"

    size = len(distances)
    unequal = [
        (i, j) for i, j in combinations(range(size), 2) if distances[i][j] != distances[j][i]
    ]
    largest = max((length or 0 for row in distances for length in row), default=0)

    def close(one: Exact | None, other: Exact | None) -> bool:
        if one is None or other is None:
            return False
        return max(one, other) - min(one, other) <= _ROUNDING * largest

    if unequal:
        i, j = unequal[0]
        if all(close(distances[a][b], distances[b][a]) for a, b in unequal):
            remedy = "that is only rounding, and --symmetrize takes the greater of each two"
        else:
            remedy = (
                "for one-way distances say --format site-matrix if each row is a point, and add "
                "--transpose if each is a site; or --symmetrize takes the greater of each two"
            )
        gaps = [layout.place(a, b) for a, b in ((i, j), (j, i)) if distances[a][b] is None]
        start = f"{gaps[0]}: the distance is missing, so " if gaps else ""
        raise InputError(
            f"{start}the matrix is not symmetric: {written(i, j)}, but {written(j, i)}; {remedy}"
        )
    for i in range(size):
        if distances[i][i] != 0:
            raise InputError(
                f"the diagonal must be 0, but {written(i, i)}; --symmetrize makes it so, "
                "and --format site-matrix keeps it"
            )


def _layout(rows: list[Row], options: Options) -> _Layout:
    width = max(row.width for row in rows[-2:])
    if len({len(row.cells) for row in rows}) == 1:  # The last rows may end in pairs with no way.
        width = max(row.width for row in rows)
    start = 0
    while start < len(rows) - 1 and _is_title(rows[start], width):
        start += 1
    first, below = rows[start], rows[start + 1 :]
    # R leaves out the corner.
    corner = first.width == width - 1 and not (len(first.cells) >= width and _is_bare(first))
    names = [""] * corner + first.cells
    others = attribute_positions(names, options)
    columns = [column for column in range(width) if column not in others]
    words = [not is_length(cell_at(first, column)) for column in columns[:2]]
    has_header = options.header
    if has_header is None:
        label_fits = len(below) == len(columns) - 1 and (any(words[:1]) or not first.cells[0])
        has_header = bool(others) or len(below) == len(columns) or any(words[1:]) or label_fits
    body = below if has_header else rows[start:]
    labelled = len(columns) == len(body) + 1
    row_labels = [cell_at(row, columns[0]) for row in body] if labelled else None
    columns = columns[labelled:]
    return _Layout(
        titles=rows[:start],
        body=body,
        columns=columns,
        column_labels=[cell_at(Row(0, names), c) for c in columns] if has_header else None,
        row_labels=row_labels,
        names=names if has_header else [],
    )


def _is_title(row: Row, width: int) -> bool:
    if not row.cells[0] and row.width == width:
        return False
    return 2 * sum(map(bool, row.cells)) <= width and not looks_numeric(row.cells[0])


def _is_bare(row: Row) -> bool:
    return all(map(is_length, row.cells))


def _check_shape(layout: _Layout) -> None:
    size = len(layout.body)
    if size > MAX_MATRIX_POINTS:
        raise InputError(f"the matrix has {size:,} rows; the limit is {MAX_MATRIX_POINTS:,}")
    if size != len(layout.columns) or not size:
        raise InputError(
            f"the matrix is not square: it has {size} rows of {len(layout.columns)} distances; "
            "from points to sites, say --format site-matrix"
        )
    width = max(layout.columns[-1] + 1, Row(0, layout.names).width)
    for position, row in enumerate(layout.body):
        if row.width > width:
            raise InputError(
                f"line {row.line} has {row.width} cells, which is more than the other rows"
            )
        if len(row.cells) <= layout.columns[-1]:
            raise InputError(
                f"line {row.line}, column {len(row.cells) + 1}: the distance is missing"
            )
        if layout.row_labels and layout.column_labels:
            own, above = layout.row_labels[position], layout.column_labels[position]
            if plain(own) != plain(above) and above not in (f"V{own}", f"X{own}"):
                raise InputError(
                    f"line {row.line} is labelled {shown(own)}, but its column is labelled "
                    f"{shown(above)}; put rows and columns in the same order, or if the columns "
                    "are sites, say --format site-matrix"
                )
