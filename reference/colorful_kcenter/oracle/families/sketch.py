"""What the families are made of: a source of choices, and an instance as plain data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from ...model.instance import Instance

Item = TypeVar("Item")
Spot = tuple[Any, ...]

_NAMES = ("red", "blue", "green", "orange", "purple", "brown")


@dataclass(frozen=True)
class Dice:
    """Every choice is one `between(low, high)`, so a seed or Hypothesis can drive a family."""

    between: Callable[[int, int], int]

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.between(0, len(items) - 1)]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.between(0, len(left) - 1)) for _ in range(len(left))]

    def spot(self, extent: int, dimension: int = 2) -> Spot:
        return tuple(self.between(0, extent) for _ in range(dimension))

    def colors(self, n: int, colors: int) -> list[int]:
        """Every color occurs."""
        return [i if i < colors else self.between(0, colors - 1) for i in range(n)]

    def cover(self, colors: Sequence[int]) -> dict[int, int]:
        return {color: self.between(1, size) for color, size in Counter(colors).items()}


@dataclass(frozen=True)
class Shape:
    n: int
    k: int
    colors: int


@dataclass(frozen=True)
class Sketch:
    """`rows` are coordinates or, if `is_matrix`, distances. Colors are numbers from 0."""

    rows: Sequence[Spot]
    colors: Sequence[int]
    k: int
    cover: Mapping[int, int]
    is_matrix: bool = False

    def instance(self) -> Instance:
        build = Instance.from_distances if self.is_matrix else Instance.from_points
        cover = {_name(color): self.cover.get(color, 0) for color in sorted(set(self.colors))}
        return build(self.rows, map(_name, self.colors), k=self.k, cover=cover)

    @classmethod
    def of(cls, instance: Instance) -> Sketch:
        """For an instance that came from a sketch."""
        number = {_name(color): color for color in range(len(instance) + len(_NAMES))}
        everyone = range(len(instance))
        rows = instance.points or [
            tuple(instance.length(i, j).rational for j in everyone) for i in everyone
        ]
        return cls(
            rows,
            [number[str(color)] for color in instance.colors or ()],
            instance.k,
            {number[str(color)]: int(count) for color, count in instance.cover.items()},
            is_matrix=instance.points is None,
        )

    def only(self, kept: Sequence[int]) -> Sketch:
        """These points in this order, with each requirement cut to what is left."""
        rows = [
            tuple(self.rows[i][j] for j in kept) if self.is_matrix else self.rows[i] for i in kept
        ]
        colors = [self.colors[i] for i in kept]
        cover = {
            color: min(size, self.cover.get(color, 0)) for color, size in Counter(colors).items()
        }
        return replace(self, rows=rows, colors=colors, cover=cover)


def moved(spot: Spot, offset: Spot) -> Spot:
    return tuple(a + b for a, b in zip(spot, offset, strict=True))


def _name(color: int) -> str:
    return _NAMES[color] if color < len(_NAMES) else f"color{color + 1}"
