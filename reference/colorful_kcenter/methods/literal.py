"""`planar-literal`: the modules of `paper` and nothing else, on inputs that they can finish."""

from random import Random

from ..basics.effort import announce
from ..basics.errors import LimitError
from ..model.instance import Instance
from ..model.problem import Problem
from ..paper.planar import planar
from .outcome import Outcome, branch_of
from .settings import Settings

# By the number of colors with a requirement. docs/paper.md has the times.
MAX_POINTS = {1: 12, 2: 12, 3: 9, 4: 7}


def planar_literal(problem: Problem, settings: Settings) -> Outcome:
    """Within 2(α+1) of the optimum, with high probability. The paper proves no lower bound."""
    announce("both branches at every radius")
    run = planar(problem, settings.alpha, Random(settings.seed))
    return Outcome(
        centers=run.all_centers,
        branch=branch_of(run),
        guarantee=2 * (settings.alpha + 1),
        trace=(run,),
    )


def small_enough(instance: Instance, method: str) -> None:
    colors = len(Problem.of(instance).needs)
    if colors > max(MAX_POINTS):
        raise LimitError(
            f"{method} takes at most {max(MAX_POINTS)} colors with a requirement, and there are "
            f"{colors}; use the method planar"
        )
    if colors and len(instance) > MAX_POINTS[colors]:
        raise LimitError(
            f"{method} takes at most {MAX_POINTS[colors]} points in {colors} color(s), and there "
            f"are {len(instance):,}; use the method planar"
        )
