"""The step `clusters`: Algorithm 1, on any point of Figure 1."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from ...basics.errors import InputError
from ...formats.documents.json_text import as_object
from ...formats.documents.trace import RunReader
from ...judge.clusters import figure_1
from ...judge.traces import snapped, violations
from ...judge.violation import Violation
from ...model.document import json_number
from ...model.problem import Problem
from ...model.trace import FractionalSolution, RoundingRun
from ...paper.clustering import cluster
from ..generation.dice import Dice
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from . import balls
from .lp import full_lists, read_lp
from .step import Step, with_fewer, with_one_changed


@dataclass(frozen=True)
class ClustersTask(balls.BallsTask):
    x: Sequence[Fraction]
    z: Sequence[Fraction]

    @property
    def _lp(self) -> FractionalSolution:
        return FractionalSolution(dict(enumerate(self.x)), dict(enumerate(self.z)))

    @property
    def _run(self) -> RoundingRun:
        return replace(balls.bare_run(self.sketch), lp=self._lp)

    def document(self) -> dict[str, Any]:
        return {**super().document(), "lp": full_lists(self._lp, len(self.x))}

    def ours(self) -> list[dict[str, Any]]:
        return [
            {
                "head": own.head,
                "members": sorted(own.members),
                "opening": json_number(own.opening or 0),
            }
            for own in cluster(Problem.of(self.sketch.instance()), self._run.radius, self._lp)
        ]

    def violation(self, result: Any) -> Violation | None:
        instance = self.sketch.instance()
        run = replace(self._run, clusters=RunReader(instance).clusters(result, "clusters"))
        return next(violations(instance, run), None)

    def smaller(self) -> Iterator["ClustersTask"]:
        if not (sketch := balls.plain(self.sketch)):
            return
        x, z = self.x, self.z
        for kept in with_fewer(range(len(x))):
            part, own_z = sketch.only(kept), [z[point] for point in kept]
            yield _feasible(part, [x[point] for point in kept], own_z)
            yield _feasible(part, own_z, own_z)  # Each point opens what it needs itself.
        for color in sketch.totals:
            colors = [min(sketch.totals) if own == color else own for own in sketch.colors]
            yield _feasible(sketch.but(colors=colors), x, z)
        yield from (_feasible(other, x, z) for other in balls.with_simpler_lengths(sketch))
        yield from (_feasible(sketch, other, z) for other in with_one_changed(x, _simpler))
        yield from (_feasible(sketch, x, other) for other in with_one_changed(z, _simpler))


def _simpler(value: Fraction) -> list[Fraction]:
    return [Fraction(0), Fraction(1), Fraction(1, 2), round(value, 1)]


def _feasible(sketch: Sketch, x: Sequence[Fraction], z: Sequence[Fraction]) -> ClustersTask:
    """With z cut to what x allows, and k and the requirements as tight as that point permits."""
    near = [
        sum(
            (own for own, square in zip(x, row, strict=True) if square <= sketch.within),
            Fraction(0),
        )
        for row in sketch.squares
    ]
    z = list(map(min, z, near))
    held = dict.fromkeys(sketch.totals, Fraction(0))
    for color, own in zip(sketch.colors, z, strict=True):
        held[color] += own
    cover = {color: math.floor(amount) for color, amount in held.items()}
    return ClustersTask(sketch.but(k=max(1, math.ceil(sum(x))), cover=cover), x, z)


def _drawn(layout: balls.Layout, dice: Dice, scope: Scope) -> ClustersTask | None:
    if (sketch := layout(dice, scope)) is None:
        return None
    beyond_doubles = [3, 7] if scope.precision else []
    parts = dice.pick([1, 2, 4, 8, 10, 100, *beyond_doubles])
    sparsity, top = dice.pick([1, 2, 4]), dice.pick([parts, max(1, parts // 3)])
    amounts = (dice.between(1, top) for _ in sketch.rows)
    x = [Fraction(amount if dice.one_in(sparsity) else 0, parts) for amount in amounts]
    hair = Fraction(1, 10**30 if scope.precision else 10**7)
    # Algorithm 1 must cope with a z that is less than x would allow, and with ties in it.
    lowered = dice.pick(
        [
            lambda z: z,
            lambda z: z * dice.pick([0, 1, 1]),
            lambda z: z * Fraction(dice.between(0, 4), 4),
            lambda z: z * Fraction(dice.between(0, 100), 100),
            lambda z: max(Fraction(0), z - dice.between(0, 3) * hair),
        ]
    )
    greatest = _feasible(sketch, x, [Fraction(1)] * len(x)).z
    return _feasible(sketch, x, list(map(lowered, greatest)))


def _read(document: dict[str, Any]) -> ClustersTask:
    given = as_object(document, "the case", ["lp"])["lp"]
    sketch = balls.sketch_of({key: value for key, value in document.items() if key != "lp"})
    instance = sketch.instance()
    run = snapped(instance, replace(balls.bare_run(sketch), lp=read_lp(instance, given)))
    assert isinstance(run, RoundingRun) and run.lp
    if violation := figure_1(instance, run):
        raise InputError(f"lp: {violation}")
    x, z = (
        [Fraction(values.get(point, 0)) for point in range(len(instance))]
        for values in (run.lp.opening, run.lp.coverage)
    )
    return ClustersTask(sketch, x, z)


STEP = Step(
    name="clusters",
    key="clusters",
    example='{"clusters": [{"head": 0, "members": [0, 1], "opening": 1}]}',
    read=_read,
    traps={name: partial(_drawn, layout) for name, layout in balls.LAYOUTS.items()},
    options=balls.OPTIONS,
)
