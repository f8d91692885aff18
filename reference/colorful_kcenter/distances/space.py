"""Distances from numbered sites to numbered points, as integer keys (see `rulers`)."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import repeat

from ..basics.bitsets import bitset_where
from ..basics.effort import charging, spend
from .cloud import Cloud
from .norms import Norm, Vector
from .rulers import Ruler


class Space(ABC):
    size: int  # The number of points.
    sites: int
    ruler: Ruler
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

    def ball(self, site: int, reach: int) -> int:
        """The bit set of the points whose key from this site is at most `reach`."""
        return bitset_where([key <= reach for key in self.keys_from(site)])

    def sites_near(self, point: int, reach: int) -> int:
        """The bit set of the sites whose ball holds this point."""
        return bitset_where([key <= reach for key in self.keys_at(point)])

    def balls(self, reach: int) -> list[int]:
        """The ball around every site."""
        return [self.ball(site, reach) for site in range(self.sites)]

    def with_a_way(self, reach: int) -> int:
        """However large a radius is, it holds no pair that has no way."""
        return reach if self.no_way is None else min(reach, self.no_way - 1)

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

    @property
    def distinct_keys(self) -> list[int]:
        """Every key that occurs, ascending. Takes memory quadratic in the size."""
        spend(self.size**2)  # Also when they are known, so that a second run repeats the first.
        return self._distinct_keys

    @cached_property
    def _distinct_keys(self) -> list[int]:
        with charging(None):
            rows = (self.keys_from(i)[i * self.symmetric :] for i in range(self.sites))
            return sorted({key for row in rows for key in row})


class MatrixSpace(Space):
    def __init__(
        self,
        by_point: Sequence[Vector],
        ruler: Ruler,
        *,
        symmetric: bool,
        known_metric: bool = False,
        no_way: int | None = None,
    ) -> None:
        self.size, self.sites, self.ruler = len(by_point), len(by_point[0]), ruler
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


class VectorSpace(Space):
    def __init__(
        self,
        points: Sequence[Vector],
        sites: Sequence[Vector],
        norm: Norm,
        ruler: Ruler,
        known_metric: bool = True,
    ) -> None:
        """With no sites of their own, the points are the sites."""
        self.size, self.sites, self.ruler = len(points), len(sites or points), ruler
        self.symmetric, self.known_metric = not sites, known_metric and not sites
        self.point_cloud = Cloud(points, norm, self.sites)
        self.site_cloud = Cloud(sites, norm, self.size) if sites else self.point_cloud

    def keys_from(self, site: int) -> Sequence[int]:
        return self.point_cloud.keys(self.site_cloud.vectors[site])

    def keys_to(self, site: int, points: Collection[int]) -> list[int]:
        return self.point_cloud.keys_of(self.site_cloud.vectors[site], points)

    def keys_at(self, point: int) -> Sequence[int]:
        return self.site_cloud.keys(self.point_cloud.vectors[point])

    def ball(self, site: int, reach: int) -> int:
        return self.point_cloud.within(self.site_cloud.vectors[site], reach)

    def sites_near(self, point: int, reach: int) -> int:
        return self.site_cloud.within(self.point_cloud.vectors[point], reach)
