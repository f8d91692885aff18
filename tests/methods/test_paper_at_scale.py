"""The paths that the paper's methods take on large inputs, against CP-SAT on small ones."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from colorful_kcenter import Instance, LimitError, Radius, judge, solve
from colorful_kcenter.methods import radii
from colorful_kcenter.methods.lp import covering
from colorful_kcenter.methods.lp.coverage import least_radius, topped_up, with_coverage
from colorful_kcenter.methods.lp.opening import Opening
from colorful_kcenter.methods.outcome import Bound
from colorful_kcenter.methods.planar.radius_scan import for_a_range
from colorful_kcenter.methods.planar.separated import separated_solver
from colorful_kcenter.methods.relaxation import relaxations
from colorful_kcenter.methods.search.heuristics.homing import Homing
from colorful_kcenter.methods.settings import Settings
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.oracle import Scope, instances
from colorful_kcenter.paper.feasibility import feasible_solution
from proofs_checks.support import cpsat
from tests.large import as_if_large
from tests.support import examples, in_any_metric, in_the_plane, long_but

# With α = 20 a grid serves radii that differ by 94%, and so even a few points share grids.
alphas = st.sampled_from([Fraction(81, 10), Fraction(20)])
guides = st.sampled_from(["none", "auto"])
RATIOS = {
    "pseudo": lambda alpha: 2,
    "jia-sheth-svensson": lambda alpha: 3,
    "round-or-cut": lambda alpha: 4,
    "planar": lambda alpha: 2 * (alpha + 1),
    "planar-refined": lambda alpha: alpha + 1,
}


@pytest.fixture(params=["few centers, coarse", "many centers"])
def large(request, monkeypatch):
    as_if_large(monkeypatch, request.param)


def within_its_ratio(instance, method, alpha, guide):
    answer, ratio = solve(instance, method, alpha=alpha, guide=guide), RATIOS[method](alpha)
    colors = len(Problem.of(instance).needs)
    cpsat.ratio_within(ratio, instance, answer.centers, max(0, colors - 1) * (method == "pseudo"))
    assert answer.lower_bound <= cpsat.optimum(instance)
    assert answer.guarantee == ratio or not colors
    assert judge.check_trace(instance, answer.trace, answer.centers) is None
    return answer


@pytest.mark.parametrize("method", long_but(RATIOS, ["planar"]))
def test_each_method_keeps_its_ratio(large, method):
    above_the_bound = []

    @settings(max_examples=60)
    @given(in_the_plane if "planar" in method else in_any_metric, alphas, guides)
    def holds(instance, alpha, guide):
        answer = within_its_ratio(instance, method, alpha, guide)
        above_the_bound.extend(run.radius > answer.lower_bound for run in answer.trace)

    holds()
    assert any(above_the_bound) or method in ("jia-sheth-svensson", "round-or-cut")


@pytest.mark.parametrize("method", RATIOS)
@pytest.mark.long
def test_a_rough_lp_that_proposes_nonsense_costs_no_ratio(monkeypatch, method):
    as_if_large(monkeypatch, "many centers")
    monkeypatch.setattr(Homing, "opening_at", lambda *_: {0: 0.3})
    scope = Scope(colors=3, max_points=10, positive=True)

    @settings(max_examples=25)
    @given(instances(scope))
    def holds(instance):
        within_its_ratio(instance, method, Fraction(81, 10), "none")

    holds()


@pytest.mark.long
def test_separated_keeps_its_ratio_with_a_grid_for_a_range(large):
    met = []

    @settings(max_examples=60)
    @given(in_the_plane, alphas)
    def holds(instance, alpha):
        if cpsat.separated_optimum(instance, alpha) is not None:
            answer = solve(instance, "separated", alpha=alpha, guide="none")
            cpsat.ratio_within(alpha / 2 + 2, instance, answer.centers)
            assert judge.check_trace(instance, answer.trace, answer.centers) is None
            met.append(instance)

    holds()
    assert len(met) > 15


@examples(60)
@given(instances(Scope(colors=3, max_points=8, positive=True)), alphas, st.data())
def test_the_grid_at_the_end_of_a_range_serves_its_beginning(instance, alpha, data):
    least = data.draw(st.sampled_from(cpsat.radii(instance)))
    assume(least and cpsat.centers_within(instance, least, apart=alpha * least))
    smaller, growth = for_a_range(alpha)
    assert smaller > 8 and 1 < growth <= alpha / smaller
    run = separated_solver(instance, growth * least, smaller, Random(0))(Problem.of(instance))
    assert cpsat.cost(instance, run.centers) <= (alpha / 2 + 2) * least


@pytest.mark.hypothesis
def test_the_relaxations_are_exact_and_end_at_the_least_radius_of_figure_1(large):
    @examples(40)
    @given(in_any_metric, guides)
    def holds(instance, guide):
        problem, distances = Problem.of(instance), cpsat.radii(instance)
        assume(problem.needs)
        found = list(relaxations(problem, Settings(guide=guide), Bound()))
        for relaxed in found:
            run = judge.RoundingRun(radius=relaxed.radius, k=problem.k, lp=relaxed.point(problem))
            assert judge.figure_1(instance, run) is None and relaxed.radius in distances
        for one, later in pairwise(found):
            assert one.bound.radius <= later.bound.radius <= later.radius <= one.radius
        below = [radius for radius in distances if radius < found[-1].radius]
        assert found[-1].is_least and not (below and feasible_solution(problem, below[-1]))

    holds()


def meets_the_requirements(problem, radius, x):
    lp = with_coverage(problem, radius, x)
    run = judge.RoundingRun(radius=radius, k=len(problem.instance), lp=lp)
    return judge.figure_1(problem.instance, run) is None


@given(in_any_metric, st.data())
def test_any_x_can_be_topped_up_and_has_a_least_radius(instance, data):
    problem, distances = Problem.of(instance), cpsat.radii(instance)
    assume(problem.needs)
    rough = data.draw(st.dictionaries(st.integers(0, len(instance) - 1), st.floats(0, 1.5)))
    radius = data.draw(st.sampled_from(distances))
    x = topped_up(problem, radius, Opening.near(rough, 16))
    assert meets_the_requirements(problem, radius, x)
    x = x.scaled_to(instance.k)
    assert 1 <= x.total <= instance.k
    expected = next(own for own in distances if meets_the_requirements(problem, own, x))
    assert least_radius(problem, x, Radius(0), radius) == expected


def towns(count, size, k, colors, seed=0):
    """The requirements are the counts of k of the towns."""
    random = Random(seed)
    points = [
        (town % 7 * 10**5 + random.randrange(50), town // 7 * 10**5 + random.randrange(50))
        for town in range(count)
        for _ in range(size)
    ]
    labels = [random.randrange(colors) for _ in points]
    chosen = random.sample(range(count), k)
    cover = Counter(labels[town * size + i] for town in chosen for i in range(size))
    return Instance.from_points(points, labels, k=k, cover=cover)


@pytest.mark.parametrize("growth", long_but([Fraction(101, 100), Fraction(3)], [Fraction(3)]))
def test_the_ranges_hold_every_distance_and_end_at_one(monkeypatch, growth):
    monkeypatch.setattr(radii, "LISTED", 0)
    instance = towns(14, 30, 3, 1)
    places = [tuple(map(int, point)) for point in instance.points]
    squares = {(a - c) ** 2 + (b - d) ** 2 for a, b in places for c, d in places}
    ranges = list(radii.ranges_from(instance.space, Radius(0), growth))
    assert all(end.squared in squares and least <= end <= growth * least for least, end in ranges)
    ends = [(int(least.squared), int(end.squared)) for least, end in ranges]
    assert all(any(low <= square <= high for low, high in ends) for square in squares)
    assert len(ranges) < len(squares) / 50


def test_an_input_that_needs_the_exact_lp_and_is_too_large_for_it_is_refused(monkeypatch):
    as_if_large(monkeypatch, "many centers")
    monkeypatch.setattr(Homing, "opening_at", lambda *_: {0: 0.3})
    monkeypatch.setattr(covering, "MAX_POINTS", 10)
    with pytest.raises(LimitError, match=r"to keep its guarantee .* use the method auto"):
        solve(towns(12, 5, 4, 2), "pseudo", guide="none")


@pytest.mark.parametrize("method", ["pseudo", "jia-sheth-svensson", "round-or-cut"])
def test_points_all_over_the_globe(large, method):
    places = [(0, 0), (0, 180), (90, 0), (-90, 0), (0, 90), (1, -90), (-3, 177)]
    instance = Instance.from_points(places, k=1, metric="great-circle")
    answer = solve(instance, method, guide="none")
    assert answer.lower_bound <= min(instance.radius_of([site]) for site in range(len(places)))


@pytest.mark.long
@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize("cover", ["85%", "100%"])
@pytest.mark.parametrize("method", RATIOS)
def test_above_3000_points_the_bound_vouches_for_the_ratio(method, cover, guide):
    random = Random(5)
    points = [(random.randrange(10**4), random.randrange(10**4)) for _ in range(3_200)]
    instance = Instance.from_points(points, [x // 4_000 for x, _ in points], k=12, cover=cover)
    answer = solve(instance, method, guide=guide)
    assert answer.radius <= RATIOS[method](Fraction(81, 10)) * answer.lower_bound
    assert judge.check_trace(instance, answer.trace, answer.centers) is None


@pytest.mark.long
@pytest.mark.parametrize("colors", [2, 3])
@pytest.mark.parametrize("method", ["planar", "planar-refined", "separated"])
def test_on_many_towns_the_matching_answers(method, colors):
    instance = towns(160, 20, 40, colors)
    answer = solve(instance, method)
    assert answer.branch == "exact matching (Section 3.2)" and answer.radius < 70
    assert answer.guarantee and judge.check_trace(instance, answer.trace, answer.centers) is None
