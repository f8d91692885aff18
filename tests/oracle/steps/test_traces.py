"""`test --trace`, on a whole solver with one step swapped; and traces in floats."""

import json
import math
import subprocess
import sys
import warnings
from dataclasses import replace
from fractions import Fraction

import numpy
import pytest

from colorful_kcenter import InputError, InputWarning, Instance, Radius, judge, read_trace, solve
from colorful_kcenter.oracle import assert_solver, check, generate
from colorful_kcenter.oracle.floats import DOUBLE, decides_ties
from colorful_kcenter.oracle.traces import judged_steps
from tests.judge.by_hand import matching, road, rounding
from tests.oracle.steps import doubles, exact, whole
from tests.oracle.steps.wrong import WRONG
from tests.support import ACTIVATED, ROOT, validator

EXAMPLE = ROOT / "examples" / "section_3_2.py"
FEW = {"trace": True, "max_points": 6, "cases": 30, "search": 0}


def built_from(steps):
    solver = whole.solver(steps)
    return lambda instance: solver(instance.to_dict())


def report_of(solver, **options):
    with pytest.raises(AssertionError) as failure:
        assert_solver(solver, **options)
    return str(failure.value)


@pytest.mark.parametrize("program", [doubles, exact])
def test_a_right_solver_passes(program):
    assert_solver(built_from(program.STEPS), ratio=18.2, **FEW | {"max_points": 5})


def test_our_own_runs_pass_as_objects():
    assert_solver(lambda instance: solve(instance, "planar"), ratio=18.2, precision=True, **FEW)
    with warnings.catch_warnings(action="error"):
        assert_solver(
            lambda instance: solve(instance, "planar"), ratio=18.2, cases=0, search=0, max_points=4
        )


def open_balls(case):
    return doubles.figure1(
        case, doubles.balls({**case, "radius_squared": 4 * case["radius_squared"]})
    )


@pytest.mark.parametrize(
    ("step", "function"),
    [
        ("lp", open_balls),
        WRONG["regions_mitered_corners"][:2],
        WRONG["vertex_twins_share"][:2],
        *(
            pytest.param(*WRONG[name][:2], marks=pytest.mark.long)
            for name in (
                "clusters_opening_from_unclustered",
                "clusters_nearest_head",
                "vertex_stops_when_stalled",
                "regions_hollow_rhombus",
            )
        ),
    ],
)
def test_the_step_that_is_wrong_gets_the_blame(step, function, tmp_path):
    solver = built_from(doubles.STEPS | {step: function})
    report = report_of(solver, ratio=18.2, trace=True, max_points=8, save=tmp_path)
    (path,) = tmp_path.glob("wrong-step-*.json")
    assert f"\n\nwrong-step: at the step {step}" in report
    assert len(json.loads(path.read_text())["points"]) <= 6


def test_a_wrong_rhombus_is_not_laid_at_the_door_of_lemma_12():
    near, far = ((0, 0), (1, 0)), ((2, 0), (3, 0))
    instance, run = road("5/2"), matching([(near, {0}), (far, {0})])
    violation = judge.check_trace(instance, [matching(), run])
    assert judge.lemma_12(instance, run) and "does not belong in the region" in violation.reason
    assert (violation.step, violation.run, violation.margin) == ("regions", 1, 6.5)


def test_no_trace_is_ignored_in_silence_and_none_is_taken_for_granted():
    def with_trace(trace):
        return lambda instance: {"centers": solve(instance).centers, "trace": trace}

    few = FEW | {"max_points": 2}
    with pytest.warns(InputWarning, match="ignored; trace=True checks it"):
        assert_solver(with_trace({"runs": []}), **few | {"trace": False})
    assert "the answer has no 'trace'" in report_of(with_trace(None), **few)
    assert "the key 'kind' is missing" in report_of(with_trace([{}]), **few)
    assert report_of(with_trace({"runs": []}), **few).startswith("NO VERDICT")
    with pytest.raises(InputError, match="the paper has no steps for"):
        assert_solver(solve, problem="supplier", trace=True)


def test_the_command_shrinks_a_broken_trace_and_check_confirms_it(command, write):
    slip = write(EXAMPLE.read_text().replace("(1 + SIXTH) / 3", "(1 + SIXTH) / 2"), "slip.py")
    options = "test", "--stream", "--ratio", 6.05, "--max-points", 4, "--search", 0, "--json"
    program = "--", sys.executable, "-S", slip, "whole"
    unchecked, result = command(*options, *program), command(*options, "--trace", *program)
    assert unchecked.status == 0 and "--trace checks it" in unchecked.json["notes"][0]
    validator("test-report").validate(result.json)
    failure = result.json["failures"][0]
    assert (result.status, failure["kind"], failure["step"]) == (1, "wrong-step", "regions")
    again = subprocess.run(failure["reproduce"], shell=True, capture_output=True, env=ACTIVATED)
    assert again.returncode == 1 and b"at the step regions of run 0" in again.stdout


def by_highs(instance):
    """Section 2 in doubles, at the optimum."""
    case = instance.to_dict() | {"radius_squared": int(solve(instance).radius.squared)}
    lp = doubles.lp(case)["lp"]
    clusters = doubles.clusters(case | {"lp": lp})["clusters"]
    counts = [
        {color: sum(case["colors"][p] == color for p in own["members"]) for color in case["cover"]}
        for own in clusters
    ]
    x = doubles.vertex(case | {"counts": counts})["x"]
    return judge.RoundingRun(
        radius=Radius(case["radius_squared"]),
        k=instance.k,
        lp=judge.FractionalSolution(numpy.array(lp["x"]), numpy.array(lp["z"])),
        clusters=[judge.Cluster(**own) for own in clusters],
        vertex={own["head"]: value for own, value in zip(clusters, x, strict=True)},
    )


@pytest.mark.long
def test_the_library_takes_the_floats_of_highs():
    inexact = 0
    for seed in range(120):
        instance = generate(
            ["uniform", "towns", "untidy"][seed % 3], n=16, k=3, colors=3, seed=seed
        )
        run = by_highs(instance)
        assert judge.check_trace(instance, [run]) is None, seed
        inexact += any(
            own(instance, run) for own in (judge.figure_1, judge.figure_2, judge.lemma_6)
        )
    assert inexact >= 5


DIAGONAL = Instance.from_points([(0, 0), (2, 3)], k=1)
WHOLE = rounding([1.0], [1.0, 1.0], [(0, {0, 1}, 1.0)], Radius(13), vertex=[1.0], centers=[0])


def test_a_radius_that_is_rounded_gives_its_margin_and_is_excused_only_for_doubles():
    short = replace(WHOLE, radius=Radius(squared=math.sqrt(13) ** 2))
    assert short.radius < WHOLE.radius
    assert "the margin is 2.8e-16" in str(judge.check_trace(DIAGONAL, [short]))
    assert judged_steps(DIAGONAL, (short,), [0], None).violation.step == "lp"
    assert judged_steps(DIAGONAL, (short,), [0], DOUBLE).violation is None
    # It hides no later mistake, even from `check`.
    wrong = replace(short, centers=[1])
    assert check(DIAGONAL, [1], trace=[wrong]).violation.step == "centers"
    assert not check(DIAGONAL, [0], trace=[short]) and check(DIAGONAL, [0], trace=[WHOLE])


def test_an_open_ball_is_not_excused():
    run = rounding(clusters=[(0, {0}), (1, {1})], k=2)
    violation = judged_steps(road(0, 2, k=2), (run,), None, DOUBLE).violation
    assert (violation.step, violation.margin) == ("clusters", 0)


def test_a_tie_that_counts_as_decided_is_one_that_roots_in_doubles_see():
    decided = [(x, y) for x in range(60) for y in range(x + 1) if decides_ties(x * x + y * y)]
    assert 1000 < len(decided) < 1800 and not decides_ties(Fraction(1, 3))
    for x, y in decided:
        assert math.hypot(x, y) == math.sqrt(x * x + y * y) == (x * x + y * y) ** 0.5


@pytest.mark.parametrize("run", [matching(alpha=8), matching(side=4), matching(side=4 - 1e-15)])
def test_a_grid_that_is_just_too_fine_is_not_excused(run):
    assert judged_steps(road(0), (run,), None, DOUBLE).violation.step == "grid"


@pytest.mark.parametrize("power", [-46, -40, 0, 40])
def test_what_rounding_excuses_does_not_depend_on_the_scale(power):
    """ρ is a hair short of its pair, and the third point is just beyond ρ of the first."""
    unit = Fraction(2) ** power
    instance = Instance.from_points(
        [(0, 0), (20000 * unit, 2 * unit), (10000 * unit, 2 * unit)], k=2
    )
    radius = Radius.of(10000 * unit * (1 - Fraction(1, 10**16)))
    run = rounding([1, 1], [1, 1, 1], [(0, {0, 2}), (1, {1})], radius, k=2)
    steps = judged_steps(instance, (run,), None, DOUBLE)
    assert steps.violation is None and steps.gravest.step == "lp"


def test_the_library_takes_a_json_trace_with_an_answer_or_without():
    trace = {"runs": [{"kind": "rounding", "radius_squared": 1, "centers": numpy.array([0])}]}
    answer, instance = {"centers": [0], "trace": trace}, road(0, 9)
    for given in trace, answer:
        assert judge.check_trace(instance, read_trace(given, instance)).statement == "Theorem 8"
    assert check(instance, answer, trace=True).violation.step == "centers"
    with pytest.warns(InputWarning, match="trace=True checks it"):
        assert check(instance, answer)
    with pytest.raises(InputError, match="the paper has no steps for"):
        check(instance, answer, trace=True, find="share", radius=1)


def test_a_grid_that_doubles_cannot_place_is_not_blamed_on_a_later_lemma():
    instance = road(2**50 + 3)
    case = {"points": [[2**50 + 3, 0]], "radius_squared": 1, "side": 4.05}
    regions = [judge.Region(**own) for own in doubles.regions(case)["regions"]]
    run = replace(matching(alpha=8.1), regions=regions)
    assert judge.lemma_12(instance, run)
    assert judged_steps(instance, (run,), None, DOUBLE).violation is None
    assert judged_steps(instance, (run,), None, None).violation.statement == "Section 3.2"
