"""From any weights on the points to a proven lower bound.

Whatever k centers meet the requirements cover a weight of at least the *demand*: the sum, over the
colors, of the t lightest points. So some ball holds a k-th of the demand. LP duals serve well.
"""

from collections.abc import Mapping
from itertools import accumulate

from ...basics.bitsets import Weights
from ...model.certificate import Leaf
from ...model.colors import Color
from ...model.problem import Problem
from ..outcome import Bound


def demand(problem: Problem, weights: Mapping[int, int]) -> tuple[int, dict[Color, int]]:
    """The demand, and for each color the λ that proves it: the t-th lightest weight."""
    total, prices = 0, {}
    for need in problem.needs:
        lightest = sorted([weights.get(point, 0) for point in need.points])[: need.required]
        total += sum(lightest)
        prices[need.color] = lightest[-1]
    return total, prices


def strongest_bound(problem: Problem, weights: Mapping[int, int]) -> Bound:
    """The least radius at which some ball holds a k-th of the demand. k must be positive."""
    needed, prices = demand(problem, weights)
    if not needed:
        return Bound()
    space, packed = problem.instance.space, Weights(weights)

    def key_that_suffices(center: int) -> int:
        nearest_first = sorted(zip(space.keys_to(center, weights), weights.values(), strict=True))
        held = accumulate(weight for _, weight in nearest_first)
        return next(
            k for (k, _), h in zip(nearest_first, held, strict=True) if problem.k * h >= needed
        )

    least = key_that_suffices(0)
    for center in range(1, space.size):
        if problem.k * packed.total(space.ball(center, least - 1)) >= needed:
            least = key_that_suffices(center)
    radius = space.ruler.radius(least)
    return Bound(radius, (Leaf(prices, weights),) if radius else ())
