"""`jia-sheth-svensson` as a user meets it. The audit checks its steps, and the plain problem."""

from itertools import count, product
from operator import le
from random import Random
from types import SimpleNamespace

import pytest

from colorful_kcenter import InputError, Instance, LimitError, NotAMetricError, solve
from colorful_kcenter.basics import effort
from colorful_kcenter.methods.jia_sheth_svensson import steps
from colorful_kcenter.methods.jia_sheth_svensson.neighborhoods import State
from proofs_checks.support.flowers import random_towns, towns
from tests.support import case
from tests.wide import Wide

METHOD = "jia-sheth-svensson"
LINE = [(0,), (1,), (5,)]

# The last two towns mislead the LP, so that rounding alone falls short.
NEEDS_GUESSES = towns(*["[4/20] . . . 2/0"] * 4, "6/17", "0/27").instance


@pytest.mark.parametrize("weights", ["list", "object"])
def test_with_weights_it_is_within_3_of_brute_force(weights):
    random, positive = Random(0), 0
    for _ in range(60):
        wide = Wide.draw(random, "points", weights, existing=False, quotas=False, size=10)
        answer, optimum = solve(wide.instance(), METHOD), wide.by_brute_force()
        assert wide.allows(answer.centers)
        assert answer.lower_bound.squared <= optimum <= wide.cost(answer.centers) <= 9 * optimum
        positive += optimum > 0
    assert positive >= 30


@pytest.mark.long
def test_it_is_within_3_of_a_planted_solution_where_rounding_alone_is_not():
    random, branches = Random(0), set()
    for colors, k, _ in product([2, 3], [1, 2, 4, 5], range(3)):
        solved = random_towns(random, colors, k)
        answer = solve(solved.instance, METHOD)
        assert solved.is_covered_by(answer.centers) and answer.guarantee == 3
        branches.add(answer.branch)
    assert branches >= {steps.ROUNDED, steps.GUESSED, steps.FINISHED}


def test_a_merge_answers_where_two_balls_are_close():
    solved = towns(*["4/20 [.] . [.] 4/20"] * 4, "6/17", "0/27")
    step, centers = solved.steps().first_cover()
    assert step == steps.MERGED and solved.is_covered_by(centers)


def test_forgetting_the_states_seen_changes_no_answer(monkeypatch):
    answer = solve(NEEDS_GUESSES, METHOD)
    assert answer.branch == steps.FINISHED
    monkeypatch.setattr(steps, "_MAX_SEEN", 0)
    assert solve(NEEDS_GUESSES, METHOD).centers == answer.centers


def test_step_5_keeps_just_the_states_that_no_other_beats():
    random, at_a_radius = Random(0), towns("[1/1/1]").steps()
    for _ in range(100):
        drawn = [tuple(random.choices(range(4), k=4)) for _ in range(random.randint(1, 30))]
        kept = at_a_radius.undominated([State(0, need[1:], 9 - need[0]) for need in drawn])
        best = {a for a in drawn if not any(b != a and all(map(le, b, a)) for b in drawn)}
        assert sorted((9 - state.budget, *state.need) for state in kept) == sorted(best)


def test_too_many_states_are_a_limit(monkeypatch):
    monkeypatch.setattr(steps, "MAX_STATES", 1)
    with pytest.raises(LimitError, match="choices of centers at once, and the limit is 1;"):
        solve(NEEDS_GUESSES, METHOD)


def test_k_may_be_far_above_the_number_of_points():
    assert solve(Instance.from_points(LINE, ["a", "b", "a"], k=10**18), METHOD).radius == 0


@pytest.mark.parametrize(
    ("keywords", "feature"),
    [
        ({"sites": [(2,), (3,)]}, "separate sites, or distances that are one-way or missing"),
        ({"existing": [0]}, "existing centers"),
        ({"site_groups": list("ffg"), "quotas": {"f": [0, 1]}}, "quotas"),
    ],
)
def test_it_refuses_what_its_proof_does_not_cover(keywords, feature):
    with pytest.raises(InputError, match=f"the proof of {METHOD} does not cover {feature}"):
        solve(Instance.from_points(LINE, k=1, **keywords), METHOD)


def test_it_refuses_what_is_no_metric():
    with pytest.raises(NotAMetricError, match="triangle inequality"):
        solve(case("not-a-metric")[0], METHOD)


def test_the_time_limit_stops_the_search_at_a_radius(monkeypatch):
    """On a clock that stands still until the flowers begin, and then ticks at each reading."""
    statuses, ticks = [""], count()

    def clock():
        return next(ticks) if statuses[-1].startswith("flowers") else 0

    monkeypatch.setattr(effort, "time", SimpleNamespace(monotonic=clock))
    with pytest.raises(LimitError, match="time limit of 2000 s with no answer"):
        solve(NEEDS_GUESSES, METHOD, time_limit=2000, progress=lambda p: statuses.append(p.status))
