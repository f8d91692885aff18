"""The search over the radii."""

from fractions import Fraction

from ...basics.effort import announce
from ...basics.radius import Radius
from ...model.problem import Problem
from ..any_metric import Candidate, within_ratio
from ..lp.radius_search import Relaxation
from ..outcome import Outcome
from ..settings import Settings
from .neighborhoods import Garden
from .rounding import close_some, heads_of
from .steps import ROUNDED, Steps


def jia_sheth_svensson(problem: Problem, settings: Settings) -> Outcome:
    """At most k centers, within three times the optimum."""

    def step_0(relaxed: Relaxation) -> list[Candidate]:
        garden = Garden(problem, relaxed.radius)
        z = relaxed.point(problem).coverage
        return [(ROUNDED, close_some(garden.start, heads_of(garden, garden.start, z)))]

    def every_step(radius: Radius) -> Candidate | None:
        announce(f"flowers at radius {radius}")
        return Steps(Garden(problem, radius)).first_cover()

    return within_ratio(Fraction(3), problem, settings, step_0, every_step)
