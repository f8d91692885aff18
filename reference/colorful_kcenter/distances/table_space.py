"""A Euclidean space that makes its exact vectors only when they are needed."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from ..basics.number_table import NumberTable
from ..basics.radius import Radius
from .cloud import Cloud
from .float_filter import NearestTwo, Undecided
from .key_scales import Ruler, SquaredRuler
from .norms import EUCLIDEAN, Vector
from .space import VectorSpace


class TableSpace(VectorSpace):
    """For a large table of floats, or one of many dimensions. Its points are the sites."""

    symmetric = known_metric = True

    def __init__(self, table: NumberTable) -> None:
        self.table, self.size, self.sites = table, len(table), len(table)

    @cached_property
    def ruler(self) -> Ruler:  # type: ignore[override]
        return self._exact[1]

    @cached_property
    def point_cloud(self) -> Cloud:  # type: ignore[override]
        return Cloud(self._exact[0], EUCLIDEAN, self._exact[0])

    @cached_property
    def site_cloud(self) -> Cloud:  # type: ignore[override]
        return self.point_cloud

    def nearest_two(self) -> NearestTwo:
        return NearestTwo(self.table)

    def reached(self, sites: Sequence[int], radius: Radius) -> tuple[set[int], set[int]]:
        with suppress(Undecided):
            nearest = self.nearest_two()
            nearest.add(sites)
            return nearest.within(radius.squared)
        return super().reached(sites, radius)

    @cached_property
    def _exact(self) -> tuple[Sequence[Vector], Ruler]:
        vectors, scale = self.table.integers()
        return vectors, SquaredRuler(scale)
