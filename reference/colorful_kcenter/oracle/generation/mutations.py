"""Small changes to an instance, which may make a solver's ratio on it worse."""

import math
import operator
from collections.abc import Callable, Sequence
from itertools import chain

from ...basics.numbers import Exact
from .costs import with_another_budget, with_another_cost
from .dice import Dice, Item, Spot
from .sketch import Sketch, moved, squared

# Squared distances stay exact in doubles.
_FARTHEST = 2_000_000


def mutated(dice: Dice, sketch: Sketch) -> Sketch | None:
    changes = [*_OF_ANY] if sketch.is_matrix else [*_OF_ANY, *_OF_PLACES]
    if sketch.sites:
        changes += [_move_a_site] * 6
    if sketch.weights:
        changes += [_change_a_weight, _change_a_weight, _empty_a_center] * 2
    if sketch.quotas:
        changes += [_shift_a_quota] * 2
    if sketch.costs:
        changes += [with_another_cost, with_another_cost, with_another_budget] * 2
    if sketch.existing:
        changes.append(_swap_an_existing)
    if sketch.existing and not sketch.is_matrix:
        changes += [_add_an_existing] * 4
    for _ in range(dice.pick([1, 1, 2, 3])):
        sketch = dice.pick(changes)(dice, sketch)
    return _if_near(sketch)


def pulled_apart(sketch: Sketch, factor: int) -> Sketch | None:
    """The optimal clusters keep their size and move away from each other, and from the outliers.
    So the optimum stays, and any other choice of clusters costs more."""
    if sketch.is_matrix:
        return None
    (optimum, centers), places = sketch.best, sketch.sites or sketch.rows
    hubs = [places[center] for center in (*centers, *sketch.existing)]

    def pull(spot: Spot) -> Spot:
        hub = min(hubs, key=lambda hub: squared(hub, spot), default=spot)
        hub = hub if squared(hub, spot) <= optimum else spot
        return moved(spot, tuple((factor - 1) * x for x in hub))

    return _if_near(sketch.mapped(pull))


def with_a_near_tie(dice: Dice, sketch: Sketch, cost: Exact) -> Sketch | None:
    """One more center, and a point that needs it, just beyond that cost from another. The optimum
    is no greater, and a solver that spends that center elsewhere does worse than before."""
    if sketch.is_matrix or len(sketch.rows[0]) < 2:
        return None
    model, square = dice.between(0, len(sketch.rows) - 1), math.floor(cost)
    across = dice.between(0, math.isqrt(square))
    lengths = [across, math.isqrt(square - across**2) + 1, *[0] * (len(sketch.rows[0]) - 2)]
    spot = moved(sketch.rows[model], tuple(dice.pick([-x, x]) for x in dice.shuffled(lengths)))
    more = sketch.only([*range(len(sketch.rows)), model])
    return _if_near(
        more.but(
            rows=[*sketch.rows, spot],
            sites=sketch.sites and [*sketch.sites, spot],
            k=sketch.k + 1,
            budget=sketch.budget + sketch.price([model]),
            cover={c: more.cover[c] + total - sketch.totals[c] for c, total in more.totals.items()},
        )
    )


def against(dice: Dice, sketch: Sketch, answer: Sequence[int]) -> Sketch | None:
    """A point goes to the rim of an optimal ball, on the side that faces away from the answer.
    The witness still serves it, and the same answer would do worse."""
    if sketch.is_matrix or not (hubs := [*sketch.witness, *sketch.existing]):
        return None
    hub, centers = sketch.places[dice.pick(hubs)], [sketch.places[center] for center in answer]
    nearest = min(centers, key=lambda center: squared(center, hub))
    way = tuple(map(operator.sub, hub, nearest if nearest != hub else dice.pick(sketch.rows)))
    if not (length := squared(way, (0,) * len(way))):
        return None
    optimum = sketch.cost(sketch.witness)
    step = tuple(math.isqrt(x * x * optimum // length) * (1 if x > 0 else -1) for x in way)
    served = sketch.served(sketch.witness, optimum)
    model = dice.pick(served or [0])
    more = sketch.with_points([moved(hub, step)], [model], True)
    if dice.one_in(2) or (not sketch.sites and model in hubs):
        return _if_near(more)
    return _if_near(sketch.but(rows=_with(sketch.rows, model, more.rows[-1])))


def _if_near(sketch: Sketch) -> Sketch | None:
    extent = max(map(abs, chain(*sketch.rows, *sketch.sites)))
    return sketch if extent <= _FARTHEST else None


def _gap(dice: Dice, sketch: Sketch, spot: Spot, among: int) -> int:
    """About the distance from the spot to one of its nearest neighbors."""
    squares = sorted(squared(spot, row) for row in sketch.rows if row != spot)
    return max(1, math.isqrt(int(dice.pick(squares[:among] or [1]))))


def _near(dice: Dice, sketch: Sketch, spot: Spot) -> Spot:
    """A step from the spot, of about the size of some distance in the instance."""
    other = dice.pick(sketch.rows)
    extent = max(1, _gap(dice, sketch, spot, among=3) // dice.pick([1, 1, 3, 10]))
    kind = dice.between(0, 3)
    if kind == 0:  # Along a line of the instance, since tight examples are collinear.
        share = dice.pick([-8, -4, -2, -1, 1, 2, 4, 6, 8])
        return tuple(a + (b - a) * share // 8 for a, b in zip(spot, other, strict=True))
    if kind == 1:
        return moved(spot, (dice.between(-extent, extent), *[0] * (len(spot) - 1)))
    return tuple(x + dice.between(-extent, extent) for x in spot)


def _with(items: Sequence[Item], position: int, item: Item) -> list[Item]:
    return [*items[:position], item, *items[position + 1 :]]


def _move_a_point(dice: Dice, sketch: Sketch) -> Sketch:
    point = dice.between(0, len(sketch.rows) - 1)
    start = dice.pick([sketch.rows[point], sketch.rows[point], dice.pick(sketch.rows)])
    return sketch.but(rows=_with(sketch.rows, point, _near(dice, sketch, start)))


def _move_a_group(dice: Dice, sketch: Sketch) -> Sketch:
    hub = dice.pick(sketch.rows)
    reach = dice.pick(sorted(squared(hub, row) for row in sketch.rows)[: 1 + len(sketch.rows) // 2])
    target, factor = (
        _near(dice, sketch, dice.pick([hub, dice.pick(sketch.rows)])),
        dice.pick([0, 1, 2]),
    )

    def move(spot: Spot) -> Spot:
        if squared(hub, spot) > reach:
            return spot
        # Halved, as it is, or doubled.
        offset = tuple((x - h) * 2**factor // 2 for x, h in zip(spot, hub, strict=True))
        return moved(target if factor == 1 else hub, offset)

    return sketch.mapped(move)


def _add_a_point(dice: Dice, sketch: Sketch) -> Sketch:
    model = dice.between(0, len(sketch.rows) - 1)
    more = sketch.only([*range(len(sketch.rows)), model])
    rows = [*sketch.rows, _near(dice, sketch, sketch.rows[model])]
    color = dice.pick(sorted(more.totals))
    gained = more.totals[color] - sketch.totals[color]
    cover = {**more.cover, color: more.cover[color] + gained * dice.between(0, 1)}
    return more.but(rows=rows, cover=cover)


def _rescale(dice: Dice, sketch: Sketch) -> Sketch:
    """Up, down, or down until some point's neighbor is a single step away."""
    unit = _gap(dice, sketch, dice.pick(sketch.rows), among=1)
    times, divisor = dice.pick([(3, 1), (10, 1), (1, 2), (1, 5), (1, unit), (1, unit)])
    return sketch.mapped(lambda spot: tuple(x * times // divisor for x in spot))


def _nudge(dice: Dice, sketch: Sketch) -> Sketch:
    """One point, by the least step, which makes a tie or breaks one."""
    point = dice.between(0, len(sketch.rows) - 1)
    return sketch.but(rows=_with(sketch.rows, point, _nudged(dice, sketch.rows[point])))


def _shake(dice: Dice, sketch: Sketch) -> Sketch:
    """Enlarge it and nudge every point, so that each tie becomes a near one."""
    factor = max(1, dice.pick([100, 5_000]) // _gap(dice, sketch, dice.pick(sketch.rows), among=2))
    return sketch.mapped(lambda spot: _nudged(dice, tuple(factor * x for x in spot)))


def _nudged(dice: Dice, spot: Spot) -> Spot:
    return tuple([x + dice.between(-1, 1) for x in spot])


def _drop_a_point(dice: Dice, sketch: Sketch) -> Sketch:
    kept = list(range(len(sketch.rows)))
    kept.pop(dice.between(0, len(kept) - 1))
    return sketch.only(kept or [0])


def _reorder(dice: Dice, sketch: Sketch) -> Sketch:
    shuffled = sketch.only(dice.shuffled(range(len(sketch.rows))))
    return shuffled.but(sites=dice.shuffled(sketch.sites))


def _recolor(dice: Dice, sketch: Sketch) -> Sketch:
    point = dice.between(0, len(sketch.rows) - 1)
    colors = _with(sketch.colors, point, dice.pick(sketch.colors))
    return sketch.but(colors=colors).only(range(len(colors)))


def _change_k(dice: Dice, sketch: Sketch) -> Sketch:
    return sketch.but(k=max(1, sketch.k + dice.pick([-1, 1])))


def _change_a_requirement(dice: Dice, sketch: Sketch) -> Sketch:
    color = dice.pick(sorted(sketch.totals))
    total = sketch.totals[color]
    step = dice.pick([-1, 1]) * dice.between(1, max(1, total // 4))
    required = min(total, max(1, sketch.cover.get(color, 0) + step))
    return sketch.but(cover={**sketch.cover, color: required})


def _move_a_site(dice: Dice, sketch: Sketch) -> Sketch:
    """Or add one, or drop one."""
    sites, site = list(sketch.sites), dice.between(0, len(sketch.sites))
    if site < len(sites) > 1 and not dice.between(0, 4):
        return sketch.but(sites=sites[:site] + sites[site + 1 :])
    start = dice.pick([*sites[site : site + 1], dice.pick(sketch.rows)])
    return sketch.but(sites=_with(sites, site, _near(dice, sketch, start)))


def _change_a_weight(dice: Dice, sketch: Sketch) -> Sketch:
    point = dice.between(0, len(sketch.rows) - 1)
    own = sketch.weights[point]
    color = dice.between(0, len(own) - 1)
    weight = dice.pick([own[color] + 1, own[color] // 2, dice.between(0, 20)])
    weights = _with(sketch.weights, point, tuple(_with(own, color, weight)))
    return sketch.but(weights=weights).only(range(len(weights)))


def _empty_a_center(dice: Dice, sketch: Sketch) -> Sketch:
    """A good place for a center need not count for anything itself."""
    center = dice.pick(sketch.witness or [0])
    own = sketch.weights[center]
    cover = {color: max(1, amount - own[color]) for color, amount in sketch.cover.items()}
    weights = _with(sketch.weights, center, (0,) * len(own))
    return sketch.but(weights=weights, cover=cover).only(range(len(weights)))


def _shift_a_quota(dice: Dice, sketch: Sketch) -> Sketch:
    quotas, colors = dict(sketch.quotas), dice.shuffled(sketch.quotas)
    if quotas[colors[0]]:
        quotas[colors[0]] -= 1
        quotas[colors[-1]] += 1
    return sketch.but(quotas=quotas)


def _swap_an_existing(dice: Dice, sketch: Sketch) -> Sketch:
    existing = {*sketch.existing} ^ {dice.between(0, len(sketch.rows) - 1)}
    return sketch.but(existing=sorted(existing))


def _add_an_existing(dice: Dice, sketch: Sketch) -> Sketch:
    """Beside another, with a point beyond it. The optimum stays if that point is near enough."""
    model = dice.pick(sketch.existing or range(len(sketch.rows)))
    center = _near(dice, sketch, sketch.rows[model])
    step = tuple(b - a for a, b in zip(sketch.rows[model], center, strict=True))
    point = moved(center, tuple(x * dice.between(1, 2) // 2 for x in step))
    n = len(sketch.rows)
    more = sketch.only([*range(n), model, model])
    return more.but(rows=[*sketch.rows, center, point], existing=[*sketch.existing, n])


_Change = Callable[[Dice, Sketch], Sketch]
_OF_ANY: list[_Change] = [
    _drop_a_point,
    _reorder,
    _recolor,
    _change_k,
    *[_change_a_requirement] * 2,
]
_OF_PLACES: list[_Change] = [
    *[_move_a_point] * 5,
    *[_move_a_group, _add_a_point] * 2,
    _rescale,
    _nudge,
    _shake,
]
