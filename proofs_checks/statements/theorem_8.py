"""Theorem 8. With two colors, in any metric, k+1 centers within twice the optimum for k can be
found in polynomial time.

The theorem holds. A remark before it is loose: one fractional value does not always round to
*exactly* k centers. And the time bound needs a polynomial LP method, which a simplex is not.
"""

from fractions import Fraction

from colorful_kcenter import judge, solve
from colorful_kcenter.algebra import Constraint, LinearProgram, solve_lp
from colorful_kcenter.basics.effort import Effort, charging

from ..harness import Statement, suppose
from ..support.cpsat import ratio_within
from ..support.samples import a_cluster_vertex, two_colors
from .lemma_6 import tight_rank

statement = Statement("Theorem 8", 'holds; read "at most k" before it')


@statement.sampled
def pseudo_is_within_twice_the_optimum(random):
    instance = two_colors(random, space="any", max_points=16)
    return ratio_within(2, instance, solve(instance, "pseudo").centers, extra=1)


@statement.sampled
def any_optimal_vertex_rounds_to_a_cover(random):
    instance = two_colors(random, space="any")
    run, _ = a_cluster_vertex(random, instance)
    assert judge.theorem_8(instance, run) is None


@statement.counterexample
def one_fractional_value_can_give_fewer_than_k_centers():
    """One cluster has a red point, the other two blue ones; one of each is required, and k = 3."""
    rows = [Constraint([0, 2], ">=", 1), Constraint([1, 1], "<=", 3)]
    figure_2 = LinearProgram([1, 0], rows, [(0, 1)] * 2, maximize=True)
    x = [1, Fraction(1, 2)]
    assert tight_rank(figure_2, x) == 2 and x[0] == solve_lp(figure_2).value
    assert sum(map(bool, x)) < 3


@statement.beside
def corrected_one_fractional_value_gives_at_most_k_centers(random):
    instance = two_colors(random, space="any")
    run, _ = a_cluster_vertex(random, instance)
    suppose(sum(0 < value < 1 for value in run.vertex.values()) <= 1)
    assert len(run.centers) <= instance.k


@statement.example_beside
def our_simplex_is_not_polynomial():
    """On Klee and Minty's cube it visits every vertex."""
    for n in range(2, 9):
        rows = [
            Constraint({i: 1} | {j: 2 * 10 ** (i - j) for j in range(i)}, "<=", 100**i)
            for i in range(n)
        ]
        pivots = []
        cube = LinearProgram([10 ** (n - 1 - j) for j in range(n)], rows, maximize=True)
        with charging(Effort(progress=pivots.append)):
            assert solve_lp(cube).value == 100 ** (n - 1)
        assert len(pivots) == 2**n - 1
