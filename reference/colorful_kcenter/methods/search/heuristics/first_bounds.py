"""Plain bounds on the least radius, which need no LP."""

import heapq
from collections.abc import Iterator, Sequence

from ....basics.radius import Radius
from ....distances.scores import is_dense
from ....model.certificate import Leaf
from ....model.need import Need
from ...lp.incidence import Incidence
from ...lp.refutation import leaf_with
from ...outcome import Bound
from ..goals.goal import Goal

_PER_CENTER = 20  # The points that a leaf has for each ball to hold.


def first_bound(goal: Goal, distant: Sequence[int]) -> Bound:
    """The `distant` points are those that were hardest for the first centers."""
    if goal.closed:
        return Bound()
    return bound_by_distant(goal, distant) if goal.view.all_mandatory else bound_by_weight(goal)


def bound_by_distant(goal: Goal, distant: Sequence[int]) -> Bound:
    """Of k+1 points that must be covered, two share a center."""
    view, radius = goal.view, Radius(goal.cost)
    leaf = leaf_with(view.needs, dict.fromkeys(distant, 1))
    plain = view.space.known_metric and not (view.existing or view.limits)
    if plain and is_dense(view.space, leaf.points):
        return Bound(radius / 2, (leaf,))  # They are at least the radius apart.
    if (bound := goal.kernels.strongest_bound(view, leaf, radius)).radius:
        return bound
    # Fewer than k others can prove nothing by their number, but some site must reach the last.
    return goal.kernels.strongest_bound(view, leaf_with(view.needs, {distant[-1]: 1}), radius)


def bound_by_weight(goal: Goal) -> Bound:
    """No k balls hold enough."""
    view, kernels = goal.view, goal.kernels
    # A raster bounds the weight of all balls at once, if they are large.
    is_cheap = view.space.has_tree and 5 * _PER_CENTER * view.k < view.space.size
    remoteness = () if is_cheap else kernels.remoteness([*goal.centers, *view.existing])
    # Existing centers may serve so much that only a smaller radius leaves enough to do.
    for halvings in range(4 if view.existing else 1):
        upper = Radius(goal.cost) / 2**halvings
        for leaf in _leaves(goal.to_beat(upper.squared), remoteness, is_cheap):
            if (bound := kernels.strongest_bound(view, leaf, upper, rough=True)).radius:
                return bound
    return Bound()


def _leaves(target: Incidence, remoteness: Sequence[float], is_cheap: bool) -> Iterator[Leaf]:
    """On all the points. Unless that `is_cheap`, first on a part of each color alone."""
    if not is_cheap:
        alone = [(_remote_part(need, target.k, remoteness), need) for need in target.needs]
        for weights, need in sorted(alone, key=lambda pair: len(pair[0])):
            yield leaf_with([need], weights, {need.color: 1})
    means = {need.color: need.total // len(need.points) for need in target.needs}
    prices = {color: max(means.values()) // mean for color, mean in means.items()}
    weights = {}
    for need in target.needs:
        most = prices[need.color] * _heaviest(need, target.k)
        for point in need.points:
            own = min(most, prices[need.color] * need.weight(point))
            weights[point] = weights.get(point, 0) + own
    yield leaf_with(target.needs, weights, prices)


def _heaviest(need: Need, k: int) -> int:
    """No point counts for more than k others do, or it alone would spoil the leaf."""
    return heapq.nlargest(k + 1, map(need.weight, need.points))[-1]


def _remote_part(need: Need, k: int, remoteness: Sequence[float]) -> dict[int, int]:
    """Well over what the color may leave out."""
    most = _heaviest(need, k)
    wanted, weights = (need.total - need.required) * 9 // 8 + _PER_CENTER * (k + 1) * most, {}
    for point in sorted(need.points, key=remoteness.__getitem__, reverse=True):
        if wanted > 0:
            weights[point] = min(need.weight(point), most)
            wanted -= weights[point]
    return weights
