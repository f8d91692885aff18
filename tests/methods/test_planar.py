"""The paper's methods against CP-SAT's optima, for 1 to 4 colors."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings

from colorful_kcenter import Instance, LimitError, judge, solve
from colorful_kcenter.methods import solve as solving
from colorful_kcenter.methods.planar import guessing
from colorful_kcenter.oracle import Scope, generate, instances
from proofs_checks.support.cpsat import cost, optimum, ratio_within, separated_optimum
from tests.support import CASES, case, examples, in_any_metric, in_the_plane, long_but

ALPHA = Fraction(81, 10)


def checked(instance, method, factor, extra=0, **options):
    answer = solve(instance, method, **options)
    ratio_within(factor, instance, answer.centers, extra)
    assert answer.lower_bound <= optimum(instance) and answer.radius == cost(
        instance, answer.centers
    )
    assert judge.check_trace(instance, answer.trace) is None
    return answer


@given(in_any_metric)
def test_pseudo_is_within_2_with_c_minus_1_more_centers(instance):
    colors = sum(required > 0 for required in instance.cover.values())
    checked(instance, "pseudo", 2, extra=max(0, colors - 1))


def test_separated_is_within_its_ratio_on_separated_instances():
    met = Counter()

    @settings(max_examples=100)
    @given(in_the_plane)
    def holds(instance):
        if separated_optimum(instance, ALPHA) is not None:
            checked(instance, "separated", ALPHA / 2 + 2)
            met[len(instance.cover)] += 1

    holds()
    assert set(met) == {1, 2, 3, 4}


@pytest.mark.parametrize(
    ("method", "factor"),
    long_but(
        [("planar", 2 * (ALPHA + 1)), ("planar-refined", ALPHA + 1)],
        [("planar-refined", ALPHA + 1)],
        unpack=True,
    ),
)
def test_the_planar_methods_are_within_their_ratios_and_every_branch_answers(method, factor):
    branches, colors = set(), set()

    def holds(instance):
        answer = checked(instance, method, factor)
        assert answer.guarantee == factor or answer.branch == "nothing is required"
        colors.add(len(instance.cover))
        branches.update((type(run), bool(run.guessed)) for run in answer.trace[-1:])

    settings(max_examples=100)(given(in_the_plane)(holds))()
    close_pairs = Scope(min_colors=3, colors=4, max_points=16, families=["second-case"])
    settings(max_examples=40)(given(instances(close_pairs))(holds))()
    assert colors == {1, 2, 3, 4}
    assert {
        (judge.RoundingRun, False),
        (judge.MatchingRun, False),
        (judge.LocationsRun, False),
    } <= branches
    assert (judge.MatchingRun if method == "planar" else judge.RoundingRun, True) in branches


@pytest.mark.long
@examples(25)
@given(instances(Scope(colors=3, max_points=8)))
def test_trying_every_radius_is_never_worse(instance):
    answer = checked(instance, "planar", 26, alpha=12, exhaustive=True)
    assert answer.radius <= solve(instance, "planar", alpha=12).radius


@pytest.mark.parametrize("name", sorted(set(CASES) - {"not-a-metric"}))
def test_planar_on_the_stored_cases(name):
    instance, best = case(name)
    assert best <= solve(instance, "planar").radius <= 2 * (ALPHA + 1) * best


@pytest.mark.parametrize(("towns", "size", "k", "colors"), [(30, 10, 10, 2), (16, 6, 5, 3)])
@pytest.mark.long
def test_many_far_towns_are_answered_by_the_matching(towns, size, k, colors):
    random = Random(1)
    points = [
        (t * 10_000 + random.randrange(5), random.randrange(5))
        for t in range(towns)
        for _ in range(size)
    ]
    labels = [random.randrange(colors) for _ in points]
    cover = Counter(
        labels[t * size + i] for t in random.sample(range(towns), k) for i in range(size)
    )
    instance = Instance.from_points(points, labels, k=k, cover=cover)
    answer = solve(instance, "planar")
    assert answer.branch == "exact matching (Section 3.2)"
    assert answer.radius <= (ALPHA / 2 + 2) * answer.lower_bound
    assert cost(instance, answer.centers) == answer.radius < 6


def test_too_many_guesses_stop_early_and_name_another_method(monkeypatch):
    monkeypatch.setattr(guessing, "MAX_GUESSES", 50)
    with pytest.raises(LimitError, match=r"with 4 colors .* use the method auto"):
        solve(generate("integrality-gap", n=40, k=4, colors=4), "planar", exhaustive=True)


def test_the_limit_on_work_gives_way_to_a_time_limit(monkeypatch):
    monkeypatch.setattr(solving, "WORK_LIMIT", 100)
    instance, best = case("needs-the-matching")
    with pytest.raises(LimitError, match="use the method auto"):
        solve(instance, "planar")
    assert solve(instance, "planar", time_limit=600).radius <= 2 * (ALPHA + 1) * best
