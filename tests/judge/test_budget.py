"""The judge's rules for a budget, on two points that are 5 apart. The sums are worked by hand."""

import pytest

from colorful_kcenter import Certificate, Radius, verify
from colorful_kcenter.judge.answers import Fault, invalid_centers
from colorful_kcenter.model.certificate import Leaf
from colorful_kcenter.model.question import Question
from tests.judge.by_hand import road
from tests.judge.test_proofs import NO_COUNT, PAIR, PROVEN, outcome

NODE = "node 0 of the proof"


def priced(budget, costs=(2, 3), k=2):
    return road(0, 5, k=k, costs=costs, budget=budget)


def fails(demand, supply):
    return f"{NODE}: the leaf fails, as {demand} is not above {supply}"


def test_centers_may_cost_the_whole_budget_and_no_more():
    too_much = "the centers cost 5, and the budget is 4"
    assert outcome(priced(5), [0, 1]) == (0, 0, True)
    assert invalid_centers(priced(5), [0, 1]) is None
    assert outcome(priced(4), [0, 1]) == too_much
    assert invalid_centers(priced(4), [0, 1]) == Fault("over-budget", too_much)


@pytest.mark.parametrize(
    ("instance", "leaf", "verdict"),
    [
        # The demand is 12 less the budget. Each y equals its site's cost, and leaves 4 + 3.
        (priced(4), Leaf({"all": 6}, {0: 2, 1: 3}, budget=1), PROVEN),
        (priced(5), Leaf({"all": 6}, {0: 2, 1: 3}, budget=1), fails(7, 7)),
        # Now 3 + 3 are left, and site 0 scores 1 for each of the k centers.
        (priced(4), Leaf({"all": 6}, {0: 3, 1: 3}, budget=1), fails(8, 8)),
        # Under a budget, and only then, k counts for no more than the sites.
        (priced(3, k=100), Leaf({"all": 6}, {0: 3, 1: 3}, budget=1), PROVEN),
        (road(0, 5, k=100), Leaf({"all": 1}, {0: 1, 1: 1}), fails(2, 100)),
        (priced(0, costs=(0, 3)), Leaf({"all": 1}, {1: 1}, budget=1), PROVEN),
        (PAIR, Leaf({"all": 1}, {0: 1, 1: 1}, budget=1), f"{NODE}: there is no budget"),
        # The multiplier of site 0 comes off the demand of 4, and site 1 still scores 2.
        (PAIR, Leaf({"all": 2}, {0: 2, 1: 2}, sites={0: 1}), PROVEN),
        (PAIR, Leaf({"all": 2}, {0: 2, 1: 2}, sites={0: 2}), fails(2, 2)),
        (PAIR, Leaf({}, {}, sites={2: 1}), f"{NODE}: there is no point 2"),
        (PAIR, Leaf({}, {}, sites={0: -1}), f"{NODE}: -1 {NO_COUNT}"),
    ],
)
def test_a_leaf(instance, leaf, verdict):
    assert outcome(instance, [0], 5, [leaf]) == verdict


def test_a_verdict_says_that_its_bound_holds_for_this_budget():
    assert verify(priced(4), Certificate([0], 0, ())).allowance == "k centers and this budget"
    fewest = Certificate([0], 6, (), question=Question("centers", Radius.of(5), 0))
    assert verify(priced(4), fewest).allowance == "this radius and this budget"
