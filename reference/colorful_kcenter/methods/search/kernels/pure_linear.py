"""Vectors and matrices of floats in pure Python."""

from __future__ import annotations

import operator
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, chain, repeat

from ....algebra.simplex.sparse import Picker, picker
from ....basics.bitsets import members
from ....basics.effort import spend
from ....distances.space import Space

Lists = Sequence[Sequence[int]]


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
        return ListVector([low if x < low else x if x < top else top for x, top in pairs])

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

    def __init__(self, space: Space, reach: int) -> None:
        self._space = space
        self._keys: list[list[int]] = [[]] * space.sites
        self._points: list[list[int]] = [[]] * space.sites
        for site, pairs in space.small_balls(reach):
            spend(10 + 2 * len(pairs))
            pairs.sort()
            self._keys[site] = [key for key, _ in pairs]
            self._points[site] = [point for _, point in pairs]

    def within(self, reach: int) -> _ListBalls:
        pairs = zip(self._keys, self._points, strict=True)
        points_of = [points[: bisect_right(keys, reach)] for keys, points in pairs]
        if self._space.symmetric:
            return _ListBalls(points_of, points_of)
        sites_of: list[list[int]] = [[] for _ in range(self._space.size)]
        for site, points in enumerate(points_of):
            for point in points:
                sites_of[point].append(site)
        return _ListBalls(points_of, sites_of)


class RunNeighbors:
    """For large balls. If neighbors have nearby numbers, a ball is a few runs of numbers, and the
    sum over a run is the difference of two running totals."""

    def __init__(self, space: Space) -> None:
        self._space = space

    def within(self, reach: int) -> _RunBalls:
        space = self._space
        by_site = _Runs(space.balls(reach))
        if space.symmetric:
            return _RunBalls(by_site, by_site)
        return _RunBalls(by_site, _Runs([space.sites_near(p, reach) for p in range(space.size)]))


class _ListBalls:
    def __init__(self, points_of: Lists, sites_of: Lists) -> None:
        self._lists = points_of, sites_of
        self.work = sum(map(len, points_of)) // 8 + 3 * (len(points_of) + len(sites_of))
        spend(3 * self.work)
        self._points: list[Picker[float]] = list(map(picker, points_of))
        self._sites = self._points if sites_of is points_of else list(map(picker, sites_of))

    def times(self, by_column: ListVector) -> ListVector:
        spend(self.work)
        values = by_column.values
        return ListVector([sum(pick(values)) for pick in self._points])

    def transposed_times(self, by_row: ListVector) -> ListVector:
        spend(self.work)
        values = by_row.values
        return ListVector([sum(pick(values)) for pick in self._sites])

    def highest(self, by_site: ListVector) -> ListVector:
        spend(2 * self.work)
        values = by_site.values
        return ListVector([max(pick(values), default=0.0) for pick in self._sites])

    def lists(self) -> tuple[Lists, Lists]:
        return self._lists


class _Runs:
    def __init__(self, sets: Sequence[int]) -> None:
        edges = [members(bits ^ bits << 1) for bits in sets]
        self.count = sum(map(len, edges))
        spend(2 * self.count + 20 * len(edges))
        self._edges = edges
        self._pickers: list[tuple[Picker[float], Picker[float]]] = [
            (picker(own[::2]), picker(own[1::2])) for own in edges
        ]

    def sums(self, vector: ListVector) -> ListVector:
        totals = list(accumulate(vector.values, initial=0.0))
        return ListVector(
            [sum(ends(totals)) - sum(starts(totals)) for starts, ends in self._pickers]
        )

    def lists(self) -> Lists:
        return [list(chain.from_iterable(map(range, own[::2], own[1::2]))) for own in self._edges]

    def highest(self, vector: ListVector) -> ListVector:
        at = vector.values.__getitem__
        runs = (map(at, map(slice, own[::2], own[1::2])) for own in self._edges)
        return ListVector(max(map(max, own), default=0.0) for own in runs)


class _RunBalls:
    def __init__(self, by_site: _Runs, by_point: _Runs) -> None:
        self._by_site, self._by_point = by_site, by_point
        self.work = (by_site.count + by_point.count) // 16 + 4 * (
            len(by_site._edges) + len(by_point._edges)
        )

    def times(self, by_column: ListVector) -> ListVector:
        spend(self.work)
        return self._by_site.sums(by_column)

    def transposed_times(self, by_row: ListVector) -> ListVector:
        spend(self.work)
        return self._by_point.sums(by_row)

    def highest(self, by_site: ListVector) -> ListVector:
        spend(12 * self.work)
        return self._by_point.highest(by_site)

    def lists(self) -> tuple[Lists, Lists]:
        spend(20 * self.work)
        points_of = self._by_site.lists()
        return points_of, points_of if self._by_point is self._by_site else self._by_point.lists()


def _entries(value: ListVector | float) -> Iterable[float]:
    return value.values if isinstance(value, ListVector) else repeat(value)
