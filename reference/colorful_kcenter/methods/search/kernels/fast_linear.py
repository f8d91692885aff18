"""The matrices of the heuristics in NumPy and SciPy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ....basics.effort import spend
from ....basics.extras import SCIPY_SPARSE
from ....distances.float_keys import ALL, FloatKeys, Floats, Indices
from ....distances.space import Space
from .triples import Triples

_SITES_AT_ONCE = 64


class ArrayRows:
    def __init__(self, rows: Sequence[Mapping[int, float]], columns: int) -> None:
        starts = np.cumsum([0, *map(len, rows)])
        entries = np.array([entry for row in rows for entry in row.values()], dtype=float)
        places = np.array([column for row in rows for column in row], dtype=np.intp)
        self._rows = _sparse(entries, places, starts, columns)
        self._columns = self._rows.T

    def times(self, by_column: Floats) -> Any:
        return self._rows @ by_column

    def transposed_times(self, by_row: Floats) -> Any:
        return self._columns @ by_row


class ArrayNeighbors:
    """Sites go in blocks, each with the points that it may reach."""

    def __init__(self, floats: FloatKeys, space: Space, max_key: int) -> None:
        self._floats, self._space = floats, space
        self._blocks: list[tuple[slice, Indices]] = []
        for start in range(0, space.sites, _SITES_AT_ONCE):
            sites = np.arange(start, min(space.sites, start + _SITES_AT_ONCE))
            nearby = np.flatnonzero(floats.span(sites, ALL)[0] <= floats.scaled(max_key))
            # With a point on each side of each gap, no run passes over one or ends with the block.
            padded = np.union1d(nearby, np.concatenate([nearby - 1, nearby + 1, [-1]]))
            self._blocks.append((slice(start, start + _SITES_AT_ONCE), padded))

    def within(self, max_key: int) -> _RunBalls:
        limit, size = self._floats.scaled(max_key), self._space.size
        counts: list[Any] = [[0]]
        edges = []
        for sites, points in self._blocks:
            inside = self._floats.between(sites, points.clip(0, size - 1)) <= limit
            inside[:, 0] = inside[:, -1] = False
            flat = inside.ravel()
            rows, places = np.divmod(np.flatnonzero(flat[1:] != flat[:-1]) + 1, len(points))
            counts.append(np.bincount(rows, minlength=len(inside)))
            edges.append(points[places].astype(np.int32))
            spend(300 + inside.size // 150 + len(rows) // 15)
        return _RunBalls(np.concatenate(edges), np.concatenate(counts).cumsum(), self._space)


class _RunBalls:
    """If neighbors have nearby numbers, a ball is a few runs of numbers. The sum over a run is the
    difference of two running totals."""

    def __init__(self, edges: Indices, starts: Indices, space: Space) -> None:
        """The `edges` are the start and the end of each run, and `starts` has each site's first."""
        self._edges, self._starts, self._space = edges, starts, space
        self._rows = _sparse(np.tile([-1.0, 1.0], len(edges) // 2), edges, starts, space.size + 1)
        self._columns = self._rows.T
        self.work = 350 + len(edges) // 180 + (space.sites + space.size) // 20

    def times(self, by_column: Floats) -> Any:
        spend(self.work)
        return self._rows @ np.concatenate([[0], by_column.cumsum()])

    def transposed_times(self, by_row: Floats) -> Any:
        spend(self.work)
        return -(self._columns @ by_row)[:-1].cumsum()

    def highest(self, by_site: Floats) -> Any:
        """Two stretches of 2^level points make up each run. Each hands its value to its halves."""
        spend(10 * self.work)
        firsts, ends, size = self._edges[::2], self._edges[1::2], self._space.size
        levels = np.frexp(ends - firsts)[1] - 1
        values = by_site.repeat(np.diff(self._starts) // 2)
        table = np.zeros((levels.max(initial=0) + 1, size))
        for places in firsts, ends - (1 << levels):
            np.maximum.at(table.ravel(), levels * size + places, values)
        for level in reversed(range(1, len(table))):
            lower, half = table[level - 1], 1 << (level - 1)
            np.maximum(lower, table[level], out=lower)
            np.maximum(lower[half:], table[level, :-half], out=lower[half:])
        return table[0]

    def lists(self) -> tuple[list[list[int]], list[list[int]]]:
        firsts, lengths = self._edges[::2], self._edges[1::2] - self._edges[::2]
        before = np.concatenate([[0], lengths.cumsum()])
        points = np.arange(before[-1]) + (firsts - before[:-1]).repeat(lengths)
        starts = before[self._starts // 2]
        points_of = _lists(points, starts)
        if self._space.symmetric:
            return points_of, points_of
        by_point = _sparse(np.ones(len(points)), points, starts, self._space.size).tocsc()
        return points_of, _lists(by_point.indices, by_point.indptr)


def _sparse(entries: Floats, places: Indices, starts: Indices, columns: int) -> Any:
    if not SCIPY_SPARSE.loads():  # Only here, as it is slow to load.
        return Triples.of_rows(entries, places, starts, columns)
    from scipy.sparse import csr_array

    layout = entries, places.astype(np.int32), starts.astype(np.int32)
    return csr_array(layout, shape=(len(starts) - 1, columns))


def _lists(places: Indices, starts: Indices) -> list[list[int]]:
    spend(len(places) // 5 + len(starts))
    # Equal numbers are one object, which saves most of the memory.
    flat = np.arange(places.max(initial=0) + 1).astype(object)[places].tolist()
    return [flat[start:end] for start, end in pairwise(starts.tolist())]
