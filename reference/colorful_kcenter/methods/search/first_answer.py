"""The first centers and the first bound, which cost about as much as checking an answer."""

import heapq
from collections.abc import Sequence
from itertools import compress, count

from ...basics.bitsets import flags_of, members
from ...basics.radius import Radius
from ...distances.scores import is_dense
from ...distances.space import MANY_CENTERS, Space
from ...model.need import Need
from ...model.problem import Problem
from ..lp.refutation import leaf_with
from ..outcome import Bound
from .heuristics.sample import Sample, drawn_colors, evenly
from .view import View

_SAMPLE = 2_000
_MOST_POINTS = 50_000  # Beyond so many, a few centers are spread over a sample.


def spread_out(view: View) -> tuple[list[int], list[int]]:
    """Again and again, open the best site for the client that is served worst.

    Returns the sites, and those clients; there is one more of them if some are still unserved.
    """
    if view.space.size <= _MOST_POINTS or view.k >= MANY_CENTERS:
        return _spread_out(view)
    colors = drawn_colors(view, range(view.space.size), _MOST_POINTS // 5)
    points = [point for own, _ in colors for point in own]
    sites = points if view.space.symmetric else evenly(range(view.space.sites), len(points))
    sample = Sample(view, colors, sites)
    centers, distant = _spread_out(sample.view)
    return sample.originals(centers), [sample.points[point] for point in distant]


def _spread_out(view: View) -> tuple[list[int], list[int]]:
    space, all_firm = view.space, view.all_firm
    clients = sorted(frozenset().union(*(need.points for need in view.needs)))
    nearest = [*space.nearest_keys(view.existing)] if view.existing else []
    samples = [] if all_firm else [(need, _some(need)) for need in view.needs]

    def served_worst() -> int:
        """Of those that matter: a center is not spent on what may be left out."""
        marginal = [
            sorted(some, key=nearest.__getitem__)[(len(some) * need.required - 1) // need.total]
            for need, some in samples
        ]
        return max([p for p in marginal if nearest[p]] or clients, key=nearest.__getitem__)

    centers, distant = list[int](), [served_worst() if nearest else clients[0]]
    queue, taken = list[tuple[int, int]](), 0
    while (room := view.open_to(centers) & ~taken) and (not nearest or nearest[distant[-1]]):
        key, site = _best_site(space, distant[-1], room)
        if all_firm and nearest and key >= nearest[distant[-1]]:
            break
        centers.append(site)
        taken |= 1 << site
        if len(centers) < MANY_CENTERS:
            own = space.keys_from(site)
            nearest = [a if a < b else b for a, b in zip(nearest or own, own, strict=True)]
            distant.append(served_worst())
            continue
        # From here on a center changes few clients, so only those are looked at.
        queue = queue or sorted((-nearest[client], client) for client in clients)
        around = space.points_around(site, nearest[distant[-1]])
        for point, key in zip(around, space.keys_to(site, around), strict=True):
            nearest[point] = min(nearest[point], key)
        while -queue[0][0] > nearest[client := queue[0][1]]:
            heapq.heapreplace(queue, (-nearest[client], client))
        distant.append(queue[0][1])
    return centers, distant


def first_bound(problem: Problem, view: View, distant: Sequence[int], upper: Radius) -> Bound:
    """From distant points that must be covered, or else from the most that one ball can hold."""
    if all(need.firm for need in problem.needs):
        instance, leaf = problem.instance, leaf_with(problem.needs, dict.fromkeys(distant, 1))
        plain = instance.space.known_metric and not (instance.existing or instance.limits)
        if plain and upper and is_dense(instance.space, leaf.points):
            return Bound(upper / 2, (leaf,))  # They are at least `upper` apart.
        if (bound := view.kernels.strongest_bound(problem, leaf, upper)).radius:
            return bound
        # Fewer than k others can prove nothing by their number, but some site must reach the last.
        farthest = leaf_with(problem.needs, {distant[-1]: 1})
        return view.kernels.strongest_bound(problem, farthest, upper)
    bounds = (
        _by_weight(problem, view, upper / 2**halvings)
        for halvings in range(4 if problem.instance.existing else 1)
    )
    return next((bound for bound in bounds if bound.radius), Bound())


def _some(need: Need) -> list[int]:
    return sorted(need.points)[:: 1 + len(need.points) // _SAMPLE]


def _best_site(space: Space, point: int, room: int) -> tuple[int, int]:
    if space.symmetric and room >> point & 1:
        return 0, point
    return min(compress(zip(space.keys_at(point), count()), flags_of(room)))


def _by_weight(problem: Problem, view: View, upper: Radius) -> Bound:
    space, weights = problem.instance.space, dict[int, int]()
    totals = [need.total // len(need.points) for need in problem.needs]
    prices = [max(totals) // total for total in totals]
    for need, price in zip(problem.needs, prices, strict=True):
        for point in need.points:
            weights[point] = weights.get(point, 0) + price * need.weight(point)
    for site in problem.instance.existing:
        for point in members(space.ball(site, space.ruler.reach_below(upper))):
            weights.pop(point, None)
    by_color = {need.color: price for need, price in zip(problem.needs, prices, strict=True)}
    leaf = leaf_with(problem.needs, weights, by_color)
    return view.kernels.strongest_bound(problem, leaf, upper, rough=True)
