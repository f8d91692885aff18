"""Claim 4. After Algorithm 1 on a point of Figure 1, the heads' values x̃ add up to at most k.

A case counts if there are more than k heads.
"""

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement("Claim 4")


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(len(run.clusters) > instance.k)
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.claim_4(instance, run) is None
