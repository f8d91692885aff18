"""The two questions of linear algebra that judging a vertex comes down to."""

from collections.abc import Sequence
from fractions import Fraction

Matrix = list[list[Fraction]]


def rank(vectors: Sequence[Sequence[int]]) -> int:
    rows, found = [list(map(Fraction, vector)) for vector in vectors], 0
    while rows := [row for row in rows if any(row)]:
        column = next(column for column, entry in enumerate(rows[0]) if entry)
        rows, found = _pivoted(rows, 0, column)[1:], found + 1
    return found


def reaches_first_axis(vectors: Sequence[Sequence[int]]) -> bool:
    """Is some sum of non-negative multiples of the vectors positive first, and nowhere negative?

    The first row is that first entry, and the others keep each further entry from going negative.
    Bland's rule, always the least variable, never repeats a step.
    """
    first, *others = zip(*vectors, strict=True)
    slacks = range(len(others))
    rows = [[*map(Fraction, first), *(Fraction(0) for _ in slacks)]]
    rows += [
        [*(-Fraction(a) for a in others[i]), *(Fraction(i == j) for j in slacks)] for i in slacks
    ]
    basic = {i + 1: len(first) + i for i in slacks}
    while gaining := [column for column, gain in enumerate(rows[0]) if gain > 0]:
        if not (blocking := [row for row in basic if rows[row][gaining[0]] > 0]):
            return True
        leaving = min(blocking, key=basic.__getitem__)
        rows, basic[leaving] = _pivoted(rows, leaving, gaining[0]), gaining[0]
    return False


def _pivoted(rows: Matrix, at: int, column: int) -> Matrix:
    """The column is cleared in every row but one, where it becomes 1."""
    unit = [entry / rows[at][column] for entry in rows[at]]
    cleared = [[a - b * row[column] for a, b in zip(row, unit, strict=True)] for row in rows]
    return [*cleared[:at], unit, *cleared[at + 1 :]]
