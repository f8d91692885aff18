"""The guesses for ρ. The optimum is a distance between two points, and so is each guess.

A small input lists its distances. A large one has too many, and looks for some where it needs them.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction

from ..basics.radius import Radius
from ..distances.space import Space

LISTED = 650  # Below so many points, the distances are listed.
SAMPLED_PAIRS = 200


def distances_from(space: Space, start: Radius) -> Iterator[Radius]:
    """Each distance once, ascending from `start`."""
    key_scale, keys = space.key_scale, space.distinct_keys
    position = bisect_right(keys, key_scale.max_key_below(start))
    while position < len(keys):
        radius = key_scale.radius(keys[position])
        yield radius
        position = bisect_right(keys, key_scale.max_key(radius))


def ranges_from(space: Space, start: Radius, growth: Fraction) -> Iterator[tuple[Radius, Radius]]:
    """Ascending ranges that hold every distance from `start` on.

    Each ends at a distance, which is at most `growth` times its beginning.
    """
    key_scale, low, top = space.key_scale, space.key_scale.max_key_below(start) + 1, _top_key(space)
    # Across a gap in the distances, the ranges that are looked at grow.
    factors = [growth]
    while low <= top:
        least = key_scale.radius(low)
        high = key_scale.max_key(least * factors[-1])
        if not (keys := some_keys(space, low, high)):
            low = high + 1
            factors.append(min(factors[-1] ** 2, Fraction(2**64)))
        elif len(factors) > 1:
            factors.pop()
        else:
            radius = key_scale.radius(keys[-1])
            yield least, radius
            low = key_scale.max_key(radius) + 1


class Bracket:
    """Bisection over the distances, between those that failed and the least that succeeded."""

    def __init__(self, space: Space, start: Radius) -> None:
        self._space, self._key_scale = space, space.key_scale
        self._low, self._high = self._key_scale.max_key_below(start) + 1, _top_key(space)

    @property
    def least(self) -> Radius:
        """Every distance below this one has failed."""
        return self._key_scale.radius(self._low)

    def keys(self) -> list[int]:
        """Of the distances that are left, as `some_keys` gives them."""
        return some_keys(self._space, self._low, self._high)

    def guesses(self) -> Iterator[Radius]:
        """The first is low, as a lower bound is often enough. The caller says how each one ends."""
        keys = self.keys()[:1]
        while keys:
            yield self._key_scale.radius(keys[len(keys) // 2])
            keys = self.keys()

    def failed(self, radius: Radius) -> None:
        self._low = max(self._low, self._key_scale.max_key(radius) + 1)

    def failed_below(self, radius: Radius) -> None:
        self._low = max(self._low, self._key_scale.max_key_below(radius) + 1)

    def succeeded(self, radius: Radius) -> None:
        self._high = min(self._high, self._key_scale.max_key_below(radius))


def some_keys(space: Space, low: int, high: int) -> list[int]:
    """Keys from `low` to `high` that occur, ascending: all if they are listed, and else a sample.

    It is empty only if there are none.
    """
    if space.size < LISTED:
        keys = space.distinct_keys
        return keys[bisect_left(keys, low) : bisect_right(keys, high)]
    found: list[int] = []
    for some in space.keys_between(low, high) if low <= high else ():
        found += some
        if len(found) >= SAMPLED_PAIRS:
            break
    return sorted({*found})


def _top_key(space: Space) -> int:
    """In a metric, no two points are further apart than twice the way from one to its farthest."""
    return space.key_scale.max_key(2 * space.key_scale.radius(max(space.keys_from(0))))
