"""Many numbers side by side in one long integer, so that one operation serves them all.

A list x is packed as Σ x[i] · 256^(width·i). Sums and multiples of packed lists are packed lists
again, and can be unpacked if every entry of the *result* fits its lane.
"""

from collections.abc import Iterable, Sequence
from operator import mul

from .metrics import SQUARES, Columns


def width_for(greatest: int) -> int:
    return greatest.bit_length() // 8 + 1


def pack(numbers: Iterable[int], width: int) -> int:
    return int.from_bytes(b"".join([x.to_bytes(width, "little") for x in numbers]), "little")


def unpack(packed: int, width: int, count: int) -> list[int]:
    """The first `count` entries."""
    size = width * count
    data = (packed & (1 << 8 * size) - 1).to_bytes(size, "little")
    return [int.from_bytes(data[at : at + width], "little") for at in range(0, size, width)]


class PackedVectors:
    """Squared distances in many dimensions, as |v|² + |o|² − 2·v·o for all vectors v at once."""

    def __init__(self, columns: Columns, low: Sequence[int], high: Sequence[int]) -> None:
        """The vectors, and every origin o, lie between the corners `low` and `high`."""
        self._low, self._count = low, len(columns[0])
        self._width = width_for(SQUARES.of([b - a for a, b in zip(low, high, strict=True)]))
        self._ones = pack([1] * self._count, self._width)
        self._squares = pack(SQUARES.keys(low, columns), self._width)
        self._axes = [
            pack([x - start for x in column], self._width)
            for start, column in zip(low, columns, strict=True)
        ]

    def keys(self, origin: Sequence[int]) -> list[int]:
        offset = [x - start for x, start in zip(origin, self._low, strict=True)]
        products = sum(map(mul, offset, self._axes))
        keys = self._squares + SQUARES.of(offset) * self._ones - 2 * products
        return unpack(keys, self._width, self._count)
