"""Observation 1. Run Algorithm 1 on a point of Figure 1, in any metric. Then

1. every point is in exactly one cluster, and so is every point of each color;
2. any two heads are more than 2ρ apart;
3. no point is within ρ of two heads.

A case counts if it has two heads.
"""

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement("Observation 1")


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(len(run.clusters) > 1)
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.observation_1(instance, run) is None
