"""Section 3.2: the algorithm for α-separated instances, at one guess of ρ."""

from fractions import Fraction
from random import Random

from ..basics.radius import Radius
from ..model.problem import Problem
from ..model.trace import MatchingRun, Run
from .cover import cover
from .perfect_matching import covering_matching
from .radius_zero import choose_locations
from .regions import extended_regions, region_graph


def separated(problem: Problem, radius: Radius, alpha: Fraction, random: Random) -> Run | None:
    """A cover of cost (α/2+2)ρ. It finds one if some α-separated solution has radius ρ."""
    if not radius:
        return choose_locations(problem)
    side = alpha / 2 * radius
    regions = region_graph(problem, extended_regions(problem.instance, radius, side))
    matching = covering_matching(problem, regions, random)
    if matching is None:
        return None
    return MatchingRun(
        radius=radius,
        k=problem.k,
        removed=problem.removed,
        alpha=alpha,
        regions=regions,
        matching=tuple(region.edge for region in matching),
        centers=cover(matching),
    )
