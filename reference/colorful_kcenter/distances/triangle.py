"""Does a space obey the triangle inequality?"""

from fractions import Fraction
from functools import cache

from ..basics.effort import spend
from ..basics.numbers import over_one_denominator
from .space import Space


def broken_triangle(space: Space) -> tuple[int, int, int] | None:
    """Points a, b, c with d(a, c) > d(a, b) + d(b, c), if there are any."""
    if space.known_metric:
        return None

    @cache
    def length(key: int) -> Fraction:
        # Only Euclidean distances are irrational, and they are known to be a metric.
        return space.key_scale.radius(key).rational or Fraction(0)

    points = range(space.size)
    rows, _ = over_one_denominator([list(map(length, space.keys_from(a))) for a in points])

    # Each row is packed into one integer, so that one subtraction tries every c. A lane's top bit
    # is set beforehand, and is borrowed only if the lane goes negative.
    width = max(map(max, rows)).bit_length() // 8 + 2
    packed = [int.from_bytes(b"".join(d.to_bytes(width) for d in row)) for row in rows]
    ones = int.from_bytes((1).to_bytes(width) * space.size)
    top_bits = ones << (8 * width - 1)
    for a in points:
        spend(space.size * (2 + space.size * width // 60))
        start = top_bits - packed[a]
        for b in points:
            if (start + packed[b] + rows[a][b] * ones) & top_bits != top_bits:
                return a, b, next(c for c in points if rows[a][c] > rows[a][b] + rows[b][c])
    return None
