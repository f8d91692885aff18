"""Each invariant catches the fault that it guards against, so none is a check that cannot fail."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
import sympy

from colorful_kcenter import Instance, Radius, judge, solve
from colorful_kcenter.algebra import exact_perfect_matching
from colorful_kcenter.algebra.matching import tutte
from colorful_kcenter.algebra.matching.prime_field import PRIME, pfaffian
from colorful_kcenter.basics.errors import InternalError
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.paper.simplified_lp import simplified_lp
from colorful_kcenter.paper.weights import encode

from . import harness
from .harness import Unmet
from .statements import remark_17, tuned
from .statements.lemma_6 import tight_rank
from .support.matchings import decode, grid_run, region_matchings
from .support.samples import (
    a_cluster_vertex,
    a_positive_radius,
    an_instance,
    an_lp_point,
    best_covered_first,
    clusters_in_order,
    far_towns,
    some_clusters,
)


def clusters_of_radius_rho(random, instance):
    run = an_lp_point(random, instance)
    return clusters_in_order(instance, run, best_covered_first(random, instance, run), spread=1)


def clusters_of_radius_3_rho(random, instance):
    run = an_lp_point(random, instance)
    return clusters_in_order(instance, run, best_covered_first(random, instance, run), spread=3)


def least_covered_first(random, instance):
    run = an_lp_point(random, instance)
    return clusters_in_order(instance, run, best_covered_first(random, instance, run)[::-1])


def clustered_points_are_kept(random, instance):
    run = some_clusters(random, instance)
    whole = [replace(c, members=instance.ball(c.head, 2 * run.radius)) for c in run.clusters]
    return replace(run, clusters=tuple(whole))


def lp_of_a_larger_radius(random, instance):
    run = an_lp_point(random, instance)
    return replace(run, radius=run.radius * Fraction(9, 10))


def openings_rounded_up(random, instance):
    run = some_clusters(random, instance)
    rounded = [replace(c, opening=Fraction(c.opening > 0)) for c in run.clusters]
    return replace(run, clusters=tuple(rounded))


def x_tilde_for_the_vertex(random, instance):
    run = some_clusters(random, instance)
    return replace(run, vertex={cluster.head: cluster.opening for cluster in run.clusters})


def rounded_down(random, instance):
    run, _ = a_cluster_vertex(random, instance)
    whole = {head: value for head, value in run.vertex.items() if value == 1}
    return replace(run, vertex=whole, centers=tuple(whole))


def a_grid(random, instance):
    return grid_run(instance, a_positive_radius(random, instance), DEFAULT_ALPHA)


def grid_scaled_by(factor):
    def scaled_grid(random, instance):
        run = a_grid(random, instance)
        return grid_run(instance, run.radius, run.alpha, run.side * factor)

    return scaled_grid


def open_balls(random, instance):
    run = a_grid(random, instance)
    smaller = grid_run(instance, run.radius * (1 - Fraction(1, 10**30)), run.alpha, run.side)
    return replace(smaller, radius=run.radius)


def fullest_edges_for_a_matching(random, instance):
    run = a_grid(random, instance)
    fullest = sorted(run.regions, key=lambda region: -len(region.points))[: instance.k]
    return replace(run, matching=tuple(region.edge for region in fullest))


def any_matching(random, instance):
    run = a_grid(random, instance)
    return replace(run, matching=(next(region_matchings(run.regions, 1))[0].edge,))


def guess_not_taken_from_k(random, instance):
    return replace(a_grid(random, instance), guessed=(0,))


@pytest.mark.parametrize(
    ("fault", "invariant", "statement"),
    [
        (lp_of_a_larger_radius, judge.figure_1, "Figure 1"),
        (clustered_points_are_kept, judge.observation_1, "Observation 1.1"),
        (clusters_of_radius_rho, judge.observation_1, "Observation 1.2"),
        (clusters_of_radius_rho, judge.observation_1, "Observation 1.3"),
        (clusters_of_radius_3_rho, judge.algorithm_1, "Algorithm 1"),
        (least_covered_first, judge.algorithm_1, "Algorithm 1"),
        (least_covered_first, judge.observation_2, "Observation 2"),
        (least_covered_first, judge.claim_3, "Claim 3"),
        (clusters_of_radius_rho, judge.claim_4, "Claim 4"),
        (openings_rounded_up, judge.claim_4, "Claim 4"),
        (rounded_down, judge.figure_2, "Figure 2"),
        (x_tilde_for_the_vertex, judge.lemma_6, "Lemma 6"),
        (x_tilde_for_the_vertex, judge.lemma_9, "Lemma 7"),
        (x_tilde_for_the_vertex, judge.lemma_9, "Lemma 9"),
        (rounded_down, judge.theorem_8, "Theorem 8"),
        (grid_scaled_by(Fraction(98, 100)), judge.grid_side, "Section 3.2"),
        (grid_scaled_by(Fraction(3, 4)), judge.lemma_12, "Lemma 12"),
        (open_balls, judge.grid_regions, "Section 3.2"),
        (fullest_edges_for_a_matching, judge.lemma_13, "Lemma 13"),
        (any_matching, judge.lemma_13, "Lemma 13"),
        (grid_scaled_by(3), judge.lemma_16, "Lemma 16"),
        (guess_not_taken_from_k, judge.section_4, "Section 4"),
    ],
)
def test_the_fault_is_caught(fault, invariant, statement):
    def caught(random):
        try:
            instance = an_instance(random, positive=True, colors=3, max_points=14)
            run = fault(random, instance)
        except Unmet:
            return False
        violation = invariant(instance, run)
        assert violation is None or judge.check_trace(instance, [run])
        return violation and violation.statement == statement

    assert any(caught(Random(seed)) for seed in range(600))


def test_sympys_rank_sees_a_point_that_is_no_vertex():
    instance = far_towns(["r", "r"], 1, {"r": 1})
    clusters = [judge.Cluster(head, frozenset([head])) for head in (0, 1)]
    program = simplified_lp(Problem.of(instance), clusters)
    assert tight_rank(program, [Fraction(1, 2)] * 2) == 1


def test_the_determinant_for_the_pfaffian_invents_a_weight():
    """The determinant is the Pfaffian squared, so its term z² would stand for a weight of 1."""
    cycle, z = [(0, 1, 0), (1, 2, 1), (2, 3, 0), (3, 0, 1)], sympy.Symbol("z")
    matrix = sympy.zeros(4)
    for value, (u, v, weight) in enumerate(cycle, 2):
        matrix[u, v], matrix[v, u] = value * z**weight, -value * z**weight
    assert sympy.expand(matrix.det()).coeff(z, 2) != 0

    for edges in combinations(cycle, 2):
        assert judge.perfect_matching(range(4), edges, 1).statement == "Corollary 15"
    assert exact_perfect_matching(range(4), cycle, 1) is None
    assert judge.perfect_matching(range(4), exact_perfect_matching(range(4), cycle, 2), 2) is None


@pytest.mark.parametrize(
    "statement", [remark_17.statement, tuned.statement], ids=["printed", "tuned"]
)
def test_the_package_with_a_determinant_fails_the_audit(monkeypatch, statement):
    monkeypatch.setattr(tutte, "pfaffian", lambda matrix: pfaffian(matrix) ** 2 % PRIME)
    # Shrinking the failure would take a minute, and is not what is tested.
    monkeypatch.setattr(harness, "PHASES", ["generate"])
    *_, ratio_check = statement.checks
    with pytest.raises((AssertionError, InternalError)):
        ratio_check.run(samples=20, seed=0)


def test_too_small_a_radix_carries():
    counts = [(3, 0), (2, 1)]
    assert decode(sum(encode(count, 5) for count in counts), 5, 2) == (0, 2)
    assert judge.unique_decoding(counts, 5).statement == "Remark 17"
    assert judge.unique_decoding(counts, 6) is None


def test_a_cover_with_open_balls_is_caught():
    instance = Instance.from_points([(0, 0), (2, 0)], k=1)
    assert (
        judge.theorem_8(instance, judge.RoundingRun(radius=Radius.of(1), k=1, centers=(0,))) is None
    )
    inside = Radius.of(1 - Fraction(1, 10**30))
    assert judge.theorem_8(instance, judge.RoundingRun(radius=inside, k=1, centers=(0,)))


def test_wrong_counts_and_edges_are_caught():
    instance = far_towns(["rb", "rr"], 1, {"r": 1, "b": 1})
    run = solve(instance, "separated").trace[-1]
    first, *others = run.regions
    miscounted = replace(run, regions=(replace(first, counts={"r": 9}), *others))
    assert "counts" in judge.grid_regions(instance, miscounted).reason
    diagonal = replace(run, matching=(((0, 0), (1, 1)),))
    assert "not an edge" in judge.grid_regions(instance, diagonal).reason
    assert judge.lemma_16(instance, replace(run, centers=(2,))).statement == "Lemma 16"
