from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter.algebra.knapsack import KnapsackOption, choose

gains = st.tuples(st.integers(0, 4), st.integers(0, 4))
groups = st.lists(st.lists(st.tuples(st.integers(1, 3), gains), max_size=3), max_size=5)


@given(groups, st.tuples(st.integers(0, 8), st.integers(0, 8)), st.integers(0, 6))
def test_a_choice_is_found_just_when_enumeration_finds_one(groups, target, budget):
    def is_enough(picks):
        return sum(cost for cost, _ in picks) <= budget and all(
            sum(gain[axis] for _, gain in picks) >= target[axis] for axis in (0, 1)
        )

    options = [
        [KnapsackOption(*pick, (i, pick)) for pick in group] for i, group in enumerate(groups)
    ]
    chosen = choose(options, target, budget)
    possible = any(map(is_enough, product(*([(0, (0, 0)), *group] for group in groups))))
    assert (chosen is not None) == possible
    if possible:
        assert len(dict(chosen)) == len(chosen) and is_enough([pick for _, pick in chosen])
