"""The kernels in NumPy. Those that are exact give what the pure ones give."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate

import numpy as np

from ....basics.effort import spend
from ....basics.radius import Radius
from ....distances.float_keys import ALL, FloatKeys, Floats, Indices, float_keys
from ....distances.raster import FLAT, flatness
from ....distances.scores import Bonuses, is_dense, room_of
from ....distances.space import Space, VectorSpace
from ....model.certificate import Leaf
from ....model.need import Need
from ...lp.refutation import LARGE_LEAF, strongest_bound
from ...lp.view import View
from ...outcome import Bound
from .fast_linear import ArrayNeighbors, ArrayRows
from .fast_scores import key_that_suffices, score_ceiling
from .linear import Matrix, Neighbors, Vector
from .pure import Kernels

_FLOATS_AT_ONCE = 100_000  # They stay in the processor's cache.
_ROUGH_STEP, _FINE_STEP = 0.3, 0.003  # Shares of a key.
_LEAST_SLACK, _MOST_SLACK = 0.004, 0.015  # Shares of a radius.
_MANY_WEIGHTS = 25_000
_MOST_PAIRS, _POINTS_PER_BALL = 10**10, 2_000


class FastKernels(Kernels):
    uses_numpy = True

    def __init__(self, space: Space, floats: FloatKeys | None = None) -> None:
        super().__init__(space)
        self._floats = floats or float_keys(space)
        self._points_of: dict[frozenset[int], Indices] = {}

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Kernels:
        return FastKernels(self.space.part(points, sites), self._floats.part(points, sites))

    def ball(self, site: int, max_key: int) -> int:
        keys = self._floats.between(slice(site, site + 1), ALL)[0]
        return self._within(keys, max_key, lambda points: self.space.keys_to(site, points))

    def sites_near(self, point: int, max_key: int) -> int:
        if self.space.symmetric:
            return self.ball(point, max_key)
        keys = self._floats.between(ALL, slice(point, point + 1))[:, 0]
        return self._within(
            keys, max_key, lambda sites: [self.space.keys_to(site, [point])[0] for site in sites]
        )

    def key_of(self, sites: Sequence[int], needs: Sequence[Need]) -> int:
        nearest = self._nearest(sites)
        return max(self._key_that_suffices(need, sites, nearest) for need in needs)

    def strongest_bound(
        self,
        view: View,
        leaf: Leaf,
        upper: Radius,
        likely: Radius | None = None,
        rough: bool = False,
    ) -> Bound:
        dense = is_dense(self.space, leaf.points)
        if dense and self._suits_a_raster(len(leaf.points) * (10 if rough else 1), view.k):
            return super().strongest_bound(view, leaf, upper, likely, rough)
        if rough:
            back = _ROUGH_STEP
        else:
            back = _FINE_STEP if len(leaf.points) * self.space.sites > LARGE_LEAF else 0.0
        search = partial(key_that_suffices, self._floats, back)
        bound = strongest_bound(view, leaf, upper, rough, search)
        if not dense or not bound.radius or bound.radius >= upper:
            return bound
        # The tighter a leaf, the longer `verify` takes over it, so a little of the bound goes.
        least = _LEAST_SLACK * min(2, len(leaf.points) / _MANY_WEIGHTS)
        slack = min(_MOST_SLACK, max(least, (1 - float(bound.radius / upper)) / 6))
        key_scale = self.space.key_scale
        eased = key_scale.radius(key_scale.max_key(bound.radius * Fraction(1 - slack)))
        return Bound(eased, bound.proof) if eased else bound

    def score_ceiling(self, weights: Mapping[int, int], extras: Bonuses, max_key: int) -> int:
        if not weights:
            return super().score_ceiling(weights, extras, max_key)
        slack = _LEAST_SLACK if is_dense(self.space, weights) else 0.0
        return score_ceiling(self._floats, weights, room_of(self.space, 0, extras), max_key, slack)

    def remoteness(self, sites: Sequence[int]) -> Sequence[float]:
        spend(self.space.size // 5)
        return self._nearest(sites).tolist()  # type: ignore[no-any-return]

    def sites_beside(self, site: int, count: int) -> list[int]:
        point = int(self._floats.between(slice(site, site + 1), ALL).argmin())
        keys = self._floats.between(ALL, slice(point, point + 1))[:, 0]
        spend(100 + len(keys) // 20)
        nearest = keys.argpartition(min(count, len(keys)) - 1)[:count]
        return nearest[keys[nearest].argsort(kind="stable")].tolist()  # type: ignore[no-any-return]

    def neighbors(self, max_key: int) -> Neighbors:
        return ArrayNeighbors(self._floats, self.space, max_key)

    def vector(self, values: Sequence[float]) -> Vector:
        return np.array(values, dtype=float)

    def matrix(self, rows: Sequence[Mapping[int, float]], columns: int) -> Matrix:
        return ArrayRows(rows, columns)

    def stepped(
        self, start: Vector, lengths: Vector, up: Vector, down: Vector, most: Vector | None = None
    ) -> Vector:
        moved = np.maximum(start + lengths * (up - down), 0)
        return moved if most is None else np.minimum(moved, most)

    def toward(self, start: Vector, end: Vector, share: float) -> Vector:
        return start + (end - start) * share

    def _suits_a_raster(self, weights: int, k: int) -> bool:
        """Its time does not grow with the points, and it leaves the slack that `verify` needs."""
        space = self.space
        many = weights * space.sites > _MOST_PAIRS and k * _POINTS_PER_BALL < space.size
        return many and isinstance(space, VectorSpace) and flatness(space) > FLAT

    def _within(self, keys: Floats, max_key: int, exact: Callable[[list[int]], list[int]]) -> int:
        limit, error = self._floats.scaled(max_key), self._floats.error
        flags = keys <= limit + error
        if error and len(unsure := np.flatnonzero(flags & (keys > limit - error))):
            flags[unsure] = [key <= max_key for key in exact(unsure.tolist())]
        spend(40 + len(keys) // 300)
        return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")

    def _nearest(self, sites: Sequence[int]) -> Floats:
        own, step = np.array(sites), max(64, _FLOATS_AT_ONCE // len(sites))
        chunks = (slice(start, start + step) for start in range(0, self.space.size, step))
        return np.concatenate([self._floats.between(own, some).min(axis=0) for some in chunks])

    def _key_that_suffices(self, need: Need, sites: Sequence[int], nearest: Floats) -> int:
        """The floats find the point that completes the need. Those near it get exact keys."""
        if need.points not in self._points_of:
            self._points_of[need.points] = np.fromiter(need.points, np.intp, len(need.points))
        points = self._points_of[need.points]
        keys, margin = nearest[points], 2 * self._floats.error
        spend(200 + len(points) // 8)
        if need.mandatory:
            last = keys.max()
        elif need.weights is None:
            last = np.partition(keys, need.required - 1)[need.required - 1]
        else:
            order = keys.argsort()
            spend(2 * len(points))
            held = accumulate(map(need.weights.__getitem__, points[order].tolist()))
            last = keys[order[sum(map(need.required.__gt__, held))]]
        if not margin:
            return int(last)
        inside = points[keys < last - margin]
        held_inside = len(inside) if need.weights is None else need.amount({*inside.tolist()})
        unsure = points[np.abs(keys - last) <= margin].tolist()
        pairs = sorted((self._exact_nearest(point, sites), point) for point in unsure)
        amounts = accumulate(need.weight(point) for _, point in pairs)
        return pairs[sum(held_inside + amount < need.required for amount in amounts)][0]

    def _exact_nearest(self, point: int, sites: Sequence[int]) -> int:
        keys = self._floats.between(sites, [point])[:, 0]
        rivals = np.flatnonzero(keys <= keys.min() + 2 * self._floats.error)
        return min(self.space.keys_to(sites[rival], [point])[0] for rival in rivals.tolist())
