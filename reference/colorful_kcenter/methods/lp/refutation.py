"""From any weights y on the points to a leaf, and to the greatest bound that it proves.

Whatever centers meet the requirements cover a weight of at least the *demand*. In the paper's
problem that is the sum, over the colors, of the t lightest points. So some ball holds a k-th of
the demand. LP duals serve well as weights.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import accumulate

from ...basics.bitsets import members
from ...basics.effort import OutOfWork, limited_to, spend
from ...basics.radius import Radius
from ...distances.raster import FLAT, Raster, flatness
from ...distances.scores import FEWEST_CELLS, Bonuses, Scores, is_dense, resolutions, room_of
from ...distances.space import Space, VectorSpace
from ...model.certificate import Leaf
from ...model.colors import Color
from ...model.limits import Multiplied, multipliers_in
from ...model.need import Need
from ...model.problem import Problem
from ..outcome import Bound
from .view import View

_SMALL_LEAF, LARGE_LEAF = 100_000, 3_000_000  # Pairs of a site and a weighted point.
_ROUGH_STEP, _CAUTIOUS_STEP, _FINE_STEP = 60, 25, 5  # Percents of a key.
_ROUGH_PRECISION, _PRECISION = 4, 120  # A key is found to one part in so many.
_SMALL_BALL = 150  # Points.
_MANY_CELLS = 25  # Across a radius.
_WORK_PER_POINT = 800

# From (space, weights, bonuses, limit, key) to a key up to that one, below which no site's score
# is above the limit.
KeySearch = Callable[[Space, Mapping[int, int], Bonuses, int, int], int]


def leaf_with(
    needs: Sequence[Need],
    weights: Mapping[int, int],
    prices: Mapping[Color, int] | None = None,
) -> Leaf:
    """With the best λ for each color where that is plain, and elsewhere with these `prices`."""
    colors, seen, shared = {}, 0, 0
    for need in needs:
        shared |= seen & need.bits
        seen |= need.bits
    for need in needs:
        held = need.points.intersection(weights)
        if need.mandatory:
            price = max((-(-weights[point] // need.weight(point)) for point in held), default=0)
        elif need.weights is None and not shared & need.bits:
            heaviest = sorted(map(weights.__getitem__, held), reverse=True)
            price = sum(heaviest[need.total - need.required :][:1])
        else:
            price = (prices or {}).get(need.color, 0)
        colors[need.color] = price * need.scale
    return Leaf(colors, weights)


def demand(needs: Sequence[Need], leaf: Leaf, multiplied: Multiplied) -> int:
    """What the scores of the centers add up to at least."""
    total, prices = sum(limit.bound * m for limit, m in multiplied), dict[int, int]()
    for need in needs:
        price = leaf.colors.get(need.color, 0) // need.scale
        total -= price * (need.total - need.required)
        for point in need.points.intersection(leaf.points):
            prices[point] = prices.get(point, 0) + price * need.weight(point)
    spend(4 * len(prices))
    return total + sum([min(price, leaf.points[point]) for point, price in prices.items()])


def bonuses(multiplied: Multiplied) -> Bonuses:
    """What each limit adds to the scores of its sites."""
    return [
        (members(sites), digit * (multiplier if limit.asks else -multiplier))
        for limit, multiplier in multiplied
        for digit, sites in limit.sizes.digits()
    ]


def bound_of_distant(problem: Problem, points: Sequence[int]) -> Bound:
    """Of k+1 points that must be covered, two share a center."""
    return strongest_bound(View.of(problem), leaf_with(problem.needs, dict.fromkeys(points, 1)))


def strongest_bound(
    view: View,
    leaf: Leaf,
    upper: Radius | None = None,
    rough: bool = False,
    search: KeySearch | None = None,
) -> Bound:
    """The least radius at which some site scores a k-th of the demand.

    For a leaf that is dear to check, a radius a little below that one; if `rough`, well below.
    """
    space, weights, multiplied = view.space, leaf.points, multipliers_in(leaf, view.limits)
    needed = demand(view.needs, leaf, multiplied)
    if needed <= 0 or not weights:
        return Bound()
    # The leaf holds until an existing center comes near a weighted point.
    keys = [min(space.keys_to(site, weights)) for site in view.existing]
    keys += [] if upper is None else [space.key_scale.max_key_below(upper) + 1]
    least = min(keys or [max(space.keys_to(0, weights))])
    if view.k:
        test = space, weights, bonuses(multiplied), -(-needed // view.k) - 1
        if search:
            least = search(*test, least)
        elif rough and space.has_tree and len(weights) * space.sites > LARGE_LEAF:
            least = _key_that_is_cheap_to_check(*test, least, rough)
        elif _goes_by_site(space, weights, least):
            least = _key_by_site(*test, least)
        elif is_dense(space, weights):
            least = _key_that_is_cheap_to_check(*test, least, rough)
        else:
            pairs = len(weights) * space.sites
            back = 1 if pairs > LARGE_LEAF else 0
            if rough and pairs > _SMALL_LEAF:
                back = _ROUGH_STEP
            least = _key_that_suffices(*test, least, back)
    radius = space.key_scale.radius(least)
    return Bound(radius, (leaf,) if radius else ())


def score_ceiling(space: Space, weights: Mapping[int, int], extras: Bonuses, max_key: int) -> int:
    """No site scores more. For a leaf that is dear to check, it is a little above the most."""
    if _goes_by_site(space, weights, max_key):
        room = room_of(space, 0, extras)
        balls = space.small_balls(max_key)
        return max(sum([weights.get(p, 0) for _, p in pairs]) - room[site] for site, pairs in balls)
    scores, ceiling = Scores(space, max_key), 0
    while found := scores.above(ceiling, weights, extras):
        if not is_dense(space, weights):
            return found[1]
        ceiling = found[1] + found[1] * _FINE_STEP // 100
    return ceiling


def _key_that_suffices(
    space: Space, weights: Mapping[int, int], extras: Bonuses, limit: int, least: int, back: int = 0
) -> int:
    """Each site that scores too much lowers the key to its own, and then by `back` percent."""
    while least and (found := Scores(space, least - 1).above(limit, weights, extras)):
        room = limit - sum(bonus for sites, bonus in extras if found[0] in sites)
        nearest_first = sorted(zip(space.keys_to(found[0], weights), weights.values(), strict=True))
        held = zip(nearest_first, accumulate(weight for _, weight in nearest_first), strict=True)
        least = next(key for (key, _), total in held if total > room) if room >= 0 else 0
        if back:
            least = _first_key_of(space, -(-least * (100 - back) // 100))
    return least


def _goes_by_site(space: Space, weights: Mapping[int, int], max_key: int) -> bool:
    """Whether to list every ball: for many weights, if the balls or the sites are few enough."""
    if not is_dense(space, weights):
        return 4 * space.sites < len(weights)
    sample = range(0, space.sites, 1 + space.sites // 20)
    mean = sum(space.ball(site, max_key).bit_count() for site in sample) // len(sample)
    return mean <= _SMALL_BALL or mean * space.sites <= 2 * LARGE_LEAF


def _key_by_site(
    space: Space, weights: Mapping[int, int], extras: Bonuses, limit: int, least: int
) -> int:
    """The same as `_key_that_suffices`, in one pass over the sites."""
    room, weight = room_of(space, limit, extras), [weights.get(p, 0) for p in range(space.size)]
    if min(room) < 0:
        return 0
    for site, pairs in space.small_balls(least - 1):
        if sum([weight[point] for key, point in pairs if key < least]) > room[site]:
            pairs.sort()
            held = zip(pairs, accumulate(weight[point] for _, point in pairs), strict=True)
            least = next(key for (key, _), total in held if total > room[site])
    return least


def _key_that_is_cheap_to_check(
    space: Space, weights: Mapping[int, int], extras: Bonuses, limit: int, least: int, rough: bool
) -> int:
    """The greatest at which a raster clears every site, if its cells are small beside the ball."""
    assert isinstance(space, VectorSpace)
    room, best, high = room_of(space, limit, extras), 0, least
    for across in resolutions(space):
        if rough and best:
            break
        raster = Raster(space, across)
        tightest = dict.fromkeys(raster.cell_of_site, max(room))
        if extras:
            for cell, own in zip(raster.cell_of_site, room, strict=True):
                tightest[cell] = min(tightest[cell], own)
        precision = _ROUGH_PRECISION if rough else _PRECISION
        while precision * (high - best) > high and len(raster.disk(high)) >= 2 * FEWEST_CELLS:
            middle = _first_key_of(space, (best + high + 1) // 2)
            ceilings, unit = raster.ceilings(weights, middle - 1)
            if middle <= best or any(ceilings[cell] * unit > tightest[cell] for cell in tightest):
                high = max(best, middle - 1)
            else:
                best = middle
        # A finer raster can win back what two cells of this one lose.
        cells = len(raster.disk(best))
        high = min(least, best * (cells + 2) ** 2 // cells**2) if best else least
    if best and (rough or (cells > _MANY_CELLS and flatness(space) > FLAT)):
        return best
    if rough:
        return _key_that_suffices(space, weights, extras, limit, least, _ROUGH_STEP)
    with suppress(OutOfWork), limited_to(_WORK_PER_POINT * space.size):
        for back in _CAUTIOUS_STEP, _FINE_STEP:
            best = max(best, _key_that_suffices(space, weights, extras, limit, least, back))
    return best


def _first_key_of(space: Space, key: int) -> int:
    """Where a metric rounds, several keys make one distance."""
    return space.key_scale.max_key_below(space.key_scale.radius(key)) + 1
