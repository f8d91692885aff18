"""`test` and `check` for a given radius, against brute force."""

import json
import subprocess
import sys
from fractions import Fraction
from itertools import islice
from pathlib import Path
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from colorful_kcenter import InputError, Radius, fewest_centers, greatest_share, read_instance
from colorful_kcenter.oracle import Scope, assert_solver, check
from colorful_kcenter.oracle.generation.cases import fresh_cases
from tests.oracle.documents import plain
from tests.questions import optima
from tests.support import ACTIVATED, validator

CEILING = Path(__file__).with_name("streams") / "fewest_ceiling.py"
LINE = '{"k": 1, "points": [[0], [1], [2], [9]]}'


def by_brute_force(document):
    problem, square = plain({"k": 0, **document}), document["radius_squared"]
    return optima.greatest(problem, square) if "k" in document else optima.fewest(problem, square)


@pytest.mark.parametrize("problem", ["fewest", "share"])
def test_the_instances_have_a_radius_and_their_optima_are_true(problem):
    cases = list(islice(fresh_cases(Scope(problem=problem, colors=3, max_points=8), 0), 120))
    keys = {"format", "radius", "radius_squared", "cover", "colors", "points"}
    for case in cases:
        document = case.sketch.instance().to_dict()
        assert document.keys() == keys | ({"k"} if problem == "share" else set())
        assert document["radius"] ** 2 == document["radius_squared"]
        assert case.achieved == by_brute_force(document)
    assert len({case.achieved for case in cases}) >= 5


@pytest.mark.parametrize(
    ("problem", "find"), [("fewest", fewest_centers), ("share", greatest_share)]
)
@pytest.mark.parametrize("stress", [False, pytest.param(True, marks=pytest.mark.long)])
def test_a_right_solver_passes(problem, find, stress):
    def solver(instance):
        return find(instance, instance.radius, "exact")

    assert_solver(solver, problem=problem, cases=40, search=40, max_points=12, stress=stress)


@pytest.mark.long
def test_a_wrong_ceiling_is_refuted_and_the_right_one_passes(command, write):
    options = "test", "--stream", "--problem", "fewest", "--json"
    result = command(*options, "--cover-all", "--", sys.executable, CEILING)
    validator("test-report").validate(result.json)
    failure = result.json["failures"][0]
    given = len(json.loads(failure["output"])["centers"])
    assert failure["optimum"] == by_brute_force(failure["instance"]) < given
    again = subprocess.run(failure["reproduce"], shell=True, capture_output=True, env=ACTIVATED)
    assert again.returncode == 1 and b"ratio-exceeded" in again.stdout

    source = CEILING.read_text().replace("len(left) // max(", "(len(left) - 1) // max(")
    mended = "--", sys.executable, write(source, "mended.py")
    assert command(*options, "--cover-all", *mended).json["passed"]
    assert "say --cover-all" in command(*options, *mended).json["hints"][0]


def greedy(instance, radius=None):
    balls = [instance.ball(p, radius or instance.radius) for p in range(len(instance))]
    centers, covered = [], set()
    while len(centers) < instance.k and len(covered) < len(instance):
        centers.append(max(range(len(balls)), key=lambda site: len(balls[site] - covered)))
        covered |= balls[centers[-1]]
    return centers


@pytest.mark.parametrize(
    ("solver", "options", "kind"),
    [
        (greedy, {"problem": "share", "colors": 1, "ratio": 1.582}, None),
        (greedy, {"problem": "share", "colors": 1}, "ratio-exceeded"),
        (greedy, {"problem": "share", "ratio": 9}, "ratio-exceeded"),
        (greedy, {"problem": "fewest", "cover_all": True, "ratio": 3.4}, None),
        (
            lambda i: greedy(i, 1.001 * i.radius),
            {"problem": "fewest", "ratio": 99},
            "radius-exceeded",
        ),
        (lambda i: range(len(i)), {"problem": "share"}, "too-many-centers"),
        (
            lambda i: {"centers": [0], "share": 1},
            {"problem": "share", "colors": 1, "ratio": 99},
            "false-claim",
        ),
    ],
)
def test_greedy_keeps_its_known_ratios_and_no_more(solver, options, kind):
    if kind is None:
        assert_solver(solver, search=100, **options)
    else:
        with pytest.raises(AssertionError, match=f"\n\n{kind}: "):
            assert_solver(solver, **options)


@given(st.integers(0, 10**9).map(Random), optima.mixes, st.sampled_from([1, Fraction(3, 2)]))
def test_check_agrees_with_brute_force_on_the_wider_problem(random, mix, ratio):
    wide, square = optima.drawn(random, mix, 6)
    instance = optima.instance_or_none(wide)
    assume(instance)
    centers = random.choice(list(optima.choices(wide)))
    options = {"radius": Radius(square), "ratio": ratio}
    share, best = optima.share_of(wide, centers, square), optima.greatest(wide, square)
    verdict = check(instance, centers, find="share", **options)
    assert (verdict.achieved, verdict.upper_bound, bool(verdict)) == (
        share,
        best,
        best <= ratio * share,
    )
    if (least := optima.fewest(wide, square)) is not None:
        is_good = optima.suffice(wide, centers, square) and len(centers) <= ratio * least
        verdict = check(instance, centers, find="centers", **options)
        assert (verdict.lower_bound, bool(verdict)) == (least, is_good)


def test_check_takes_our_own_answers_and_the_radius_of_a_file(command, write):
    path = write(LINE.replace('"k": 1', '"k": 1, "radius": 1'))
    for find, achieved in ("centers", "2"), ("share", "3/4"):
        answer = write(command("solve", path, "--find", find, "--json").out, "answer")
        verdict = command("check", path, "--find", find, "--ratio", 1, answer, "--json").json
        validator("verdict").validate(verdict)
        assert (verdict["verdict"], verdict["find"], verdict["achieved"]) == (
            "good",
            find,
            achieved,
        )
    assert command("check", path, answer, "--find", "centers").is_refusal("--find share")
    assert command("check", path, answer, "--find", "share", "--radius", 0).status == 1


def test_a_witness_spares_the_search_and_must_be_valid(write, monkeypatch):
    instance, options = read_instance(write(LINE)), {"find": "centers", "radius": 1, "ratio": 1}
    monkeypatch.setattr("colorful_kcenter.oracle.checking.own_answer", None)
    (fault,) = check(instance, [0, 2, 3], witness=[1, 3], **options).faults
    assert "the optimum of at most 2" in fault.reason
    with pytest.raises(InputError, match="the witness is no valid answer"):
        check(instance, [0, 2, 3], witness=[1], **options)


@pytest.mark.parametrize(
    ("instance", "options", "words"),
    [
        (LINE, ["--find", "share"], "needs a radius"),
        (LINE, ["--radius", 1], "needs a question"),
        ('{"radius": 1, "points": [[0]]}', [], "a radius and no k"),
        ('{"radius": 2, "radius_squared": 2, "points": [[0]]}', [], "the square of 1.41421"),
        ('{"radius": -1, "points": [[0]]}', [], "cannot be negative"),
    ],
)
def test_bad_usage(command, write, instance, options, words):
    answer = write('{"centers": [0]}', "answer")
    assert command("check", write(instance), answer, *options).is_refusal(words)
