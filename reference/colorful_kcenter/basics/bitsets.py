"""Sets of points as integers: bit i stands for point i."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import compress, count
from operator import or_

from .effort import spend

_FLAGS_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")
_DIGITS_TO_FLAGS = bytes.maketrans(b"01", b"\0\1")


def bitset(points: Iterable[int]) -> int:
    listed = list(points)
    if len(listed) < 64:
        return reduce(or_, map((1).__lshift__, listed), 0)
    flags = bytearray(max(listed) + 1)
    for point in listed:
        flags[point] = 1
    return bitset_where(flags)


def bitset_where(flags: Iterable[int]) -> int:
    """The positions whose flag is true."""
    return int(bytes(flags).translate(_FLAGS_TO_DIGITS)[::-1] or b"0", 2)


def flags_of(bits: int) -> bytes:
    """A 1 for each member and a 0 for each other point, up to the last member."""
    return f"{bits:b}"[::-1].encode().translate(_DIGITS_TO_FLAGS)


def members(bits: int) -> list[int]:
    """The points of a set, ascending.

    >>> members(bitset([5, 0, 2]))
    [0, 2, 5]
    """
    size = bits.bit_count()
    if size * 12 > bits.bit_length():
        return list(compress(count(), flags_of(bits)))
    found = []
    if size > 200:
        digits, position = f"{bits:b}"[::-1], -1
        return [position := digits.index("1", position + 1) for _ in range(size)]
    while bits:
        found.append(top := bits.bit_length() - 1)
        bits ^= 1 << top
    return found[::-1]


def signatures(sets: Sequence[int], size: int) -> list[bytes]:
    """For each of `size` points, some bytes with a bit for each set that holds it.

    >>> [own[0] for own in signatures([0b011, 0b110], 3)]
    [1, 3, 2]
    """
    width = (len(sets) + 7) // 8
    table = bytearray(size * width)
    for byte in range(width):
        eight = enumerate(sets[8 * byte : 8 * byte + 8])
        lanes = sum(int.from_bytes(flags_of(bits), "little") << bit for bit, bits in eight)
        table[byte::width] = lanes.to_bytes(size, "little")
        spend(size // 3)
    spend(size)
    whole = bytes(table)
    return [whole[point * width : (point + 1) * width] for point in range(size)]


def overlaps(bits: int, sets: Sequence[int]) -> list[int]:
    """How many points each of the sets shares with this one."""
    spend(2 * len(sets))
    return [(bits & other).bit_count() for other in sets]


class Weights:
    """Non-negative integer weights on points. A set is handled one binary digit at a time."""

    def __init__(self, weights: Mapping[int, int]) -> None:
        self._weights = weights
        self._having_digit = [
            bitset(point for point, weight in weights.items() if weight >> digit & 1)
            for digit in reversed(range(max(weights.values(), default=0).bit_length()))
        ]

    def of(self, point: int) -> int:
        return self._weights.get(point, 0)

    def total(self, points: int) -> int:
        spend(2 * len(self._having_digit))
        total = 0
        for having in self._having_digit:
            total = 2 * total + (points & having).bit_count()
        return total

    def digits(self) -> list[tuple[int, int]]:
        """Each power of 2, with the points whose weight has it."""
        return [(1 << digit, having) for digit, having in enumerate(self._having_digit[::-1])]

    def above(self, weight: int) -> int:
        """The points that weigh more, and more than 0.

        >>> members(Weights({0: 5, 1: 2, 2: 6, 3: 4}).above(4))
        [0, 2]
        """
        weight, heavier = max(0, weight), 0
        if weight.bit_length() <= len(self._having_digit):
            for having in reversed(self._having_digit):
                heavier = heavier & having if weight & 1 else heavier | having
                weight >>= 1
        return heavier

    def lightest(self, points: int) -> int:
        """Those of these points that weigh least."""
        for having in self._having_digit:
            points = points & ~having or points
        return points


NO_WEIGHTS = Weights({})
