"""The keys of the three norms, on integer vectors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import mul, sub

Vector = tuple[int, ...]


@dataclass(frozen=True)
class Norm:
    """`of` gives the key of a vector of absolute differences, and grows with each of them."""

    name: str
    of: Callable[[Sequence[int]], int]

    def __reduce__(self) -> str:
        """There is one of each, also after pickling."""
        return self.name

    def keys(self, origin: Vector, vectors: Sequence[Vector]) -> list[int]:
        """The key from the origin to each vector."""
        # Written out for the plane and the sphere, where it is five times faster.
        if self.of is _sum_of_squares and len(origin) == 2:
            a, b = origin
            return [(x - a) * (x - a) + (y - b) * (y - b) for x, y in vectors]
        if self.of is _sum_of_squares and len(origin) == 3:
            a, b, c = origin
            return [(x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2 for x, y, z in vectors]
        if self.of is _sum_of_squares:
            gaps = ([*map(sub, vector, origin)] for vector in vectors)
            return [sum(map(mul, gap, gap)) for gap in gaps]
        return [self.of(list(map(abs, map(sub, vector, origin)))) for vector in vectors]


def _sum_of_squares(differences: Sequence[int]) -> int:
    return sum(map(mul, differences, differences))


EUCLIDEAN = Norm("EUCLIDEAN", _sum_of_squares)
MANHATTAN = Norm("MANHATTAN", sum)
CHEBYSHEV = Norm("CHEBYSHEV", max)
