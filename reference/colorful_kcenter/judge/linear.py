"""The two questions of linear algebra that judging a vertex comes down to."""

import math
from collections.abc import Sequence
from fractions import Fraction
from operator import mul

Matrix = list[list[Fraction]]


def rank(vectors: Sequence[Sequence[int]]) -> int:
    rows, found = [list(map(Fraction, vector)) for vector in vectors], 0
    while rows := [row for row in rows if any(row)]:
        column = next(column for column, entry in enumerate(rows[0]) if entry)
        rows, found = _pivoted(rows, 0, column)[1:], found + 1
    return found


def reaches_first_axis(vectors: Sequence[Sequence[int]]) -> bool:
    """Is some sum of non-negative multiples of the vectors positive first, and nowhere negative?

    This is the revised simplex method. The first row of its table is that first entry, and the
    others keep each further entry from going negative. The table is `inverse` times the `columns`.
    The lexicographic rule for the row that leaves never repeats a step.
    """
    size = len([*zip(*vectors, strict=True)])
    units = [[int(i == j) for j in range(size)] for i in range(size)]
    columns = [[first, *(-a for a in others)] for first, *others in vectors] + units[1:]
    inverse = [list(map(Fraction, unit)) for unit in units]
    while True:
        unit = math.lcm(*(price.denominator for price in inverse[0]))
        prices = [int(price * unit) for price in inverse[0]]
        gains = [sum(map(mul, prices, column)) for column in columns]
        if max(gains) <= 0:
            return False
        entering = columns[gains.index(max(gains))]
        rows = [[*row, sum(map(mul, row, entering), Fraction(0))] for row in inverse]
        if not (blocking := [i for i in range(1, size) if rows[i][-1] > 0]):
            return True
        _, leaving = min((_divided(rows[i], size), i) for i in blocking)
        inverse = [row[:-1] for row in _pivoted(rows, leaving, size)]


def _pivoted(rows: Matrix, at: int, column: int) -> Matrix:
    """The column is cleared in every row but one, where it becomes 1."""
    unit = _divided(rows[at], column)
    cleared = [[a - b * row[column] for a, b in zip(row, unit, strict=True)] for row in rows]
    return [*cleared[:at], unit, *cleared[at + 1 :]]


def _divided(row: list[Fraction], column: int) -> list[Fraction]:
    return [entry / row[column] for entry in row]
