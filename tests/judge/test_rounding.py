"""Each violation of Figure 2 and of its rounding, and the boundary of each."""

import pytest

from colorful_kcenter import judge
from tests.judge.by_hand import HAIR, HALF, ONE_OF_TWO, road, rounding, said


def towns(*names, cover, **run):
    """One far town for each word, with a point for each letter, and a cluster for each town."""
    places = [100 * town for town, name in enumerate(names) for _ in name]
    members = [{j for j, x in enumerate(places) if x == place} for place in sorted({*places})]
    run = {"clusters": [(min(town), town) for town in members], **run}
    return road(*places, colors="".join(names), cover=cover), rounding(**run)


def example_5(**run):
    return towns("rrrb", "rbbb", cover=2, **run)


HALVES = {0: HALF, 4: HALF}


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        (example_5(), None),
        (example_5(vertex=HALVES | {1: 0}), None),
        (example_5(vertex={0: 1, 4: 1}, k=2), None),
        (example_5(vertex={0: 1}, clusters=None), None),
        (example_5(vertex={4: "3/2"}), "Figure 2: x* is 3/2, outside [0, 1] [4]"),
        (example_5(vertex={4: -HALF}), "Figure 2: x* is -1/2, outside [0, 1] [4]"),
        (example_5(vertex={0: 1, 4: HALF}), "Figure 2: x* sums to 3/2, and k is 1"),
        (example_5(vertex={0: HALF, 5: HALF}), "Figure 2: x* opens a point that is not a head [5]"),
        (example_5(vertex={0: 1}), "Figure 2: x* covers 1 of color 'b', below 2"),
    ],
)
def test_figure_2(case, verdict):
    assert said(judge.figure_2(*case)) == verdict


NO_VERTEX = "Lemma 6: x* is not a vertex: the tight constraints do not fix its fractional values"
NOT_BEST = "Figure 2: x* is not optimal, whichever color is the objective"


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        (example_5(), None),
        (example_5(vertex=HALVES), None),
        (example_5(vertex={0: HALF}, clusters=None), None),
        (example_5(vertex=HALVES, k=2), f"{NO_VERTEX} [0, 4]"),
        (towns("r", "r", cover=1, vertex=[HALF, HALF]), f"{NO_VERTEX} [0, 1]"),
        (towns("r", "r", cover=1, vertex={0: 1}), None),
        (towns("r", "r", cover=1, vertex={1: 1}), None),
        (towns("r", "r", cover=1, vertex={0: 1}, k=2), NOT_BEST),
        (towns("r", "r", cover=1, vertex=[1, 1], k=3), None),
        (towns("r", "rr", cover=1, vertex={0: 1}), NOT_BEST),
        # The best for red, the best for blue, and one that is the best for neither.
        (towns("rrb", "rbb", "rb", cover=1, vertex={0: 1}), None),
        (towns("rrb", "rbb", "rb", cover=1, vertex={3: 1}), None),
        (towns("rrb", "rbb", "rb", cover=1, vertex={6: 1}), NOT_BEST),
        # A vertex only if red is the objective, which the third town then serves better.
        (towns("rr", "bb", "rrrb", cover=1, vertex={0: HALF, 2: HALF}), NOT_BEST),
        # A color with no requirement may be the objective.
        (towns("rrr", "bb", cover={"b": 1}, vertex={0: HALF, 3: HALF}), None),
        (towns("r", "rr", cover=0, vertex={}), None),
        (towns("r", "rr", cover=0, vertex={0: 1}), NOT_BEST),
        (towns("r", "rr", cover=1, vertex={}), NOT_BEST),
    ],
)
def test_lemma_6(case, verdict):
    assert said(judge.lemma_6(*case)) == verdict


@pytest.mark.parametrize(
    ("cover", "vertex", "verdict"),
    [
        ({"r": 1}, None, None),
        ({"r": 1}, [HALF, HALF, 0], None),
        (
            {"r": 1},
            [HALF, HALF, HALF, 0, 1],
            "Lemma 7: 3 values are fractional, and c is 2 [0, 1, 2]",
        ),
        ({"r": 1}, [1, HALF, HALF], "Lemma 7: 3 values are positive, above 2 [0, 1, 2]"),
        ({}, [HALF, HALF], "Lemma 9: 2 values are fractional, and c is 1 [0, 1]"),
        (1, [HALF] * 3, None),
        (1, [HALF] * 4, "Lemma 9: 4 values are fractional, and c is 3 [0, 1, 2, 3]"),
    ],
)
def test_lemma_9_counts_at_most_one_color_with_no_requirement(cover, vertex, verdict):
    assert said(judge.lemma_9(*towns(*"rbgrb", cover=cover, vertex=vertex))) == verdict


CHAIN = road(0, 2, 4, cover=2)
WEIGHTED = road(0, 9, weights=["1/2", 3], cover=2)


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        (example_5(vertex=HALVES), None),
        (example_5(vertex=HALVES, centers=[4, 0]), None),
        (example_5(centers=[0], removed={4, 5}), None),
        (example_5(centers=[1, 5], clusters=None), None),
        (example_5(centers=[0, 4, 0]), "Theorem 8: a center is listed twice [0, 4, 0]"),
        (
            example_5(centers=[0, 1, 4]),
            "Theorem 8: there are 3 centers, and at most 2 are allowed [0, 1, 4]",
        ),
        (
            example_5(centers=[0]),
            "Theorem 8: within 2ρ the centers cover 1 points of color 'b', and 2 are required [0]",
        ),
        (
            example_5(centers=[0, 5], vertex=HALVES),
            "Theorem 8: the centers are not the heads that x* opens [4]",
        ),
        (example_5(centers=[0, 5]), "Theorem 8: a center is not a head [5]"),
        ((CHAIN, rounding(centers=[0])), None),
        (
            (CHAIN, rounding(centers=[0], radius=1 - HAIR)),
            f"Theorem 8: within 2ρ the centers cover {ONE_OF_TWO} [0]",
        ),
        (
            (CHAIN, rounding(centers=[0], clusters=[(0, {0}), (2, {1, 2})])),
            f"Theorem 8: the centers' own clusters hold {ONE_OF_TWO}",
        ),
        ((WEIGHTED, rounding(centers=[1])), None),
        (
            (WEIGHTED, rounding(centers=[0])),
            "Theorem 8: within 2ρ the centers cover 1/2 of color 'all', below 2 [0]",
        ),
    ],
)
def test_theorem_8(case, verdict):
    assert said(judge.theorem_8(*case)) == verdict


def test_two_equal_clusters_half_open_are_no_vertex_though_two_rows_are_tight():
    twins = road(0, 1, 50, 51, colors="rbrb", cover=1)
    run = rounding(clusters=[(0, {0, 1}), (2, {2, 3})], vertex={0: HALF, 2: HALF})
    assert said(judge.lemma_6(twins, run)).startswith("Lemma 6: x* is not a vertex")
