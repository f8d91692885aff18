"""A k-d tree over integer vectors, for exact queries that touch few of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress

from ..basics.effort import spend
from .norms import Norm, Vector

_LEAF_SIZE = 20


class Box:
    """Some vectors and their bounds. When first opened, it is halved along its longest side."""

    __slots__ = ("_columns", "_halves", "high", "low", "members")

    def __init__(self, columns: Sequence[Sequence[int]], members: Sequence[int]) -> None:
        values = [list(map(column.__getitem__, members)) for column in columns]
        self.low, self.high = list(map(min, values)), list(map(max, values))
        self.members = members
        self._columns = columns
        self._halves: tuple[Box, ...] | None = None

    @property
    def extent(self) -> int:
        return max([high - low for low, high in zip(self.low, self.high, strict=True)])

    @property
    def halves(self) -> tuple[Box, ...]:
        """A leaf has none."""
        if self._halves is None:
            halves: tuple[Box, ...] = ()
            if len(self.members) > _LEAF_SIZE and self.low != self.high:
                spend(0)  # Only the first query pays for this, so no budget may count it.
                axis = max(range(len(self.low)), key=lambda a: self.high[a] - self.low[a])
                order = sorted(self.members, key=self._columns[axis].__getitem__)
                middle = len(order) // 2
                halves = Box(self._columns, order[:middle]), Box(self._columns, order[middle:])
            self._halves = halves
        return self._halves

    def keys_to(self, norm: Norm, low: Sequence[int], high: Sequence[int]) -> tuple[int, int]:
        """The least and the greatest key that a vector here can have to one in another box."""
        gaps, spans = [], []
        for own_low, own_high, other_low, other_high in zip(self.low, self.high, low, high):  # noqa: B905
            above, below = other_high - own_low, own_high - other_low
            overlap = above if above < below else below
            gaps.append(-overlap if overlap < 0 else 0)
            spans.append(above if above > below else below)
        return norm.of(gaps), norm.of(spans)

    def leaves(self) -> Iterator[Box]:
        for half in self.halves:
            yield from half.leaves()
        if not self.halves:
            yield self


def within(
    root: Box, vectors: Sequence[Vector], norm: Norm, origin: Vector, max_key: int
) -> list[int]:
    """The vectors whose key from the origin is at most `max_key`, in no order."""
    found: list[int] = []
    unsure: list[int] = []
    boxes = [root]
    for box in boxes:
        least, greatest = box.keys_to(norm, origin, origin)
        if greatest <= max_key:
            found += box.members
        elif least <= max_key:
            boxes += box.halves
            unsure += () if box.halves else box.members
    spend(12 * len(boxes) + 2 * len(unsure) + len(found) // 8)
    keys = norm.keys(origin, list(map(vectors.__getitem__, unsure)))
    return [*found, *compress(unsure, map(max_key.__ge__, keys))]


def beside(root: Box, norm: Norm, own: Box, max_key: int, beyond: int = -1) -> list[int]:
    """The vectors in the leaves that come within `max_key` of another box, and go `beyond`."""
    found: list[int] = []
    boxes = [root]
    for box in boxes:
        least, greatest = box.keys_to(norm, own.low, own.high)
        if least <= max_key and greatest > beyond:
            boxes += box.halves
            found += () if box.halves else box.members
    spend(12 * len(boxes))
    return found


def rivals(root: Box, norm: Norm, centers: Sequence[Vector]) -> Iterator[tuple[Box, list[int]]]:
    """Small boxes, each with the only centers that can be nearest to a vector in it."""
    pending = [(root, list(range(len(centers))))]
    while pending:
        box, candidates = pending.pop()
        spend(12 * len(candidates))
        bounds = [box.keys_to(norm, centers[c], centers[c]) for c in candidates]
        assured = min([greatest for _, greatest in bounds])
        left = [c for c, (least, _) in zip(candidates, bounds, strict=True) if least <= assured]
        if len(left) > 3 and len(box.members) > 2 * _LEAF_SIZE and box.halves:
            pending += [(half, left) for half in box.halves]
        else:
            yield box, left
