"""The three greedy algorithms that the paper builds on."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from ..basics.bitsets import members, overlaps
from ..basics.errors import LimitError
from ..basics.radius import ZERO, Radius
from ..distances.float_filter import Undecided
from ..distances.space import Space
from ..distances.table_space import TableSpace
from ..model.problem import Problem
from .lp.refutation import bound_of_distant, leaf_with
from .outcome import Bound, Outcome
from .radii import Bracket
from .settings import Settings

MAX_POINTS = 3_000  # For the two that bisect: each attempt takes time n².


def gonzalez(problem: Problem, settings: Settings) -> Outcome:
    """Within twice the optimum when every point must be covered (Gonzalez, 1985).

    Of the first k+1 farthest-first points, two must share a new center, or an existing one must
    serve one of them. That proves the bound.
    """
    chosen, bound = _distant_points(problem)
    return Outcome(
        centers=tuple(chosen[: problem.k]),
        in_order=True,
        branch="farthest point first",
        guarantee=_hops(problem, 2),
        bound=bound,
    )


def _hops(problem: Problem, count: int) -> Fraction:
    """So many hops of a radius ρ end within this times ρ. Cosine is the square of a metric."""
    return Fraction(count**2 if problem.instance.metric == "cosine" else count)


def _distant_points(problem: Problem) -> tuple[list[int], Bound]:
    space, existing = problem.instance.space, problem.instance.existing
    if isinstance(space, TableSpace):
        with suppress(Undecided):
            return _distant_by_floats(problem, space)
    chosen = list(islice(farthest_first(space, existing), min(problem.k, space.size) + 1))
    return chosen, bound_of_distant(problem, chosen)


def _distant_by_floats(problem: Problem, space: TableSpace) -> tuple[list[int], Bound]:
    nearest, existing = space.nearest_two(), problem.instance.existing
    nearest.add(existing or [0])
    while len(nearest.centers) < len(existing) + problem.k:
        nearest.add([nearest.farthest()])
    chosen = [*nearest.centers[len(existing) :], nearest.farthest()]
    square = nearest.least(chosen[-1])
    if problem.k:
        nearest = space.nearest_two() if existing else nearest
        nearest.add(chosen[len(nearest.centers) :])
        square = min(square, nearest.least_second())
    return chosen, Bound(Radius(square), (leaf_with(problem.needs, dict.fromkeys(chosen, 1)),))


def farthest_first(space: Space, existing: Sequence[int] = ()) -> Iterator[int]:
    """The first point that is farthest from those before it, until every location has come."""
    if not existing:
        yield 0
    nearest = space.nearest_keys(existing or [0])
    while farthest := max(nearest):
        # Where a metric rounds, several keys make one distance.
        below = space.key_scale.max_key_below(space.key_scale.radius(farthest))
        point = next(point for point, key in enumerate(nearest) if key > below)
        yield point
        nearest = [a if a < b else b for a, b in zip(nearest, space.keys_from(point), strict=True)]


def hochbaum_shmoys(problem: Problem, settings: Settings) -> Outcome:
    """Within twice the optimum when every point must be covered (Hochbaum and Shmoys, 1985).

    Take any uncovered point and cover 2ρ around it. More than k such points refute the radius ρ.
    """
    space = problem.instance.space
    bound, ratio = Bound(), _hops(problem, 2)

    def attempt(radius: Radius) -> list[int] | None:
        nonlocal bound
        centers: list[int] = []
        uncovered, max_key = (1 << space.size) - 1, space.key_scale.max_key(ratio * radius)
        while uncovered and len(centers) <= problem.k:
            centers.append(members(uncovered & -uncovered)[0])
            uncovered &= ~space.ball(centers[-1], max_key)
        if len(centers) <= problem.k:
            return centers
        found = bound_of_distant(problem, centers)
        bound = max(bound, found, key=lambda bound: bound.radius)
        return None

    centers = _bisect_radii(problem, attempt)
    return Outcome(centers=centers, branch=f"a maximal {ratio}ρ-net", guarantee=ratio, bound=bound)


def charikar(problem: Problem, settings: Settings) -> Outcome:
    """Within three times the optimum for one color (Charikar, Khuller, Mount and Narasimhan, 2001).

    Take the ball of radius ρ with the most uncovered points and cover 3ρ around it, k times.
    """
    space, (need,), ratio = problem.instance.space, problem.needs, _hops(problem, 3)

    def attempt(radius: Radius) -> list[int] | None:
        balls, uncovered = space.balls(space.key_scale.max_key(radius)), need.bits
        centers: list[int] = []
        while uncovered and len(centers) < problem.k:
            gains = overlaps(uncovered, balls)
            centers.append(gains.index(max(gains)))
            uncovered &= ~space.ball(centers[-1], space.key_scale.max_key(ratio * radius))
        return centers if len(need.points) - uncovered.bit_count() >= need.required else None

    centers = _bisect_radii(problem, attempt)
    return Outcome(centers=centers, branch="the fullest ball first", guarantee=ratio)


def _bisect_radii(
    problem: Problem, attempt: Callable[[Radius], list[int] | None]
) -> tuple[int, ...]:
    """A success next above a failure. Attempts succeed from the optimum up, so it is no larger."""
    space = problem.instance.space
    if space.size > MAX_POINTS:
        raise LimitError(
            f"this method takes at most {MAX_POINTS:,} points, and there are {space.size:,}; "
            "use the method auto"
        )
    bracket, best = Bracket(space, ZERO), list[int]()
    while keys := bracket.keys():
        radius = space.key_scale.radius(keys[len(keys) // 2])
        if centers := attempt(radius):
            bracket.succeeded(radius)
            best = centers
        else:
            bracket.failed(radius)
    return tuple(best)
