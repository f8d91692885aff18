"""The rows of the limits, against the quotas and the budget that they stand for."""

from fractions import Fraction
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter.basics.bitsets import members
from colorful_kcenter.model.certificate import Leaf, Split
from colorful_kcenter.model.limits import (
    are_allowed,
    limits_of,
    most_affordable,
    multipliers_in,
    open_to,
    padded,
    sides_of,
    with_multipliers,
)
from colorful_kcenter.model.quotas import Quota
from tests.support import examples

GROUPS = {"a": (0, 1, 2), "b": (3, 4)}  # The site 5 is in neither.
SETS = [chosen for size in range(7) for chosen in combinations(range(6), size)]

ranges = st.tuples(st.integers(0, 2), st.none() | st.integers(0, 2))
quotas = st.tuples(ranges, ranges).map(
    lambda pairs: [
        Quota(group, GROUPS[group], least, None if more is None else least + more)
        for group, (least, more) in zip(GROUPS, pairs, strict=True)
    ]
)


costs = st.lists(st.fractions(0, 4, max_denominator=2), min_size=6, max_size=6)
budgets = st.none() | st.fractions(0, 12, max_denominator=3)


def obeys(quotas, costs, budget, centers):
    counts = ((quota, len({*quota.sites} & {*centers})) for quota in quotas)
    return (budget is None or sum(costs[center] for center in centers) <= budget) and all(
        q.least <= count and (q.most is None or count <= q.most) for q, count in counts
    )


@given(quotas, costs, budgets)
def test_the_rows_hold_just_if_the_quotas_and_the_budget_do(quotas, costs, budget):
    limits = limits_of(quotas, dict(enumerate(costs)), budget)
    for centers in SETS:
        holds = all(limit.slack(centers) >= 0 for limit in limits)
        assert holds == obeys(quotas, costs, budget, centers)


@examples(300)
@given(quotas, costs, budgets, st.integers(0, 6))
def test_a_site_may_join_just_if_some_solution_has_it_too(quotas, costs, budget, k):
    limits = limits_of(quotas, dict(enumerate(costs)), budget)
    solutions = [{*own} for own in SETS if len(own) <= k and obeys(quotas, costs, budget, own)]
    for centers in SETS:
        larger = [own for own in solutions if own >= {*centers}]
        assert are_allowed(centers, k, limits) == bool(larger)
        if larger:
            room = open_to(centers, k, limits, 0b111111)
            assert {*members(room)} - {*centers} == set().union(*larger) - {*centers}
            assert {*padded(centers, limits)} in larger


@given(costs, budgets)
def test_the_most_centers_that_a_budget_pays_for(costs, budget):
    most = max(len(own) for own in SETS if obeys([], costs, budget, own))
    assert most_affordable(0b111111, limits_of([], dict(enumerate(costs)), budget)) == most


def test_a_leaf_keeps_each_multiplier_where_the_format_says():
    quotas = [Quota("a", (0, 1, 2), 1, 2), Quota("b", (3, 4), 0, 1)]
    limits = limits_of(quotas, {0: 3, 1: 2, 2: Fraction(1, 2), 3: 1, 4: 1}, 4)
    path = sides_of(Split((0, 3), 1))
    multiplied = list(zip((*path, *limits), (5, 6, 7, 3, 8, 9, 10), strict=True))
    leaf = with_multipliers(Leaf({}, {}), multiplied)
    assert (leaf.splits, leaf.quotas) == ((5, 6), {"a": (7, 8), "b": (0, 9)})
    assert (leaf.sites, leaf.budget) == ({2: 3}, 20)  # The row counts in halves.
    assert multipliers_in(leaf, limits, path) == multiplied
