"""Lemma 16. A perfect matching of G of weight b′·N² + r′, with r′ and b′ within the colors' sizes,
gives exactly k balls of radius (α/2+2)ρ that cover r′ red and b′ blue points.

"Exactly" is right here: the k regions are disjoint and not empty, so their centers differ.
"""

from dataclasses import replace
from itertools import islice, product

from sympy import expand, symbols

from colorful_kcenter import judge
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.perfect_matching import auxiliary_graph
from colorful_kcenter.paper.weights import radix

from ..harness import Statement, suppose
from ..support.geometry import BASE, rhombus, square_between
from ..support.matchings import decode, grid_run, matchings
from ..support.samples import a_positive_radius, an_alpha, two_colors

statement = Statement("Lemma 16")


@statement.algebra
def the_diameter_of_an_extended_region():
    """A polygon's diameter is between corners, and growing it by ρ adds 2ρ to that."""
    alpha, rho = symbols("alpha rho", positive=True)
    sides = max(square_between(p, q) for p, q in product(rhombus(BASE), repeat=2))
    assert sides == 1
    assert expand(sides * alpha * rho / 2 + 2 * rho - (alpha / 2 + 2) * rho) == 0


@statement.sampled
def any_matching_and_any_point_of_each_region(random):
    """Observation 14 lets a matching of k edges in G′ stand for the perfect matching."""
    instance, alpha = two_colors(random), an_alpha(random)
    run, problem = (
        grid_run(instance, a_positive_radius(random, instance), alpha),
        Problem.of(instance),
    )
    found = list(islice(matchings([region.edge for region in run.regions], instance.k), 200))
    suppose(found)
    chosen = random.choice(found)
    weight = sum(auxiliary_graph(problem, run.regions, instance.k).weights[e] for e in chosen)
    promised = dict(
        zip(instance.cover, decode(weight, radix(problem, run.regions), 2), strict=True)
    )
    centers = tuple(random.choice(sorted(run.regions[edge].points)) for edge in chosen)
    assert len(set(centers)) == instance.k

    asking_that = instance.from_points(
        instance.points, instance.colors, k=instance.k, cover=promised
    )
    assert judge.lemma_16(asking_that, replace(run, centers=centers)) is None
