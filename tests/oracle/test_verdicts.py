"""Rounding raises no false alarm, a pass says what it left out, and no shortcut hides a fault."""

import json
import math
import shlex
import sys
from fractions import Fraction

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter import InputError
from colorful_kcenter.formats.documents.answer import claim_from_document
from colorful_kcenter.formats.documents.json_text import parse_json
from colorful_kcenter.judge.answers import judge_answer
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.generation.cases import Case
from colorful_kcenter.oracle.generation.sketch import Sketch
from colorful_kcenter.oracle.generation.strategies import sketches
from colorful_kcenter.oracle.running import rounding
from colorful_kcenter.oracle.running.examiner import Examiner
from colorful_kcenter.oracle.running.replies import ANSWERS
from tests.oracle.documents import LEAST_RADIUS, exceeds, findings_of
from tests.oracle.right_solvers import charikar, gonzalez
from tests.support import ROOT, long_but

FEW = {"cases": 10, "search": 0, "families": ["uniform"]}


def reporting(key, power, factor=1):
    def solver(document):
        points = [list(map(float, point)) for point in document["points"]]
        centers = gonzalez(document | {"points": points})
        radius = max(min(math.dist(point, points[c]) for c in centers) for point in points)
        return {"centers": centers, key: factor * radius**power}

    return solver


@pytest.mark.parametrize(
    ("key", "power"), long_but([("radius", 1), ("radius_squared", 2)], [("radius", 1)], unpack=True)
)
def test_a_radius_from_doubles_passes_at_every_scale_and_a_smaller_one_fails(key, power):
    scope = {"problem": "k-center", "stress": True, "max_points": 16, **FEW}
    findings = findings_of(reporting(key, power), 2, **scope)
    least, most = findings.document()["tried"]["positive_optimum"]
    assert findings.passed and least < 2e-12 and most > 5e11
    (failure,) = findings_of(reporting(key, power, 0.9999), 2, **scope).failures
    assert failure.kind == "false-claim"


def test_with_precision_a_square_is_judged_exactly():
    findings = findings_of(
        reporting("radius_squared", 2), 2, problem="k-center", precision=True, **FEW
    )
    assert [failure.kind for failure in findings.failures] == ["false-claim"]


def trial_of(sketch, text, ratio, **options):
    return Examiner(lambda *_: ANSWERS.printed(text.encode()), Fraction(ratio), **options)(
        Case("", "", sketch)
    )


def normalized(points):
    """Centered, and scaled into a unit box; and the factor that undoes it."""
    points = numpy.array(points, dtype=float)
    points -= points.mean(axis=0)
    size = abs(points).max() or 1
    return points / size, size


def test_a_program_that_centers_and_rescales_its_points_passes():
    def solver(document):
        points, size = normalized(document["points"])
        answer = reporting("radius", 1)(document | {"points": points.tolist()})
        return answer | {"radius": float(size * answer["radius"])}

    findings = findings_of(solver, 2, problem="k-center", stress=True, max_points=12, **FEW)
    assert findings.passed and findings.tally.excused


@given(st.lists(st.tuples(*[st.integers(-99, 99)] * 3), min_size=2, max_size=9), st.integers(0, 52))
def test_the_blur_bounds_what_centering_and_rescaling_do(rows, remote):
    rows = [*rows, (2**remote, 0, 0)]
    points, size = normalized(rows)
    moved = [[Fraction(x) * Fraction(size) for x in point] for point in points[:2]]
    blur = rounding._blur(Sketch(rows, [0] * len(rows), 1, {0: 1}))
    assert abs(exact_length(*moved) - exact_length(*rows[:2])) <= blur


def exact_length(one, other):
    square = sum((a - b) ** 2 for a, b in zip(one, other, strict=True))
    return Fraction(math.isqrt(int(square * 4**200)), 2**200)


def test_a_remote_point_excuses_no_more_than_its_rounding():
    def claiming(radius, remote):
        sketch = Sketch([(0, 0), (100, 0), (2**remote, 0)], [0] * 3, 1, {0: 2})
        return trial_of(sketch, f'{{"centers": [0], "radius": {radius}}}', 1)

    assert claiming(99.9, 50).excused and not claiming(99.9, 50).faults
    assert claiming(90.0, 50).faults and claiming(99.8, 30).faults


def test_a_miss_that_hangs_on_a_tie_which_doubles_get_wrong_is_excused():
    def on_a_line(x, y):
        steps = 0, 1, 3, 4, 30
        return Sketch([(x * step, y * step) for step in steps], [0] * 5, 1, {0: 2})

    assert math.sqrt(18) != 3 * math.sqrt(2)
    doubtful, sure = (trial_of(on_a_line(1, y), '{"centers": [4]}', 3) for y in (1, 0))
    assert doubtful.excused and not doubtful.faults and sure.faults
    assert trial_of(on_a_line(1, 1), '{"centers": [4]}', 2).faults
    assert trial_of(on_a_line(1, 1), '{"centers": [4]}', 3, digits=None).faults


@given(
    st.sampled_from(list(LEAST_RADIUS)).flatmap(
        lambda own: sketches(Scope(problem=own, max_points=6))
    ),
    st.lists(st.integers(-1, 6), max_size=3),
    st.sampled_from([1, 2, 9]),
    st.sampled_from(["radius", "radius_squared", "lower_bound", "optimal", "other"]),
    st.sampled_from([0, 0.99, 0.999998, 1, 1.01]),
    st.sampled_from([0, -3, 4]),
)
def test_the_shortcuts_pass_only_what_the_judge_passes(sketch, centers, ratio, key, factor, power):
    sketch = sketch.but(power=power)
    instance, optimum = sketch.instance(), sketch.radius(sketch.best[0])
    for own in centers, list(sketch.best[1]):
        value = factor * float(optimum) ** (1 + key.endswith("squared"))
        text = json.dumps({"centers": own, key: True if key == "optimal" else value})
        claim = claim_from_document(parse_json(text))
        verdict = judge_answer(instance, claim, (optimum, optimum), Fraction(ratio))
        trial = trial_of(sketch, text, ratio, digits=None)
        assert trial.claim == claim and trial.ratio == verdict.ratio
        assert [fault.kind for fault in trial.faults] == [fault.kind for fault in verdict.faults]


@pytest.mark.parametrize("text", ['{"centers": [01]}', '{"centers": [1,]}', '{"centers": [1]}}'])
def test_the_quick_reader_takes_nothing_but_json(text):
    with pytest.raises(InputError):
        parse_json(text)
    assert ANSWERS.printed(text.encode()).result.kind == "unreadable-output"


def test_a_pass_names_what_it_left_out_and_no_more():
    def left_out(solver, **scope):
        return " ".join(findings_of(solver, 3, **FEW | scope).document()["not_tried"])

    def exact(document):
        return list(Sketch.of(document).best[1])

    usual = left_out(exact, problem="quotas")
    assert all(own in usual for own in ("--colors 3", "--stress", "--space any", "--time-limit"))
    assert "--colors 4" in left_out(exact, problem="quotas", colors=3)
    assert "drop --max-k, --distinct, --family" in left_out(exact, max_k=2, distinct=True)
    assert "--colors" not in left_out(charikar, problem="outliers")
    wide = {"space": "any", "precision": True, "repeat": "20"}
    assert not any(own in left_out(exact, **wide) for own in ("--space", "--precision", "--time"))


def streamed(command, program, options):
    path = ROOT / "tests" / "oracle" / "streams" / f"{program}.py"
    words = shlex.split(options)
    return command(
        "test", "--stream", "--json", "--timeout", 60, *words, "--", sys.executable, path
    )


@pytest.mark.long
@pytest.mark.parametrize(
    ("program", "options", "kind", "most_points"),
    [
        ("planar_k_minus_1", "--ratio 18.2 --colors 3", "too-many-centers", 9),
        ("charikar_wide_score", "--ratio 3 --problem outliers", "ratio-exceeded", 15),
        ("sampled_radii", "--ratio 3 --problem outliers --stress", "ratio-exceeded", 10_000),
        ("exact_top_20", "--ratio 1 --stress", "ratio-exceeded", 10_000),
        ("greedy_quotas", "--ratio 3 --problem quotas --colors 3", "ratio-exceeded", 8),
    ],
)
def test_a_subtle_slip_is_refuted(command, program, options, kind, most_points):
    failure = streamed(command, program, options).json["failures"][0]
    instance, centers = failure["instance"], json.loads(failure["output"])["centers"]
    assert failure["kind"] == kind and len(instance["points"]) <= most_points
    if kind == "too-many-centers":
        assert len(centers) > instance["k"]
    else:
        assert exceeds(options.split()[1], instance, centers, failure.get("witness"))


@pytest.mark.long
def test_a_slip_that_needs_a_third_color_passes_with_that_advice(command):
    report = streamed(command, "greedy_quotas", "--ratio 3 --problem quotas").json
    assert report["passed"] and "--colors 3" in report["not_tried"][0]


@pytest.mark.long
def test_farthest_first_in_doubles_passes_the_stress(command):
    assert (
        streamed(command, "right_in_doubles", "--ratio 2 --problem k-center --stress").status == 0
    )
