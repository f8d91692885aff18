"""Lemma 6. At a vertex of a linear program, the constraints that hold with equality have as high a
rank as there are variables.

The paper cites this. Beside its proof, we check that our own vertices of Figure 2 are such.
"""

from sympy import ZZ, MatrixSymbol, expand, symbols
from sympy.polys.matrices import DomainMatrix

from colorful_kcenter import judge, solve
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.simplified_lp import simplified_lp

from ..harness import Statement, suppose
from ..support.samples import a_cluster_vertex, an_instance

statement = Statement("Lemma 6")


@statement.algebra
def a_step_moves_each_row_at_its_rate():
    """For matrices of any size."""
    rows, n, step = symbols("rows n step", positive=True)
    a, x, v = MatrixSymbol("A", rows, n), MatrixSymbol("x", n, 1), MatrixSymbol("v", n, 1)
    for sign in 1, -1:
        assert expand(a * (x + sign * step * v) - a * x - sign * step * a * v).doit().is_ZeroMatrix
    assert expand((x + step * v) / 2 + (x - step * v) / 2 - x).doit().is_ZeroMatrix


def tight_rank(program, x):
    """By SymPy's fraction-free elimination."""
    tight = [
        list(row.coefficients)
        for row in program.constraints
        if sum(a * value for a, value in zip(row.coefficients, x, strict=True)) == row.value
    ]
    tight += [[int(i == j) for j in range(len(x))] for i in range(len(x)) if x[i] in (0, 1)]
    if not tight:
        return 0
    _, _, pivots = DomainMatrix.from_list(tight, ZZ).rref_den(method="FF")
    return len(pivots)


@statement.beside
def at_any_optimal_vertex(random):
    instance = an_instance(random, space="any")
    run, program = a_cluster_vertex(random, instance)
    assert tight_rank(program, list(run.vertex.values())) == len(run.clusters)
    assert judge.lemma_6(instance, run) is None


@statement.beside
def at_the_vertex_that_pseudo_rounds(random):
    instance = an_instance(random, space="any")
    suppose(any(instance.cover.values()))
    (run,) = solve(instance, "pseudo").trace
    x = [run.vertex.get(cluster.head, 0) for cluster in run.clusters]
    assert tight_rank(simplified_lp(Problem.of(instance), run.clusters), x) == len(x)
