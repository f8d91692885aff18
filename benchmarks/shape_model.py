"""An input and its question as arrays, from which this package and a peer both start."""

from dataclasses import dataclass, field
from typing import Any

import numpy
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

from colorful_kcenter import Answer, Instance, fewest_centers, greatest_share, solve

Array = NDArray[Any]

_EARTH = 6371.0088  # Kilometers.


@dataclass(frozen=True, eq=False)
class Shape:
    """With a `matrix`, the coordinates only tell how it was made."""

    layout: str
    points: Array
    colors: Array  # For each point a number from 0 up, with none left out.
    cover: tuple[int, ...]  # For each color, in percent.
    k: int
    find: str = "radius"  # Or "centers", or "share".
    radius: float | None = None  # Given, unless it is to be found.
    sites: Array | None = None  # None if the sites are the points.
    metric: str = "euclidean"
    matrix: Array | None = None
    weights: Array | None = None  # Whole numbers.
    existing: tuple[int, ...] = ()
    groups: Array | None = None  # For each site, the key of its quota.
    quotas: dict[int, tuple[int, int]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        low, high, colors = min(self.cover), max(self.cover), len(self.cover)
        cover = f"{low}%" if low == high else f"{low}–{high}%"
        parts = [
            self.find if self.radius is None else f"{self.find} within {self.radius:g}",
            f"{len(self.points):,} points ({self.layout})",
            self.sites is not None and f"{len(self.sites):,} sites",
            f"{self.points.shape[1]}-d {self.metric}" if self.matrix is None else "matrix",
            f"k {'≈' if self.find == 'centers' else '='} {self.k}",
            f"{colors} color{'s' * (colors > 1)}",
            self.find != "share" and cover,
            self.weights is not None and f"weights up to {self.weights.max():,}",
            self.quotas and f"{len(self.quotas)} quotas",
            self.existing and f"{len(self.existing)} existing",
        ]
        return ", ".join(part for part in parts if part)

    @property
    def places(self) -> Array:
        """The coordinates of the sites."""
        return self.points if self.sites is None else self.sites

    @property
    def amounts(self) -> Array:
        """How much of each color (a row) each point (a column) holds."""
        members = self.colors == numpy.arange(len(self.cover))[:, None]
        return members * (1 if self.weights is None else self.weights)

    @property
    def required(self) -> Array:
        return -(-self.amounts.sum(axis=1) * self.cover // 100)

    def distances(self, points: Any, sites: Any) -> Array:
        """In floats, between the points and the sites that a list or a slice picks."""
        if self.matrix is not None:
            return self.matrix[points][:, sites].astype(float)
        ends = self.points[points], self.places[sites]
        if self.metric == "great-circle":
            chords = cdist(*map(_on_the_sphere, ends))
            return numpy.ceil(2e6 * _EARTH * numpy.arcsin(numpy.minimum(1, chords / 2))) / 1e6
        return cdist(*ends, "cityblock" if self.metric == "manhattan" else self.metric)

    def nearest(self, centers: list[int]) -> Array:
        """Each point's distance to the nearest of these centers and the existing ones."""
        return self.distances(slice(None), [*centers, *self.existing]).min(1, initial=numpy.inf)

    def radius_of(self, centers: list[int]) -> float:
        nearest = self.nearest(centers)
        order = nearest.argsort()
        enough = self.amounts[:, order].cumsum(axis=1) >= self.required[:, None]
        return float(nearest[order[enough.all(axis=0).argmax()]])

    def share_of(self, centers: list[int]) -> float:
        reached = self.amounts @ (self.nearest(centers) <= self.radius)
        return float((reached / self.amounts.sum(axis=1)).min())

    def instance(self) -> Instance:
        options: dict[str, Any] = {
            "colors": [f"c{color}" for color in self.colors],
            "k": self.k,
            "cover": {f"c{color}": f"{percent}%" for color, percent in enumerate(self.cover)},
            "weights": self.weights,
        }
        if self.existing:
            options["existing"] = list(self.existing)
        if self.quotas:
            options["site_groups"] = [f"g{group}" for group in self.groups]
            options["quotas"] = {f"g{group}": list(ends) for group, ends in self.quotas.items()}
        if self.matrix is not None:
            return Instance.from_site_distances(self.matrix, **options)
        return Instance.from_points(self.points, metric=self.metric, sites=self.sites, **options)

    def answer(
        self, instance: Instance | None = None, method: str = "auto", **options: Any
    ) -> Answer:
        """Pass the instance to keep its building out of a timing."""
        instance = self.instance() if instance is None else instance
        if self.find == "radius":
            return solve(instance, method, **options)
        function = fewest_centers if self.find == "centers" else greatest_share
        return function(instance, self.radius, method, **options)


def _on_the_sphere(degrees: Array) -> Array:
    latitude, longitude = numpy.radians(degrees).T
    ring = numpy.cos(latitude)
    axes = ring * numpy.cos(longitude), ring * numpy.sin(longitude), numpy.sin(latitude)
    return numpy.column_stack(axes)
