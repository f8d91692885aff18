"""Remark 17. Section 3.2 works for any constant number of colors, with the weight Σ count_i·N^(2i).
If some α-separated solution has radius ρ′, optimal or not, it finds a cover within (α/2+2)ρ′.

It inherits the two omitted cases of Section 3.2: fewer than k balls, and a radius of 0.
"""

from itertools import islice
from random import Random

from colorful_kcenter import judge
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.paper.separated import separated
from colorful_kcenter.paper.weights import encode, radix

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, cost, optimum, radii, ratio_within, separated_optimum
from ..support.matchings import decode, grid_run, region_matchings
from ..support.samples import TOWNS, a_positive_radius, an_alpha, an_instance
from .lemma_13 import THREE_IN_A_ROW

statement = Statement("Remark 17", 'omitted cases; holds with "at most k" and ρ = 0')


@statement.counterexample
def no_radius_gives_k_edges():
    for radius in radii(THREE_IN_A_ROW)[1:]:
        assert not any(region_matchings(grid_run(THREE_IN_A_ROW, radius, DEFAULT_ALPHA).regions, 2))


@statement.beside
def the_weight_of_any_matching_decodes_to_its_counts(random):
    instance = an_instance(random, colors=7, positive=True, max_points=16)
    regions = grid_run(instance, a_positive_radius(random, instance), an_alpha(random)).regions
    problem = Problem.of(instance)
    found = list(islice(region_matchings(regions, random.randint(1, 3)), 200))
    suppose(found)
    matching, base = random.choice(found), radix(problem, regions)
    counts = [problem.counts(region.points) for region in matching]
    assert judge.unique_decoding(counts, base) is None
    held = frozenset().union(*(region.points for region in matching))
    weight = sum(encode(count, base) for count in counts)
    assert decode(weight, base, len(problem.needs)) == problem.counts(held)


def matched_cover(instance, radius, alpha):
    """A case counts if the Tutte matrix had three colors or more in its weights."""
    problem = Problem.of(instance)
    suppose(radius and len(problem.needs) > 2)
    run = separated(problem, radius, alpha, Random(0))
    assert run and run.matching and judge.check_trace(instance, [run]) is None
    assert cost(instance, run.centers) <= (alpha / 2 + 2) * radius
    return run.centers


@statement.sampled
def corrected_any_separated_solution_gives_a_cover(random):
    instance, alpha = an_instance(random, min_colors=3, max_points=7), an_alpha(random)
    radius = random.choice(radii(instance))
    suppose(centers_within(instance, radius, apart=alpha * radius))
    matched_cover(instance, radius, alpha)


@statement.sampled
def corrected_separated_instances_meet_the_ratio(random):
    instance = an_instance(random, families=TOWNS, min_colors=3, max_points=7)
    suppose(separated_optimum(instance, alpha := an_alpha(random)))
    return ratio_within(alpha / 2 + 2, instance, matched_cover(instance, optimum(instance), alpha))
