"""Two forms of one instance. An answer to either is a witness for the other."""

from dataclasses import dataclass, replace

from .families.catalog import seeded_dice
from .families.sketch import Sketch, moved
from .planted import Plan, scaled, unit_for
from .scope import Scope

RELATIONS = {
    "shuffled": "scattered points, in two orders",
    "shifted": "scattered points, in two places",
    "scaled": "scattered points, at two scales",
    "padded": "scattered points, with and without idle coordinates",
}

_SPREAD, _EXTENT = 30, 30_000


@dataclass(frozen=True)
class Twins:
    plain: Sketch
    changed: Sketch
    order: list[int]  # For each site of the changed one, its position in the plain one.


def twins(plan: Plan, scope: Scope) -> Twins:
    """`plan.layout` names the relation."""
    plain = _scattered(plan, scope)
    same = list(range(len(plain.sites or plain.rows)))
    if plan.layout == "shuffled":
        order = seeded_dice("order", plan.seed).shuffled(range(plan.n))
        return Twins(plain, plain.only(order), same if plain.sites else order)
    if plan.layout == "shifted":
        offset = (-(2**20), 2**20) if plan.place == "far" else (-_EXTENT // 2,) * 2
        return Twins(plain, plain.mapped(lambda spot: moved(spot, offset)), same)
    if plan.layout == "scaled":
        unit = unit_for(plan.scale, _SPREAD, scope)
        return Twins(plain, plain.mapped(lambda spot: scaled(spot, unit)), same)
    idle = (7,) * (plan.dimension - 2)
    return Twins(plain, plain.mapped(lambda spot: (*idle, *spot)), same)


def _scattered(plan: Plan, scope: Scope) -> Sketch:
    """k tight clumps of very different sizes, so that a poor answer is far from a good one."""
    dice = seeded_dice("scattered", plan.seed)
    clumps = [dice.spot(_EXTENT) for _ in range(plan.k)]
    spots: dict[tuple[int, ...], None] = {}
    while len(spots) < plan.n:
        rank = len(spots) if len(spots) < plan.k else min(dice.spot(plan.k - 1, 3))
        spots[moved(clumps[rank], dice.spot(max(_SPREAD, plan.n // 10)))] = None
    colors = dice.colors(plan.n, min(scope.most_colors, plan.n))
    sketch = Sketch(list(spots), colors, plan.k, {}).only(dice.shuffled(range(plan.n)))
    sketch = replace(sketch, cover={c: max(1, size - 1) for c, size in sketch.totals.items()})
    if scope.variant.add:
        sketch = scope.variant.add(dice, sketch)
    return scope.trimmed(sketch)
