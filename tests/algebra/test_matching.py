from itertools import combinations, product
from random import Random

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter.algebra import exact_perfect_matching
from colorful_kcenter.algebra.knapsack import KnapsackOption, choose
from colorful_kcenter.algebra.matching.prime_field import PRIME, inverse, pfaffian, root_of_unity
from colorful_kcenter.algebra.matching.pruning import probed_edges, viable_edges
from colorful_kcenter.algebra.matching.sparse_weights import PerfectMatchings
from colorful_kcenter.algebra.matching.tutte import matchings_of_size
from colorful_kcenter.algebra.matching.weights import MatchingWeights


def matchings(edges, size):
    """By enumeration, as positions."""
    for chosen in combinations(range(len(edges)), size):
        if len({end for i in chosen for end in edges[i][:2]}) == 2 * size:
            yield chosen


def test_the_field():
    assert sympy.isprime(PRIME) and PRIME > 2**89
    assert pow(root_of_unity(2**64), 2**63, PRIME) == PRIME - 1


def expanded_pfaffian(matrix, rows):
    if not rows:
        return 1
    first, *rest = rows
    return sum(
        (-1) ** i * matrix[first][j] * expanded_pfaffian(matrix, rest[:i] + rest[i + 1 :])
        for i, j in enumerate(rest)
    )


@given(st.integers(0, 8), st.randoms(use_true_random=False))
def test_pfaffian_has_the_sign_of_its_definition_and_squares_to_the_determinant(n, random):
    matrix = [[0] * n for _ in range(n)]
    for i, j in combinations(range(n), 2):
        matrix[i][j] = random.choice([0, 0, 1, -2, 5])
        matrix[j][i] = -matrix[i][j]
    assert pfaffian(matrix) == expanded_pfaffian(matrix, list(range(n))) % PRIME
    assert pfaffian(matrix) ** 2 % PRIME == sympy.Matrix(matrix).det(method="bareiss") % PRIME


def test_exact_matching_agrees_with_enumeration():
    found = 0
    for seed in range(120):
        random = Random(seed)
        n = random.choice([2, 3, 4, 4, 6, 6, 8])
        edges = [
            (random.randrange(n), random.randrange(n), random.randint(-2, 3))
            for _ in range(random.randint(0, 2 * n + 2))
        ]
        perfect = [] if n % 2 else [[edges[i] for i in m] for m in matchings(edges, n // 2)]
        for weight in range(-5, 9):
            result = exact_perfect_matching(range(n), edges, weight, seed=seed)
            expected = [m for m in perfect if sum(w for _, _, w in m) == weight]
            assert (list(result) in expected) if expected else result is None
            found += bool(expected)
    assert found > 100


def test_few_totals_in_a_huge_range_agree_with_enumeration():
    found = 0
    for random in map(Random, range(150)):
        n = random.choice([2, 4, 6, 8])
        edges = [random.sample(range(n), 2) for _ in range(random.randint(0, 2 * n + 2))]
        weights = [random.choice([0, 0, 1, 10**4, 10**8 + 1]) for _ in edges]
        expected = {0: [], 1: [], 10**4 + 2: []}
        for matching in matchings(edges, n // 2):
            expected.setdefault(sum(weights[i] for i in matching), []).append(list(matching))
        table = PerfectMatchings(n, edges, weights, random)
        for total, options in expected.items():
            assert table.of_weight(total) in (options or [None])
            found += bool(options)
    assert found > 150


def test_the_determinants_false_term_is_not_a_matching():
    square = [(0, 1, 0), (1, 2, 2), (2, 3, 0), (3, 0, 0)]
    assert [w for w in range(4) if exact_perfect_matching(range(4), square, w)] == [0, 2]


def test_edge_cases():
    assert exact_perfect_matching([], [], 0) == ()
    assert exact_perfect_matching([], [], 1) is None
    assert exact_perfect_matching("ab", [("a", "b", 10**50)], 10**50) == (("a", "b", 10**50),)
    with pytest.raises(ValueError, match="not among the vertices"):
        exact_perfect_matching("ab", [("a", "c", 1)], 1)
    with pytest.raises(ValueError, match="use an int"):
        exact_perfect_matching("ab", [("a", "b", 0.5)], 1)
    with pytest.raises(ValueError, match="limit"):
        exact_perfect_matching("ab", [("a", "b", w) for w in (0, 1, 10**9)], 1)


@given(st.integers(0, 10**6), st.integers(1, 3), st.integers(1, 4))
def test_vector_weights_of_each_size_agree_with_enumeration(seed, size, dimension):
    random = Random(seed)
    edges = random.sample(list(combinations(range(7), 2)), random.randint(1, 10))
    weights = [tuple(random.randint(0, 4) for _ in range(dimension)) for _ in edges]
    expected = {}
    for matching in matchings(edges, size):
        total = tuple(map(sum, zip(*(weights[i] for i in matching), strict=True)))
        expected.setdefault(total, []).append(list(matching))
    table = MatchingWeights(edges, weights, size, random)
    assert sorted(table.totals) == sorted(expected)
    for total in table.totals[:3]:
        assert table.matching(total) in expected[total]


def random_graph(random, vertices, edges, axes, most):
    ends = random.sample(list(combinations(range(vertices), 2)), edges)
    return ends, [tuple(random.randint(0, most) for _ in range(axes)) for _ in ends]


def total_of(matching, weights):
    return tuple(map(sum, zip(*(weights[i] for i in matching), strict=True)))


@pytest.mark.parametrize(
    ("size", "axes", "most"), [(3, 1, 9), (4, 2, 2), (3, 2, 500), (5, 6, 300), (2, 9, 10**9)]
)
def test_crowded_and_scattered_totals_agree_with_enumeration(size, axes, most):
    random = Random(most)
    edges, weights = random_graph(random, 10, 22, axes, most)
    expected = {}
    for matching in matchings(edges, size):
        expected.setdefault(total_of(matching, weights), []).append(list(matching))
    table = MatchingWeights(edges, weights, size, random)
    assert table.totals == sorted(expected)
    for total in random.sample(table.totals, 4):
        assert table.matching(total) in expected[total]


@pytest.mark.parametrize("seed", range(5))
def test_the_inverse_agrees_with_sympy(seed):
    random = Random(seed)
    matrix = [[0] * 6 for _ in range(6)]
    for i, j in combinations(range(6), 2):
        matrix[i][j] = random.randrange(PRIME) * (j == i + 1 or random.random() < 0.5)
        matrix[j][i] = -matrix[i][j]
    assert inverse(matrix) == sympy.Matrix(matrix).inv_mod(PRIME).tolist()


@pytest.mark.parametrize("order", [2, 4, 6, 8, 10])
def test_the_inverse_of_a_sparse_matrix_whose_pairs_lie_apart(order):
    for random in map(Random, range(20)):
        shuffled = random.sample(range(order), order)
        pairs = [*zip(shuffled[::2], shuffled[1::2], strict=True)]
        pairs += (random.sample(range(order), 2) for _ in range(order))
        matrix = sympy.zeros(order)
        for i, j in pairs:
            matrix[i, j] = random.randrange(1, PRIME)
            matrix[j, i] = -matrix[i, j]
        lower = [[int(matrix[i, j]) for j in range(i)] for i in range(order)]
        assert (matrix * sympy.Matrix(inverse(lower))) % PRIME == sympy.eye(order)


@pytest.mark.parametrize("size", [1, 2, 3])
def test_an_edges_terms_are_what_the_polynomial_loses_without_it(size):
    random = Random(size)
    edges = [(0, 1), (2, 1), (2, 3), (4, 3), (4, 5), (5, 0), (1, 4), (1, 0), (0, 2)]
    polynomial = matchings_of_size(edges, size, random)
    values = [random.randrange(PRIME) for _ in edges]
    without = [polynomial.at([*values[:i], 0, *values[i + 1 :]]) for i in range(len(edges))]
    lost = [(polynomial.at(values) - rest) % PRIME for rest in without]
    assert any(lost) and polynomial.terms_with_each_edge(values) == lost


@pytest.mark.parametrize("rule", [viable_edges, probed_edges])
def test_pruning_keeps_every_edge_of_every_heavy_enough_matching(rule):
    needed = dropped = 0
    for random in map(Random, range(60)):
        edges, weights = random_graph(random, 8, 12, random.randint(1, 3), 6)
        most = random.randint(1, 4)
        target = tuple(random.randint(1, 4 * most) for _ in weights[0])
        used = {
            edge
            for size in range(1, most + 1)
            for matching in matchings(edges, size)
            if all(map(int.__ge__, total_of(matching, weights), target))
            for edge in matching
        }
        kept = rule(edges, weights, target, most)
        assert used <= set(kept)
        needed, dropped = needed + len(used), dropped + len(edges) - len(kept)
    assert needed > 100 and dropped > 100


gains = st.tuples(*[st.integers(0, 4)] * 3)


@given(
    st.lists(st.lists(st.tuples(st.integers(1, 3), gains), max_size=3), max_size=5),
    gains,
    st.integers(0, 5),
)
def test_knapsack_agrees_with_enumeration(groups, target, budget):
    def good(options):
        totals = [sum(gain[axis] for _, gain in options) for axis in range(3)]
        return sum(cost for cost, _ in options) <= budget and all(map(int.__ge__, totals, target))

    labelled = [[KnapsackOption(*o, (i, o)) for o in group] for i, group in enumerate(groups)]
    chosen = choose(labelled, target, budget)
    exists = any(map(good, product(*([(0, (0, 0, 0)), *group] for group in groups))))
    assert (chosen is not None) == exists
    if chosen is not None:
        assert good([option for _, option in chosen])
        assert len({group for group, _ in chosen}) == len(chosen)
