"""Claim 3. After Algorithm 1 on a point of Figure 1, open each cluster by its head's x̃. In each
color, the clusters' sizes weighted that way add up to the requirement or more.

A case counts if something is required.
"""

from z3 import Reals

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement(
    "Claim 3",
    machine="Counting one more point of a color into its cluster keeps Σ r_i·x̃_i at or above Σ z.",
    reader="The induction over the points, and constraint (3) at its end.",
)


@statement.smt
def one_more_point_keeps_the_sum_ahead(w):
    """Its cluster has `size` points of the color so far, and the other clusters give `rest`."""
    size, opening, rest, z_so_far, z = Reals("size opening rest z_so_far z")
    given = {"before": rest + size * opening >= z_so_far, "Observation 2": opening >= z}
    return given, rest + (size + 1) * opening >= z_so_far + z


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(any(instance.cover.values()))
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.claim_3(instance, run) is None
