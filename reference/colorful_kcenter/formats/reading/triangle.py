"""One half of a symmetric matrix, as R, MATLAB and road atlases give it."""

from ..cells.grid import Row
from ..cells.numbers import is_missing, looks_numeric

_Half = list[list[str]]


def mirrored(rows: list[Row]) -> list[Row] | None:
    """The whole matrix, with labels if the half has any. None if the rows are no such half."""
    last_sizes = {sum(not is_missing(cell) for cell in row.cells) for row in rows[-3:]}
    if len(last_sizes) < min(3, len(rows)):
        return None
    for head in range(min(2, len(rows) - 2) + 1):
        for labelled in False, True:
            body = rows[head:]
            half = [[c for c in row.cells[labelled:] if not is_missing(c)] for row in body]
            above = [cell for cell in rows[head - 1].cells if cell] if head else []
            if any(looks_numeric(row.cells[0]) and row.width > 1 for row in rows[:head][:-1]):
                continue
            own = [row.cells[0] for row in body] if labelled else []
            if (found := _labelled(half, own, above)) and _is_aligned(body, labelled):
                labels, matrix = found
                # A half without a diagonal may lack a line for its first or last point.
                lines = [row.line for row in body] + [body[-1].line]
                header = [Row(rows[0].line, ["", *labels])] if labels else []
                return header + [
                    Row(lines[i], [*labels[i : i + 1], *row]) for i, row in enumerate(matrix)
                ]
    return None


def _labelled(half: _Half, own: list[str], above: list[str]) -> tuple[list[str], _Half] | None:
    sizes = list(map(len, half))
    lower = sizes[0] < sizes[-1]
    ascending = half if lower else [row[::-1] for row in reversed(half)]
    if list(map(len, ascending)) not in ([*range(len(half))], [*range(1, len(half) + 1)]):
        return None
    if not all(looks_numeric(cell) for row in half for cell in row) or sum(sizes) < 3:
        return None
    if ascending[0] and not any(row[-1].strip("0.,eE+-") for row in ascending):
        ascending = [row[:-1] for row in ascending]  # That was the diagonal.
    elif ascending[0]:
        ascending = [[], *ascending]
    size = len(ascending)
    order = range(size) if lower else range(size - 1, -1, -1)
    matrix = [["0" if i == j else ascending[max(i, j)][min(i, j)] for j in order] for i in order]
    if above == [str(size)]:  # PHYLIP starts with the count.
        above = []
    above = above[-size:] if len(above) == size + 1 else above
    if own and len(own) == size - 1 and above:
        own = [above[0], *own] if lower else [*own, above[-1]]
    labels = own or above
    fits = len(labels) in (0, size) and len({*labels}) == len(labels)
    return (labels, matrix) if fits and (len(above) < 2 or {*above[1:]} <= {*labels}) else None


def _is_aligned(body: list[Row], labelled: bool) -> bool:
    """No row has a gap between its numbers, which would mean no way."""
    marks = ("".join(" " if is_missing(c) else "x" for c in r.cells[labelled:]) for r in body)
    return all(" " not in row.strip() for row in marks)
