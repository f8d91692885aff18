"""The invariants accept valid choices that our own methods never make."""

from dataclasses import replace
from fractions import Fraction

from colorful_kcenter import Instance, Radius, judge
from proofs_checks.support.samples import far_towns


def test_a_color_with_no_requirement_may_be_the_objective():
    instance, half = far_towns(["rrr", "bb"], 1, {"r": 0, "b": 1}), Fraction(1, 2)
    clusters = judge.Cluster(0, frozenset({0, 1, 2})), judge.Cluster(3, frozenset({3, 4}))
    run = judge.RoundingRun(
        radius=Radius.of(1), k=1, clusters=clusters, vertex={0: half, 3: half}, centers=(0, 3)
    )
    assert judge.check_trace(instance, [run]) is None


def test_guessed_balls_have_a_radius_of_their_own():
    instance = Instance.from_points([(x, 0) for x in (-2, 0, 2, 9, 10, 11)], list("abcabc"), k=2)
    common = {
        "radius": Radius.of(1),
        "k": 1,
        "guessed": (1,),
        "removed": frozenset({0, 1, 2}),
        "centers": (4,),
    }
    for run in judge.MatchingRun(**common, alpha=Fraction(9)), judge.RoundingRun(**common):
        assert judge.check_trace(instance, [replace(run, guessed_radius=Radius.of(2))]) is None
        assert judge.check_trace(instance, [run]).statement == "Section 4"
