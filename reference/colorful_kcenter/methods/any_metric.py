"""The search over the radii that `round-or-cut` and `jia-sheth-svensson` share."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from ..basics.errors import InternalError
from ..basics.radius import Radius
from ..model.problem import Problem
from .lp.radius_search import Relaxation
from .outcome import Bound, Outcome
from .radii import Bracket
from .relaxation import is_large, relaxations
from .settings import Settings

Candidate = tuple[str, tuple[int, ...]]  # The step that it comes from, and its centers.


def within_ratio(
    ratio: Fraction,
    problem: Problem,
    settings: Settings,
    first_rounding: Callable[[Relaxation], Iterable[Candidate]],
    attempt: Callable[[Radius], Candidate | None],
) -> Outcome:
    """From the optimum up, an attempt must succeed, within the ratio of its radius.

    On a large input, the first rounding alone is enough if the LP's bound vouches for it.
    """
    instance, bound = problem.instance, Bound()
    for relaxed in relaxations(problem, settings, bound):
        bound = relaxed.bound
        for branch, centers in first_rounding(relaxed) if is_large(problem) else ():
            if instance.radius_of(centers) <= ratio * bound.radius:
                return Outcome(centers=centers, branch=branch, guarantee=ratio, bound=bound)
    # A radius that succeeds, next above one that fails, is at most the optimum.
    bracket, found = Bracket(instance.space, bound.radius), []
    for radius in bracket.guesses():
        if candidate := attempt(radius):
            found.append(candidate)
            bracket.succeeded(radius)
        else:
            bracket.failed(radius)
    if not found:
        raise InternalError("no radius gave a cover, though one ball of the largest is enough")
    branch, centers = min(found, key=lambda candidate: instance.radius_of(candidate[1]))
    return Outcome(centers=centers, branch=branch, guarantee=ratio, bound=bound)
