"""Sets of points as integers: bit i stands for point i."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import compress, count

from .effort import spend

_FLAGS_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")
_DIGITS_TO_FLAGS = bytes.maketrans(b"01", b"\0\1")


def bitset(points: Iterable[int]) -> int:
    bits = 0
    for point in points:
        bits |= 1 << point
    return bits


def bitset_where(flags: Iterable[bool]) -> int:
    """The positions whose flag is true."""
    return int(bytes(flags).translate(_FLAGS_TO_DIGITS)[::-1] or b"0", 2)


def members(bits: int) -> list[int]:
    """The points of a set, ascending.

    >>> members(bitset([5, 0, 2]))
    [0, 2, 5]
    """
    if bits.bit_count() * 12 > bits.bit_length():
        return list(compress(count(), f"{bits:b}"[::-1].encode().translate(_DIGITS_TO_FLAGS)))
    found = []
    while bits:
        found.append(top := bits.bit_length() - 1)
        bits ^= 1 << top
    return found[::-1]


def all_meet(bits: int, sets: Sequence[int]) -> bool:
    """Does each of the sets share a point with this one?"""
    spend(10 + len(sets) // 3)
    return all(map(bits.__and__, sets))


def overlaps(bits: int, sets: Sequence[int]) -> list[int]:
    """How many points each of the sets shares with this one."""
    spend(2 * len(sets))
    return [(bits & other).bit_count() for other in sets]


class Weights:
    """Non-negative integer weights on points, summed over a set one binary digit at a time."""

    def __init__(self, weights: Mapping[int, int]) -> None:
        self._having_digit = [
            bitset(point for point, weight in weights.items() if weight >> digit & 1)
            for digit in reversed(range(max(weights.values(), default=0).bit_length()))
        ]

    def total(self, points: int) -> int:
        spend(2 * len(self._having_digit))
        total = 0
        for having in self._having_digit:
            total = 2 * total + (points & having).bit_count()
        return total
