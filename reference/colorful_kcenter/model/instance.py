"""An instance of colorful k-center, checked as it is built."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..basics.arrays import as_list
from ..basics.bitsets import members
from ..basics.doors import ReadOnly, items, one_of
from ..basics.errors import InputError, InputWarning
from ..basics.limits import MAX_K, MAX_MATRIX_POINTS, MAX_POINTS
from ..basics.numbers import Exact, exact_number, is_integer, is_plain, shown, whole_number
from ..basics.radius import ZERO, Radius
from ..distances.metrics import (
    MATRIX,
    POINT_METRICS,
    SHORTEST_PATH,
    space_of_matrix,
    space_of_points,
)
from ..distances.space import Space
from ..distances.sphere import longitude_is_first, names_a_place
from .colors import ONLY_COLOR, Color, color_labels
from .cover import Cover, requirements


@dataclass(frozen=True, eq=False)
class Instance:
    """Colored points, a number of centers `k`, and how many of each color to `cover`.

    Build one with `from_points` or `from_distances`. Points are named by position, from 0.

    >>> instance = Instance.from_points([(0, 0), (3, 4), (9, 9)], ["a", "b", "b"], k=1, cover="50%")
    >>> dict(instance.cover), instance.radius_of([0]) == 5
    ({'a': 1, 'b': 1}, True)
    """

    k: int
    colors: tuple[Color, ...] = field(repr=False)
    metric: str
    points: tuple[tuple[Fraction, ...], ...] | None = field(repr=False)
    ids: tuple[str, ...] | None = field(repr=False)
    space: Space = field(repr=False)
    _cover: dict[Color, int]
    # If rows of a file were dropped, the row of each point. Our files then name points by row.
    rows: tuple[int, ...] | None = field(default=None, repr=False)

    @classmethod
    def from_points(
        cls,
        points: Iterable[Any],
        colors: Iterable[Any] | None = None,
        *,
        k: int,
        cover: Cover = None,
        metric: str = "euclidean",
        ids: Iterable[Any] | None = None,
    ) -> Instance:
        """Points in any dimension. With no colors there is one; with no cover, every point."""
        _heed_column_names(points, one_of(metric, POINT_METRICS, "metric"))
        rows = _rows(points, "points", MAX_POINTS)
        for i, row in enumerate(rows):
            if len(row) != len(rows[0]) or not row:
                raise InputError(
                    f"points[{i}] has {len(row)} coordinates"
                    + (f", but points[0] has {len(rows[0])}" if i else "")
                )
        exact = tuple(tuple(map(Fraction, row)) for row in rows)
        return cls._checked(space_of_points(exact, metric), metric, exact, colors, k, cover, ids)

    @classmethod
    def from_distances(
        cls,
        matrix: Iterable[Any],
        colors: Iterable[Any] | None = None,
        *,
        k: int,
        cover: Cover = None,
        ids: Iterable[Any] | None = None,
    ) -> Instance:
        """A full symmetric matrix. Methods that need the triangle inequality check it."""
        rows = _rows(matrix, "distances", MAX_MATRIX_POINTS)
        for i, row in enumerate(rows):
            if len(row) != len(rows):
                raise InputError(
                    f"the matrix is not square: it has {len(rows)} rows, "
                    f"but distances[{i}] has {len(row)} entries"
                )
        return cls._checked(space_of_matrix(rows, False), MATRIX, None, colors, k, cover, ids)

    @classmethod
    def _checked(
        cls,
        space: Space,
        metric: str,
        points: tuple[tuple[Fraction, ...], ...] | None,
        colors: Iterable[Any] | None,
        k: int,
        cover: Cover,
        ids: Iterable[Any] | None,
    ) -> Instance:
        given = [ONLY_COLOR] * space.size if colors is None else _one_each(colors, "colors", space)
        labels = color_labels(given, "colors")
        names = None if ids is None else tuple(map(str, _one_each(ids, "ids", space)))
        k, required = whole_number(k, "k"), requirements(labels, cover)
        if k > MAX_K:
            raise InputError(f"k is {shown(k)}, above the limit of {MAX_K:,}")
        if k == 0 and any(required.values()):
            raise InputError(
                f"k is 0, but {sum(required.values())} points must be covered; allow a center"
            )
        return cls(k, labels, metric, points, names, space, ReadOnly(required))

    def __len__(self) -> int:
        return self.space.size

    @property
    def cover(self) -> Mapping[Color, int]:
        """The required number of points of each color, in order of first appearance."""
        return self._cover

    def distance(self, point: int, other: int) -> Radius:
        return self.space.distance(*self._known([point, other]))

    def ball(self, center: int, radius: Radius) -> frozenset[int]:
        """The points within the radius of the center, the boundary included."""
        (center,) = self._known([center])
        return frozenset(
            members(self.space.ball(center, self.space.ruler.reach(Radius.of(radius))))
        )

    def radius_of(self, centers: Iterable[int]) -> Radius:
        """The least radius at which these centers meet every requirement."""
        centers = self._known(centers)
        if not any(self.cover.values()):
            return ZERO
        if not centers:
            raise InputError("there are no centers, so no radius meets the requirements")
        nearest = self.space.nearest_keys(centers)
        return self.space.ruler.radius(
            max(
                sorted(map(nearest.__getitem__, self._points_by_color[color]))[required - 1]
                for color, required in self.cover.items()
                if required
            )
        )

    def covered(self, centers: Iterable[int], radius: Radius) -> dict[Color, int]:
        """How many points of each color lie within the radius of a center."""
        radius = Radius.of(radius)
        reached = frozenset().union(*(self.ball(center, radius) for center in self._known(centers)))
        counts = Counter(self.colors[point] for point in reached)
        return {color: counts[color] for color in self.cover}

    @cached_property
    def _points_by_color(self) -> dict[Color, list[int]]:
        groups: dict[Color, list[int]] = {color: [] for color in self.cover}
        for point, color in enumerate(self.colors):
            groups[color].append(point)
        return groups

    def _known(self, points: Iterable[int]) -> list[int]:
        known = items(points, "centers")
        for point in known:
            if not is_integer(point) or not 0 <= int(point) < len(self):
                raise InputError(f"{shown(point)} is not a point: they are 0 to {len(self) - 1}")
        return list(map(int, known))


def from_shortest_paths(
    matrix: Sequence[Sequence[Exact]],
    colors: Iterable[Any] | None,
    *,
    k: int,
    cover: Cover,
    ids: Iterable[Any] | None,
) -> Instance:
    """For readers of graphs, whose distances are a metric by construction."""
    return Instance._checked(
        space_of_matrix(matrix, True), SHORTEST_PATH, None, colors, k, cover, ids
    )


def _heed_column_names(points: object, metric: str) -> None:
    names = [str(name).strip().casefold() for name in getattr(points, "columns", ())]
    if metric == "great-circle" and longitude_is_first(names):
        raise InputError(
            f"great-circle takes the latitude first, but the columns are {names}; swap them"
        )
    if metric != "great-circle" and names_a_place(names):
        message = 'latitude and longitude are treated as a plane; consider metric="great-circle"'
        warnings.warn(message, InputWarning, stacklevel=3)


def _rows(table: Iterable[Any], name: str, limit: int) -> list[list[Exact]]:
    rows = as_list(table, name, limit)
    if not rows:
        raise InputError(f"{name} is empty; an instance needs at least one point")
    return [
        [
            value if is_plain(value) else exact_number(value, f"{name}[{i}][{j}]")
            for j, value in enumerate(as_list(row, f"{name}[{i}]", limit))
        ]
        for i, row in enumerate(rows)
    ]


def _one_each(values: Iterable[Any], name: str, space: Space) -> list[Any]:
    items = as_list(values, name, MAX_POINTS)
    if len(items) != space.size:
        raise InputError(f"there are {space.size} points but {len(items)} {name}; give one each")
    return items
