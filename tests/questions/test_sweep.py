"""`sweep`, against brute force."""

import math
import warnings
from dataclasses import replace
from fractions import Fraction
from importlib import import_module
from itertools import pairwise
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, sweep, verify
from colorful_kcenter.basics.errors import InternalError
from colorful_kcenter.methods.catalog import METHODS
from colorful_kcenter.methods.outcome import Bound, Outcome
from colorful_kcenter.methods.search import plan
from colorful_kcenter.methods.solve import Checked, checked_answer
from tests.questions import optima
from tests.support import TOWNS, long_but


@pytest.mark.parametrize("budget", long_but([False, True], [False]))
@given(st.integers(0, 10**9).map(Random), optima.mixes, st.sampled_from(["auto", "exact"]))
def test_each_radius_is_that_of_brute_force(budget, random, mix, method):
    wide, _ = optima.drawn(random, mix, budget=budget)
    best = {k: optima.changed(wide, k=k).by_brute_force() for k in range(5)}
    if best[4] == math.inf:
        with pytest.raises(InputError):
            sweep(optima.for_centers(wide).instance(), range(5), method)
        return
    instance = optima.changed(wide, k=4).instance()
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        answers = sweep(instance, range(5), method)
    assert [(a.k, a.radius.squared) for a in answers] == [
        p for p in best.items() if p[1] < math.inf
    ]
    assert len(told) == 5 - len(answers)
    assert all(verify(replace(instance, k=answer.k), answer).optimal for answer in answers)


@pytest.mark.parametrize("budget", long_but([False, True], [True]))
@given(st.integers(0, 10**9).map(Random), optima.mixes, st.sampled_from(["auto", "exact"]))
def test_each_share_is_that_of_brute_force(budget, random, mix, method):
    wide, square = optima.drawn(random, mix, budget=budget)
    best = {k: optima.greatest(optima.changed(wide, k=k), square) for k in range(5)}
    # Requirements must make no difference, even where a smaller k cannot meet them.
    instance = optima.instance_or_none(optima.changed(wide, k=4))
    instance = instance or optima.instance_or_none(optima.for_share(optima.changed(wide, k=4)))
    assert (instance is None) == (best[4] is None)
    if instance is None:
        return
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        answers = sweep(instance, range(5), method, find="share", radius=ck.Radius(square))
    assert [(a.k, a.share) for a in answers] == [p for p in best.items() if p[1] is not None]
    assert len(told) == 5 - len(answers)
    for answer in answers:
        assert optima.share_of(wide, answer.centers, square) == answer.share == answer.share_bound
        assert answer.optimal and verify(replace(instance, k=answer.k), answer).optimal


@pytest.mark.parametrize("last", [8, 50], ids=["a bound", "all is covered"])
def test_with_no_time_left_the_shares_never_fall_and_few_are_checked(monkeypatch, last):
    # No site reaches the last ten points, and each reaches at most three of the others.
    points, seen = [(x,) for x in [*range(30), *[99] * 10 * (last == 8)]], []
    instance = Instance.from_points(points, sites=points[:30], k=1)
    solving = import_module("colorful_kcenter.methods.solve")
    monkeypatch.setattr(solving, "verify", lambda *a: seen.append(a[1]) or verify(*a))
    answers = sweep(instance, range(1, last + 1), find="share", radius=1, time_limit=1e-9)
    assert [answer.k for answer in answers] == list(range(1, last + 1))
    assert len(seen) <= (2 if last == 8 else 8)
    assert any("no search for this k" in note for answer in answers for note in answer.notes)
    for fewer, more in pairwise(answers):
        assert fewer.share <= more.share and fewer.share_bound <= more.share_bound
    for answer in answers:
        assert answer.share <= Fraction(min(30, 3 * answer.k), len(points)) <= answer.share_bound
        assert answer.share_bound <= Fraction(30, len(points))
        found = verify(replace(instance, k=answer.k), answer)
        assert (found.achieved, found.optimal) == (answer.share, answer.optimal)
        assert f"k = {answer.k}," in str(answer)


def test_with_no_search_the_weights_of_one_k_bound_the_share_of_another(monkeypatch):
    run = plan.run
    monkeypatch.setattr(plan, "run", lambda s, to_the_end: s.goal.view.k == 1 and run(s, True))
    instance = Instance.from_points([(10 * x,) for x in range(9)], k=1)
    answers = sweep(instance, range(1, 10), find="share", radius=1)
    assert [answer.share_bound for answer in answers] == [Fraction(k, 9) for k in range(1, 10)]


@pytest.fixture
def no_shortening(monkeypatch):
    """Then all steps that are counted are the search's."""
    monkeypatch.setattr("colorful_kcenter.methods.search.trips.step._Step.run", lambda self: None)


def test_a_share_that_its_neighbours_settle_takes_no_search(no_shortening):
    points, work = [(x,) for x in [*range(30), 99]], {}

    def watch(progress):
        work[progress.status.partition(":")[0]] = progress.work

    instance = Instance.from_points(points, sites=points[:30], k=1)
    answers = sweep(instance, range(10, 20), find="share", radius=1, progress=watch)
    assert all(answer.share == Fraction(30, 31) and answer.optimal for answer in answers)
    assert work["k = 10"] > 0 == max(work[f"k = {k}"] for k in range(11, 19))


def test_the_curves_never_rise_even_when_time_is_short():
    random = Random(0)
    points = [(random.randrange(999), random.randrange(999)) for _ in range(200)]
    instance = Instance.from_points(points, k=1, cover="80%")
    answers = sweep(instance, [9, *range(1, 25)], time_limit=1e-9)
    assert [answer.k for answer in answers] == list(range(1, 25))
    for fewer, more in pairwise(answers):
        assert fewer.radius >= more.radius and fewer.lower_bound >= more.lower_bound
        assert verify(replace(instance, k=more.k), more).radius == more.radius


@pytest.mark.parametrize("last", [12, 50], ids=["a bound", "a radius of 0"])
def test_with_no_time_left_few_k_are_searched_and_nothing_is_checked_twice(monkeypatch, last):
    instance, seen, searched = Instance.from_points([(x,) for x in range(30)], k=1), [], set()
    solving = import_module("colorful_kcenter.methods.solve")
    sweeping = import_module("colorful_kcenter.methods.sweep_questions")
    monkeypatch.setattr(solving, "verify", lambda *a: seen.append(a[1]) or verify(*a))
    solved = sweeping.solved
    monkeypatch.setattr(sweeping, "solved", lambda *a: searched.add(a[0].k) or solved(*a))
    answers = sweep(instance, range(1, last + 1), time_limit=1e-9)
    assert len(seen) <= len(searched) <= (2 if last == 12 else 8)
    assert [answer.k for answer in answers] == list(range(1, last + 1))
    for answer in answers:
        optimum = -(-30 // answer.k) // 2  # Some ball holds so many consecutive points.
        assert answer.lower_bound <= optimum <= answer.radius
        assert bool(answer.lower_bound) == bool(optimum)
        found = verify(replace(instance, k=answer.k), answer)
        assert (found.radius, found.optimal) == (answer.radius, answer.optimal)
        assert f"k = {answer.k}," in str(answer)


def test_a_proof_for_a_smaller_k_is_checked_again_for_a_greater():
    instance, checked = Instance.from_points([(0,), (10,)], k=1), Checked()
    proof = ck.solve(instance).certificate.proof
    outcome = Outcome(centers=(0,), branch="", guarantee=None, bound=Bound(ck.Radius.of(10), proof))
    assert checked_answer(instance, METHODS["auto"], "auto", outcome, checked).optimal
    for k, bound in (2, outcome.bound), (1, replace(outcome.bound, proof=())):
        with pytest.raises(InternalError, match="certificate of auto is wrong"):
            wrong = replace(outcome, bound=bound)
            checked_answer(replace(instance, k=k), METHODS["auto"], "auto", wrong, checked)


def test_a_k_that_its_neighbours_settle_takes_no_search(no_shortening):
    # Each center covers at most three points, so 9 to 26 centers all have the radius 1.
    instance, work = Instance.from_points([(x,) for x in range(30)], k=1, cover=27), {}

    def watch(progress):
        work[progress.status.partition(":")[0]] = progress.work

    answers = sweep(instance, range(9, 27), progress=watch)
    assert all(answer.radius == 1 and answer.optimal for answer in answers)
    assert work["k = 9"] > 0 == max(work[f"k = {k}"] for k in range(10, 26))


def test_the_plot_has_both_curves():
    from matplotlib.figure import Figure

    answers = sweep(instance := ck.read_instance(TOWNS), range(1, 5))
    found, proven = ck.plot(instance, answers, Figure().subplots()).lines
    assert found.get_xydata().tolist() == [[a.k, float(a.radius)] for a in answers]
    assert list(proven.get_ydata()) == [float(a.lower_bound) for a in answers]
    with pytest.raises(InputError, match="must come from sweep"):
        ck.plot(instance, [ck.solve(instance)])


def test_the_plot_of_shares_has_each_of_a_few_colors():
    from matplotlib.figure import Figure

    weights = {"a": [3, 1, 0], "b": [1, 0, Fraction(1, 4)], "nobody": [0, 0, 0]}
    instance = Instance.from_points([(0,), (10,), (20,)], weights=weights, k=1)
    answers = sweep(instance, range(4), find="share", radius=1)
    axes = ck.plot(instance, answers, Figure().subplots())
    found, proven, a, b = (list(line.get_ydata()) for line in axes.lines)
    assert found == proven == [0, 75, 80, 100] and (a, b) == ([0, 75, 100, 100], [0, 80, 80, 100])
    assert [text.get_text() for text in axes.get_legend().get_texts()][2:] == [" a", " b"]
    for others in sweep(instance, [1]), sweep(instance, [1], find="share", radius=2):
        with pytest.raises(InputError, match="different questions"):
            ck.plot(instance, answers + others)
    many = Instance.from_points([(x,) for x in range(6)], colors=list("abcdef"), k=1)
    answers = sweep(many, [1, 2], find="share", radius=1)
    assert len(ck.plot(many, answers, Figure().subplots()).lines) == 2


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"find": "centers", "radius": 1}, "cannot go with find="),
        ({"find": "shares", "radius": 1}, "find"),
        ({"find": "share"}, "needs a radius"),
        ({"find": "share", "radius": -1}, "negative"),
        ({"radius": 1}, "needs a question"),
    ],
)
def test_bad_questions_are_refused(keywords, words):
    with pytest.raises(InputError, match=words):
        sweep(ck.read_instance(TOWNS), [1], **keywords)


@pytest.mark.parametrize("ks", [[], 3, "1..3", [-1], [1.5], None, range(10**30), [10**19]])
def test_bad_ks_are_refused(ks):
    with pytest.raises(InputError):
        sweep(ck.read_instance(TOWNS), ks)
