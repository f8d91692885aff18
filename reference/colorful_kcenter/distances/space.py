"""Distances from numbered sites to numbered points, as integer keys (see `key_scales`)."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import repeat

from ..basics.bitsets import bitset_where, members
from ..basics.effort import charging, spend
from ..basics.radius import Radius
from . import kdtree
from .cloud import Cloud
from .key_scales import KeyScale
from .lazy_vectors import LazyVectors, Pick
from .norms import Norm, Vector
from .served import Served

# From this many centers on, a k-d tree finds the nearest faster than trying them all.
MANY_CENTERS = 16


class Space(ABC):
    size: int  # The number of points.
    sites: int
    key_scale: KeyScale
    symmetric: bool  # The sites are the points, and each way back is as long as the way there.
    known_metric: bool  # It is symmetric, and the triangle inequality holds by construction.
    no_way: int | None = None  # The key of a pair that has no way; it is above every other.

    @abstractmethod
    def keys_from(self, site: int) -> Sequence[int]:
        """The key from this site to every point."""

    @abstractmethod
    def keys_to(self, site: int, points: Collection[int]) -> list[int]:
        """The key from this site to each of these points."""

    @abstractmethod
    def keys_at(self, point: int) -> Sequence[int]:
        """The key from every site to this point."""

    @abstractmethod
    def part(self, points: Sequence[int], sites: Sequence[int]) -> Space:
        """These points and these sites alone, numbered in this order."""

    @property
    def has_tree(self) -> bool:
        """The points are many vectors of few dimensions, so boxes settle most pairs."""
        return False

    def ball(self, site: int, max_key: int) -> int:
        """The bit set of the points whose key from this site is at most `max_key`."""
        return bitset_where([key <= max_key for key in self.keys_from(site)])

    def sites_near(self, point: int, max_key: int) -> int:
        """The bit set of the sites whose ball holds this point."""
        return bitset_where([key <= max_key for key in self.keys_at(point)])

    def points_around(self, site: int, max_key: int) -> list[int]:
        """The ball as a list in no order, which is quicker if it is small."""
        return members(self.ball(site, max_key))

    def small_balls(self, max_key: int) -> Iterator[tuple[int, list[tuple[int, int]]]]:
        """Every site, in no order, with the key and the number of each point in its ball."""
        for site in range(self.sites):
            points = self.points_around(site, max_key)
            yield site, list(zip(self.keys_to(site, points), points, strict=True))

    def keys_between(self, low: int, high: int) -> Iterator[list[int]]:
        """The key of every pair that is from `low` to `high`, site by site."""
        for site in range(self.sites):
            yield [key for key in self.keys_from(site) if low <= key <= high]

    def balls(self, max_key: int) -> list[int]:
        """The ball around every site."""
        return [self.ball(site, max_key) for site in range(self.sites)]

    def with_a_way(self, max_key: int) -> int:
        """However large a radius is, it holds no pair that has no way."""
        return max_key if self.no_way is None else min(max_key, self.no_way - 1)

    def nearest(self, centers: Sequence[int]) -> list[tuple[int, int]]:
        """For each point, the key to its nearest center and that center; the first, on a tie."""
        found = list(zip(self.keys_from(centers[0]), repeat(centers[0])))
        for center in centers[1:]:
            pairs = zip(found, self.keys_from(center), strict=True)
            found = [best if best[0] <= key else (key, center) for best, key in pairs]
        return found

    def nearest_keys(self, centers: Sequence[int]) -> Sequence[int]:
        """For each point, the key to its nearest center. There must be a center."""
        nearest = self.keys_from(centers[0])
        for center in centers[1:]:
            nearest = [
                a if a < b else b for a, b in zip(nearest, self.keys_from(center), strict=True)
            ]
        return nearest

    def remoteness(self, centers: Sequence[int]) -> Sequence[float]:
        """For each point, a number that grows with its key to the nearest center. It may round."""
        return self.nearest_keys(centers)

    def picked_key(self, centers: Sequence[int], pick: Pick) -> int:
        """One of the `nearest_keys`, which `pick` must choose by their order alone."""
        return int(pick(self.nearest_keys(centers)))

    def served(self, centers: Sequence[int], radius: Radius) -> Served:
        """Each point within the radius goes to its `nearest` center."""
        nearest, below = self.nearest(centers), self.key_scale.max_key_below(radius)
        max_key = self.with_a_way(self.key_scale.max_key(radius))
        return Served(
            [center if key <= max_key else None for key, center in nearest],
            {point for point, (key, _) in enumerate(nearest) if below < key <= max_key},
            *self.key_scale.lengths([key if key <= max_key else 0 for key, _ in nearest]),
        )

    @property
    def distinct_keys(self) -> list[int]:
        """Every key that occurs, ascending. Takes memory quadratic in the size."""
        spend(self.size**2)  # Also when they are known, so that a second run repeats the first.
        return self._distinct_keys

    @cached_property
    def _distinct_keys(self) -> list[int]:
        keys: set[int] = set()
        for site in range(self.sites):
            with charging(None):
                keys.update(self.keys_from(site)[site * self.symmetric :])
            spend(0)  # For the time limit and Ctrl-C.
        return sorted(keys)


class MatrixSpace(Space):
    def __init__(
        self,
        by_point: Sequence[Vector],
        key_scale: KeyScale,
        *,
        symmetric: bool,
        known_metric: bool = False,
        no_way: int | None = None,
    ) -> None:
        self.size, self.sites, self.key_scale = len(by_point), len(by_point[0]), key_scale
        self.symmetric, self.known_metric, self.no_way = symmetric, known_metric, no_way
        self._by_point = by_point
        self._by_site = by_point if symmetric else list(zip(*by_point, strict=True))

    def keys_from(self, site: int) -> Sequence[int]:
        spend(20 + self.size // 3)
        return self._by_site[site]

    def keys_to(self, site: int, points: Collection[int]) -> list[int]:
        spend(len(points))
        return list(map(self._by_site[site].__getitem__, points))

    def keys_at(self, point: int) -> Sequence[int]:
        spend(20 + self.sites // 3)
        return self._by_point[point]

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Space:
        spend(len(points) * len(sites))
        rows = [tuple(map(self._by_point[point].__getitem__, sites)) for point in points]
        same = self.symmetric and points == sites
        return MatrixSpace(rows, self.key_scale, symmetric=same, no_way=self.no_way)


class VectorSpace(Space):
    def __init__(
        self,
        points: Sequence[Vector],
        sites: Sequence[Vector],
        norm: Norm,
        key_scale: KeyScale,
        known_metric: bool = True,
    ) -> None:
        """With no sites of their own, the points are the sites."""
        self.size, self.sites, self.key_scale = len(points), len(sites or points), key_scale
        self.symmetric, self.known_metric = not sites, known_metric and not sites
        self.point_cloud = Cloud(points, norm, sites or points)
        self.site_cloud = Cloud(sites, norm, points) if sites else self.point_cloud

    @property
    def has_tree(self) -> bool:
        return self.point_cloud.has_tree

    def keys_from(self, site: int) -> Sequence[int]:
        return self.point_cloud.keys(self.site_cloud.vectors[site])

    def keys_to(self, site: int, points: Collection[int]) -> list[int]:
        return self.point_cloud.keys_of(self.site_cloud.vectors[site], points)

    def keys_at(self, point: int) -> Sequence[int]:
        return self.site_cloud.keys(self.point_cloud.vectors[point])

    def ball(self, site: int, max_key: int) -> int:
        return self.point_cloud.within(self.site_cloud.vectors[site], max_key)

    def sites_near(self, point: int, max_key: int) -> int:
        return self.site_cloud.within(self.point_cloud.vectors[point], max_key)

    def points_around(self, site: int, max_key: int) -> list[int]:
        return self.point_cloud.near(self.site_cloud.vectors[site], max_key)

    def small_balls(self, max_key: int) -> Iterator[tuple[int, list[tuple[int, int]]]]:
        cloud = self.point_cloud
        if not cloud.has_tree:
            yield from super().small_balls(max_key)
            return
        for box in self.site_cloud.tree.leaves():
            points = kdtree.beside(cloud.tree, cloud.norm, box, max_key)
            vectors = [cloud.vectors[point] for point in points]
            for site in box.members:
                spend(5 + len(points))
                keys = cloud.norm.keys(self.site_cloud.vectors[site], vectors)
                yield site, [pair for pair in zip(keys, points, strict=True) if pair[0] <= max_key]

    def keys_between(self, low: int, high: int) -> Iterator[list[int]]:
        cloud = self.point_cloud
        if not cloud.has_tree:
            yield from super().keys_between(low, high)
            return
        for box in self.site_cloud.tree.leaves():
            points = kdtree.beside(cloud.tree, cloud.norm, box, high, beyond=low - 1)
            for site in box.members:
                yield [key for key in self.keys_to(site, points) if low <= key <= high]

    def part(self, points: Sequence[int], sites: Sequence[int]) -> Space:
        spend(3 * len(points))
        own = self.point_cloud.some(points)
        same = self.symmetric and points == sites
        others = [] if same else self.site_cloud.some(sites)
        return VectorSpace(own, others, self.point_cloud.norm, self.key_scale, self.known_metric)

    def nearest(self, centers: Sequence[int]) -> list[tuple[int, int]]:
        if lazy := self._lazy(centers):
            pairs = (lazy[0].nearest(point, lazy[1]) for point in range(self.size))
            return [(key, centers[position]) for key, position in pairs]
        cloud = self.point_cloud
        if len(centers) < MANY_CENTERS or not cloud.has_tree:
            return super().nearest(centers)
        vectors, found = [self.site_cloud.vectors[c] for c in centers], [(0, 0)] * self.size
        for box, rivals in kdtree.rivals(cloud.tree, cloud.norm, vectors):
            rows = [zip(cloud.keys_of(vectors[r], box.members), repeat(r)) for r in rivals]
            for point, own in zip(box.members, zip(*rows, strict=True), strict=True):
                key, rival = min(own)
                found[point] = key, centers[rival]
        return found

    def nearest_keys(self, centers: Sequence[int]) -> Sequence[int]:
        if self._lazy(centers) or (len(centers) >= MANY_CENTERS and self.point_cloud.has_tree):
            return [key for key, _ in self.nearest(centers)]
        return super().nearest_keys(centers)

    def remoteness(self, centers: Sequence[int]) -> Sequence[float]:
        lazy = self._lazy(centers)
        return lazy[0].remoteness(lazy[1]) if lazy else super().remoteness(centers)

    def picked_key(self, centers: Sequence[int], pick: Pick) -> int:
        lazy = self._lazy(centers)
        return lazy[0].picked_key(lazy[1], pick) if lazy else super().picked_key(centers, pick)

    def _lazy(self, centers: Sequence[int]) -> tuple[LazyVectors, LazyVectors] | None:
        """The points and these centers, if their vectors are made as they are needed."""
        points, sites = self.point_cloud.vectors, self.site_cloud.vectors
        if isinstance(points, LazyVectors) and isinstance(sites, LazyVectors):
            return points, sites.some(centers)
        return None
