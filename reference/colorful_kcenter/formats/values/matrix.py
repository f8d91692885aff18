"""The values of a matrix: between the points, or from points to sites."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from ...basics.errors import InputError
from ...basics.messages import Message, Option
from ...basics.numbers import Exact, shown
from ..contents import Contents
from ..reading.roles import Reading, Use
from .attributes import texts, with_attributes, with_site_columns
from .lengths import Lengths

_ROUNDING = Fraction(1, 10**5)
_SYMMETRIZE, _SITE_MATRIX = Option("symmetrize", True), Option("format", "site-matrix")

_Matrix = list[list[Exact | None]]


def matrix_contents(reading: Reading, symmetrize: bool) -> Contents:
    body, columns, lengths = reading.body, reading.columns(Use.DISTANCE), Lengths(reading)
    matrix = [[lengths.read(row, column) for column in columns] for row in body]
    _fill_gaps(matrix, reading)
    ids = texts(reading, Use.ID, body)
    names = [reading.table.names[column] for column in columns] if reading.names_sites else None
    contents = Contents(
        size=len(body),
        metric=reading.metric,
        rows=reading.positions,
    )
    if reading.kind == "matrix" and not symmetrize:
        _check_symmetry(matrix, reading)
    if reading.kind == "matrix" or (reading.matrix_if_symmetric and _is_symmetric(matrix)):
        contents = replace(contents, distances=matrix, ids=ids or names)
    else:
        contents = replace(contents, site_distances=matrix, ids=ids, site_ids=names)
    return with_attributes(with_site_columns(contents, reading, body), reading, body)


def _fill_gaps(matrix: _Matrix, reading: Reading) -> None:
    if reading.zero_to_itself:
        for i, row in enumerate(matrix):
            row[i] = 0
    if reading.filled_half:
        for i, j in combinations(range(len(matrix)), 2):
            filled = matrix[j][i] if reading.filled_half == "lower" else matrix[i][j]
            matrix[i][j] = matrix[j][i] = filled


def _is_symmetric(matrix: _Matrix) -> bool:
    if matrix != [*map(list, zip(*matrix, strict=True))]:
        return False
    return all(row[i] == 0 for i, row in enumerate(matrix))


def _check_symmetry(matrix: _Matrix, reading: Reading) -> None:
    if _is_symmetric(matrix):
        return
    body, columns = reading.body, reading.columns(Use.DISTANCE)

    def place(i: int, j: int) -> str:
        return f"{reading.table.place(body[i])}, column {columns[j] + 1}"

    def written(i: int, j: int) -> str:
        return f"{place(i, j)} has {shown(body[i].cells[columns[j]])}"

    pairs = combinations(range(len(matrix)), 2)
    if unequal := [(i, j) for i, j in pairs if matrix[i][j] != matrix[j][i]]:
        i, j = unequal[0]
        gaps = [place(a, b) for a, b in ((i, j), (j, i)) if matrix[a][b] is None]
        raise InputError(
            f"{gaps[0]}: the distance is missing, so " if gaps else "",
            f"the matrix is not symmetric: {written(i, j)}, but {written(j, i)}; ",
            *_remedy(matrix, unequal),
        )
    i = next(i for i, row in enumerate(matrix) if row[i] != 0)
    raise InputError(
        f"the diagonal must be 0, but {written(i, i)}; ",
        *(_SYMMETRIZE, " makes it so, and ", _SITE_MATRIX, " keeps it"),
    )


def _remedy(matrix: _Matrix, unequal: list[tuple[int, int]]) -> Message:
    largest = max(length or 0 for row in matrix for length in row)

    def close(one: Exact | None, other: Exact | None) -> bool:
        if one is None or other is None:
            return False
        return max(one, other) - min(one, other) <= _ROUNDING * largest

    if all(close(matrix[i][j], matrix[j][i]) for i, j in unequal):
        return "that is only rounding, and ", _SYMMETRIZE, " takes the greater of each two"
    return (
        *("for one-way distances say ", _SITE_MATRIX, " if each row is a point, and add "),
        *(Option("transpose", True), " if each is a site; or "),
        *(_SYMMETRIZE, " takes the greater of each two"),
    )
