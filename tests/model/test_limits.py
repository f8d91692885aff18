"""The rows of the limits, against the quotas that they stand for."""

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter.basics.bitsets import bitset, members
from colorful_kcenter.model.certificate import Leaf, Split
from colorful_kcenter.model.limits import (
    limits_of,
    multipliers_in,
    open_to,
    padded,
    sides_of,
    with_multipliers,
)
from colorful_kcenter.model.quotas import Quota

GROUPS = {"a": (0, 1, 2), "b": (3, 4)}  # The site 5 is in neither.
SETS = [chosen for size in range(7) for chosen in combinations(range(6), size)]

ranges = st.tuples(st.integers(0, 2), st.none() | st.integers(0, 2))
quotas = st.tuples(ranges, ranges).map(
    lambda pairs: [
        Quota(group, GROUPS[group], least, None if more is None else least + more)
        for group, (least, more) in zip(GROUPS, pairs, strict=True)
    ]
)


def obeys(quotas, centers):
    counts = ((quota, len({*quota.sites} & {*centers})) for quota in quotas)
    return all(q.least <= count and (q.most is None or count <= q.most) for q, count in counts)


@given(quotas)
def test_the_rows_hold_just_if_the_quotas_do(quotas):
    for centers in SETS:
        holds = all(limit.slack(bitset(centers)) >= 0 for limit in limits_of(quotas))
        assert holds == obeys(quotas, centers)


@given(quotas, st.integers(0, 6))
def test_a_site_may_join_just_if_some_solution_has_it_too(quotas, k):
    solutions = [{*own} for own in SETS if len(own) <= k and obeys(quotas, own)]
    for centers in SETS:
        if larger := [own for own in solutions if own >= {*centers}]:
            room = open_to(centers, k, limits_of(quotas), 0b111111)
            assert {*members(room)} - {*centers} == set().union(*larger) - {*centers}
            assert {*padded(centers, limits_of(quotas))} in larger


def test_a_leaf_keeps_each_multiplier_where_the_format_says():
    limits = limits_of([Quota("a", (0, 1, 2), 1, 2), Quota("b", (3, 4), 0, 1)])
    path = sides_of(Split((0, 3), 1))
    multiplied = list(zip((*path, *limits), (5, 6, 7, 8, 9), strict=True))
    leaf = with_multipliers(Leaf({}, {}), multiplied)
    assert (leaf.splits, leaf.quotas) == ((5, 6), {"a": (7, 8), "b": (0, 9)})
    assert multipliers_in(leaf, limits, path) == multiplied
