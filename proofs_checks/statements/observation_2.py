"""Observation 2. After Algorithm 1 on a point (x, z) of Figure 1, the value z̃ that a point gets
from its head is at least its old z.

A case counts if some cluster has a second member.
"""

from colorful_kcenter import judge

from ..harness import Statement, suppose
from ..support.samples import an_instance, some_clusters

statement = Statement("Observation 2")


@statement.sampled
def for_any_lp_point_and_tie_break(random):
    instance = an_instance(random, space="any")
    run = some_clusters(random, instance)
    suppose(len(run.clusters) < len(instance))
    assert judge.figure_1(instance, run) is None
    assert judge.algorithm_1(instance, run) is None
    assert judge.observation_2(instance, run) is None
