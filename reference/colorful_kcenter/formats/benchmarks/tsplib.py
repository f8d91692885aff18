"""TSPLIB files: coordinates with a distance rule, or an explicit matrix."""

import re
from collections.abc import Callable

from ...basics.errors import InputError
from ...basics.limits import MAX_MATRIX_POINTS, MAX_POINTS
from ...basics.number_table import NumberTable
from ...basics.numbers import Exact, exact_number, shown, whole_number
from ...distances.sphere import tsplib_degrees
from ..contents import Contents
from ..log import Log
from ..options import Options

_SIGN = re.compile(
    r"^[ \t]*(?:DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:|^[ \t]*NODE_COORD_SECTION", re.I | re.M
)

# For each kind: the number of coordinates, the default metric, and the library's own.
_KINDS = {
    "EUC_2D": (2, "euclidean", "tsplib"),
    "EUC_3D": (3, "euclidean", "tsplib"),
    "MAN_2D": (2, "manhattan", "tsplib-manhattan"),
    "MAN_3D": (3, "manhattan", "tsplib-manhattan"),
    "MAX_2D": (2, "chebyshev", "tsplib-chebyshev"),
    "MAX_3D": (3, "chebyshev", "tsplib-chebyshev"),
    "CEIL_2D": (2, "euclidean", "tsplib-ceil"),
    "ATT": (2, "euclidean", "tsplib-att"),
    "GEO": (2, "tsplib-geo", "tsplib-geo"),
}
# For each layout, the columns that row i of n lists. By symmetry a column layout is a row layout.
_LAYOUTS: dict[str, Callable[[int, int], range]] = {
    "FULL_MATRIX": lambda i, n: range(n),
    **dict.fromkeys(["UPPER_ROW", "LOWER_COL"], lambda i, n: range(i + 1, n)),
    **dict.fromkeys(["LOWER_ROW", "UPPER_COL"], lambda i, n: range(i)),
    **dict.fromkeys(["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], lambda i, n: range(i, n)),
    **dict.fromkeys(["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], lambda i, n: range(i + 1)),
}

_Lines = list[tuple[int, list[str]]]


def looks_like_tsplib(text: str) -> bool:
    return bool(_SIGN.search(text[:20_000]))


def tsplib_contents(text: str, options: Options, log: Log) -> Contents:
    header, sections = _parts(text)
    size = whole_number(_required(header, "DIMENSION"), "DIMENSION")
    kind = _required(header, "EDGE_WEIGHT_TYPE").upper()
    if size > (limit := MAX_MATRIX_POINTS if kind == "EXPLICIT" else MAX_POINTS):
        raise InputError(f"DIMENSION is {shown(size)}, above the limit of {limit:,} points")
    if kind == "EXPLICIT":
        layout = _required(header, "EDGE_WEIGHT_FORMAT").upper()
        matrix = _matrix(sections.get("EDGE_WEIGHT_SECTION", []), layout, size)
        if one_way := header.get("TYPE", "").upper() == "ATSP" and not _is_symmetric(matrix):
            log.note(
                "the one-way distances go from the points of the rows; the diagonal is set to 0"
            )
            matrix = [[d * (i != j) for j, d in enumerate(row)] for i, row in enumerate(matrix)]
        return Contents(
            size=size,
            distances=None if one_way else matrix,
            site_distances=matrix if one_way else None,
            metric=None if options.metric == "tsplib" else options.metric,
            ids=range(1, size + 1),
        )
    if kind not in _KINDS:
        raise InputError(
            f"EDGE_WEIGHT_TYPE is {shown(kind)}; we read {', '.join(_KINDS)} and EXPLICIT"
        )
    dimension, default, own = _KINDS[kind]
    metric = own if options.metric == "tsplib" else options.metric or default
    lines = sections.get("NODE_COORD_SECTION", [])
    for number, words in lines:
        if len(words) != 1 + dimension:
            raise InputError(
                f"line {number}: expected an id and {dimension} coordinates, "
                f"found {len(words)} values"
            )
    if len(lines) != size:
        raise InputError(f"DIMENSION is {size}, but NODE_COORD_SECTION lists {len(lines)} points")
    if not size:
        raise InputError("DIMENSION is 0; an instance needs at least one point")
    cells = [word for _, words in lines for word in words[1:]]
    points = NumberTable.of_decimals(cells, dimension) or NumberTable(
        [[exact_number(word, f"line {number}") for word in words[1:]] for number, words in lines]
    )
    if kind == "GEO" and metric != own:
        points = NumberTable([list(map(tsplib_degrees, point)) for point in points.fractions])
        if metric != "great-circle":
            log.note("latitude and longitude are treated as a plane, which distorts distances")
    return Contents(size=size, points=points, metric=metric, ids=[words[0] for _, words in lines])


def _is_symmetric(matrix: list[list[Exact]]) -> bool:
    mirrored = list(map(list, zip(*matrix, strict=True)))
    return matrix == mirrored and not any(row[i] for i, row in enumerate(matrix))


def _parts(text: str) -> tuple[dict[str, str], dict[str, _Lines]]:
    header: dict[str, str] = {}
    sections: dict[str, _Lines] = {}
    current = None
    for number, line in enumerate(text.split("\n"), 1):
        key, colon, value = (part.strip() for part in line.partition(":"))
        key = key.upper()
        if key == "EOF":
            break
        if key.endswith("_SECTION"):
            current = sections.setdefault(key, [])
        elif colon and key[:1].isalpha():
            if header.setdefault(key, value) != value and key != "COMMENT":
                raise InputError(f"line {number}: {shown(key)} is given twice")
        elif current is not None and line.strip():
            current.append((number, line.split()))
        elif line.strip():
            raise InputError(
                f"line {number}: expected KEY : VALUE or a section, found {shown(line)}"
            )
    return header, sections


def _required(header: dict[str, str], key: str) -> str:
    if key not in header:
        raise InputError(f"the TSPLIB header has no {key}")
    return header[key]


def _matrix(lines: _Lines, layout: str, size: int) -> list[list[Exact]]:
    if layout not in _LAYOUTS:
        raise InputError(f"EDGE_WEIGHT_FORMAT is {shown(layout)}; we read {', '.join(_LAYOUTS)}")
    rows = [_LAYOUTS[layout](i, size) for i in range(size)]
    found, expected = sum(len(words) for _, words in lines), sum(map(len, rows))
    if found != expected:
        raise InputError(
            f"{layout} of DIMENSION {size} has {expected} numbers, "
            f"but EDGE_WEIGHT_SECTION has {found}"
        )
    values = (exact_number(word, f"line {number}") for number, words in lines for word in words)
    matrix: list[list[Exact]] = [[0] * size for _ in range(size)]
    for i, columns in enumerate(rows):
        for j, value in zip(columns, values, strict=False):
            matrix[i][j] = value.numerator if value.denominator == 1 else value
            if layout != "FULL_MATRIX":
                matrix[j][i] = matrix[i][j]
    return matrix
