"""Many numbers side by side in one long integer, so that one operation serves them all.

A list x is packed as Σ x[i] · 256^(width·i). Sums and multiples of packed lists are packed lists
again, and can be unpacked if every entry of the *result* fits its lane.
"""

from collections.abc import Iterable, Sequence
from operator import mul

from .metrics import SQUARES, Columns, Norm

_FEW_ORIGINS = 24


def width_for(greatest: int) -> int:
    """In bytes, with the top bit to spare."""
    return greatest.bit_length() // 8 + 1


def pack(numbers: Iterable[int], width: int) -> int:
    return int.from_bytes(b"".join([x.to_bytes(width, "little") for x in numbers]), "little")


def unpack(packed: int, width: int, count: int) -> list[int]:
    """The first `count` entries."""
    size = width * count
    data = (packed & (1 << 8 * size) - 1).to_bytes(size, "little")
    return [int.from_bytes(data[at : at + width], "little") for at in range(0, size, width)]


class Vectors:
    """Keys from an origin to all of these vectors, one pair at a time."""

    def __init__(self, columns: Columns, norm: Norm) -> None:
        self._columns, self._norm = columns, norm

    def keys(self, origin: Sequence[int]) -> list[int]:
        return self._norm.keys(origin, self._columns)

    def within(self, origin: Sequence[int], reach: int) -> Iterable[int]:
        """For each vector, 1 if its key is at most the reach, and else 0."""
        return map(reach.__ge__, self.keys(origin))


class PackedVectors(Vectors):
    """The same for squared distances, as |v|² + |o|² − 2·v·o for all vectors v at once."""

    def __init__(self, columns: Columns, origins: Columns) -> None:
        """Only these origins may be asked about, since the lanes are made to hold their keys."""
        both = [[*own, *other] for own, other in zip(columns, origins, strict=True)]
        self._low, self._count = list(map(min, both)), len(columns[0])
        self._width = width_for(SQUARES.of([max(axis) - min(axis) for axis in both]))
        self._ones = pack([1] * self._count, self._width)
        self._squares = pack(SQUARES.keys(self._low, columns), self._width)
        self._axes = [
            pack([x - low for x in column], self._width)
            for low, column in zip(self._low, columns, strict=True)
        ]

    def keys(self, origin: Sequence[int]) -> list[int]:
        return unpack(self._packed_keys(origin), self._width, self._count)

    def within(self, origin: Sequence[int], reach: int) -> Iterable[int]:
        # Every key is below `top`, so top + reach − key has that bit just if key ≤ reach.
        top_bit = 8 * self._width - 1
        top = 1 << top_bit
        lanes = (top + min(reach, top - 1)) * self._ones - self._packed_keys(origin)
        flags = lanes >> top_bit & self._ones
        return flags.to_bytes(self._width * self._count, "little")[:: self._width]

    def _packed_keys(self, origin: Sequence[int]) -> int:
        offset = [x - low for x, low in zip(origin, self._low, strict=True)]
        products = sum(map(mul, offset, self._axes))
        return self._squares + SQUARES.of(offset) * self._ones - 2 * products


def prepared(columns: Columns, origins: Columns, norm: Norm) -> Vectors:
    """For questions from each of the origins. Packing pays only if they are many."""
    if norm.squared and len(origins[0]) > _FEW_ORIGINS:
        return PackedVectors(columns, origins)
    return Vectors(columns, norm)
