"""Vectors and matrices of floats in pure Python."""

from __future__ import annotations

import operator
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, repeat

from ....algebra.simplex.sparse import Picker, picker
from ....basics.bitsets import members
from ....basics.effort import spend
from ....distances.space import Space
from .linear import Lists, transposed

_NEGLIGIBLE = 1e-9


class ListVector:
    """The little of a NumPy array that the heuristics use."""

    def __init__(self, values: Iterable[float]) -> None:
        self.values = list(values)

    def __add__(self, other: ListVector | float) -> ListVector:
        return self._each(operator.add, other)

    def __mul__(self, other: ListVector | float) -> ListVector:
        return self._each(operator.mul, other)

    def __truediv__(self, other: ListVector | float) -> ListVector:
        return self._each(operator.truediv, other)

    def clip(self, low: float, high: ListVector | float | None) -> ListVector:
        if high is None:
            return ListVector([x if x > low else low for x in self.values])
        pairs = zip(self.values, _entries(high), strict=False)
        # Comparisons take half the time of `min` and `max`.
        return ListVector([low if x < low else (x if x < top else top) for x, top in pairs])

    def sum(self) -> float:
        return sum(self.values)

    def tolist(self) -> list[float]:
        return self.values

    def _each(self, how: Callable[[float, float], float], other: ListVector | float) -> ListVector:
        return ListVector(map(how, self.values, _entries(other)))


class SparseRows:
    def __init__(self, rows: Sequence[Mapping[int, float]], columns: int) -> None:
        self._rows, self._columns = rows, columns

    def times(self, by_column: ListVector) -> ListVector:
        at = by_column.values.__getitem__
        return ListVector(sum(map(operator.mul, row.values(), map(at, row))) for row in self._rows)

    def transposed_times(self, by_row: ListVector) -> ListVector:
        totals = [0.0] * self._columns
        for factor, row in zip(by_row.values, self._rows, strict=True):
            for column, entry in row.items():
                totals[column] += factor * entry
        return ListVector(totals)


class ListNeighbors:
    """For small balls. Each is kept in order of distance, so that a smaller one is a slice."""

    def __init__(self, space: Space, max_key: int) -> None:
        self._size = space.size
        self._keys: list[list[int]] = [[]] * space.sites
        self._points: list[list[int]] = [[]] * space.sites
        for site, pairs in space.small_balls(max_key):
            spend(10 + 2 * len(pairs))
            pairs.sort()
            self._keys[site] = [key for key, _ in pairs]
            self._points[site] = [point for _, point in pairs]

    def within(self, max_key: int) -> _RunBalls:
        pairs = zip(self._keys, self._points, strict=True)
        balls = (points[: bisect_right(keys, max_key)] for keys, points in pairs)
        return _RunBalls([sorted({*own} ^ {p + 1 for p in own}) for own in balls], self._size)


class BitNeighbors:
    """For large balls."""

    def __init__(self, space: Space) -> None:
        self._space = space

    def within(self, max_key: int) -> _RunBalls:
        edges = [members(ball ^ (ball << 1)) for ball in self._space.balls(max_key)]
        return _RunBalls(edges, self._space.size)


class _RunBalls:
    """If neighbors have nearby numbers, a ball is a few runs of numbers. The sum over a run is the
    difference of two running totals."""

    def __init__(self, edges: Lists, size: int) -> None:
        """For each site, the `edges` are the start and the end of each run."""
        self._edges, self._size = edges, size
        count = sum(map(len, edges))
        self.work = count // 8 + 3 * (len(edges) + size)
        spend(2 * count + 20 * len(edges))
        self._pickers: list[tuple[Picker[float], Picker[float]]] = [
            (picker(own[::2]), picker(own[1::2])) for own in edges
        ]

    def times(self, by_column: ListVector) -> ListVector:
        spend(self.work)
        totals = list(accumulate(by_column.values, initial=0.0))
        return ListVector(
            [sum(ends(totals)) - sum(starts(totals)) for starts, ends in self._pickers]
        )

    def transposed_times(self, by_row: ListVector) -> ListVector:
        spend(self.work)
        changes = [0.0] * (self._size + 1)
        for value, edges in zip(by_row.values, self._edges, strict=True):
            if abs(value) > _NEGLIGIBLE:
                for edge in edges:
                    changes[edge] += value
                    value = -value
        return ListVector(accumulate(changes[:-1]))

    def highest(self, by_site: ListVector) -> ListVector:
        spend(6 * self.work)
        values, highest = by_site.values, [0.0] * self._size
        for site in sorted(range(len(values)), key=values.__getitem__):
            for start, end in self._runs(site):
                highest[start:end] = [values[site]] * (end - start)
        return ListVector(highest)

    def lists(self) -> tuple[Lists, Lists]:
        numbers, runs = list(range(self._size)), map(self._runs, range(len(self._edges)))
        points_of = [[point for start, end in own for point in numbers[start:end]] for own in runs]
        return points_of, transposed(points_of, self._size)

    def _runs(self, site: int) -> Iterable[tuple[int, int]]:
        return zip(self._edges[site][::2], self._edges[site][1::2], strict=True)


def _entries(value: ListVector | float) -> Iterable[float]:
    return value.values if isinstance(value, ListVector) else repeat(value)
