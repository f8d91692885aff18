"""The step `vertex`: an optimal vertex of Figure 2, with the first color as the objective."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from ...algebra import Constraint, LinearProgram, Optimal, solve_lp
from ...basics.errors import InputError
from ...basics.numbers import shown, whole_number
from ...basics.radius import ZERO
from ...formats.documents.json_text import as_array, as_object
from ...formats.documents.trace import RunReader
from ...formats.load import instance_from_document
from ...judge.rounding import figure_2, optimal_vertex
from ...judge.traces import furthest
from ...judge.violation import Violation
from ...model.document import json_number
from ...model.instance import Instance
from ...model.problem import Problem
from ...model.trace import Cluster, RoundingRun
from ...snapping import with_exact_vertex
from ..generation.dice import Dice
from ..generation.scope import Scope
from ..generation.sketch import color_name
from .step import Step, Task, below, drawn_size, with_fewer, with_one_changed

Counts = Sequence[Sequence[int]]  # By cluster and color.


@dataclass(frozen=True)
class VertexTask(Task):
    k: int
    colors: Sequence[str]
    cover: Sequence[int]
    counts: Counts

    def document(self) -> dict[str, Any]:
        counts = [dict(zip(self.colors, own, strict=True)) for own in self.counts]
        return {
            "k": self.k,
            "cover": dict(zip(self.colors, self.cover, strict=True)),
            "counts": counts,
        }

    @property
    def _columns(self) -> list[tuple[int, ...]]:
        return list(zip(*self.counts, strict=True))

    @cached_property
    def optimum(self) -> Optimal | None:
        """None unless it also holds enough of the first color, as Claim 3 promises."""
        first, *others = self._columns
        rows = [
            Constraint(own, ">=", least) for own, least in zip(others, self.cover[1:], strict=True)
        ]
        rows.append(Constraint([1] * len(first), "<=", self.k))
        result = solve_lp(LinearProgram(first, rows, [(0, 1)] * len(first), maximize=True))
        return result if isinstance(result, Optimal) and result.value >= self.cover[0] else None

    def ours(self) -> list[int | str]:
        return list(map(json_number, self.optimum.x if self.optimum else ()))

    def violation(self, result: Any) -> Violation | None:
        instance, size = self._instance(), len(self.counts)
        vertex = RunReader(instance).by_point(as_array(result, "x", size), "x")
        clusters = tuple(Cluster(point, frozenset([point])) for point in range(size))
        run = RoundingRun(radius=ZERO, k=self.k, clusters=clusters, vertex=vertex)

        def is_best(instance: Instance, run: RoundingRun) -> Violation | None:
            return optimal_vertex(instance, run, instance.classes[self.colors[0]])

        run = furthest(instance, with_exact_vertex(Problem.of(instance), run), (figure_2, is_best))
        if violation := figure_2(instance, run):
            return violation
        held = sum(own[0] * (run.vertex or {})[point] for point, own in enumerate(self.counts))
        if (violation := is_best(instance, run)) and self.optimum and held < self.optimum.value:
            best, color = shown(self.optimum.value), shown(self.colors[0])
            return Violation(
                "Figure 2", f"x* covers {shown(held)} of {color}, and the optimum is {best}"
            )
        return violation

    def _instance(self) -> Instance:
        """Each cluster is one point, which weighs what the cluster holds."""
        weights = dict(zip(self.colors, map(list, self._columns), strict=True))
        points = [[point] for point in range(len(self.counts))]
        fields = {"k": self.k, "cover": self.document()["cover"]}
        return instance_from_document({**fields, "points": points, "weights": weights})

    def fits(self, scope: Scope) -> bool:
        return (
            scope.min_colors <= len(self.colors) <= scope.colors
            and max(1, scope.min_k) <= self.k <= (scope.max_k or self.k)
            and all(map(any, [*self.counts, *self._columns]))
            and (all(self.cover) or not scope.positive)
            and (self.k < len(self.counts) or not scope.k_below_n)
            and self.optimum is not None
        )

    def smaller(self) -> Iterator["VertexTask"]:
        for kept in with_fewer(range(len(self.counts))):
            counts = [self.counts[position] for position in kept]
            gone = [
                sum(a) - sum(b)
                for a, b in zip(self._columns, zip(*counts, strict=True), strict=True)
            ]
            eased = [max(0, least - own) for least, own in zip(self.cover, gone, strict=True)]
            yield replace(self, counts=counts)
            yield replace(self, counts=counts, cover=eased, k=self.k - len(self.counts) + len(kept))
            yield replace(self, counts=counts, cover=eased)
        for kept in with_fewer(range(len(self.colors))):
            parts = ([own[color] for color in kept] for own in self.counts)
            if left := [own for own in parts if any(own)]:
                cover = [self.cover[color] for color in kept]
                yield VertexTask(self.k, self.colors[: len(kept)], cover, left)
        for color in range(len(self.colors)):
            for divisor in 10, 2:
                *divided, cover = (
                    [n // divisor if c == color else n for c, n in enumerate(own)]
                    for own in (*self.counts, self.cover)
                )
                yield replace(self, counts=divided, cover=cover)
        yield from (replace(self, k=k) for k in below(self.k))
        yield from (replace(self, cover=cover) for cover in with_one_changed(self.cover, below))
        for rows in with_one_changed(self.counts, lambda own: with_one_changed(own, below)):
            yield replace(self, counts=rows)


def _shape(dice: Dice, scope: Scope) -> tuple[int, int]:
    """Few clusters, so that a program may try every basis."""
    return drawn_size(dice, 1, scope.max_points // 2), scope.drawn_colors(dice)


def _rows(dice: Dice, size: int, colors: int, most: int) -> list[list[int]]:
    """Many a cluster lacks a color, and none is empty."""

    def count() -> int:
        drawn = dice.between(0, most)
        return 0 if dice.one_in(4) else drawn

    rows = [[count() for _ in range(colors)] for _ in range(size)]
    for row in rows:
        color = dice.between(0, colors - 1)
        if not any(row):
            row[color] = 1
    return rows


def _met_by(dice: Dice, counts: Counts, x: Sequence[Fraction], spare: int = 0) -> VertexTask:
    """It requires what this point holds, or of a color now and then less."""
    held = [math.floor(sum(map(Fraction.__mul__, x, own))) for own in zip(*counts, strict=True)]
    cover = []
    for color, own in enumerate(held):
        has_slack = dice.one_in(5 if color else 2)
        cover.append(dice.between(0, own) if has_slack else own)
    colors = [color_name(color) for color in range(len(cover))]
    return VertexTask(max(1, math.ceil(sum(x))) + spare, colors, cover, counts)


def _some(dice: Dice, size: int, parts: int) -> list[Fraction]:
    """Values of x in steps of 1/parts, with a whole sum."""
    values, k = [0] * size, dice.between(1, max(1, size * 2 // 3))
    for _ in range(k * parts):
        values[dice.pick([position for position in range(size) if values[position] < parts])] += 1
    return [Fraction(value, parts) for value in values]


def _scattered(dice: Dice, scope: Scope) -> VertexTask:
    size, colors = _shape(dice, scope)
    counts = _rows(dice, size, colors, dice.pick([2, 5, 12]))
    return _met_by(dice, counts, _some(dice, size, dice.between(1, 4)))


def _ties(dice: Dice, scope: Scope) -> VertexTask:
    """Equal clusters, and equal gains: the optimal face has points that are no vertices."""
    size, colors = _shape(dice, scope)
    models, gain = _rows(dice, dice.between(1, 3), colors, 3), dice.between(1, 3)
    counts = [dice.pick(models) for _ in range(size)]
    if dice.one_in(2):
        counts = [[gain, *own[1:]] for own in _rows(dice, size, colors, 3)]
    return _met_by(dice, counts, _some(dice, size, dice.between(1, 2)))


def _degenerate(dice: Dice, scope: Scope) -> VertexTask:
    """Whole clusters meet every row exactly, so more rows are tight than a vertex needs."""
    size, colors = _shape(dice, scope)
    counts = _rows(dice, size, colors, dice.pick([1, 2, 6]))
    richest = sorted(range(size), key=lambda position: -sum(counts[position][1:]))
    chosen = dice.pick([richest, dice.shuffled(richest)])[: dice.between(1, size)]
    x = [Fraction(1 if position in chosen else 0) for position in range(size)]
    return _met_by(dice, counts, x)


def _trade_offs(dice: Dice, scope: Scope) -> VertexTask:
    """Each cluster is rich in one color, as in Example 5. So up to c values are fractional."""
    size, colors = _shape(dice, scope)
    counts = _rows(dice, size, colors, 2)
    for position, row in enumerate(counts):
        row[position % colors] += dice.between(2, 9)
    return _met_by(dice, dice.shuffled(counts), _some(dice, size, dice.between(2, 7)))


def _spare_centers(dice: Dice, scope: Scope) -> VertexTask:
    """Not all of k is of use, and it may exceed the number of clusters."""
    size, colors = _shape(dice, scope)
    counts = _rows(dice, size, colors, 4)
    for row in counts:
        if any(row[1:]) and not dice.one_in(2):
            row[0] = 0
    return _met_by(dice, counts, _some(dice, size, 2), spare=dice.between(1, size))


def _large_counts(dice: Dice, scope: Scope) -> VertexTask:
    """Values of x* come close to 0 and 1, and gains close to each other."""
    size, colors = _shape(dice, scope)
    within_doubles = 5_000 if colors <= 2 else 200
    most = 10**18 if scope.precision else within_doubles
    counts = _rows(dice, size, colors, dice.magnitude(30, most))
    if dice.one_in(2):
        counts = [[most - dice.between(0, 3), *own[1:]] for own in counts]
    task = _met_by(dice, counts, _some(dice, size, dice.pick([1, 1, 5])))
    return replace(task, cover=[max(0, least + dice.between(-1, 1)) for least in task.cover])


def _read(document: dict[str, Any]) -> VertexTask:
    fields = as_object(document, "the case", ["k", "cover", "counts"], [])
    cover, counts = as_object(fields["cover"], "cover"), []
    for position, row in enumerate(as_array(fields["counts"], "counts")):
        place = f"counts[{position}]"
        own = as_object(row, place, optional=list(cover))
        counts.append([whole_number(own.get(color, 0), place) for color in cover])
    least = [whole_number(amount, "cover") for amount in cover.values()]
    task = VertexTask(whole_number(fields["k"], "k"), list(cover), least, counts)
    if not (cover and counts and task.optimum):
        raise InputError("no k of these clusters meet the cover, even in fractions")
    return task


STEP = Step(
    name="vertex",
    key="x",
    example='{"x": [1, 0.5, 0.5]}',
    read=_read,
    traps={
        "scattered": _scattered,
        "ties": _ties,
        "degenerate": _degenerate,
        "trade-offs": _trade_offs,
        "spare-centers": _spare_centers,
        "large-counts": _large_counts,
    },
    options=("colors", "min_colors", "max_points", "min_k", "max_k", "k_below_n", "positive"),
)
