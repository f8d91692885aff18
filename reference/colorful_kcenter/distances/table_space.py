"""A space that makes its exact vectors only when they are needed."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property

from ..basics.effort import charging
from ..basics.number_table import NumberTable
from ..basics.radius import Radius
from .cloud import FEW_DIMENSIONS, Cloud
from .float_filter import FloatRows, NearestTwo, Undecided
from .key_scales import KeyScale, SquaredScale, SteppedScale
from .lazy_vectors import LazyVectors
from .norms import EUCLIDEAN, Norm, Vector
from .served import Served
from .space import VectorSpace

_FEW_CELLS = 200_000


class TableSpace(VectorSpace):
    """For a large table of floats, or one of many dimensions. Its points are the sites.

    If it is both large and wide, its vectors are made one by one, and otherwise all at once.
    """

    symmetric = known_metric = True

    def __init__(self, table: NumberTable, norm: Norm = EUCLIDEAN) -> None:
        self.table, self.size, self.sites, self._norm = table, len(table), len(table), norm

    @cached_property
    def key_scale(self) -> KeyScale:  # type: ignore[override]
        return self._exact[1]

    @cached_property
    def point_cloud(self) -> Cloud:  # type: ignore[override]
        return Cloud(self._exact[0], self._norm, self._exact[0])

    @cached_property
    def site_cloud(self) -> Cloud:  # type: ignore[override]
        return self.point_cloud

    def nearest_two(self) -> NearestTwo:
        if self._norm is not EUCLIDEAN:
            raise Undecided
        return NearestTwo(self.table, self._floats)

    def served(self, centers: Sequence[int], radius: Radius) -> Served:
        with suppress(Undecided):
            # In another norm, floats are quicker only than vectors that are yet to be made.
            by_norm = self._norm is not EUCLIDEAN and isinstance(self._exact[0], LazyVectors)
            nearest = NearestTwo(self.table, self._floats) if by_norm else self.nearest_two()
            nearest.add(centers)
            return nearest.served(radius.squared)
        return super().served(centers, radius)

    @cached_property
    def _exact(self) -> tuple[Sequence[Vector], KeyScale]:
        width = self.table.width
        if width > FEW_DIMENSIONS and self.size * width > _FEW_CELLS:
            with suppress(Undecided), charging(None):
                self._floats.check_sharp()
                make, unit, key_scale = self._one_by_one()
                return LazyVectors(make, unit, self._floats), key_scale
        return self._all_at_once()

    # Cosine distance overrides these three, and `nearest_two`.

    @cached_property
    def _floats(self) -> FloatRows:
        return FloatRows.of(self.table, self._norm)

    def _all_at_once(self) -> tuple[Sequence[Vector], KeyScale]:
        vectors, scale = self.table.integers()
        return vectors, self._key_scale(scale)

    def _one_by_one(self) -> tuple[Callable[[int], Vector], int, KeyScale]:
        """What makes a vector, the factor from the floats to it, and the key scale."""
        make, scale = self.table.row_by_row()
        return make, scale, self._key_scale(scale)

    def _key_scale(self, scale: int) -> KeyScale:
        return SquaredScale(scale) if self._norm is EUCLIDEAN else SteppedScale(scale)
