"""Lemma 6. At a vertex of a linear program, the constraints that hold with equality have as high a
rank as there are variables. The paper cites this; we check that our vertices of Figure 2 are such.
"""

from sympy import ZZ
from sympy.polys.matrices import DomainMatrix

from colorful_kcenter import judge, solve
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.simplified_lp import simplified_lp

from ..harness import Statement, suppose
from ..support.samples import a_cluster_vertex, an_instance

statement = Statement("Lemma 6")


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


@statement.sampled
def at_any_optimal_vertex(random):
    instance = an_instance(random, space="any")
    run, program = a_cluster_vertex(random, instance)
    assert tight_rank(program, list(run.vertex.values())) == len(run.clusters)
    assert judge.lemma_6(instance, run) is None


@statement.sampled
def at_the_vertex_that_pseudo_rounds(random):
    instance = an_instance(random, space="any")
    suppose(any(instance.cover.values()))
    (run,) = solve(instance, "pseudo").trace
    x = [run.vertex.get(cluster.head, 0) for cluster in run.clusters]
    assert tight_rank(simplified_lp(Problem.of(instance), run.clusters), x) == len(x)
