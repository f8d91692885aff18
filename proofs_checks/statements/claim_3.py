"""Claim 3. After Algorithm 1 on a point of Figure 1, open each cluster by its head's x̃. In each
color, the clusters' sizes weighted that way add up to the requirement or more.

A case counts if something is required.
"""

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement("Claim 3")


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(any(instance.cover.values()))
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.claim_3(instance, run) is None
