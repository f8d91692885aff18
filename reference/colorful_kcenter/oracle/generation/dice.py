"""The source of every choice that goes into an instance."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, TypeVar

from ...basics.numbers import exact_text

Item = TypeVar("Item")
Spot = tuple[Any, ...]


@dataclass(frozen=True)
class Dice:
    """Every choice is one `between(low, high)`, so a seed or Hypothesis can drive a family."""

    between: Callable[[int, int], int]

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.between(0, len(items) - 1)]

    def one_in(self, times: int) -> bool:
        return self.between(1, times) == times

    def magnitude(self, low: int, high: int) -> int:
        """From 1 up, with every doubling about as likely as the next."""
        bits = self.between(low.bit_length(), high.bit_length())
        return self.between(max(low, 2 ** (bits - 1)), min(high, 2**bits - 1))

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.between(0, len(left) - 1)) for _ in range(len(left))]

    def spot(self, extent: int, dimension: int = 2) -> Spot:
        return tuple(self.between(0, extent) for _ in range(dimension))

    def inside(self, radius: int) -> Spot:
        """An offset in the plane, no longer than the radius."""
        across = self.between(-radius, radius)
        room = math.isqrt(radius**2 - across**2)
        return across, self.between(-room, room)

    def colors(self, n: int, colors: int) -> list[int]:
        """Every color occurs."""
        return [i if i < colors else self.between(0, colors - 1) for i in range(n)]

    def cover(self, colors: Sequence[int]) -> dict[int, int]:
        return {color: self.between(1, size) for color, size in Counter(colors).items()}


def seeded_dice(*key: object) -> Dice:
    """Built on `random()`, the one method whose sequence Python keeps from release to release."""
    random = Random(" ".join(exact_text(x) if type(x) is int else str(x) for x in key)).random
    return Dice(lambda low, high: low + int(random() * (high - low + 1)))
