"""What the values of a table show, whatever its columns are called.

Numbers are only roughly read here. They suggest a reading, and never become part of an instance.
"""

import math
from collections.abc import Callable, Sequence
from itertools import combinations, groupby

from ..cells.grid import Row
from ..cells.numbers import is_missing, is_no_way, looks_numeric, rough
from ..places.angles import is_angle
from ..places.wkt import is_geometry
from .roles import Half

Cell = Callable[[int, int], str]  # Of a square block, by row and column.

SAMPLE = 500  # Rows that are enough to tell what a column holds.
_CORNER = 60  # Rows and columns that are enough to tell whether a block is symmetric.


def is_datum(cell: str) -> bool:
    """No header has such a name, but for a number. S1 could be an angle, and is a name."""
    return looks_numeric(cell) or is_geometry(cell) or (is_angle(cell) and not cell[1:].isdigit())


def mostly(test: Callable[[str], bool], cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells[:SAMPLE] if not is_no_way(cell)]
    return bool(filled) and 2 * sum(map(test, filled)) >= len(filled)


def is_zero(cell: str) -> bool:
    return looks_numeric(cell) and rough(cell) == 0


def is_whole(cell: str) -> bool:
    return cell.isascii() and cell.lstrip("-").isdigit()


def has_fractions(cells: Sequence[str]) -> bool:
    numbers = map(rough, cells[:SAMPLE])
    return any(number is not None and not number.is_integer() for number in numbers)


def has_negatives(rows: Sequence[Row]) -> bool:
    return any(cell.startswith("-") for row in rows[:SAMPLE] for cell in row.cells)


def counts_from(first: int, cells: Sequence[str]) -> bool:
    return len(cells) > 1 and all(cell == str(number) for number, cell in enumerate(cells, first))


def counts_up(cells: Sequence[str]) -> bool:
    """As row numbers do. NumPy writes even those as 1.000e+00."""
    first = rough(cells[0]) if cells else None
    if len(cells) < 2 or first not in (0, 1):
        return False
    return all(rough(cell) == number for number, cell in enumerate(cells, int(first or 0)))


def are_unique(cells: Sequence[object]) -> bool:
    return len({*cells}) == len(cells)


def make_pairs(starts: Sequence[str], ends: Sequence[str]) -> bool:
    """Each column repeats itself, no pair does, and a third or more of all pairs are there."""
    size, down, across = len(starts), len({*starts}), len({*ends})
    if not (down < size and across < size and 3 * size >= down * across):
        return False
    return all(starts) and all(ends) and are_unique(list(zip(starts, ends, strict=True)))


def comes_in_runs(cells: Sequence[str]) -> bool:
    return are_unique([cell for cell, _ in groupby(cells)])


def has_empty_diagonal(cell: Cell, size: int) -> bool:
    """It is left out, or 0 but for the noise of floating point."""
    noise = max((abs(rough(cell(0, j)) or 0) for j in range(size)), default=0) / 10**6
    diagonal = (cell(i, i) for i in range(size))
    return all(is_missing(c) or (looks_numeric(c) and _within(rough(c), noise)) for c in diagonal)


def is_nearly_symmetric(cell: Cell, size: int, tolerance: float) -> bool:
    for i, j in combinations(range(min(size, _CORNER)), 2):
        there, back = rough(cell(i, j)), rough(cell(j, i))
        if there is None or back is None:
            if not (is_no_way(cell(i, j)) and is_no_way(cell(j, i))):
                return False
        elif min(there, back) < 0 or not math.isclose(there, back, rel_tol=tolerance):
            return False
    return True


def only_filled_half(cell: Cell, size: int) -> Half | None:
    """The half that has numbers, if the other has nothing but zeros, or nothing at all."""
    halves: dict[Half, Cell] = {"lower": cell, "upper": lambda i, j: cell(j, i)}
    for half, own in halves.items():
        for unfilled in is_zero, is_missing:
            if all(unfilled(own(i, j)) for i, j in combinations(range(size), 2)) and any(
                rough(own(j, i)) for i, j in combinations(range(size), 2)
            ):
                return half
    return None


def contradict(one: Sequence[str], other: Sequence[str]) -> bool:
    """Are these two columns far from being distances to two sites?

    Two points' distances to one site differ by no more than the way between them past the other.
    """
    rows = zip(map(rough, one[:_CORNER]), map(rough, other[:_CORNER]), strict=True)
    known = [(a, b) for a, b in rows if a is not None and b is not None]
    return any(
        abs(a - c) > 2 * (b + d) or abs(b - d) > 2 * (a + c)
        for (a, b), (c, d) in combinations(known, 2)
    )


def _within(number: float | None, limit: float) -> bool:
    return number is not None and abs(number) <= limit
