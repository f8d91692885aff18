"""The step `regions`: the points within ρ of each edge's rhombus."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import chain
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import exact_number
from ...basics.radius import Radius
from ...formats.documents.certificate import read_squared
from ...formats.documents.json_text import as_array, as_object
from ...formats.documents.trace import RunReader
from ...judge.matching import grid_regions, misplaced
from ...judge.violation import Violation
from ...model.document import json_number
from ...model.instance import Instance
from ...model.trace import GridEdge, MatchingRun
from ...paper.regions import extended_regions
from ..floats import DOUBLE, allowed_margin
from ..generation.dice import Dice
from ..generation.scope import Scope
from .step import Step, Task, drawn_size, with_fewer, with_one_changed

Point = tuple[Fraction, Fraction]

_ROOT_3 = Fraction(Radius(Fraction(3)).decimal(60))
_HALF = Fraction(1, 2)
_SIXTH_TURN = _HALF, _ROOT_3 / 2
_BASES = 10, 31, 100, 256, 1000, 1024, 10**4, 2**16, 10**5, 10**6
_DIGITS, _EXACT_DIGITS = 15, 45  # Of a coordinate.


@dataclass(frozen=True)
class RegionsTask(Task):
    points: Sequence[Point]
    radius: Radius
    side: Fraction

    def document(self) -> dict[str, Any]:
        return {
            "points": [list(map(json_number, point)) for point in self.points],
            "radius_squared": json_number(self.radius.squared),
            "side": json_number(self.side),
        }

    @cached_property
    def _instance(self) -> Instance:
        return Instance.from_points(self.points, k=1)

    def ours(self) -> list[dict[str, Any]]:
        regions = extended_regions(self._instance, self.radius, Radius.of(self.side))
        return [{"edge": edge, "points": sorted(points)} for edge, points in regions.items()]

    def violation(self, result: Any) -> Violation | None:
        return grid_regions(self._instance, self._run(result))

    def despite_rounding(self, result: Any) -> Violation | None:
        widest = self.violation(result)
        allowed = allowed_margin(self.points, Radius.of(self.side), DOUBLE)
        if widest is None or widest.margin is None or widest.margin > allowed:
            return widest
        misses = misplaced(self._instance, self._run(result))
        return next((miss for edge, miss in misses if self._is_plain(edge, miss.points[0])), None)

    def _is_plain(self, edge: GridEdge, point: int) -> bool:
        """Along the x-axis, with a side that is a power of two, no √3 and no rounding come in."""
        (x, y), radius = self.points[point], self.radius.rational
        are_whole = radius is not None and all(n.denominator == 1 for n in (x, radius, self.side))
        is_small = max(abs(x), self.side) < 2**20
        return (
            are_whole
            and is_small
            and self.side.numerator.bit_count() == 1
            and y == edge[0][1] == edge[1][1] == 0
        )

    def _run(self, result: Any) -> MatchingRun:
        # The task has no colors, so there is nothing to count.
        listed = [
            {key: value for key, value in as_object(own, "a region").items() if key != "counts"}
            for own in as_array(result, "regions")
        ]
        regions = RunReader(self._instance).regions(listed, "regions")
        alpha = Fraction(math.ceil(Radius.of(2 * self.side) / self.radius))
        return MatchingRun(radius=self.radius, k=1, alpha=alpha, side=self.side, regions=regions)

    def fits(self, scope: Scope) -> bool:
        numbers = self.side, self.radius.squared, *chain(*self.points)
        return (
            0 < 4 * self.radius < self.side
            and scope.min_points <= len(self.points) <= scope.max_points
            and not (scope.distinct and self.is_degenerate)
            and (scope.precision or all(n == _rounded(n, _DIGITS) for n in numbers))
        )

    @property
    def is_degenerate(self) -> bool:
        return len({*self.points}) < len(self.points)

    def smaller(self) -> Iterator["RegionsTask"]:
        yield from (replace(self, points=points) for points in with_fewer(self.points))
        radius = Fraction(self.radius.decimal(_EXACT_DIGITS))
        for unit, digits in ((unit, d) for unit in (radius, self.side / 10) for d in (1, 2, 4, 9)):
            points = [
                (_rounded(x / unit, digits), _rounded(y / unit, digits)) for x, y in self.points
            ]
            square, side = (
                _rounded((radius / unit) ** 2, digits),
                _rounded(self.side / unit, digits),
            )
            yield RegionsTask(points, Radius(square), side)
        for digits in 1, 2, 3:
            yield replace(self, side=_rounded(self.side, digits))
            yield replace(self, radius=Radius(_rounded(self.radius.squared, digits)))
        for points in with_one_changed(self.points, self._simpler):
            yield replace(self, points=points)

    def _simpler(self, point: Point) -> Iterator[Point]:
        """At the same place of a cell that is nearer to the origin, and with fewer digits."""
        (x, y), width, height = point, self.side, self.side * _ROOT_3
        near = x - round(x / width) * width, y - round(y / height) * height
        for digits in 1, 2, 3, 4, 6, 9, _DIGITS:
            for a, b in near, (near[0], y), (x, near[1]), point:
                yield from ((_rounded(a, digits), _rounded(b, digits)), (_rounded(a, digits), y))
            yield x, _rounded(y, digits)
        yield from ((Fraction(0), y), (x, Fraction(0)))


def _rounded(number: Fraction, digits: int) -> Fraction:
    """To so many digits, of which the whole part keeps all of its own."""
    return round(number, max(0, digits - len(str(abs(int(number))))))


def _times(one: Point, other: Point) -> Point:
    """As complex numbers."""
    (a, b), (c, d) = one, other
    return a * c - b * d, a * d + b * c


def _share(dice: Dice, low: Fraction | int, high: Fraction | int) -> Fraction:
    return low + (high - low) * Fraction(dice.between(0, 1000), 1000)


def _direction(slope: Fraction) -> Point:
    """A unit vector, at twice the angle of this slope."""
    return (1 - slope**2) / (1 + slope**2), 2 * slope / (1 + slope**2)


# Each gives a point at the given distance from the rhombus of the edge from (0, 0) to (1, 0).


def _beyond_an_end(dice: Dice, distance: Fraction) -> Point:
    x, y = _direction(_share(dice, -1, 1) / _ROOT_3)
    return -distance * x, distance * y


def _beyond_a_centroid(dice: Dice, distance: Fraction) -> Point:
    y, x = _direction(_share(dice, -1, 1) * (2 - _ROOT_3))
    return _HALF + distance * x, _ROOT_3 / 6 + distance * y


def _beyond_a_side(dice: Dice, distance: Fraction) -> Point:
    along = _share(dice, 0, 1)
    return (along - distance) / 2, _ROOT_3 * (along / 6 + distance / 2)


def _anywhere(dice: Dice, distance: Fraction) -> Point:
    return _share(dice, 0, 1), _share(dice, 0, 1)


def _on_the_grid(dice: Dice, distance: Fraction) -> Point:
    """A vertex, a midpoint or a centroid, where the cell of a point is in doubt."""
    along = dice.pick([Fraction(0), Fraction(0), _HALF, _share(dice, 0, 1)])
    return (_HALF, _ROOT_3 / 6) if dice.one_in(5) else (along, Fraction(0))


_PLACES = _beyond_an_end, _beyond_a_centroid, _beyond_a_side, _anywhere, _on_the_grid


def _drawn(
    places: Sequence[Callable[[Dice, Fraction], Point]], farthest: int, dice: Dice, scope: Scope
) -> RegionsTask:
    """Each point is by an edge in any direction, at most so many sides from the origin."""
    radius = Radius(Fraction(dice.magnitude(1, dice.pick([9, 400, 10**6])), dice.pick([1, 1, 4])))
    length, unit = Fraction(radius.decimal(60)), dice.pick([1, 100, 10**4])
    factor = Fraction(dice.pick(["4.001", "4.05", "4.05", "4.5", "5", "8", "40"]))
    side = Fraction(math.ceil(factor * length * unit), unit)
    digits = _EXACT_DIGITS if scope.precision else dice.pick([4, _DIGITS, _DIGITS])
    extent = dice.magnitude(1, farthest**3 if scope.precision else farthest)
    if dice.one_in(4):
        extent -= 1

    def by_the_origin() -> Point:
        miss = Fraction(dice.pick([-3, -1, 1, 3]), 10 ** dice.between(1, digits // 2))
        x, y = dice.pick(places)(dice, length * (1 + miss) / side)
        point = dice.pick([x, 1 - x]), dice.pick([y, -y])
        for _ in range(dice.between(0, 5)):
            point = _times(point, _SIXTH_TURN)
        return point

    size = drawn_size(dice, scope.min_points, scope.max_points // dice.pick([1, 2, 4]))
    points: list[Point] = []
    while len(points) < size:
        (x, y), cell = (
            by_the_origin(),
            (dice.between(-extent, extent), dice.between(-extent, extent)),
        )
        for a, b in [cell, _look_alike(dice, *cell)] if dice.one_in(3) else [cell]:
            spot = side * (x + a + b * _HALF), side * (y + b * _ROOT_3 / 2)
            points.append((_rounded(spot[0], digits), _rounded(spot[1], digits)))
    return RegionsTask(points[:size], radius, side)


def _look_alike(dice: Dice, a: int, b: int) -> tuple[int, int]:
    """The same vertex, or one that a careless key or hash takes for it."""
    base, digits = dice.pick(_BASES), f"{abs(b)}"
    shifted = int(f"{a}{digits[0]}"), int(digits[1:] or 0)
    return dice.pick(
        [(a, b), (b, a), (-a, -b), (a + 1, b - base), (a - base, b + 1), (a, b + base), shifted]
    )


def _exact_ties(dice: Dice, scope: Scope) -> RegionsTask:
    """Whole numbers, just ρ from a vertex on the x-axis."""
    unit = dice.between(1, 6)
    side = 2 ** ((20 * unit).bit_length() + dice.between(0, 1))
    offsets = (dice.pick([(5, 0), (5, 0), (3, 4), (0, 5), (0, 0)]) for _ in range(scope.max_points))
    points = [
        (
            Fraction(dice.between(-3, 3) * side + dice.pick([-unit, unit]) * x),
            Fraction(dice.pick([-unit, unit]) * y),
        )
        for x, y in offsets
    ]
    size = drawn_size(dice, scope.min_points, scope.max_points // 4)
    return RegionsTask(points[:size], Radius.of(5 * unit), Fraction(side))


def _read(document: dict[str, Any]) -> RegionsTask:
    fields = as_object(document, "the case", ["points", "radius_squared", "side"], [])
    pairs = (as_array(point, "points", 2) for point in as_array(fields["points"], "points"))
    points = [(exact_number(x, "points"), exact_number(y, "points")) for x, y in pairs]
    radius = read_squared(fields["radius_squared"], "radius_squared")
    if not points or not 0 < 4 * radius < (side := exact_number(fields["side"], "side")):
        raise InputError("it needs a point, a radius above 0, and a side above 4 times the radius")
    return RegionsTask(points, radius, side)


STEP = Step(
    name="regions",
    key="regions",
    example='{"regions": [{"edge": [[0, 0], [1, 0]], "points": [0, 5]}]}',
    read=_read,
    traps={
        "anywhere": partial(_drawn, [_anywhere], 40),
        "ends": partial(_drawn, [_beyond_an_end], 3),
        "centroids": partial(_drawn, [_beyond_a_centroid], 3),
        "sides": partial(_drawn, [_beyond_a_side], 3),
        "on-the-grid": partial(_drawn, [_on_the_grid], 100),
        "far": partial(_drawn, _PLACES, 10**6),
        "exact-ties": _exact_ties,
    },
    options=("max_points", "min_points", "distinct"),
)
