"""The better of equal plans, against brute force."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, Radius, oracle
from colorful_kcenter.methods.search.trips import savings, shortening, step
from colorful_kcenter.oracle.own_answers import own_answer
from tests.questions import optima
from tests.support import examples
from tests.wide import PLACES, WEIGHTS

FINDS = "radius", "centers", "share"
seeds = st.integers(0, 10**9).map(Random)


def total(wide, centers, square):
    """Σ weight · min(distance, radius)."""
    sites = [*centers, *wide.existing]
    weights = map(sum, zip(*wide.holdings.values(), strict=True))
    return sum(
        weight * math.sqrt(min([square, *(row[s] for s in sites if row[s] is not None)]))
        for weight, row in zip(weights, wide.squares, strict=True)
    )


def answered(wide, square, find):
    """The answer, its squared radius, and the test for a plan that is as good. None if none is."""
    wide = {"centers": optima.for_centers, "share": optima.for_share}.get(find, replace)(wide)
    try:
        if find == "radius":
            answer = ck.solve(wide.instance(), "exact")
        else:
            ask = ck.fewest_centers if find == "centers" else ck.greatest_share
            answer = ask(wide.instance(), Radius(square), "exact")
    except InputError:
        return None

    def is_as_good(centers):
        if find == "share":
            return optima.share_of(wide, centers, square) >= answer.share
        fits = find == "radius" or len(centers) <= len(answer.centers)
        return fits and optima.suffice(wide, centers, answer.radius.squared)

    return wide, answer, is_as_good


@examples(400)
@given(seeds, optima.mixes, st.booleans(), st.sampled_from(FINDS))
def test_no_center_is_idle_and_no_further_one_would_help(random, mix, budget, find):
    if not (found := answered(*optima.drawn(random, mix, budget=budget), find)):
        return
    wide, answer, is_as_good = found
    centers, square = answer.centers, answer.radius.squared
    if find == "radius" and not any(wide.keywords["cover"].values()):
        return
    own = total(wide, centers, square)
    assert answer.optimal and wide.allows(centers) and is_as_good(centers)
    for center in centers:
        rest = [other for other in centers if other != center]
        if wide.allows(rest) and wide.covered(rest, square) == answer.covered:
            assert total(wide, rest, square) > own
    for site in range(len(wide.groups)):
        if wide.allows(more := [*centers, site]) and is_as_good(more):
            assert total(wide, more, square) == pytest.approx(own)
    is_left = find != "centers" and len(centers) < wide.keywords.get("k", 0)
    assert any(note.startswith("centers left over") for note in answer.notes) == is_left


def test_nearly_every_small_plan_is_the_best_of_its_equals():
    """It is a preference, so one may fall short."""
    tried = missed = 0
    for *mix, budget, find in product(PLACES, WEIGHTS, *[[False, True]] * 3, FINDS):
        wide, square = optima.drawn(Random(f"{mix} {budget} {find}"), mix, budget=budget)
        if found := answered(wide, square, find):
            wide, answer, is_as_good = found
            square = answer.radius.squared
            least = min(total(wide, c, square) for c in filter(is_as_good, optima.choices(wide)))
            tried, missed = tried + 1, missed + (total(wide, answer.centers, square) > least + 1e-9)
    assert tried > 200 and missed <= 1


def a_town_and_a_farm(size, k):
    """The farm is 500 from its nearest site, so one center in town is enough for the radius."""
    random = Random(size)
    town = [(random.randrange(300), random.randrange(300)) for _ in range(size)]
    return Instance.from_points([*town, (9_000, 0)], k=k, sites=[*town[:40], (9_500, 0)])


@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize("size", [60, 3_000])
def test_the_centers_that_are_left_go_where_people_live(size, guide):
    instance = a_town_and_a_farm(size, 10)
    answer, plain = ck.solve(instance, guide=guide), own_answer(instance, "auto", guide=guide)
    assert (answer.radius, len(answer.centers), answer.notes) == (500, 10, ())
    # Nine squares of side 100 have a mean of 38 from their middles; one of 300 has 115.
    assert answer.mean_distance < 50 and plain.mean_distance > 100


def test_a_center_that_helps_nobody_stays_closed_and_the_report_says_so():
    sites = [[0], [10], [5], [99]]
    answer = ck.solve(Instance.from_points([[1], [9], [12]], k=4, sites=sites))
    assert answer.centers == (0, 1)
    assert "centers left over: 2 of 4, as no further site was found" in str(answer)


def test_heavy_points_pull_hardest():
    """Any middle site keeps the radius that the far point sets."""
    places = {"points": [[0], [10], [500]], "sites": [[1], [9], [400]], "k": 2}
    for weights, site in ([9, 1, 1], 0), ([1, 9, 1], 1), ([10**400, Fraction(1, 3), 1], 0):
        assert ck.solve(Instance.from_points(**places, weights=weights)).centers == (site, 2)


@pytest.mark.parametrize("find", FINDS)
def test_a_sample_never_costs_the_answer_anything(find, monkeypatch):
    monkeypatch.setattr(savings, "FEWEST_POINTS", 4)
    monkeypatch.setattr(savings, "POINTS_PER_CENTER", 1)
    for mix in product(PLACES, WEIGHTS, [False, True], [False, True]):
        wide, square = optima.drawn(Random(str(mix)), mix, 14, budget=mix[2] == mix[3])
        if found := answered(wide, square, find):
            wide, answer, is_as_good = found
            assert answer.optimal and wide.allows(answer.centers) and is_as_good(answer.centers)


@pytest.mark.long
def test_on_a_large_input_it_takes_a_tenth_of_the_steps_at_most():
    random = Random(0)
    points = [(random.randrange(10**4), random.randrange(10**4)) for _ in range(700)]
    instance, whole, search = Instance.from_points(points, k=8, cover="100%"), [0], [0]
    ck.solve(instance, guide="none", progress=lambda now: whole.append(now.work))
    own_answer(instance, "auto", guide="none", progress=lambda now: search.append(now.work))
    assert 0.9 * max(whole) <= max(search) < max(whole)


def test_only_auto_and_exact_take_the_step_and_not_for_the_oracle(monkeypatch):
    runs = []
    monkeypatch.setattr(step._Step, "run", lambda self: runs.append(self))
    instance = Instance.from_points([(0, 0), (1, 0), (5, 5), (9, 9)], k=2)
    for method in "planar", "pseudo", "round-or-cut", "gonzalez", "charikar":
        ck.solve(instance, method)
    assert oracle.check(instance, [0, 3]) and not runs
    ck.solve(instance), ck.solve(instance, "exact")
    assert len(runs) == 2


def test_ctrl_c_in_the_step_keeps_the_answer(monkeypatch):
    def interrupt(self):
        raise KeyboardInterrupt

    monkeypatch.setattr(step.Shortening, "settle", interrupt)
    with pytest.raises(ck.Interrupted) as stop:
        ck.solve(a_town_and_a_farm(60, 10))
    assert stop.value.answer.optimal and len(stop.value.answer.centers) == 10


def test_random_starts_end_soon_where_they_find_nothing_new(monkeypatch):
    """Only the middles of the three rows of 21 points reach the radius 10."""
    starts, real = [], shortening.Swaps
    monkeypatch.setattr(shortening, "Swaps", lambda *given: starts.append(1) or real(*given))
    rows = [(100 * row + x,) for row in range(3) for x in range(21)]
    assert ck.solve(Instance.from_points(rows, k=3)).centers == (10, 31, 52)
    assert len(starts) == 10


def test_a_sweep_shares_out_the_work_of_the_random_starts(monkeypatch):
    budgets, real = [], step.within_budget
    monkeypatch.setattr(step, "within_budget", lambda work: budgets.append(work) or real(work))
    monkeypatch.setattr(step, "_RESTART_WORK", 3_000)
    answers = ck.sweep(Instance.from_points([(x * x,) for x in range(40)], k=1), range(2, 32))
    assert min(budgets) == 100 and all(answer.optimal for answer in answers)
