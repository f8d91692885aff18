"""`test --step` and `assert_step`. The steps beside this file were written without sight of it."""

import json
import math
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import get_args

import numpy
import pytest

from colorful_kcenter import InputError, InputWarning
from colorful_kcenter.cli import arguments
from colorful_kcenter.oracle import Scope, assert_step
from colorful_kcenter.oracle.steps.catalog import STEPS, StepName
from tests.oracle.steps import confirm, doubles, exact
from tests.oracle.steps.wrong import WRONG
from tests.support import ACTIVATED, ROOT, validator

PYTHON = sys.executable, "-S"
EXAMPLE = ROOT / "examples" / "section_3_2.py"
# What a shrunk case has few of, and at most how many.
SMALL = {
    "lp": ("points", 6),
    "clusters": ("points", 4),
    "vertex": ("counts", 3),
    "regions": ("points", 2),
    "weights": ("counts", 1),
    "matching": ("edges", 6),
}


def failure_of(step, function, **options):
    with pytest.raises(AssertionError) as failure:
        assert_step(step, function, **options)
    return str(failure.value)


def inputs_of(step, **options):
    seen = []
    assert_step(step, lambda case: seen.append(case) or exact.STEPS[step](case), **options)
    return seen


def on_one(step, case, result, folder, **options):
    """The report on this result for this case, or None if it passes."""
    (folder / "case.json").write_text(json.dumps({"step": step, **case}))
    results = iter([result])
    try:
        assert_step(
            step, lambda _: next(results, {"skip": "not this"}), corpus=folder, cases=0, **options
        )
    except AssertionError as error:
        return str(error)
    return None


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize(
    ("program", "precision"), [(doubles, False), (exact, False), (exact, True)]
)
def test_a_right_step_passes(step, program, precision):
    assert_step(step, program.STEPS[step], cases=80, precision=precision, timeout=None)


@pytest.mark.long
@pytest.mark.parametrize("step", ["lp", "clusters"])
def test_a_right_step_passes_in_any_space(step):
    cases = inputs_of(step, space="any", cases=250, max_points=7, timeout=None)
    assert any("distances" in case for case in cases)


@pytest.mark.long
@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_step_is_refuted_on_a_small_case_that_another_checker_confirms(name, tmp_path):
    step, function, _ = WRONG[name]
    report = failure_of(step, function, save=tmp_path, timeout=None)
    (path,) = tmp_path.iterdir()
    case, (key, most) = json.loads(path.read_text()), SMALL[step]
    validator("step-case").validate(case)
    assert f"wrong-step: at the step {step}" in report and len(case[key]) <= most
    output, right = (json.loads(json.dumps(own(case))) for own in (function, exact.STEPS[step]))
    assert confirm.CHECKS[step](case, right) and not confirm.CHECKS[step](case, output)
    # From then on it is a regression test.
    assert str(path) in failure_of(step, function, corpus=tmp_path, cases=0)
    assert_step(step, exact.STEPS[step], corpus=tmp_path, cases=0)


@pytest.mark.parametrize("step", ["lp", "clusters", "regions", "weights", "matching"])
def test_precision_adds_what_doubles_cannot_decide(step):
    assert "wrong-step" in failure_of(step, doubles.STEPS[step], precision=True, timeout=None)


def test_the_cases_hold_the_traps_of_their_step():
    graphs = inputs_of("matching", cases=120)
    weights = [weight for case in graphs for *_, weight in case["edges"]]
    assert min(weights) == 0 and 2**32 < max(weights) < 2**53
    assert {exact.matching(case)["matching"] is None for case in graphs} == {True, False}
    for case in graphs:
        assert len({frozenset(edge[:2]) for edge in case["edges"]}) == len(case["edges"])
    points = [point for case in inputs_of("regions", cases=40) for point in case["points"]]
    assert {(x < 0, y < 0) for x, y in points} == {(a, b) for a in (0, 1) for b in (0, 1)}
    vertices = [exact.vertex(case)["x"] for case in inputs_of("vertex", cases=200)]
    assert max(sum(0 < Fraction(value) < 1 for value in x) for x in vertices) >= 3


def test_the_limits_of_the_scope_hold_and_one_without_effect_is_named():
    limits = {"colors": 2, "min_colors": 2, "positive": True, "distinct": True, "max_points": 6}
    for step in "lp", "clusters":
        for case in inputs_of(step, cases=30, **limits):
            assert len(case["cover"]) == 2 and all(case["cover"].values())
            assert len({*map(tuple, case["points"])}) == len(case["points"]) <= 6
    assert {len(case["counts"][0]) for case in inputs_of("weights", scope=Scope())} == {1, 2}
    with pytest.warns(InputWarning, match="stress= has no effect on the step weights"):
        assert_step("weights", exact.weights, stress=True, cases=3)


ON_THE_AXIS = {"points": [[-1, 0]], "radius_squared": 1, "side": 8}
BY_THE_ORIGIN = [[[-1, 0], [0, 0]], [[-1, 1], [0, 0]], [[0, -1], [0, 0]]]
JUST_REACHED = [[[0, 0], [0, 1]], [[0, 0], [1, -1]], [[0, 0], [1, 0]]]


def holding(*edges):
    return [{"edge": edge[::-1], "points": [0], "counts": {"red": 1}} for edge in edges]


def test_only_a_tie_that_doubles_decide_fails_without_precision(tmp_path):
    def report(edges, **options):
        return on_one("regions", ON_THE_AXIS, holding(*edges), tmp_path, **options)

    assert report([*BY_THE_ORIGIN, *JUST_REACHED], precision=True) is None
    assert report([*BY_THE_ORIGIN, JUST_REACHED[2]]) is None
    assert "the margin is 0" in report([*BY_THE_ORIGIN, JUST_REACHED[2]], precision=True)
    assert "(0,0)–(1,0) (point 0); the margin is 0" in report([*BY_THE_ORIGIN, *JUST_REACHED[:2]])


FLAT = {
    "k": 1,
    "cover": {"red": 1, "blue": 0},
    "counts": [{"red": 1, "blue": 2}, {"red": 1, "blue": 1}, {"blue": 9}],
}
THIRDS = {"k": 1, "cover": {"red": 0, "blue": 1}, "counts": [{"red": 5}, {"blue": 3}]}
NEARLY_WHOLE = {
    "k": 2,
    "cover": {"red": 0, "blue": 1, "green": 1},
    "counts": [{"red": 9}, {"blue": 4999, "green": 4998}],
}


@pytest.mark.parametrize(
    ("case", "x", "words"),
    [
        (FLAT, [1, 0, 0], None),
        (FLAT, [0, 1.0, 1e-17], None),
        (FLAT, [0.5, 0.5, 0], "not a vertex"),
        (FLAT, [0, 0, 1], "x* covers 0 of color 'red', below 1"),
        (FLAT, [1, 0], "expected a list of length 3"),
        (FLAT, [1, 0, math.nan], "expected a finite number"),
        (THIRDS, ["2/3", "1/3"], None),
        (THIRDS, numpy.array([2 / 3, 1 / 3]), None),
        (THIRDS, [0.67, 0.33], "x* covers 99/100 of color 'blue'"),
        (THIRDS, [0, 1], "x* covers 0 of 'red', and the optimum is 10/3"),
        (NEARLY_WHOLE, [1, 1 / 4998], None),
        (NEARLY_WHOLE, [1, "1/4999"], "of color 'green', below 1"),
    ],
)
def test_a_vertex_worked_out_by_hand(case, x, words, tmp_path):
    report = on_one("vertex", case, {"x": x}, tmp_path)
    assert report is None if words is None else words in report


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("result", [7, "x", [[]], [None], [-1], {"x": 1}, [{"edge": 1}], [True]])
def test_a_malformed_result_is_a_failure_and_no_error_of_ours(step, result):
    assert "FAILED" in failure_of(step, lambda case: result, cases=20)


def test_a_crash_a_hang_and_skips_are_told_apart():
    assert "crash: it raised ZeroDivisionError" in failure_of("weights", lambda case: 1 / 0)
    assert "timeout" in failure_of("weights", lambda case: all(iter(lambda: 1, 0)), timeout=0.02)
    assert failure_of("weights", lambda case: {"skip": "no"}).startswith("NO VERDICT")


def test_the_report_is_the_same_wherever_the_step_runs():
    _, function, _ = WRONG["weights_in_32_bits"]
    with ProcessPoolExecutor(2) as pool:
        reports = [
            failure_of("weights", function, **o) for o in ({}, {"jobs": 3}, {"executor": pool})
        ]
    assert len({*reports}) == 1


@pytest.mark.parametrize("stream", [[], ["--stream"]])
def test_the_command_refutes_saves_and_reproduces(command, write, stream):
    slip = write(EXAMPLE.read_text().replace("(1 + SIXTH) / 3", "(1 + SIXTH) / 2"), "slip.py")
    options = "test", *stream, "--step", "regions", "--json", "--save", "out", "--corpus", "out"
    result = command(*options, "--", *PYTHON, slip, "regions")
    validator("test-report").validate(result.json)
    (failure,) = result.json["failures"]
    assert (result.status, failure["kind"], failure["step"]) == (1, "wrong-step", "regions")
    assert confirm.check_regions(failure["instance"], failure["ours"])
    again = subprocess.run(failure["reproduce"], shell=True, capture_output=True, env=ACTIVATED)
    assert not confirm.check_regions(failure["instance"], json.loads(again.stdout))


def test_a_time_limit_gives_the_count_that_repeats_it(command):
    options, program = (
        ("test", "--stream", "--step", "weights", "--json"),
        (*PYTHON, EXAMPLE, "weights"),
    )
    first = command(*options, "--time-limit", 0.5, "--ratio", 2, "--", *program)
    again = command(*options, "--repeat", first.json["repeat"], "--", *program)
    validator("test-report").validate(first.json)
    assert first.json == again.json and first.json["passed"]
    assert "--ratio has no effect with --step" in first.err


def test_a_case_of_the_users_own_needs_no_more_than_the_step_reads(tmp_path):
    (tmp_path / "own.json").write_text(json.dumps(THIRDS))
    (tmp_path / "whole.json").write_text('{"k": 1, "points": [[0, 0]]}')
    with pytest.warns(InputWarning, match=r"did not run .*: whole\.json"):
        (case,) = inputs_of("vertex", corpus=tmp_path, cases=0)
    assert case["cover"] == THIRDS["cover"]


def test_the_stored_case_still_runs(tmp_path):
    stored = Path(ROOT, "tests", "formats", "version_1", "step-case.json")
    (tmp_path / stored.name).write_bytes(stored.read_bytes())
    (case,) = inputs_of("regions", corpus=tmp_path, cases=0)
    assert case == {"points": [[-1, -1]], "radius_squared": 1, "side": 5}


@pytest.mark.parametrize(
    ("step", "case", "words"),
    [
        ("lp", {"k": 1, "points": [[0]]}, "needs an instance with 'k' and 'radius_squared'"),
        ("lp", {"k": 1, "points": [[0]], "sites": [[1]], "radius": 1}, "knows no sites"),
        (
            "clusters",
            {"k": 1, "points": [[0]], "radius": 1, "lp": {"x": [0], "z": [1]}},
            "Figure 1",
        ),
        ("vertex", {**THIRDS, "k": 0}, "no k of these clusters"),
        ("regions", {**ON_THE_AXIS, "side": 4}, "above 4 times"),
        ("weights", {"N": 4, "counts": [[1], [1, 1]]}, "a count for every color"),
        ("matching", {"vertices": 2, "edges": [[0, 2, 1]], "weight": 1}, r"edges\[0\]"),
        ("weights", {"format": "colorful-kcenter/step-case/9"}, "a newer release"),
        ("weights", {"step": "wieghts"}, "unknown step"),
    ],
)
def test_a_bad_case_in_the_corpus_is_refused_by_name(step, case, words, tmp_path):
    with pytest.raises(InputError, match=rf"case\.json: .*{words}"):
        on_one(step, case, None, tmp_path)


def test_every_list_of_the_steps_is_the_same():
    assert tuple(STEPS) == arguments.STEPS == get_args(StepName)


@pytest.mark.long
def test_the_recipe_for_pytest_passes(tmp_path):
    recipe = ROOT / "examples" / "test_section_3_2.py"
    command = (
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        "-c",
        "/dev/null",
        recipe,
    )
    assert subprocess.run(command, cwd=tmp_path).returncode == 0


def test_a_family_of_a_step_is_one_of_its_traps(command):
    options = "test", "--stream", "--step", "matching", "--cases", 9, "--json", "--family"
    program = "--", *PYTHON, EXAMPLE, "matching"
    assert list(command(*options, "odd-cycles", *program).json["families"]) == ["odd-cycles"]
    assert command(*options, "towns", *program).is_refusal("choose from sparse, odd-cycles")
