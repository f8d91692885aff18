"""Euclidean balls among many vectors, by arithmetic on all of them at once.

The vectors are rounded down to a coarse lattice, and each axis is packed into one long integer with
a lane of 32 bits for each vector. A few multiplications then give every coarse squared distance,
and its top byte is the vector's *level*. Rounding moves a distance by less than √dimension, so the
level settles all but the vectors at the ball's edge. Those get their exact keys.
"""

import math
import sys
from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import mul

from .norms import EUCLIDEAN, Vector

_CACHED_BYTES = 150_000_000
_LEVEL_BITS = 24
_LONGEST = (1 << 15) - 1  # From the middle, so that every coarse key is below 2³².


def packed(values: Iterable[int]) -> int:
    """Each is from 0 to 2³² − 1, and the first is in the lowest lane."""
    lanes = array("I", values)
    if sys.byteorder == "big":
        lanes.byteswap()
    return int.from_bytes(lanes, "little")


class PackedBalls:
    def __init__(self, vectors: Sequence[Vector], origins: Sequence[Vector]) -> None:
        """Only the `origins` will be asked about."""
        self._vectors = vectors
        columns = list(zip(*vectors, strict=True))
        self._middle = [(min(column) + max(column)) // 2 for column in columns]
        self._error = math.isqrt(len(columns)) + 1
        farthest = max(EUCLIDEAN.keys(tuple(self._middle), vectors))
        if origins is not vectors:
            farthest = max(farthest, *EUCLIDEAN.keys(tuple(self._middle), origins))
        # A coarse length is the true one times `_zoom`, divided by `_step`.
        self._step, self._zoom = math.isqrt(farthest) + 1, _LONGEST - self._error
        self._ones = packed([1] * len(vectors))
        self._axes, squares = [], [0] * len(vectors)
        for column, middle in zip(columns, self._middle, strict=True):
            coarse = [(x - middle) * self._zoom // self._step for x in column]
            squares = [total + x * x for total, x in zip(squares, coarse, strict=True)]
            self._axes.append(packed([x + _LONGEST for x in coarse]) - _LONGEST * self._ones)
        self._squares = packed(squares)
        self._levels = lru_cache(1 + _CACHED_BYTES // len(vectors))(self._levels_from)

    def is_fine_enough(self, max_key: int) -> bool:
        """A small ball lies within the lowest level, and so is all edge."""
        return self._coarse_root(max_key) >= 1 << (_LEVEL_BITS // 2 - 1)

    def flags(self, origin: Vector, max_key: int) -> bytearray:
        """For each vector, 1 if its key from the origin is at most `max_key`, and else 0."""
        root = self._coarse_root(max_key)
        inside = min(256, (max(0, root - self._error) ** 2) >> _LEVEL_BITS)
        unsure = min(255, ((root + 1 + self._error) ** 2) >> _LEVEL_BITS) + 1 - inside
        flags = bytearray(
            self._levels(origin).translate((b"\1" * inside + b"\2" * unsure).ljust(256, b"\0"))
        )
        edge, position = [], flags.find(2)
        while position >= 0:
            edge.append(position)
            position = flags.find(2, position + 1)
        keys = EUCLIDEAN.keys(origin, list(map(self._vectors.__getitem__, edge)))
        for position, key in zip(edge, keys, strict=True):
            flags[position] = key <= max_key
        return flags

    def _coarse_root(self, max_key: int) -> int:
        return math.isqrt(max(0, max_key) * self._zoom**2) // self._step

    def _levels_from(self, origin: Vector) -> bytes:
        pairs = zip(origin, self._middle, strict=True)
        coarse = [(x - middle) * self._zoom // self._step for x, middle in pairs]
        keys = self._squares + sum(map(mul, coarse, coarse)) * self._ones
        keys += sum(map(mul, [-2 * x for x in coarse], self._axes))
        return keys.to_bytes(4 * len(self._vectors), "little")[3::4]
