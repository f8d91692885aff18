"""The three greedy algorithms that the paper builds on."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from ..basics.bitsets import members, overlaps
from ..basics.radius import Radius
from ..distances.float_filter import NearestTwo, Undecided
from ..distances.space import Space
from ..distances.table_space import TableSpace
from ..model.problem import Problem
from .lp.radius_search import candidate_keys
from .lp.refutation import bound_of_distant, leaf_with
from .outcome import Bound, Outcome
from .settings import Settings


def gonzalez(problem: Problem, settings: Settings) -> Outcome:
    """Within twice the optimum when every point must be covered (Gonzalez, 1985).

    Of the first k+1 farthest-first points, two must share a center, which proves the bound.
    """
    chosen, bound = _distant_points(problem)
    return Outcome(
        centers=tuple(chosen[: problem.k]),
        branch="farthest point first",
        guarantee=Fraction(2),
        bound=bound,
    )


def _distant_points(problem: Problem) -> tuple[list[int], Bound]:
    space = problem.instance.space
    if isinstance(space, TableSpace):
        with suppress(Undecided):
            nearest = NearestTwo(space.table)
            nearest.add([0])
            while len(nearest.centers) <= problem.k:
                nearest.add([nearest.farthest()])
            leaf = leaf_with(problem.needs, dict.fromkeys(nearest.centers, 1))
            return nearest.centers, Bound(Radius(nearest.least_second()), (leaf,))
    chosen = list(islice(farthest_first(space), min(problem.k, space.size) + 1))
    return chosen, bound_of_distant(problem, chosen)


def farthest_first(space: Space) -> Iterator[int]:
    """Each point that is farthest from those before it, until every location has come."""
    point, nearest = 0, space.keys_from(0)
    while True:
        yield point
        if not (farthest := max(nearest)):
            return
        point = nearest.index(farthest)
        nearest = [a if a < b else b for a, b in zip(nearest, space.keys_from(point), strict=True)]


def hochbaum_shmoys(problem: Problem, settings: Settings) -> Outcome:
    """Within twice the optimum when every point must be covered (Hochbaum and Shmoys, 1985).

    Take any uncovered point and cover 2ρ around it. More than k such points refute the radius ρ.
    """
    space = problem.instance.space
    bound = Bound()

    def attempt(radius: Radius) -> list[int] | None:
        nonlocal bound
        centers: list[int] = []
        uncovered, reach = (1 << space.size) - 1, space.ruler.reach(2 * radius)
        while uncovered and len(centers) <= problem.k:
            centers.append(members(uncovered & -uncovered)[0])
            uncovered &= ~space.ball(centers[-1], reach)
        if len(centers) <= problem.k:
            return centers
        found = bound_of_distant(problem, centers)
        bound = max(bound, found, key=lambda bound: bound.radius)
        return None

    centers = _bisect_radii(problem, attempt)
    return Outcome(centers=centers, branch="a maximal 2ρ-net", guarantee=Fraction(2), bound=bound)


def charikar(problem: Problem, settings: Settings) -> Outcome:
    """Within three times the optimum for one color (Charikar, Khuller, Mount and Narasimhan, 2001).

    Take the ball of radius ρ with the most uncovered points and cover 3ρ around it, k times.
    """
    space, (need,) = problem.instance.space, problem.needs

    def attempt(radius: Radius) -> list[int] | None:
        balls, uncovered = space.balls(space.ruler.reach(radius)), need.bits
        centers: list[int] = []
        while uncovered and len(centers) < problem.k:
            gains = overlaps(uncovered, balls)
            centers.append(gains.index(max(gains)))
            uncovered &= ~space.ball(centers[-1], space.ruler.reach(3 * radius))
        return centers if len(need.points) - uncovered.bit_count() >= need.required else None

    centers = _bisect_radii(problem, attempt)
    return Outcome(centers=centers, branch="the fullest ball first", guarantee=Fraction(3))


def _bisect_radii(
    problem: Problem, attempt: Callable[[Radius], list[int] | None]
) -> tuple[int, ...]:
    """A success next above a failure. Attempts succeed from the optimum up, so it is no larger."""
    ruler, keys = problem.instance.space.ruler, candidate_keys(problem.instance)
    low, high, best = 0, len(keys), list[int]()
    while low < high:
        middle = (low + high) // 2
        if centers := attempt(ruler.radius(keys[middle])):
            high, best = middle, centers
        else:
            low = middle + 1
    return tuple(best)
