"""What the families are made of: a source of choices, and an instance as plain data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from ....basics.numbers import simplest
from ....model.instance import Instance
from ..optima import Optimum, optimum_of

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
    sites: Sequence[Spot] = ()
    weights: Sequence[Sequence[int]] = ()  # For each point, by color. They replace `colors`.
    existing: Sequence[int] = ()
    quotas: Mapping[int, int] = field(default_factory=dict)  # The most centers of each color.

    @property
    def totals(self) -> dict[int, int]:
        if self.weights:
            return dict(enumerate(map(sum, zip(*self.weights, strict=True))))
        return dict(Counter(self.colors))

    @property
    def choices(self) -> int:
        """The number of places for a new center."""
        return len(self.sites or self.rows) - len(self.existing)

    def instance(self) -> Instance:
        return self._instance

    @cached_property
    def _instance(self) -> Instance:
        wider: dict[str, Any] = {
            "k": self.k,
            "cover": {_name(color): self.cover.get(color, 0) for color in sorted(self.totals)},
            "existing": self.existing,
            "quotas": {_name(color): self.quotas[color] for color in sorted(self.quotas)},
        }
        if self.weights:
            columns = enumerate(zip(*self.weights, strict=True))
            wider["weights"] = {_name(color): column for color, column in columns}
        else:
            wider["colors"] = list(map(_name, self.colors))
        if self.is_matrix:
            return Instance.from_distances(self.rows, **wider)
        return Instance.from_points(self.rows, sites=self.sites or None, **wider)

    @cached_property
    def best(self) -> Optimum:
        return optimum_of(self.instance())

    @classmethod
    def of(cls, instance: Instance) -> Sketch:
        """For an instance that came from a sketch."""
        number = {_name(color): color for color in range(len(instance) + len(_NAMES))}
        everyone, weights = range(len(instance)), instance.weights
        rows = instance.points or [
            tuple(instance.length(i, j).rational or 0 for j in everyone) for i in everyone
        ]
        columns = (
            [map(int, column) for column in weights.values()]
            if isinstance(weights, Mapping)
            else []
        )
        return cls(
            [tuple(map(simplest, row)) for row in rows],
            [number[str(color)] for color in instance.colors or [_name(0)] * len(instance)],
            instance.k,
            {number[str(color)]: int(count) for color, count in instance.cover.items()},
            is_matrix=instance.points is None,
            sites=[tuple(map(simplest, site)) for site in instance.sites or ()],
            weights=list(zip(*columns, strict=True)),
            existing=instance.existing,
            quotas={number[str(group)]: most or 0 for group, (_, most) in instance.quotas.items()},
        )

    def only(self, kept: Sequence[int]) -> Sketch:
        """These points in this order, with each requirement cut to what is left."""
        rows = [
            tuple(self.rows[i][j] for j in kept) if self.is_matrix else self.rows[i] for i in kept
        ]
        part = replace(
            self,
            rows=rows,
            colors=[self.colors[i] for i in kept],
            weights=[self.weights[i] for i in kept] if self.weights else (),
            existing=sorted(kept.index(i) for i in self.existing if i in kept),
        )
        cover = {color: min(size, self.cover.get(color, 0)) for color, size in part.totals.items()}
        return replace(part, cover=cover)

    def mapped(self, move: Callable[[Spot], Spot]) -> Sketch:
        return replace(self, rows=list(map(move, self.rows)), sites=list(map(move, self.sites)))


def moved(spot: Spot, offset: Spot) -> Spot:
    return tuple(a + b for a, b in zip(spot, offset, strict=True))


def _name(color: int) -> str:
    return _NAMES[color] if color < len(_NAMES) else f"color{color + 1}"
