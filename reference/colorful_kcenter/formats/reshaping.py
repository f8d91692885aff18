"""`--transpose` and `--symmetrize`, for a matrix from any kind of file."""

from dataclasses import replace

from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import Exact, shown
from ..distances.metrics import Matrix
from ..model.conversions import site_matrix
from .contents import Contents

_TRANSPOSE, _SYMMETRIZE = Option("transpose", True), Option("symmetrize", True)


def transposed(contents: Contents) -> Contents:
    matrix = _matrix(contents, _TRANSPOSE)
    between_points = len(matrix) == len(matrix[0]) and contents.site_ids in (None, contents.ids)
    if not between_points and (contents.colors or contents.weights or contents.existing):
        raise InputError(
            "with ",
            _TRANSPOSE,
            " the rows are sites, so they can have no colors or weights; "
            "give those in a table of points, and this file with ",
            Option("distances"),
        )
    return replace(
        contents,
        size=len(matrix[0]),
        distances=None,
        site_distances=list(zip(*matrix, strict=True)),
        ids=contents.ids if between_points else contents.site_ids,
        site_ids=contents.ids,
        rows=contents.site_rows,
        site_rows=contents.rows,
    )


def symmetrized(contents: Contents) -> Contents:
    matrix, ids = _matrix(contents, _SYMMETRIZE), contents.ids or contents.site_ids
    if len(matrix) != len(matrix[0]):
        raise InputError(
            _SYMMETRIZE, f" needs a square matrix, and this is {len(matrix)} by {len(matrix[0])}"
        )
    if ids and contents.site_ids and list(ids) != list(contents.site_ids):
        columns = {name: column for column, name in enumerate(contents.site_ids)}
        if sorted(map(str, ids)) != sorted(map(str, columns)):
            stray = next((name for name in ids if name not in columns), ids[0])
            raise InputError(_SYMMETRIZE, f" needs one column for each row, but see {shown(stray)}")
        matrix = [[row[columns[name]] for name in ids] for row in matrix]
    distances = [
        [0 if i == j else _greater(there, matrix[j][i]) for j, there in enumerate(row)]
        for i, row in enumerate(matrix)
    ]
    return replace(contents, distances=distances, site_distances=None, ids=ids, site_ids=None)


def _matrix(contents: Contents, option: Option) -> Matrix:
    if contents.site_distances is not None:
        return site_matrix(contents.site_distances)
    if contents.distances is None:
        raise InputError(option, " needs a matrix of distances, and this file has points")
    return site_matrix(contents.distances, "distances")


def _greater(one: Exact | None, other: Exact | None) -> Exact | None:
    return None if one is None or other is None else max(one, other)
