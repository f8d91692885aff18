"""Each refusal of a certificate by hand, and random leaves against the documented sums."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from colorful_kcenter import Certificate, InputError, Instance, Radius, verify
from colorful_kcenter.basics.errors import InternalError
from colorful_kcenter.judge.certificates import Refused, check_proof
from colorful_kcenter.judge.checker.geometry import Balls
from colorful_kcenter.model.certificate import Leaf, Split
from colorful_kcenter.model.question import Question
from tests.judge.by_hand import HAIR, road

PAIR = road(0, 5)
EXISTING = road(0, 5, 20, existing=[2])
QUOTAS = road(0, 5, colors="fm", quotas={"f": [1, None], "m": 0})
GAPS = Instance.from_site_distances([[1, None], [2, 3]], k=1)
NO_COUNT = "is not a whole number, 0 or more"


def outcome(instance, centers, bound=0, proof=(), **more):
    result = verify(instance, Certificate(centers, bound, proof, **more))
    assert bool(result) is result.valid is (result.fault is None)
    return result.fault or (result.lower_bound, result.radius, result.optimal)


@pytest.mark.parametrize(
    ("instance", "centers", "extra", "verdict"),
    [
        (PAIR, [1], 0, (0, 5, False)),
        (PAIR, [2], 0, "the centers: there is no point 2"),
        (PAIR, [-1], 0, f"the centers: -1 {NO_COUNT}"),
        (PAIR, [1, 1], 1, "the centers: a point is listed twice"),
        (PAIR, [0], True, f"extra_centers: True {NO_COUNT}"),
        (PAIR, [0, 1], 0, "there are 2 centers, but k is 1"),
        (PAIR, [0, 1], 1, (0, None, False)),
        (PAIR, [], 0, "there are no centers, but some points must be covered"),
        (road(0, cover=0), [], 0, (0, 0, True)),
        (EXISTING, [], 0, (0, 20, False)),
        (EXISTING, [2], 0, "the center 2 exists already"),
        (QUOTAS, [0], 0, (0, 5, False)),
        (QUOTAS, [1], 0, "the group 'f' has 0 centers, and its quota is at least 1"),
        (QUOTAS, [0, 1], 1, "the group 'm' has 1 center, and its quota is at most 0"),
        (road(0, 5, sites=[(2, 0)]), [0], 0, (0, 3, False)),
        (road(0, 5, 9, weights=[3, 0, 1], cover=3), [0], 0, (0, 0, True)),
        (GAPS, [2], 0, "the centers: there is no site 2"),
        (GAPS, [1], 0, "these centers have no way to enough points, at any radius"),
    ],
)
def test_the_centers(instance, centers, extra, verdict):
    assert outcome(instance, centers, extra_centers=extra) == verdict


def leaf(*splits):
    """It holds for PAIR at the bound 5: the demand is 2, and one ball supplies 1."""
    return Leaf({"all": 1}, {0: 1, 1: 1}, splits)


SPLIT, PROVEN = Split((0,), 0), (5, 5, True)
UNFINISHED = "the proof ends before every case has a leaf"


@pytest.mark.parametrize(
    ("proof", "verdict"),
    [
        ([leaf()], PROVEN),
        ([SPLIT, leaf(0), leaf(0)], PROVEN),
        ([SPLIT, SPLIT, leaf(0, 0), leaf(0, 0), SPLIT, leaf(0, 0), leaf(0, 0)], PROVEN),
        ([], UNFINISHED),
        ([SPLIT, leaf(0)], UNFINISHED),
        ([leaf(), leaf()], "node 1 of the proof comes after the tree is complete"),
        ([Split((2,), 0)], "node 0 of the proof: there is no point 2"),
        ([Split((0,), -1)], f"node 0 of the proof: -1 {NO_COUNT}"),
        ([SPLIT, leaf()], "node 1 of the proof: 0 multipliers for 1 splits"),
        ([SPLIT, leaf(-1)], f"node 1 of the proof: -1 {NO_COUNT}"),
        ([Leaf({"all": 1}, {2: 1})], "node 0 of the proof: there is no point 2"),
        ([Leaf({"all": -1}, {})], f"node 0 of the proof: -1 {NO_COUNT}"),
        ([Leaf({"all": 1}, {0: 0.5})], f"node 0 of the proof: 0.5 {NO_COUNT}"),
        ([Leaf({"red": 1}, {})], "node 0 of the proof: no point has the color 'red'"),
        ([Leaf({"all": 1}, {})], "node 0 of the proof: the leaf fails, as 2 is not above 2"),
        ([Leaf({}, {0: 1})], "node 0 of the proof: the leaf fails, as 0 is not above 0"),
        ([Leaf({"all": 1}, {0: 3})], "node 0 of the proof: the leaf fails, as 2 is not above 4"),
    ],
)
def test_the_tree(proof, verdict):
    assert outcome(PAIR, [0], 5, proof) == verdict


def test_the_balls_are_open_and_a_proof_of_0_is_checked_too():
    assert outcome(PAIR, [0], 5 + HAIR, [leaf()]).endswith("as 2 is not above 2")
    assert outcome(PAIR, [0], 0, [SPLIT]) == UNFINISHED


def test_a_proof_can_be_checked_without_centers():
    check_proof(PAIR, Radius.of(5), (leaf(),))
    with pytest.raises(Refused, match="the leaf fails"):
        check_proof(PAIR, Radius.of(6), (leaf(),))


def test_an_instance_without_its_own_numbers_gets_no_verdict():
    with pytest.raises(InternalError, match=r"^this instance has kept neither .* distances$"):
        outcome(replace(GAPS, distance_table=None), [0])


NO_QUOTA = "node 0 of the proof: the group {!r} has no such quota"
SERVED = "node 0 of the proof: a point that an existing center covers has a multiplier"


@pytest.mark.parametrize(
    ("instance", "bound", "node", "verdict"),
    [
        (QUOTAS, 5, Leaf({"m": 1}, {1: 1}, quotas={"m": (0, 1)}), PROVEN),
        (QUOTAS, 5, Leaf({"m": 1}, {1: 1}, quotas={"f": (1, 0)}), PROVEN),
        (QUOTAS, 5, Leaf({}, {}, quotas={"f": (0, 1)}), NO_QUOTA.format("f")),
        (QUOTAS, 5, Leaf({}, {}, quotas={"x": (0, 0)}), NO_QUOTA.format("x")),
        (QUOTAS, 5, Leaf({}, {}, quotas={"m": (0, -1)}), f"node 0 of the proof: -1 {NO_COUNT}"),
        (EXISTING, 5, Leaf({"all": 1}, {0: 1, 1: 1, 2: 0}), PROVEN),
        (EXISTING, 5, Leaf({"all": 1}, {0: 1, 1: 1, 2: 1}), SERVED),
    ],
)
def test_the_wider_problem(instance, bound, node, verdict):
    assert outcome(instance, [0], bound, [node]) == verdict


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((None, None), "^instance: expected an Instance"), ((PAIR, None), "^certificate: expected")],
)
def test_a_wrong_argument_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        verify(*arguments)


def a_split_with_two_leaves(random):
    """On four points and four sites, with gaps, weights and a quota. The bound is to be 5."""

    def draw(count, *values):
        return [random.choice(values) for _ in range(count)]

    rows = [[9, *draw(3, 1, 5, 9, 9, None)] for _ in range(4)]
    weights = {color: [1, *draw(3, 0, 1, Fraction(3, 2))] for color in "ab"}
    problem = {
        "k": random.randint(1, 3),
        "weights": weights,
        "cover": {color: sum(weights[color][: random.randint(3, 4)]) for color in "ab"},
        "site_groups": list("ffmm"),
        "quotas": {"f": [random.randint(0, 1), random.randint(1, 2)]},
    }
    prices, y = (
        {color: random.randint(0, 2) for color in "ab"},
        dict(enumerate(draw(4, 0, 1, 2, 3))),
    )
    leaves = [Leaf(prices, y, (w,), {"f": tuple(draw(2, 0, 0, 1))}) for w in draw(2, 0, 0, 1, 2)]
    return rows, problem, [Split(tuple(random.sample(range(4), 2)), random.randint(0, 1)), *leaves]


def demand_less_supply(rows, problem, node, sites, sign, count):
    (least, most), (on_least, on_most) = problem["quotas"]["f"], node.quotas["f"]
    cases = [
        (sites, sign * node.splits[0], count),
        ((0, 1), on_least, least),
        ((0, 1), -on_most, most),
    ]
    y = node.points
    price = {j: sum(node.colors[c] * problem["weights"][c][j] for c in "ab") for j in y}
    scores = [
        sum(y[j] for j in y if rows[j][i] == 1) + sum(w for own, w, _ in cases if i in own)
        for i in range(4)
    ]
    demand = sum(node.colors[c] * problem["cover"][c] for c in "ab") + sum(
        w * b for _, w, b in cases
    )
    return demand - sum(max(0, price[j] - y[j]) for j in y) - problem["k"] * max(0, *scores)


def least_overfull(balls, y, room):
    """On a large input, any site that has no room is found. This finds the least such."""
    held = [sum(y[j] for j in y if site in balls.near(j)) for site in range(len(room))]
    found = [(site, weight) for site, weight in enumerate(held) if weight > room[site]]
    return min(found, key=lambda pair: pair[1] - room[pair[0]], default=None)


@pytest.mark.parametrize("overfull", [Balls.overfull, least_overfull])
def test_a_leaf_holds_just_if_its_demand_is_above_its_supply(monkeypatch, overfull):
    monkeypatch.setattr(Balls, "overfull", overfull)
    margins = []
    for seed in range(400):
        rows, problem, proof = a_split_with_two_leaves(Random(seed))
        split, at_most, at_least = proof
        margin = min(
            demand_less_supply(rows, problem, at_most, split.sites, -1, split.at_most),
            demand_less_supply(rows, problem, at_least, split.sites, +1, split.at_most + 1),
        )
        instance = Instance.from_site_distances(rows, **problem)
        assert verify(instance, Certificate([0], 5, proof)).valid == (margin > 0), seed
        margins.append(margin)
    assert min(map(margins.count, [0, Fraction(1, 2), 1])) >= 3


def test_with_no_center_to_open_nothing_scores():
    instance = road(0, 5, k=0, existing=[0])
    assert outcome(instance, [], 5, [Leaf({"all": 1}, {1: 9})]) == PROVEN


@pytest.mark.parametrize(("bound", "points", "optimal"), [(2, [0, 1], True), (1, [0], False)])
def test_a_given_radius_gets_its_count_and_its_bound(bound, points, optimal):
    question = Question("centers", Radius.of(1), bound)
    leaf = Leaf(dict.fromkeys(PAIR.cover, 1), dict.fromkeys(points, 1))
    result = verify(PAIR, Certificate((0, 1), 2, [leaf], question=question))
    assert result.valid and (result.question, result.achieved) == (question, 2)
    assert result.optimal is optimal


def test_a_metric_of_sets_has_its_sites_and_its_existing_centers():
    # The first site is 1/2 from the first point and 1 from the other. The second is 1 and 2/3.
    points, sites = [[1, 0, 0, 0, 0], [0, 0, 1, 0, 0]], [[1, 1, 0, 0, 0], [0, 0, 1, 1, 1]]
    instance = Instance.from_points(points, k=1, metric="jaccard", sites=sites, existing=[0])
    best = Fraction(2, 3)
    far, served = (Leaf(dict.fromkeys(instance.cover, 1), y) for y in ({1: 1}, {0: 1, 1: 1}))
    result = verify(instance, Certificate((1,), best, [far]))
    assert result.optimal and result.radius == best
    assert "an existing center covers" in verify(instance, Certificate((1,), best, [served])).fault
