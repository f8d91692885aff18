"""The matching step on graphs that are too large to enumerate."""

from random import Random

import pytest
from ortools.sat.python import cp_model

from benchmarks.matching import connected_graph, graph_of, patch
from colorful_kcenter.basics.effort import limited_to
from colorful_kcenter.methods.planar.component_matching import ComponentMatcher


def is_matched(problem, regions):
    matching = ComponentMatcher(Random(0)).matching(problem, regions)
    if matching is None:
        return False
    assert len({end for r in matching for end in r.edge}) == 2 * len(matching) <= 2 * problem.k
    held = problem.counts(frozenset().union(*(region.points for region in matching)))
    assert all(map(int.__ge__, held, problem.required))
    return True


def most_of_the_first_color(counts, others, k):
    """By CP-SAT, in a matching that holds so much of the other colors."""
    model = cp_model.CpModel()
    taken = {edge: model.new_bool_var("") for edge in counts}
    for vertex in {end for edge in counts for end in edge}:
        model.add_at_most_one(x for edge, x in taken.items() if vertex in edge)
    model.add(sum(taken.values()) <= k)
    for color, amount in enumerate(others, start=1):
        model.add(sum(x * counts[edge][color] for edge, x in taken.items()) >= amount)
    model.maximize(sum(x * counts[edge][0] for edge, x in taken.items()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("sizes", "colors", "most", "k"),
    [([60], 2, 6, 6), ([30], 3, 6, 5), ([25], 4, 60, 9), ([20, 18, 7, 3, 1], 2, 9, 8)],
)
def test_it_holds_just_as_much_as_cp_sat_finds(sizes, colors, most, k, seed):
    random = Random(seed)
    counts = {
        ((a + 50 * part, b), (c + 50 * part, d)): [random.randint(1, most) for _ in range(colors)]
        for part, size in enumerate(sizes)
        for (a, b), (c, d) in patch(size)
    }
    others = [min(k, 6) * most // 2] * (colors - 1)
    first = most_of_the_first_color(counts, others, k)
    assert is_matched(*graph_of(counts, [first, *others], k))
    assert not is_matched(*graph_of(counts, [first + 1, *others], k))


def test_the_pfaffian_decides_what_no_bound_can():
    """All regions are equally full, and all counts are even."""
    random = Random(0)
    counts = {edge: [red := random.choice([0, 2, 4, 6]), 6 - red] for edge in patch(40)}
    assert is_matched(*graph_of(counts, [16, 14], 5))
    assert not is_matched(*graph_of(counts, [15, 15], 5))


def test_a_hundred_connected_edges_take_little_work():
    with limited_to(10_000_000):
        assert is_matched(*connected_graph(edges=100, colors=2, k=8, seed=0))
