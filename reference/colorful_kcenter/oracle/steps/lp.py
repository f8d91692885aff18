"""The step `lp`: a point of Figure 1, or the word that there is none."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from ...algebra import LinearProgram, Optimal, solve_lp
from ...formats.documents.json_text import as_array, as_object
from ...formats.documents.trace import RunReader
from ...judge.traces import violations
from ...judge.violation import Violation
from ...model.document import json_number
from ...model.instance import Instance
from ...model.problem import Problem
from ...model.trace import FractionalSolution
from ...paper.feasibility import feasibility_lp, feasible_solution
from ..generation.dice import Dice
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from . import balls
from .step import Step


@dataclass(frozen=True)
class LpTask(balls.BallsTask):
    def ours(self) -> dict[str, Any] | None:
        instance = self.sketch.instance()
        point = feasible_solution(Problem.of(instance), balls.bare_run(self.sketch).radius)
        return None if point is None else full_lists(point, len(instance))

    def violation(self, result: Any) -> Violation | None:
        if result is None:
            reason = "it has a point, but none was given"
            return None if self.ours() is None else Violation("Figure 1", reason)
        instance = self.sketch.instance()
        run = replace(balls.bare_run(self.sketch), lp=read_lp(instance, result))
        return next(violations(instance, run), None)

    def smaller(self) -> Iterator["LpTask"]:
        if sketch := balls.plain(self.sketch):
            yield from map(LpTask, balls.with_less_of(sketch))
            yield from map(LpTask, balls.with_simpler_lengths(sketch))


def read_lp(instance: Instance, value: Any) -> FractionalSolution:
    for name, values in as_object(value, "lp", ["x", "z"], []).items():
        if isinstance(values, list):
            as_array(values, f"lp.{name}", len(instance))
    return RunReader(instance).lp(value, "lp")


def full_lists(point: FractionalSolution, size: int) -> dict[str, Any]:
    def listed(values: Mapping[int, Fraction]) -> list[int | str]:
        return [json_number(values.get(position, 0)) for position in range(size)]

    return {"x": listed(point.opening), "z": listed(point.coverage)}


def _just_enough_centers(dice: Dice, sketch: Sketch) -> Sketch | None:
    """Or one too few."""
    n = len(sketch.rows)
    least = _optimum(sketch.but(k=n), [1] * n + [0] * n, maximize=False)
    if least is None:
        return None
    return sketch.but(k=math.ceil(least) - (1 if dice.one_in(3) else 0))


def _the_most_of_a_color(dice: Dice, sketch: Sketch) -> Sketch | None:
    """As much as the other colors leave room for, or one point more."""
    color = dice.pick(list(sketch.totals))
    gains = [0] * len(sketch.rows) + [int(own == color) for own in sketch.colors]
    most = _optimum(sketch.but(cover={**sketch.cover, color: 0}), gains, maximize=True)
    if most is None:
        return None
    amount = min(sketch.totals[color], math.floor(most) + (1 if dice.one_in(3) else 0))
    return sketch.but(cover={**sketch.cover, color: amount})


def _what_fractions_hold(dice: Dice, sketch: Sketch) -> Sketch:
    """k centers in equal parts, mostly at the points that add most. Whole ones may hold less."""
    parts, points = dice.between(2, 4), range(len(sketch.rows))
    balls = [[j for j in points if row[j] <= sketch.within] for row in sketch.squares]
    opened, z = [0] * len(points), [0] * len(points)
    for _ in range(parts * sketch.k):
        color = dice.pick(list(sketch.totals))
        gains = {
            i: sum(4 if sketch.colors[j] == color else 1 for j in balls[i] if z[j] < parts)
            for i in dice.shuffled(points)
            if opened[i] < parts
        }
        if gains:
            site = max(gains, key=gains.__getitem__)
            opened[site] += 1
            for j in balls[site]:
                z[j] = min(parts, z[j] + 1)
    held = {c: sum(z[j] for j in points if sketch.colors[j] == c) for c in sketch.totals}
    return sketch.but(cover={color: amount // parts for color, amount in held.items()})


def _optimum(sketch: Sketch, objective: list[int], maximize: bool) -> Fraction | None:
    figure = feasibility_lp(Problem.of(sketch.instance()), balls.bare_run(sketch).radius)
    result = solve_lp(LinearProgram(objective, figure.constraints, figure.bounds, maximize))
    return result.value if isinstance(result, Optimal) else None


_DEMANDS: list[Callable[[Dice, Sketch], Sketch | None]] = [
    _just_enough_centers,
    _the_most_of_a_color,
    _what_fractions_hold,
    lambda dice, sketch: sketch,
]


def _drawn(layout: balls.Layout, dice: Dice, scope: Scope) -> LpTask | None:
    if (sketch := layout(dice, scope)) is None or not LpTask(sketch).fits(scope):
        return None
    if len(sketch.totals) > 1 and not scope.positive and dice.one_in(4):
        # Its points may still be the best centers.
        sketch = sketch.but(cover={**sketch.totals, dice.pick(list(sketch.totals)): 0})
    sketch = dice.pick(_DEMANDS)(dice, sketch)
    return LpTask(sketch) if sketch and sketch.k >= 0 else None


STEP = Step(
    name="lp",
    key="lp",
    example='{"lp": {"x": [1, 0], "z": [1, 1]}} or {"lp": null}',
    read=lambda document: LpTask(balls.sketch_of(document)),
    traps={name: partial(_drawn, layout) for name, layout in balls.LAYOUTS.items()},
    options=balls.OPTIONS,
)
