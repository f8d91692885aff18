"""Integer vectors under a norm: the points of an instance, or its sites."""

from collections.abc import Collection, Sequence
from functools import cached_property

from ..basics.bitsets import bitset_where
from ..basics.effort import spend
from .kdtree import KdTree
from .norms import Norm, Vector

# Up to this many vectors, keys are kept once they are computed.
_FEW = 1_100


class Cloud:
    def __init__(self, vectors: Sequence[Vector], norm: Norm, origins: int) -> None:
        self.vectors = vectors
        self.norm = norm
        self._remembers = len(vectors) * origins <= _FEW**2
        self._rows: dict[Vector, list[int]] = {}

    def keys(self, origin: Vector) -> Sequence[int]:
        size = len(self.vectors)
        spend(20 + (size // 3 if self._remembers else 2 * size))
        row = self._rows.get(origin) or self.norm.keys(origin, self.vectors)
        if self._remembers:
            self._rows[origin] = row
        return row

    def keys_of(self, origin: Vector, some: Collection[int]) -> list[int]:
        spend(3 * len(some))
        if row := self._rows.get(origin):
            return list(map(row.__getitem__, some))
        return self.norm.keys(origin, list(map(self.vectors.__getitem__, some)))

    def within(self, origin: Vector, reach: int) -> int:
        if self._remembers or len(self.vectors) <= _FEW:
            return bitset_where([key <= reach for key in self.keys(origin)])
        spend(min(len(self.vectors) // 3, 2_000))
        return self._tree.ball(origin, reach)

    @cached_property
    def _tree(self) -> KdTree:
        return KdTree.over(self.norm, self.vectors)
