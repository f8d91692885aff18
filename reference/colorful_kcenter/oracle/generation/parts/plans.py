"""A plan names the parts of one instance, so that shrinking can change one of them at a time."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from ....basics.words import counted
from ..dice import Dice, seeded_dice
from ..problems import root_above
from ..scope import Scope
from ..sketch import Sketch
from . import forms, growth

# Beyond these, a right program could no longer tell two lengths apart in doubles.
_WIDEST, _GREATEST_RADIUS = 2**25, 2**15
_WIDEST_GAP = 10_000  # Radii.


@dataclass(frozen=True, kw_only=True)
class Plan:
    core: Sketch  # With a witness.
    n: int
    k: int
    tiles: bool = False  # The further centers come with copies of the core, not with lone points.
    layout: str = "grid"
    gap: int | None = None  # Between far parts, in radii. None is just enough to break the ratio.
    remote: int = 0  # If not 0, one point lies 2 to this power beyond the others.
    copies: int = 1  # The most of each point. The filling makes up the rest.
    filling: str = "crowd"
    idle: str = "none"
    idle_percent: int = 100  # Of the room for the filling.
    idle_sites: int = 0
    weight: int = 1  # A factor for the weights.
    cost: int = 1  # And one for the costs.
    order: str = "edges"
    dimension: int = 2
    embedding: str = "first"
    is_matrix: bool = False
    scale: int | None = None  # The optimum is about 10 to this power. None keeps small integers.
    place: str = "positive"
    seed: int = 0

    def __str__(self) -> str:
        parts = [counted(self.n, "point"), f"k = {self.k}"]
        if self.is_matrix:
            parts.append("a matrix")
        elif self.dimension != 2:
            parts.append(counted(self.dimension, "dimension"))
        if self.scale is not None:
            parts.append(f"scale 1e{self.scale}")
        if self.place != "positive":
            parts.append(forms.PLACES[self.place])
        return ", ".join(parts)


def plainest_core(scope: Scope) -> Sketch:
    """One ball, with a point on each side of its center."""
    radius = 1 + scope.min_colors // 2
    rows = [(x, 0) for x in sorted(range(-radius, radius + 1), key=abs)]
    colors = [point % scope.min_colors for point in range(len(rows))]
    core = Sketch(rows, colors, 1, {}, witness=[0])
    if scope.problem == "supplier":
        core = core.but(sites=rows[:2])
    elif scope.problem == "weighted":
        weights = [tuple(2 if c == own else 0 for c in core.totals) for own in colors]
        core = core.but(weights=weights)
    elif scope.problem == "quotas":
        core = core.but(quotas=dict.fromkeys(colors, 0) | {0: 1})
    elif scope.problem == "existing":
        core = core.with_points([(-100 * radius, 0)], [0], True).but(existing=[len(rows)])
    elif scope.problem == "budget":
        core = core.but(costs=[2, *(3 if x > 0 else 1 for x, _ in rows[1:])], budget=2)
    return core.but(cover=core.totals)


def built(plan: Plan, scope: Scope, ratio: Fraction) -> Sketch | None:
    """None if the parts do not fit together, or the result is not within the scope."""
    dice, core = seeded_dice("plan", plan.seed), plan.core
    if plan.remote and plan.is_matrix:
        return None
    has_remote_center = bool(plan.remote) and plan.k > core.k
    if plan.remote:
        plan = replace(plan, n=plan.n - 1, k=plan.k - 1 if has_remote_center else plan.k)
    further = plan.k - core.k
    if further < 0 or plan.n < len(core.rows) + further:
        return None
    sketch = forms.embedded(dice, core, plan.dimension, plan.embedding)
    if (radius := rounded_radius(sketch)) > _GREATEST_RADIUS:
        return None
    if plan.n > len(core.rows) + further:
        # All the points must be able to crowd into a small part of one ball.
        room = 4 * plan.n if plan.dimension == 1 else 16 * math.isqrt(plan.n)
        sketch = growth.with_room(sketch, radius, room)
        radius = rounded_radius(sketch)
    sketch = _grown(
        dice, sketch, plan, radius, radius * (plan.gap or min(math.ceil(ratio + 3), _WIDEST_GAP))
    )
    if _width(sketch) > _WIDEST:
        return None
    if plan.remote:  # No choice depends on just how far it is, so it may exceed that width.
        sketch = growth.with_a_remote_point(dice, sketch, 2**plan.remote, has_remote_center)
    if plan.weight > 1:
        sketch = growth.heavier(dice, sketch, plan.weight)
    if plan.cost > 1:
        sketch = growth.dearer(sketch, plan.cost)
    sketch = forms.as_matrix(sketch) if plan.is_matrix else forms.placed(sketch, plan.place)
    if plan.scale is not None:
        sketch = forms.scaled(sketch, radius, plan.scale)
    return sketch if scope.admits_large(sketch) else None


def _grown(dice: Dice, sketch: Sketch, plan: Plan, radius: int, gap: int) -> Sketch:
    size, further, tiles = len(sketch.rows), plan.k - sketch.k, 0
    if plan.tiles and size > sketch.k:
        tiles = min(further // sketch.k, (plan.n - size - further) // (size - sketch.k))
    lone = further - tiles * sketch.k
    copies = min(plan.copies, (plan.n - lone) // (size * (1 + tiles)))
    if tiles:
        stride = gap + _width(sketch)
        offsets = growth.far_offsets(dice, plan.layout, 1 + tiles, stride, plan.dimension)
        sketch = growth.tiled(sketch, offsets[1:])
    if copies > 1:
        sketch = growth.copied(dice, sketch, copies, radius)
    if lone:
        offsets = growth.far_offsets(dice, plan.layout, lone, gap, plan.dimension)
        sketch = growth.with_lone_points(dice, sketch, growth.beyond(sketch, offsets, gap))
    unfilled = len(sketch.rows)
    idle = 0 if plan.idle == "none" else (plan.n - unfilled) * plan.idle_percent // 100
    if required := plan.n - unfilled - idle:
        sketch = growth.filled(dice, sketch, plan.filling, required, radius)
    if idle:
        sketch = growth.with_idle_points(dice, sketch, plan.idle, idle, radius, gap)
    if plan.idle_sites:
        sketch = growth.with_idle_sites(dice, sketch, plan.idle_sites, radius)
    return forms.ordered(dice, sketch, plan.order, size, unfilled)


def rounded_radius(sketch: Sketch) -> int:
    """Of the witness, rounded up, and at least 1."""
    return max(1, root_above(sketch.cost(sketch.witness)))


def _width(sketch: Sketch) -> int:
    axes = zip(*sketch.rows, *sketch.sites, strict=True)
    return math.isqrt(sum((max(axis) - min(axis)) ** 2 for axis in axes)) + 1
