"""An instance as plain data, which is quick to change, to measure and to write."""

from __future__ import annotations

import math
import operator
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from typing import Any

from ...basics.limits import MAX_K
from ...basics.numbers import Exact, simplest
from ...basics.radius import Radius
from ...model.document import BUDGET_FORMAT, FORMAT, WIDE_FORMAT
from ...model.instance import Instance
from ...model.question import Find
from .dice import Dice, Spot
from .optima import best_within, optimum_of

_NAMES = ("red", "blue", "green", "orange", "purple", "brown")
_FEW_NUMBERS = 16  # Coordinates of all centers.


@dataclass(frozen=True)
class Shape:
    n: int
    k: int
    colors: int
    every_point: bool = False  # All will be required, whatever the family asks for.


@dataclass
class Sketch:
    """`rows` are coordinates or, if `is_matrix`, distances. Colors are numbers from 0.

    A sketch never changes: `but` makes another. Every length here is squared, and in the units of
    `rows`.
    """

    rows: Sequence[Spot]
    colors: Sequence[int]
    k: int
    cover: Mapping[int, int]
    is_matrix: bool = False
    sites: Sequence[Spot] = ()
    weights: Sequence[Sequence[int]] = ()  # For each point, by color. They replace `colors`.
    existing: Sequence[int] = ()
    quotas: Mapping[int, int] = field(default_factory=dict)  # The most centers of each color.
    costs: Sequence[int] = ()  # By point. No sketch that is changed has both these and `sites`.
    budget: int = 0
    cost_unit: Exact = 1  # The instance has the costs and the budget times this.
    power: int = 0  # The instance has each number of `rows` and `sites` times 2 to this power.
    find: Find = "radius"  # For "centers", the instance leaves k out; for "share", it requires all.
    within: Exact = 0  # For those two, the given radius.
    # Good centers, if any are known. Their radius bounds the optimum, if `allows` holds of them.
    witness: Sequence[int] = field(default=(), repr=False, compare=False)

    def __post_init__(self) -> None:
        self.totals: dict[int, int] = self.amounts(range(len(self.rows)))

    def but(self, **changes: Any) -> Sketch:
        """As `dataclasses.replace`, in a third of its time."""
        other = object.__new__(Sketch)
        other.__dict__ = dict(zip(_KEPT, _kept_values(self), strict=True), **changes)
        if "colors" in changes or "weights" in changes:
            other.__post_init__()
        return other

    def amounts(self, points: Iterable[int]) -> dict[int, int]:
        """How much of each color they hold, in order of first appearance."""
        if self.weights:
            columns = zip(*map(self.weights.__getitem__, points), strict=True)
            return dict(enumerate(map(sum, columns)))
        amounts: dict[int, int] = {}
        for color in map(self.colors.__getitem__, points):
            amounts[color] = amounts.get(color, 0) + 1
        return amounts

    @property
    def places(self) -> Sequence[Spot]:
        """Where centers may stand."""
        return self.sites or self.rows

    @property
    def choices(self) -> int:
        """The number of places for a new center."""
        return len(self.sites or self.rows) - len(self.existing)

    def squares_from(self, site: int) -> list[Exact]:
        """To each point."""
        place = (self.sites or self.rows)[site]
        if self.is_matrix:
            return [length * length for length in place]
        if len(place) == 2:
            a, b = place
            return [(x - a) * (x - a) + (y - b) * (y - b) for x, y in self.rows]
        return [squared(place, row) for row in self.rows]

    @cached_property
    def squares(self) -> list[list[Exact]]:
        """By site and point."""
        return list(map(self.squares_from, range(len(self.places))))

    def nearest(self, centers: Iterable[int]) -> list[Exact]:
        """From each point to these centers and the existing ones, of which there must be one.

        Unless `squares` is known, floats may pick the nearest. So a length is never too small.
        """
        sites, is_known = [*centers, *self.existing], "squares" in self.__dict__
        if is_known or self.is_matrix or len(sites) * len(self.rows[0]) <= _FEW_NUMBERS:
            first, *others = map(self.squares.__getitem__ if is_known else self.squares_from, sites)
            return list(map(min, first, *others)) if others else first
        hubs, found = [self.places[site] for site in sites], []
        for row in self.rows:
            lengths = list(map(math.dist, repeat(row), hubs))
            found.append(squared(row, hubs[lengths.index(min(lengths))]))
        return found

    def served(self, centers: Iterable[int], square: Exact) -> list[int]:
        return [point for point, own in enumerate(self.nearest(centers)) if own <= square]

    def cost(self, centers: Sequence[int]) -> Exact:
        """The least radius at which they meet the requirements."""
        if not any(self.cover.values()):
            return 0
        nearest = self.nearest(centers)
        if not self.weights and self.cover == self.totals:
            return max(nearest)
        worst: Exact = 0
        for color, required in self.cover.items():
            if required and self.weights:
                for square, own in sorted(zip(nearest, self.weights, strict=True)):
                    if (required := required - own[color]) <= 0:
                        worst = max(worst, square)
                        break
            elif required:
                squares = [s for s, own in zip(nearest, self.colors, strict=True) if own == color]
                worst = max(worst, sorted(squares)[required - 1])
        return worst

    def price(self, centers: Iterable[int]) -> int:
        """What they take of the budget."""
        return sum(map(self.costs.__getitem__, centers)) if self.costs else 0

    def allows(self, centers: Sequence[int], extra: int = 0) -> bool:
        """They are a valid answer."""
        if not centers:
            return bool(self.existing) or not any(self.cover.values())
        if not len({*centers}.difference(self.existing)) == len(centers) <= self.k + extra:
            return False
        if min(centers) < 0 or max(centers) >= len(self.sites or self.rows):
            return False
        if self.price(centers) > self.budget:
            return False
        return not self.quotas or all(
            used <= self.quotas[color] for color, used in self.amounts(centers).items()
        )

    @cached_property
    def best(self) -> tuple[Exact, tuple[int, ...]]:
        """The optimum, and centers that reach it."""
        return optimum_of(self)

    @property
    def bound(self) -> Exact:
        """The optimum, or else the given radius."""
        return self.best[0] if self.find == "radius" else self.within

    @cached_property
    def best_within(self) -> tuple[int, ...]:
        """For a given radius: the fewest centers, or those with the greatest share."""
        return best_within(self)

    def share(self, centers: Sequence[int]) -> Fraction:
        """The least of any color that lies within the given radius."""
        held = self.amounts(self.served(centers, self.within)) if centers else {}
        return min(Fraction(held.get(color, 0), total) for color, total in self.totals.items())

    def with_best_centers(self) -> Sketch:
        return self.but(witness=self.best[1])

    def radius(self, square: Exact) -> Radius:
        """In the units of the instance."""
        return Radius(square * Fraction(4) ** self.power)

    def instance(self) -> Instance:
        return self._instance

    @cached_property
    def _instance(self) -> Instance:
        keywords = {"k": MAX_K, **self.document(Fraction)}
        for key in "format", "radius", "radius_squared":
            keywords.pop(key, None)
        if self.is_matrix:
            instance = Instance.from_distances(keywords.pop("distances"), **keywords)
        else:
            instance = Instance.from_points(**keywords)
        if self.find == "radius":
            return instance
        return replace(instance, radius=self.radius(self.within))

    def document(self, number: Callable[[float], object] = float) -> dict[str, Any]:
        """The JSON instance. `number` takes each coordinate that the power makes a fraction."""
        is_wide = self.sites or self.weights or self.existing or self.quotas
        names = {color: color_name(color) for color in self.totals}
        document: dict[str, Any] = {"format": WIDE_FORMAT if is_wide else FORMAT}
        if self.find != "centers":
            document["k"] = self.k
        if self.find != "radius":
            length = math.isqrt(int(self.within)) * Fraction(2) ** self.power
            for key, value in ("radius", length), ("radius_squared", length**2):
                document[key] = int(value) if value.denominator == 1 else number(float(value))
        cover = self.totals if self.find == "share" else self.cover
        document["cover"] = {name: cover.get(color, 0) for color, name in names.items()}
        if self.weights:
            columns = zip(*self.weights, strict=True)
            document["weights"] = dict(zip(names.values(), columns, strict=True))
        else:
            document["colors"] = list(map(names.__getitem__, self.colors))
        document["distances" if self.is_matrix else "points"] = self._scaled(self.rows, number)
        if self.sites:
            document["sites"] = self._scaled(self.sites, number)
        if self.existing:
            document["existing"] = self.existing
        if self.quotas:
            document["quotas"] = {
                color_name(color): self.quotas[color] for color in sorted(self.quotas)
            }
        if self.costs:
            *costs, budget = (simplest(own * self.cost_unit) for own in (*self.costs, self.budget))
            document |= {"format": BUDGET_FORMAT, "costs": costs, "budget": budget}
        return document

    def _scaled(self, rows: Sequence[Spot], number: Callable[[float], object]) -> Sequence[Spot]:
        if self.power >= 0:
            return [tuple([x << self.power for x in row]) for row in rows] if self.power else rows
        values = {x: math.ldexp(x, self.power) for x in set(chain.from_iterable(rows))}
        written = {x: int(own) if own.is_integer() else number(own) for x, own in values.items()}
        return [tuple(map(written.__getitem__, row)) for row in rows]

    @classmethod
    def of(cls, document: Mapping[str, Any]) -> Sketch:
        """From a JSON instance that came from a sketch."""
        number = {color_name(color): color for color in range(len(document["cover"]) + len(_NAMES))}
        rows = document.get("points") or document["distances"]
        return cls(
            [tuple(map(_exact, row)) for row in rows],
            [number[name] for name in document.get("colors") or [color_name(0)] * len(rows)],
            document["k"],
            {number[name]: amount for name, amount in document["cover"].items()},
            is_matrix="distances" in document,
            sites=[tuple(map(_exact, site)) for site in document.get("sites", ())],
            weights=list(zip(*document.get("weights", {}).values(), strict=True)),
            existing=document.get("existing", ()),
            quotas={number[name]: most for name, most in document.get("quotas", {}).items()},
        )

    def only(self, kept: Sequence[int]) -> Sketch:
        """These points in this order, with each requirement cut to what is left."""
        if self.is_matrix:
            rows = [tuple(self.rows[i][j] for j in kept) for i in kept]
        else:
            rows = [self.rows[i] for i in kept]
        part = self.but(
            rows=rows,
            colors=[self.colors[i] for i in kept],
            weights=self.weights and [self.weights[i] for i in kept],
            costs=self.costs and [self.costs[i] for i in kept],
            existing=self.existing and sorted(_positions(self.existing, kept)),
            witness=self.witness if self.sites else _positions(self.witness, kept),
        )
        part.cover = {c: min(size, self.cover.get(c, 0)) for c, size in part.totals.items()}
        return part

    def reordered(self, dice: Dice) -> Sketch:
        """The same instance with its points and sites shuffled. Its optimum is not sought again."""
        cost, other = self.best[0], self.with_best_centers()
        other = other.only(dice.shuffled(range(len(self.rows))))
        if self.sites:
            other = other.only_sites(dice.shuffled(range(len(self.sites))))
        other.best = cost, tuple(other.witness)
        return other

    def only_sites(self, kept: Sequence[int]) -> Sketch:
        """These sites in this order."""
        return self.but(sites=[self.sites[i] for i in kept], witness=_positions(self.witness, kept))

    def mapped(self, move: Callable[[Spot], Spot]) -> Sketch:
        return self.but(rows=list(map(move, self.rows)), sites=list(map(move, self.sites)))

    def requiring(self, points: Iterable[int]) -> Sketch:
        """Just as much of each color as these points hold."""
        return self.but(cover=dict.fromkeys(self.totals, 0) | self.amounts(points))

    def with_points(self, spots: Sequence[Spot], like: Sequence[int], required: bool) -> Sketch:
        """More points, each with the color, the weights and the cost of a point that is there."""
        cover = Counter(self.cover)
        cover.update(self.amounts(like) if required else {})
        return self.but(
            rows=[*self.rows, *spots],
            colors=[*self.colors, *(self.colors[i] for i in like)],
            weights=self.weights and [*self.weights, *(self.weights[i] for i in like)],
            costs=self.costs and [*self.costs, *(self.costs[i] for i in like)],
            cover=dict(cover),
        )


_KEPT = (*Sketch.__dataclass_fields__, "totals")
_kept_values = operator.attrgetter(*_KEPT)


def moved(spot: Spot, offset: Spot) -> Spot:
    return tuple(map(operator.add, spot, offset))


def squared(one: Spot, other: Spot) -> Exact:
    steps = list(map(operator.sub, one, other))
    return sum(map(operator.mul, steps, steps))  # type: ignore[no-any-return]


def _exact(number: int | str) -> Exact:
    return number if isinstance(number, int) else simplest(Fraction(number))


def _positions(chosen: Sequence[int], kept: Sequence[int]) -> list[int]:
    position = dict(zip(kept, range(len(kept)), strict=True))
    return [position[i] for i in chosen if i in position]


def color_name(color: int) -> str:
    return _NAMES[color] if color < len(_NAMES) else f"color{color + 1}"
