"""Each violation of Section 3.2, and the boundary of each."""

import pytest

from colorful_kcenter import InputError, Instance, Radius, judge
from tests.judge.by_hand import HAIR, ONE_OF_TWO, matching, road, said

# With side 5 and ρ = 1, the middle of an edge is in no other region: the next is 5/4 away.
A, B, C = ((0, 0), (1, 0)), ((1, 0), (2, 0)), ((2, 0), (3, 0))
MIDDLES = road("5/2", "5/2", "15/2", "25/2", colors="rbrr", cover={"r": 1, "b": 1})
GRAPH = [(A, {0, 1}), (B, {2}), (C, {3})]
IN_SPACE = Instance.from_points([(0, 0, 0)], k=1)
NOT_PLANAR = "Section 3.2: the grid needs points in the Euclidean plane"


@pytest.mark.parametrize(
    ("instance", "run", "verdict"),
    [
        (MIDDLES, matching(alpha=8 + HAIR), None),
        (MIDDLES, matching(alpha=8), "Section 3.2: α is 8 and ρ is 1; they must be above 8 and 0"),
        (
            MIDDLES,
            matching(radius=0),
            "Section 3.2: α is 10 and ρ is 0; they must be above 8 and 0",
        ),
        (MIDDLES, matching(radius=2, side=10), None),
        (MIDDLES, matching(radius=2, side=8 + HAIR), None),
        (
            MIDDLES,
            matching(radius=2, side=8),
            "Section 3.2: the side 8 is not in (4ρ, αρ/2], where ρ is 2",
        ),
        (
            MIDDLES,
            matching(side="5.01"),
            "Section 3.2: the side 501/100 is not in (4ρ, αρ/2], where ρ is 1",
        ),
        (MIDDLES, matching(side=-5), "Section 3.2: the side -5 is not in (4ρ, αρ/2], where ρ is 1"),
        (IN_SPACE, matching(), NOT_PLANAR),
        (road(0, 1, metric="manhattan"), matching(), NOT_PLANAR),
        (Instance.from_distances([[0]], k=1), matching(), NOT_PLANAR),
    ],
)
def test_grid_side(instance, run, verdict):
    assert said(judge.grid_side(instance, run)) == verdict


TWICE = "Section 3.2: the region of (0,0)–(1,0) is empty, or comes twice"
MISSING = "Section 3.2: a point is missing from the region of"


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        (matching(), None),
        (matching(GRAPH), None),
        (matching(GRAPH, alpha=20, side=5), None),
        (matching(GRAPH, radius="1/2", alpha=20), None),
        (matching(GRAPH[1:], removed={0, 1}), None),
        (matching([(A, {0, 1}, {"r": 1, "b": 1}), (B, {2}, {"r": 1, "b": 0}), (C, {3})]), None),
        (matching(edges=[((3, 5), (4, 5)), ((3, 5), (3, 6)), ((3, 5), (4, 4))]), None),
        (matching(edges=[((3, 5), (4, 6))]), "Section 3.2: (3,5)–(4,6) is not an edge of the grid"),
        (
            matching([(((0, 0), (2, 0)), {0})]),
            "Section 3.2: (0,0)–(2,0) is not an edge of the grid",
        ),
        (matching([*GRAPH, GRAPH[0]]), TWICE),
        (matching([(A, set())]), TWICE),
        (
            matching([(A, {0, 1}, {"r": 2})]),
            "Section 3.2: the counts of (0,0)–(1,0) are not those of its points [0, 1]",
        ),
        (matching([]), f"{MISSING} (0,0)–(1,0) [0]"),
        (matching([(A, {0}), *GRAPH[1:]]), f"{MISSING} (0,0)–(1,0) [1]"),
        (
            matching(GRAPH, removed={2}),
            "Section 3.2: a point does not belong in the region of (1,0)–(2,0) [2]",
        ),
        # At ρ = 5/4 the regions beside A just reach its middle.
        (matching(GRAPH, side=5, radius=Radius.of("5/4") * (1 - HAIR)), None),
        (matching(GRAPH, side=5, radius="5/4"), f"{MISSING} (0,0)–(0,1) [0]"),
        # No grid is laid if its side is at most ρ; `grid_side` refuses that.
        (matching(GRAPH, side=1), None),
        (matching(GRAPH, alpha=-1), None),
    ],
)
def test_grid_regions(run, verdict):
    assert said(judge.grid_regions(MIDDLES, run)) == verdict


def test_no_grid_is_laid_outside_the_plane():
    assert judge.grid_regions(IN_SPACE, matching([(C, {0})])) is None


@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        (matching(), None),
        (matching([(A, {0, 2}), (B, {2, 3}), (C, {3})]), None),
        (
            matching([(A, {0, 2}), (B, {2}), (C, {2})]),
            "Lemma 12: (0,0)–(1,0) and (2,0)–(3,0) are disjoint, but their regions meet [2]",
        ),
    ],
)
def test_lemma_12(run, verdict):
    assert said(judge.lemma_12(MIDDLES, run)) == verdict


@pytest.mark.parametrize("regions", [GRAPH, None], ids=["given", "left out"])
@pytest.mark.parametrize(
    ("run", "verdict"),
    [
        ({}, None),
        ({"edges": [A]}, None),
        ({"edges": [A], "k": 2}, None),
        ({"edges": [A, C], "k": 2}, None),
        ({"edges": [C], "removed": {1}}, None),
        ({"edges": [A, C]}, "Lemma 13: the matching has 2 edges, and k is 1"),
        (
            {"edges": [A, B], "k": 2},
            "Lemma 13: the matched (0,0)–(1,0) and (1,0)–(2,0) share an end",
        ),
        (
            {"edges": [A, ((5, 0), (6, 0)), ((6, 0), (7, 0)), B], "k": 4},
            "Lemma 13: the matched (0,0)–(1,0) and (1,0)–(2,0) share an end",
        ),
        ({"edges": [((7, 0), (8, 0))]}, "Lemma 13: the matched (7,0)–(8,0) is not in G′"),
        (
            {"edges": [C]},
            "Lemma 13: the matched regions hold 0 points of color 'b', and 1 are required [3]",
        ),
    ],
)
def test_lemma_13(regions, run, verdict):
    assert said(judge.lemma_13(MIDDLES, matching(regions, **run))) == verdict


ONE_EACH = "Lemma 16: the centers are not one in each matched region"


@pytest.mark.parametrize(
    ("instance", "run", "verdict"),
    [
        (road(0, 14), matching([(A, {0, 1})], radius=2), None),
        (
            road(0, 14 + HAIR),
            matching([(A, {0, 1})], radius=2),
            "Lemma 16: two points of the region of (0,0)–(1,0) are over (α/2+2)ρ apart [0, 1]",
        ),
        (road(0, 7), matching(centers=[0]), None),
        (
            road(0, 7 + HAIR),
            matching(centers=[0]),
            f"Lemma 16: within (α/2+2)ρ the centers cover {ONE_OF_TWO} [0]",
        ),
        (
            road(0, 7),
            matching(centers=[0, 1]),
            "Lemma 16: there are 2 centers, and at most 1 are allowed [0, 1]",
        ),
        (MIDDLES, matching(GRAPH, [A, C], centers=[3, 1], k=2), None),
        (MIDDLES, matching(GRAPH, [A, C], centers=[0, 1], k=2), f"{ONE_EACH} [0, 1]"),
        (MIDDLES, matching(GRAPH, [A, C], centers=[0], k=2), f"{ONE_EACH} [0]"),
        (MIDDLES, matching(GRAPH, [A], centers=[0, 3], k=2), f"{ONE_EACH} [0, 3]"),
        (MIDDLES, matching(None, [A], centers=[2]), f"{ONE_EACH} [2]"),
        (MIDDLES, matching(GRAPH[1:], [A], centers=[0]), f"{ONE_EACH} [0]"),
    ],
)
def test_lemma_16(instance, run, verdict):
    assert said(judge.lemma_16(instance, run)) == verdict


NOT_PERFECT = "Corollary 15: the edges do not touch every vertex exactly once"


@pytest.mark.parametrize(
    ("edges", "verdict"),
    [
        ([("a", "b", 2), ("d", "c", 3)], None),
        ([("a", "b", 2), ("d", "c", 4)], "Corollary 15: the matching weighs 6, not 5"),
        ([("a", "b", 5)], NOT_PERFECT),
        ([("a", "b", 2), ("c", "d", 3), ("a", "c", 0)], NOT_PERFECT),
        ([("a", "b", 2), ("c", "d", 3), ("e", "f", 0)], NOT_PERFECT),
    ],
)
def test_perfect_matching(edges, verdict):
    assert said(judge.perfect_matching("abcd", edges, 5)) == verdict


@pytest.mark.parametrize(
    ("radix", "verdict"),
    [(6, None), (5, "Remark 17: color 1 adds up to 5, which carries in radix 5")],
)
def test_unique_decoding(radix, verdict):
    assert said(judge.unique_decoding([(0, 3), (1, 2)], radix)) == verdict


@pytest.mark.parametrize(
    ("check", "arguments", "message"),
    [
        (judge.perfect_matching, ("ab", [("a", "b")], 1), r"^expected vertices and \(u, v, weight"),
        (judge.perfect_matching, ("ab", [("a", "b", None)], 1), ": a weight: "),
        (judge.perfect_matching, ("ab", [("a", "b", 1)], None), "^weight: "),
        (
            judge.unique_decoding,
            ([(1,), (1, 2)], 9),
            "^counts: every edge needs one count for each color$",
        ),
        (judge.unique_decoding, ([(0.5,)], 9), "^counts: expected an integer"),
        (judge.unique_decoding, ([(1,)], 0.5), "^radix: expected an integer"),
    ],
)
def test_a_malformed_argument_is_named(check, arguments, message):
    with pytest.raises(InputError, match=message):
        check(*arguments)
