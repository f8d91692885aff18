"""Every witness is checked from its definition, so a result is proven right whatever it is."""

from collections import Counter
from fractions import Fraction as F
from itertools import permutations
from random import Random

import pytest
import sympy

from colorful_kcenter.algebra import (
    Constraint,
    Infeasible,
    LinearProgram,
    Optimal,
    Unbounded,
    solve_lp,
)
from colorful_kcenter.algebra.simplex import pivoting
from colorful_kcenter.algebra.simplex.basis import Basis
from colorful_kcenter.algebra.simplex.sparse import Line, matrix_times

FREE = (None, None)


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def bounds_of(program):
    return program.bounds or [(0, None)] * len(program.objective)


def holds(left, relation, right):
    return {"<=": left <= right, ">=": left >= right, "==": left == right}[relation]


def assert_feasible(program, x, scale=1):
    """With a scale of 0 this tests a direction instead of a point."""
    for row in program.constraints:
        assert holds(dot(row.coefficients, x), row.relation, scale * row.value)
    for value, (low, high) in zip(x, bounds_of(program), strict=True):
        assert low is None or value >= scale * low
        assert high is None or value <= scale * high


def combination(program, multipliers):
    """The inequality a·x ≥ b that the multipliers make of the constraints."""
    for weight, row in zip(multipliers, program.constraints, strict=True):
        assert row.relation == "==" or holds(weight, row.relation, 0)
    rows = program.constraints
    a = [dot(multipliers, [r.coefficients[j] for r in rows]) for j in range(len(program.objective))]
    return a, dot(multipliers, [row.value for row in rows])


def least_in_box(program, a):
    pairs = zip(a, bounds_of(program), strict=True)
    return sum(w * (low if w > 0 else high) for w, (low, high) in pairs if w)


def rank(rows):
    return sympy.Matrix(rows).rank() if rows else 0


def assert_basic(program, result):
    n, rows = len(program.objective), program.constraints
    unit = [[int(i == j) for j in range(n)] for i in range(n)]
    limits = [(row.coefficients, row.value) for row in rows]
    limits += [
        (unit[j], b) for j, pair in enumerate(bounds_of(program)) for b in pair if b is not None
    ]
    tight = [a for a, b in limits if dot(a, result.x) == b]
    assert rank(tight) == rank([a for a, _ in limits])

    extended = [
        [*row.coefficients, *(int(i == j) for j in range(len(rows)))] for i, row in enumerate(rows)
    ]
    assert (
        rank([[row[j] for j in result.basis] for row in extended]) == len(result.basis) == len(rows)
    )
    for j in set(range(n)) - set(result.basis):
        assert result.x[j] in bounds_of(program)[j] or bounds_of(program)[j] == FREE
    for i, row in enumerate(rows):
        assert n + i in result.basis or dot(row.coefficients, result.x) == row.value


def proven(program):
    result = solve_lp(program)
    sign = -1 if program.maximize else 1
    if isinstance(result, Optimal):
        assert_feasible(program, result.x)
        a, b = combination(program, [sign * y for y in result.dual])
        rest = [sign * c - w for c, w in zip(program.objective, a, strict=True)]
        assert rest == [sign * r for r in result.reduced_costs]
        assert dot(program.objective, result.x) == result.value
        assert sign * result.value == b + least_in_box(program, rest)
        assert_basic(program, result)
    elif isinstance(result, Infeasible):
        a, b = combination(program, result.farkas)
        assert -least_in_box(program, [-w for w in a]) < b
    else:
        assert_feasible(program, result.x)
        assert_feasible(program, result.ray, scale=0)
        assert sign * dot(program.objective, result.ray) < 0
    return result


def in_every_order(objective, rows, bounds=None, maximize=False):
    return [
        proven(LinearProgram(objective, [Constraint(*row) for row in order], bounds, maximize))
        for order in permutations(rows)
    ]


def random_program(random):
    def number():
        return F(random.randint(-3, 3), random.choice([1, 1, 1, 2, 7])) * random.choice([0, 1, 1])

    def bounds():
        low, high = sorted([number(), number()])
        return random.choice([(0, None), (low, high), (low, None), (None, high), FREE])

    n = random.randint(1, 6)
    rows = [
        Constraint(
            [number() for _ in range(n)], random.choice(["<=", ">=", "<=", ">=", "=="]), number()
        )
        for _ in range(random.randint(0, 6))
    ]
    return LinearProgram(
        [number() for _ in range(n)], rows, [bounds() for _ in range(n)], random.random() < 0.5
    )


@pytest.mark.parametrize("stall_factor", [pivoting.STALL_FACTOR, 0], ids=["default", "bland"])
def test_random_programs_have_valid_witnesses(monkeypatch, stall_factor):
    monkeypatch.setattr(pivoting, "STALL_FACTOR", stall_factor)
    kinds = Counter(type(proven(random_program(Random(seed)))) for seed in range(900))
    assert min(kinds[Optimal], kinds[Infeasible], kinds[Unbounded]) > 100


def boxed_program(random):
    """Many narrow variables and few rows, with ties among the ratios."""
    n = random.randint(4, 12)
    lows = [F(random.randint(-2, 2), random.choice([1, 1, 3])) for _ in range(n)]
    bounds = [(low, low + random.randint(0, 2)) for low in lows]
    bounds[0] = random.choice([bounds[0], (0, None), (None, 0), FREE])
    rows = [
        Constraint(
            [random.randint(-3, 3) for _ in range(n)],
            random.choice(["<=", ">=", "=="]),
            random.randint(-10, 10),
        )
        for _ in range(random.randint(1, 4))
    ]
    return LinearProgram([random.randint(-2, 2) for _ in range(n)], rows, bounds)


def test_long_steps_have_valid_witnesses(monkeypatch):
    flips, flip = [], Basis.flip
    monkeypatch.setattr(pivoting, "LEAST_FLIPS", 1)
    monkeypatch.setattr(Basis, "flip", lambda basis, s: (flips.append(len(s)), flip(basis, s)))
    kinds = Counter(type(proven(boxed_program(Random(seed)))) for seed in range(300))
    assert min(kinds[Optimal], kinds[Infeasible], sum(count > 1 for count in flips)) > 50


@pytest.mark.parametrize("base", [0, 10**30], ids=["small", "ratios that floats confuse"])
def test_one_long_step_fills_a_knapsack_as_greed_does(monkeypatch, base):
    random, pivots = Random(0), []
    items = [(base + random.randint(1, 99), base + random.randint(1, 99)) for _ in range(500)]
    gains, sizes = zip(*items, strict=True)
    room = sum(sizes) // 3
    program = LinearProgram(gains, [Constraint(sizes, "<=", room)], [(0, 1)] * 500, maximize=True)
    greatest = 0
    for gain, size in sorted(items, key=lambda item: -F(*item)):
        greatest += F(gain, size) * min(size, room)
        room -= min(size, room)
    monkeypatch.setattr(pivoting, "spend", pivots.append)
    assert solve_lp(program).value == greatest
    assert len(pivots) == 1


def test_a_few_dense_rows_take_few_pivots(monkeypatch):
    random, n, pivots = Random(0), 1000, []
    gains, *colors = ([random.randint(0, 30) for _ in range(n)] for _ in range(5))
    rows = [*(Constraint(color, ">=", 1800) for color in colors), Constraint([1] * n, "<=", 100)]
    program = LinearProgram(gains, rows, [(0, 1)] * n, maximize=True)
    monkeypatch.setattr(pivoting, "spend", pivots.append)
    result = solve_lp(program)
    assert_feasible(program, result.x)
    a, b = combination(program, [-y for y in result.dual])
    rest = [-gain - w for gain, w in zip(gains, a, strict=True)]
    assert dot(gains, result.x) == -(b + least_in_box(program, rest))
    assert len(pivots) < n // 10


@pytest.mark.parametrize("seed", range(8))
def test_the_tableau_and_its_lengths_are_those_of_sympy(seed):
    random, n, m = Random(seed), 7, 6
    matrix = [[random.choice([0, 0, 0, 1, 1, -1, 2, 3]) for _ in range(n)] for _ in range(m)]
    equations = sympy.Matrix(matrix).row_join(-sympy.eye(m))
    basis = Basis([0] * n, [(0, None)] * n)
    basis.add_rows([({j: a for j, a in enumerate(row) if a}, 0, None) for row in matrix])
    for _ in range(12):
        leaving = random.choice([v for v in basis.basic if basis.row(v).count(0) < n + m - 1])
        row = basis.row(leaving)
        entering = random.choice([v for v, rate in enumerate(row) if rate and v != leaving])
        basis.pivot(leaving, entering, row, basis.column(entering), 0)
        square = equations[:, list(basis.basic)]
        tableau = (-abs(square.det()) * square.inv() * equations).tolist()
        assert [basis.row(variable) for variable in basis.basic] == tableau
        assert list(basis.basic.values()) == [dot(rates, rates) for rates in tableau]


@pytest.mark.parametrize("nonzeros", [0, 1, 4, 5, 20, 40])
@pytest.mark.parametrize("greatest", [1, 1000])
def test_each_way_to_multiply_agrees_with_the_plain_sum(nonzeros, greatest):
    random = Random(0)
    rows = [[random.randint(-9, 9) for _ in range(40)] for _ in range(3)]
    entries = {j: random.randint(1, greatest) for j in random.sample(range(40), nonzeros)}
    vector = [entries.get(j, 0) for j in range(40)]
    expected = [dot(row, vector) for row in rows]
    assert matrix_times(rows, vector) == expected
    assert [Line(entries).times(row) for row in rows] == expected


def test_equalities_that_force_a_negative_variable_are_infeasible():
    rows = [([0, 1], ">=", 0), ([1, 1], "==", 1), ([1, 2], "==", 0)]
    assert {type(r) for r in in_every_order([0, 0], rows, [FREE, FREE])} == {Infeasible}


def test_empty_rows():
    assert {type(r) for r in in_every_order([1], [([0], "==", 3), ([1], ">=", 1)])} == {Infeasible}
    assert {r.x for r in in_every_order([1], [([0], "==", 0), ([1], ">=", 1)])} == {(1,)}


def test_repeated_rows():
    rows = [([1, 1], "==", 2), ([1, 1], "==", 2), ([2, 2], "==", 4), ([1, -1], ">=", 1)]
    assert {r.x for r in in_every_order([1, 0], rows)} == {(F(3, 2), F(1, 2))}


def test_no_rows():
    assert proven(LinearProgram([1, -1], [], [(2, 5), (0, F(7, 2))])).x == (2, F(7, 2))
    assert isinstance(proven(LinearProgram([-1])), Unbounded)
    assert proven(LinearProgram([])).value == 0


@pytest.mark.parametrize("objective", [[0, 0], [1, 1], [-1, 0], [0, -1]])
def test_a_feasible_set_of_one_point(objective):
    rows = [([1, F(1, 10)], "<=", 10), ([1, F(1, 10)], ">=", 10), ([1, 1], "<=", 10)]
    assert {r.x for r in in_every_order(objective, rows)} == {(10, 0)}


BEALE = [
    ([F(1, 4), -8, -1, 9], "<=", 0),
    ([F(1, 2), -12, F(-1, 2), 3], "<=", 0),
    ([0, 0, 1, 0], "<=", 1),
]
CHVATAL = [
    ([F(1, 2), F(-11, 2), F(-5, 2), 9], "<=", 0),
    ([F(1, 2), F(-3, 2), F(-1, 2), 1], "<=", 0),
    ([1, 0, 0, 0], "<=", 1),
]


def test_classic_cycling_examples():
    assert {r.value for r in in_every_order([F(-3, 4), 20, F(-1, 2), 6], BEALE)} == {F(-5, 4)}
    assert {r.value for r in in_every_order([10, -57, -9, -24], CHVATAL, maximize=True)} == {1}


def test_it_is_blands_rule_that_ends_a_cycle(monkeypatch):
    def pivot_from_the_textbook_basis():
        # Slacks as columns keep the textbook's scaling, under which the greedy rule cycles.
        basis = Basis([-10, 57, 9, 24, 0, 0, 0], [(0, None)] * 7)
        for i, (a, _, b) in enumerate(CHVATAL):
            basis.add_rows([({j: int(2 * x) for j, x in enumerate(a)} | {4 + i: 2}, 2 * b, 2 * b)])
            basis.pivot(7 + i, 4 + i, basis.row(7 + i), basis.column(4 + i), 2 * b)
        allowed = iter(range(1000))
        monkeypatch.setattr(pivoting, "spend", lambda work: next(allowed))
        pivoting.primal_simplex(basis)
        return F(basis.objective, basis.determinant)

    assert pivot_from_the_textbook_basis() == -1
    monkeypatch.setattr(pivoting, "STALL_FACTOR", 10**9)
    with pytest.raises(StopIteration):
        pivot_from_the_textbook_basis()


def test_numbers_beyond_floats():
    rows = [([1, 10**400], ">=", 10**800), ([10**400, F(1, 10**400)], ">=", 1), ([1, -1], ">=", 0)]
    assert {type(r) for r in in_every_order([1, 1], rows)} == {Optimal}


def test_crossed_bounds_are_infeasible():
    assert solve_lp(LinearProgram([1], [], [(2, 1)])) == Infeasible(())


def test_sparse_rows_mean_the_same():
    sparse = LinearProgram([1, 2, 3], [Constraint({2: 1, 1: 1}, ">=", 4)])
    assert solve_lp(sparse) == proven(LinearProgram([1, 2, 3], [Constraint([0, 1, 1], ">=", 4)]))


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (LinearProgram([0.5]), "objective: 0.5 is not exact"),
        (LinearProgram([1], [Constraint([1, 2], "<=", 1)]), "constraint 0 has 2 coefficients"),
        (LinearProgram([1], [Constraint({3: 1}, "<=", 1)]), "no variable 3"),
        (LinearProgram([1], [Constraint({-1: 1}, "<=", 1)]), "no variable -1"),
        (LinearProgram([1], [Constraint({0: 1.0}, "<=", 1)]), "constraint 0: 1.0 is not exact"),
        (LinearProgram([1], [Constraint([1], "<", 1)]), "the relation is '<'"),
        (LinearProgram([1], [], []), "1 variables but 0 pairs"),
    ],
)
def test_malformed_programs_are_named(program, message):
    with pytest.raises(ValueError, match=message):
        solve_lp(program)
