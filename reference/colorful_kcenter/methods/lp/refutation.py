"""From any weights y on the points to a leaf, and to the greatest bound that it proves.

Whatever centers meet the requirements cover a weight of at least the *demand*. In the paper's
problem that is the sum, over the colors, of the t lightest points. So some ball holds a k-th of
the demand. LP duals serve well as weights.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from ...basics.bitsets import Weights
from ...basics.effort import spend
from ...model.certificate import Leaf
from ...model.colors import Color
from ...model.need import Need
from ...model.problem import Problem
from ...model.quotas import Quota
from ..outcome import Bound


def leaf_with(
    needs: Sequence[Need],
    weights: Mapping[int, int],
    prices: Mapping[Color, int] | None = None,
    quotas: Mapping[Color, tuple[int, int]] | None = None,
) -> Leaf:
    """With the best λ for each color where that is plain, and elsewhere with these `prices`."""
    colors, seen, shared = {}, 0, 0
    for need in needs:
        seen, shared = seen | need.bits, shared | seen & need.bits
    for need in needs:
        held = need.points.intersection(weights)
        if need.firm:
            price = max((-(-weights[point] // need.weight(point)) for point in held), default=0)
        elif need.weights is None and not shared & need.bits:
            heaviest = sorted(map(weights.__getitem__, held), reverse=True)
            price = sum(heaviest[need.total - need.required :][:1])
        else:
            price = (prices or {}).get(need.color, 0)
        colors[need.color] = price * need.scale
    return Leaf(colors, weights, quotas=quotas or {})


def demand(needs: Sequence[Need], quotas: Sequence[Quota], leaf: Leaf) -> int:
    """What the scores of the centers add up to at least, with no split in force."""
    total, prices = 0, dict[int, int]()
    for need in needs:
        price = leaf.colors.get(need.color, 0) // need.scale
        total -= price * (need.total - need.required)
        for point in need.points.intersection(leaf.points):
            prices[point] = prices.get(point, 0) + price * need.weight(point)
    spend(4 * len(prices))
    for quota in quotas:
        on_least, on_most = leaf.quotas.get(quota.group, (0, 0))
        total += on_least * quota.least - on_most * (quota.most or 0)
    return total + sum([min(price, leaf.points[point]) for point, price in prices.items()])


def bonuses(quotas: Sequence[Quota], leaf: Leaf) -> dict[int, int]:
    """What the quotas add to the score of each site."""
    return {
        site: pair[0] - pair[1]
        for quota in quotas
        if (pair := leaf.quotas.get(quota.group))
        for site in quota.sites
    }


def bound_of_distant(problem: Problem, points: Sequence[int]) -> Bound:
    """Of k+1 points that must be covered, two share a center."""
    return strongest_bound(problem, leaf_with(problem.needs, dict.fromkeys(points, 1)))


def strongest_bound(problem: Problem, leaf: Leaf) -> Bound:
    """The least radius at which some site scores a k-th of the demand."""
    instance, space, weights = problem.instance, problem.instance.space, leaf.points
    needed = demand(problem.needs, instance.limits, leaf)
    if needed <= 0 or not weights:
        return Bound()
    packed, bonus = Weights(weights), bonuses(instance.limits, leaf)
    # With no center at all the score is 0, and the leaf holds until an existing one comes near.
    share = -(-needed // problem.k) if problem.k else None
    limits = [min(space.keys_to(site, weights)) for site in instance.existing]
    least = min(limits or [max(space.keys_to(0, weights))])
    for site in range(space.sites):
        lacking = share and share - bonus.get(site, 0)
        if lacking is not None and packed.total(space.ball(site, least - 1)) >= lacking:
            nearest_first = sorted(zip(space.keys_to(site, weights), weights.values(), strict=True))
            held = zip(nearest_first, accumulate(w for _, w in nearest_first), strict=True)
            least = next(key for (key, _), sum_ in held if sum_ >= lacking) if lacking > 0 else 0
    radius = space.ruler.radius(least)
    return Bound(radius, (leaf,) if radius else ())
