from itertools import product
from random import Random

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from ortools.sat.python import cp_model

from colorful_kcenter.algebra import knapsack
from colorful_kcenter.algebra.knapsack import KnapsackOption
from colorful_kcenter.algebra.priced_knapsack import choose, search, viable_options
from colorful_kcenter.algebra.priced_knapsack.divisibility import is_integer_combination
from colorful_kcenter.basics.effort import limited_to
from colorful_kcenter.basics.errors import LimitError


@st.composite
def knapsacks(draw, most_groups):
    axes, unit = draw(st.integers(1, 4)), draw(st.sampled_from([1, 1, 2, 10**30]))
    gains = st.tuples(*[st.integers(0, 5).map(unit.__mul__)] * axes)
    options = st.tuples(st.integers(1, 3), gains)
    groups = draw(st.lists(st.lists(options, max_size=3), max_size=most_groups))
    target = draw(st.tuples(*[st.integers(0, 2 * most_groups * unit)] * axes))
    return groups, target, draw(st.integers(0, 8))


def labelled(groups):
    return [
        [KnapsackOption(*pick, (at, pick)) for pick in group] for at, group in enumerate(groups)
    ]


def is_enough(labels, target, budget):
    sums = [sum(gain[axis] for _, (_, gain) in labels) for axis in range(len(target))]
    cost = sum(cost for _, (cost, _) in labels)
    return (
        len(dict(labels)) == len(labels) and cost <= budget and all(map(int.__ge__, sums, target))
    )


def is_solved(groups, target, budget):
    chosen = choose(labelled(groups), target, budget)
    assert chosen is None or is_enough(chosen, target, budget)
    return chosen is not None


def cp_sat_solves(groups, target, budget):
    model, picks = cp_model.CpModel(), []
    for group in groups:
        taken = [model.new_bool_var("") for _ in group]
        model.add_at_most_one(taken)
        picks += zip(taken, group, strict=True)
    model.add(sum(x * cost for x, (cost, _) in picks) <= budget)
    for axis, amount in enumerate(target):
        model.add(sum(x * gain[axis] for x, (_, gain) in picks) >= amount)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    return {cp_model.OPTIMAL: True, cp_model.INFEASIBLE: False}[solver.solve(model)]


def town(random, size, colors):
    cuts = sorted(random.randint(0, size) for _ in range(colors - 1))
    return tuple(high - low for low, high in zip([0, *cuts], [*cuts, size], strict=True))


def whole(towns):
    return [[(1, counts)] for counts in towns]


def sum_of(towns):
    return tuple(map(sum, zip(*towns, strict=True)))


@given(knapsacks(most_groups=9))
def test_it_agrees_with_the_plain_form(case):
    groups, target, budget = case
    assert is_solved(*case) == (knapsack.choose(labelled(groups), target, budget) is not None)


@given(knapsacks(most_groups=4))
def test_it_agrees_with_enumeration_and_no_option_of_a_solution_is_ruled_out(case):
    groups, target, budget = case
    choices = product(*([None, *group] for group in labelled(groups)))
    labels = ([option.label for option in choice if option] for choice in choices)
    solutions = [choice for choice in labels if is_enough(choice, target, budget)]
    assert is_solved(*case) == bool(solutions)
    if all(target):
        assert set().union(*solutions) <= set(viable_options(labelled(groups), target, budget))


@pytest.mark.parametrize("widths", [(), (1,), (8, 64)])
def test_tight_targets_agree_with_cp_sat_however_narrow_the_first_runs(monkeypatch, widths):
    monkeypatch.setattr(search, "_WIDTHS", widths)
    answers = []
    for random in map(Random, range(50)):
        colors, budget = random.randint(2, 4), random.randint(3, 7)
        costs = [random.choices([1, 1, 2], k=random.randint(1, 2)) for _ in range(12)]
        groups = [
            [(cost, town(random, 20 * cost - random.randrange(2), colors)) for cost in some]
            for some in costs
        ]
        target = sum_of(town(random, 20 - random.randrange(2), colors) for _ in range(budget))
        answers.append(is_solved(groups, target, budget))
        assert answers[-1] == cp_sat_solves(groups, target, budget)
    assert 10 <= sum(answers) <= 40


@pytest.mark.parametrize(
    ("towns", "size", "colors", "k"),
    [(200, 50, 2, 50), (200, 20, 3, 50), (200, 20, 4, 50), (1_000, 10, 2, 150), (10_000, 1, 2, 50)],
)
def test_many_towns_that_are_needed_whole_take_little_work(towns, size, colors, k):
    random = Random(0)
    counts = [town(random, size, colors) for _ in range(towns)]
    first, *others = sum_of(random.sample(counts, k))
    with limited_to(10_000_000):
        assert is_solved(whole(counts), (first, *others), k)
        assert not is_solved(whole(counts), (first + 1, *others), k)


@pytest.mark.parametrize("remainder", [0, 1])
def test_fifty_counts_of_one_parity_have_no_odd_sum(remainder):
    random = Random(0)
    halves = [town(random, 15, 3) for _ in range(200)]
    counts = [(2 * red + remainder, 2 * blue, 2 * green) for red, blue, green in halves]
    red, blue, green = sum_of(counts[:50])
    with limited_to(3_000_000):
        assert is_solved(whole(counts), (red, blue, green), 50)
        assert not is_solved(whole(counts), (red + 1, blue - 1, green), 50)


def test_odd_counts_have_no_odd_sum_though_they_share_no_divisor():
    random = Random(0)
    counts = [tuple(2 * half + 1 for half in town(random, 15, 3)) for _ in range(200)]
    red, blue, green = sum_of(counts[:50])
    with limited_to(1_000_000):
        assert not is_solved(whole(counts), (red + 1, blue - 1, green), 50)


def test_even_counts_miss_odd_targets_though_there_is_slack():
    """Each of the four sums must exceed its target, and there are only two points to spare."""
    random = Random(0)
    counts = [tuple(2 * half for half in town(random, 15, 4)) for _ in range(200)]
    first, *others = sum_of(counts[:50])
    with limited_to(1_000_000):
        assert not is_solved(whole(counts), (first + 1, *(amount - 1 for amount in others)), 50)


def test_integer_combinations_agree_with_sympy():
    """Sums of independent vectors, put beside them, add no combination."""
    answers = []
    for random in map(Random, range(100)):
        axes = random.randint(1, 4)
        wanted, *basis = (tuple(random.choices(range(-3, 4), k=axes)) for _ in range(1 + axes))
        if (matrix := sympy.Matrix(basis).T).det():
            answers.append(all(x.is_integer for x in matrix.solve(sympy.Matrix(wanted))))
            sums = [sum_of(random.choices(basis, k=3)) for _ in range(3)]
            assert is_integer_combination(wanted, basis + sums) == answers[-1]
    assert 10 <= sum(answers) <= len(answers) - 10


def test_twenty_colors_take_little_work():
    random = Random(0)
    counts = [town(random, 200, 20) for _ in range(60)]
    with limited_to(1_000_000):
        assert is_solved(whole(counts), sum_of(counts[:2]), 2)


def test_too_many_states_are_refused(monkeypatch):
    monkeypatch.setattr(search, "_WIDTHS", (8,))
    monkeypatch.setattr(search, "MAX_STATES", 1_000)
    random = Random(0)
    counts = [town(random, 10**6, 3) for _ in range(40)]
    with pytest.raises(LimitError, match=r"more than 1,000 sums.*use the method auto"):
        choose(labelled(whole(counts)), sum_of(counts[::2]), 20)
