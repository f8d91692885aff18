"""From an exact x to the greatest z that it allows, and to the least radius where z is enough."""

from fractions import Fraction
from functools import cache, partial

from ...basics.effort import spend
from ...basics.errors import InternalError
from ...basics.radius import Radius
from ...model.need import Need
from ...model.problem import Problem
from ...model.trace import FractionalSolution
from .opening import Opening

FEW_PAIRS = 500_000  # Of a site and a point. So many are sorted at once.
_NARROW = 16  # Of more pairs, only those in a ring that is one part in so many of its key.


def with_coverage(problem: Problem, radius: Radius, x: Opening) -> FractionalSolution:
    in_units = cache(partial(Fraction, denominator=x.unit))
    opened = _opened_near(problem, problem.instance.max_key(radius), x)
    return FractionalSolution(
        {site: in_units(amount) for site, amount in x.amounts.items()},
        {j: in_units(min(x.unit, opened[j])) for j in problem.points if opened[j]},
    )


def topped_up(problem: Problem, radius: Radius, x: Opening) -> Opening:
    """With so much more that z meets the requirements. The points that lack least come first."""
    space, max_key = problem.instance.space, problem.instance.max_key(radius)
    amounts, opened = dict(x.amounts), _opened_near(problem, max_key, x)
    for need in problem.needs:
        missing = _missing(need, opened, x.unit)
        for point in sorted(need.points, key=opened.__getitem__, reverse=True):
            if missing > 0 and (lack := x.unit - opened[point]) > 0:
                sites = sorted(amounts.keys() & space.points_around(point, max_key))
                site = max(sites, key=amounts.__getitem__, default=point)
                amounts[site] = amounts.get(site, 0) + lack
                ball = space.points_around(site, max_key)
                for other in ball:
                    missing -= need.weight(other) * max(0, min(lack, x.unit - opened[other]))
                    opened[other] += lack
                spend(4 * len(ball))
    return Opening(amounts, x.unit)


def least_radius(problem: Problem, x: Opening, lower: Radius, likely: Radius) -> Radius:
    """The least distance at which z meets the requirements. There must be none below `lower`.

    Σx must be at least 1, so that there is one.
    """
    space = problem.instance.space
    low = space.key_scale.max_key_below(lower) + 1
    high = max(low, space.key_scale.max_key(likely))
    while not _suffices(problem, high, x):
        low, high = high + 1, high + 1 + max(2 * (high - low), high // _NARROW)
    if len(x.amounts) * space.size > FEW_PAIRS:
        while _NARROW * (high - low) > high:
            middle = (low + high) // 2
            low, high = (low, middle) if _suffices(problem, middle, x) else (middle + 1, high)
    return space.key_scale.radius(_least_key(problem, x, low, high))


def _opened_near(problem: Problem, max_key: int, x: Opening) -> list[int]:
    """For each point j, x(B(j)) in units."""
    space = problem.instance.space
    opened = [0] * space.size
    for site, amount in x.amounts.items():
        points = space.points_around(site, max_key)
        spend(len(points) // 3)
        for point in points:
            opened[point] += amount
    return opened


def _missing(need: Need, opened: list[int], unit: int) -> int:
    """By how many units z falls short."""
    spend(3 * len(need.points))
    return need.required * unit - sum([need.weight(j) * min(unit, opened[j]) for j in need.points])


def _suffices(problem: Problem, max_key: int, x: Opening) -> bool:
    opened = _opened_near(problem, max_key, x)
    return all(_missing(need, opened, x.unit) <= 0 for need in problem.needs)


def _least_key(problem: Problem, x: Opening, low: int, high: int) -> int:
    """Let the balls grow pair by pair, from below `low`, where they are too small, to `high`."""
    space = problem.instance.space
    opened, ring = [0] * space.size, []
    for site, amount in x.amounts.items():
        points = space.points_around(site, high)
        for key, point in zip(space.keys_to(site, points), points, strict=True):
            if key < low:
                opened[point] += amount
            else:
                ring.append((key, point, amount))
    missing = [_missing(need, opened, x.unit) for need in problem.needs]
    spend(10 * len(ring))
    for key, point, amount in sorted(ring):
        if (gain := min(amount, x.unit - opened[point])) > 0:
            opened[point] += gain
            pairs = zip(missing, problem.needs, strict=True)
            missing = [own - gain * need.weight(point) for own, need in pairs]
            if max(missing) <= 0:
                return key
    raise InternalError("x meets the requirements at no radius of its range")
