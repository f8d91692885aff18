"""Whole traces: the guesses, radius 0, the order of the steps, the answer, and what is skipped."""

import pytest

from colorful_kcenter import judge
from colorful_kcenter.judge import LocationsRun
from tests.judge.by_hand import HAIR, HALF, ONE_OF_TWO, matching, road, rounding, said

TOWNS = road(-2, 0, 2, 99, 100, 101, colors="abcabc", k=2)
ROOMY = road(0, 100, 200, colors="abc", k=5)
TOO_MANY = "Section 4: these are too many guesses for"
NOT_THEIRS = "Section 4: the removed points are not those of the guessed balls"


@pytest.mark.parametrize(
    ("instance", "run", "verdict"),
    [
        (TOWNS, matching(guessed=[1]), None),
        (
            TOWNS,
            matching(guessed=[1], k=2),
            "Section 4: 1 guessed balls and the run's own k add up to more than 2 [1]",
        ),
        (ROOMY, matching(k=1), None),
        (ROOMY, rounding(k=3), None),
        (ROOMY, rounding(k=2, guessed=[0]), None),
        (ROOMY, rounding(k=2), "Section 4: the LP gives up more than c−1 of the k centers"),
        (ROOMY, rounding(guessed=[0, 1]), None),
        (ROOMY, rounding(guessed=[0, 0]), "Section 4: a ball is guessed twice [0, 0]"),
        (ROOMY, rounding(guessed=[0, 1, 2]), f"{TOO_MANY} 3 colors [0, 1, 2]"),
        (ROOMY, matching(guessed=[0, 1]), f"{TOO_MANY} 3 colors [0, 1]"),
        (road(0, 9, k=2), matching(), None),
        (road(0, 9, k=2), matching(guessed=[0]), f"{TOO_MANY} 1 colors [0]"),
        (TOWNS, rounding(alpha=HAIR), None),
        (TOWNS, rounding(alpha=0), "Definition 10: α is 0, and must be above 0"),
        (
            TOWNS,
            rounding(alpha=-99, guessed=[1], guessed_radius=50),
            "Definition 10: α is -99, and must be above 0",
        ),
        (TOWNS, matching(guessed=[1], guessed_radius=2, removed={0, 1, 2}), None),
        (TOWNS, matching(guessed=[1], removed={0, 1, 2}), f"{NOT_THEIRS} [0]"),
        (TOWNS, rounding(guessed=[4], removed={3, 4}), f"{NOT_THEIRS} [5]"),
        (TOWNS, rounding(removed={3}), f"{NOT_THEIRS} [3]"),
    ],
)
def test_section_4(instance, run, verdict):
    assert said(judge.section_4(instance, run)) == verdict


@pytest.mark.parametrize(
    ("kind", "alpha", "largest"), [(matching, 10, 14), (rounding, 10, 22), (rounding, None, 42)]
)
def test_a_guessed_ball_is_no_larger_than_the_ratio_allows(kind, alpha, largest):
    def verdict(own):
        run = kind(radius=2, alpha=alpha, guessed=[1], guessed_radius=own)
        return said(judge.section_4(TOWNS, run))

    assert verdict(2) is None and verdict(largest) is None
    assert verdict(2 - HAIR) and verdict(largest + HAIR)
    assert verdict(1) == f"Section 4: the guessed radius 1 is not from ρ = 2 to {largest} [1]"


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        ({}, None),
        ({"centers": [0]}, None),
        (
            {"centers": [2]},
            f"Section 3.2: within radius 0 the centers cover {ONE_OF_TWO} [2]",
        ),
        ({"centers": [0, 2]}, "Section 3.2: there are 2 centers, and at most 1 are allowed [0, 2]"),
        (
            {"centers": [0], "radius": HAIR},
            "Section 3.2: a choice among the locations is only for ρ = 0",
        ),
    ],
)
def test_radius_0(run, verdict):
    run = LocationsRun(**{"radius": 0, "k": 1, **run})
    assert said(judge.check_trace(road(0, 0, HAIR, cover=2), [run])) == verdict


PAIRS = road("5/2", "5/2", "25/2", "25/2", cover=2)
TWO = [(0, {0, 1}), (2, {2, 3})]
A, C = ((0, 0), (1, 0)), ((2, 0), (3, 0))


@pytest.mark.parametrize(
    ("run", "statement"),
    [
        (rounding(k=2), "Section 4"),
        (rounding({}, {}), "Figure 1"),
        (rounding(clusters=TWO[:1]), "Observation 1.1"),
        (rounding([1], [1, 1], [(0, {0, 1}, 0), (2, {2, 3}, 1)]), "Algorithm 1"),
        (rounding(clusters=[(*cluster, 0) for cluster in TWO]), "Claim 3"),
        (rounding(clusters=[(*cluster, 1) for cluster in TWO]), "Claim 4"),
        (rounding(clusters=[(0, {0, 1, 2, 3})]), "Algorithm 1"),
        (rounding(vertex=[1, 1]), "Figure 2"),
        (rounding(clusters=TWO, vertex={0: HALF, 2: HALF}), "Lemma 6"),
        (rounding(vertex={0: HALF, 2: HALF}), "Lemma 9"),
        (rounding(centers=[]), "Theorem 8"),
        (matching(alpha=8), "Section 3.2"),
        (matching([(A, {0}), (C, {0})]), "Section 3.2"),
        (matching([(A, {0, 1})]), "Section 3.2"),
        (matching(edges=[]), "Lemma 13"),
        (matching(centers=[]), "Lemma 16"),
    ],
)
def test_every_step_is_checked_in_every_run(run, statement):
    good = rounding(centers=[0])
    assert judge.check_trace(PAIRS, [good, run, good]).statement == statement


ELSEWHERE = "The answer: no run opens exactly its centers"


@pytest.mark.parametrize(
    ("instance", "trace", "centers", "verdict"),
    [
        (PAIRS, [rounding(centers=[0])], None, None),
        (PAIRS, [rounding(centers=[0])], [0], None),
        (PAIRS, [rounding(centers=[0])], [1], f"{ELSEWHERE} [1]"),
        (PAIRS, [rounding(centers=[0])], [2, 0], f"{ELSEWHERE} [0, 2]"),
        (PAIRS, [rounding(centers=[0])], [], ELSEWHERE),
        (PAIRS, [matching(centers=[2]), rounding(centers=[0])], [2], None),
        (PAIRS, [rounding(vertex=[0, 1])], [1], None),
        (PAIRS, [rounding(vertex=[0, 1])], [0], f"{ELSEWHERE} [0]"),
        (TOWNS, [matching(guessed=[4], centers=[1])], [1, 4], None),
        (TOWNS, [matching(guessed=[4], centers=[1])], [1], f"{ELSEWHERE} [1]"),
        (TOWNS, [rounding(guessed=[4], vertex={1: 1})], [1, 4], None),
        # The answer may come from a run that does not name its centers.
        (PAIRS, [rounding(centers=[0]), matching()], [1], None),
        (PAIRS, [], [1], None),
    ],
)
def test_the_answer_comes_from_a_run(instance, trace, centers, verdict):
    assert said(judge.check_trace(instance, trace, centers)) == verdict


NO_LP = "run 0 has no lp: Figure 1, Observation 2, and the choice of heads and of x̃ in Algorithm 1"
NO_CLAIMS = "run 0 has neither lp nor every opening: Claims 3 and 4"
UNTIED = "that the answer comes from a run"


@pytest.mark.parametrize(
    ("trace", "skipped"),
    [
        ([], [UNTIED]),
        ([rounding([1], [1, 1], TWO, vertex=[1], centers=[0])], []),
        ([rounding([1], [1, 1], TWO, vertex=[1])], ["run 0 has no centers: Theorem 8"]),
        ([rounding(clusters=[(*c, HALF) for c in TWO], vertex=[1], centers=[0])], [NO_LP]),
        ([rounding(clusters=TWO, vertex=[1], centers=[0])], [NO_LP, NO_CLAIMS]),
        (
            [rounding()],
            [
                NO_LP,
                "run 0 has no clusters: Algorithm 1, Observations 1 and 2, Claims 3 and 4, "
                "and Figure 2 beyond Σx* ≤ k",
                "run 0 has no vertex: Figure 2, Lemmas 6, 7 and 9, "
                "and that the centers are its rounding",
                "run 0 has no centers: Theorem 8",
                UNTIED,
            ],
        ),
        (
            [matching([], [], centers=[]), matching(), LocationsRun(radius=0, k=1)],
            [
                "run 1 has no regions: Lemma 12, and the run's own G′",
                "run 1 has no matching: Lemma 13, and that the centers come from matched regions",
                "run 1 has no centers: the cover of Lemma 16",
                "run 2 has no centers: the cover at radius 0",
                UNTIED,
            ],
        ),
    ],
)
def test_what_is_skipped_is_listed(trace, skipped):
    assert judge.unchecked(PAIRS, trace) == skipped


@pytest.mark.parametrize(
    ("count", "where"),
    [
        (0, ""),
        (1, " (point 0)"),
        (2, " (points 0, 1)"),
        (12, " (points 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)"),
        (13, " (points 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, ...)"),
    ],
)
def test_a_violation_prints_at_most_twelve_points(count, where):
    violation = judge.Violation("Claim 4", "too much", tuple(range(count)))
    assert str(violation) == f"Claim 4 is broken: too much{where}"
