"""The command `check`, on three points in a row whose optimum is 1, and on traces."""

import json
from dataclasses import replace

import pytest

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.judge.answers import Claim, judge_answer
from colorful_kcenter.oracle import check, checking
from tests.support import TOWNS, validator

ROW = '{"k": 1, "points": [[0, 0], [1, 0], [2, 0]]}'


@pytest.mark.parametrize(
    ("answer", "options", "fault"),
    [
        ('{"centers": [1]}', ["--ratio", 1], None),
        ('{"centers": [0], "seconds": 3}', [], None),
        ('{"centers": [0]}', ["--ratio", 2], None),
        ('{"centers": [0]}', ["--ratio", "1.999999999999999999999"], "ratio-exceeded"),
        ('{"centers": [0, 2]}', [], "too-many-centers"),
        ('{"centers": [0, 2]}', ["--extra-centers", 1], None),
        *[
            (f'{{"centers": {c}}}', [], "invalid-centers")
            for c in ("[0, 0]", "[-1]", "[true]", "[1.0000001]", "[3]", '["1"]', "[]")
        ],
        ('{"centers": [0], "radius": 2.5}', [], None),
        ('{"centers": [0], "radius": 1.99}', [], "false-claim"),
        ('{"centers": [0], "radius_squared": "399999999/100000000"}', [], "false-claim"),
        ('{"centers": [0], "optimal": true}', [], "false-claim"),
        ('{"centers": [0], "lower_bound_squared": "2"}', [], "false-claim"),
        ('{"centers": [0], "lower_bound": 1.5}', [], "false-claim"),
        ('{"centers": [0], "lower_bound": 1.0000000000000002}', [], None),
    ],
)
def test_each_fault_is_named(command, write, answer, options, fault):
    result = command("check", write(ROW), write(answer, "answer"), "--json", *options)
    validator("verdict").validate(result.json)
    assert [f["kind"] for f in result.json["faults"]] == [fault] * bool(fault)
    assert result.status == bool(fault)


def test_the_report_gives_the_true_radius_the_optimum_and_the_ratio(command, write):
    lines = command("check", write(ROW), write('{"centers": [0]}', "answer")).out.splitlines()
    assert [line.split() for line in lines[2:]] == [
        ["radius", "2"],
        ["optimum", "1,", "proven"],
        ["ratio", "2"],
    ]


@pytest.mark.parametrize(("ratio", "status"), [(4, 0), (3, 3), (1.5, 1)])
def test_bounds_decide_what_they_can(command, write, monkeypatch, ratio, status):
    def cut_short(instance, *_, **__):
        return replace(solve(instance), lower_bound=Radius.of(1) / 2)

    monkeypatch.setattr(checking, "own_answer", cut_short)
    result = command("check", write(ROW), write('{"centers": [0]}', "answer"), "--ratio", ratio)
    assert result.status == status and ("left open" in result.out) == (status == 3)
    assert "between 0.5 and 1" in result.out and "between 2 and 4" in result.out


def test_beating_our_optimum_is_our_failure():
    instance = Instance.from_points([(0,), (1,), (2,)], k=1)
    (fault,) = judge_answer(instance, Claim(centers=[1]), (Radius.of(2), Radius.of(2))).faults
    assert fault.kind == "oracle-beaten" and "a bug in colorful-kcenter" in fault.reason


def test_the_library_takes_centers_an_answer_or_a_mapping():
    instance = Instance.from_points([(0,), (1,), (2,)], k=1)
    for answer in [1], solve(instance), {"centers": (1,), "radius": 1.0}:
        assert check(instance, answer, ratio=1)
    assert not check(instance, range(2))


@pytest.mark.parametrize(
    ("steps", "statement", "points"),
    [
        ({"lp": {"x": [0, 1, 0], "z": [1, 1, 1]}}, None, None),
        ({"clusters": [{"head": 1, "members": [0, 1, 2]}], "centers": [1]}, None, None),
        ({"clusters": [{"head": 2, "members": [0, 1, 2]}], "centers": [2]}, "The answer", [1]),
        ({"lp": {"x": {"0": 1}, "z": [1, 1, 1]}}, "Figure 1", [2]),
        ({"clusters": [{"head": 0, "members": [0, 1]}]}, "Observation 1.1", [2]),
        (
            {"clusters": [{"head": 0, "members": [0, 1]}, {"head": 2, "members": [2]}]},
            "Observation 1.3",
            [0, 2, 1],
        ),
        ({"vertex": {"0": "1/2", "2": "1/2"}}, "Lemma 9", [0, 2]),
    ],
)
def test_a_partial_trace_names_the_first_statement_broken(command, write, steps, statement, points):
    trace = write(
        json.dumps({"runs": [{"kind": "rounding", "radius_squared": 1, **steps}]}), "trace"
    )
    result = command(
        "check", write(ROW), write('{"centers": [1]}', "answer"), "--trace", trace, "--json"
    )
    violation = result.json["violation"] or {}
    assert (violation.get("statement"), violation.get("points")) == (statement, points)
    assert result.status == bool(statement)


@pytest.mark.parametrize(
    ("steps", "words"), [({}, "nothing was checked"), ({"centers": [1]}, "given: centers")]
)
def test_a_passing_trace_says_what_was_checked(command, write, steps, words):
    trace = write(
        json.dumps({"runs": [{"kind": "rounding", "radius_squared": 1, **steps}]}), "trace"
    )
    assert (
        words
        in command("check", write(ROW), write('{"centers": [1]}', "answer"), "--trace", trace).out
    )


def test_a_point_left_out_of_a_region_is_named(command, write, tmp_path):
    answer = command("solve", TOWNS, "--method", "separated", "--json", "--trace", "trace").out
    trace = json.loads((tmp_path / "trace").read_text())
    region = trace["runs"][0]["regions"][0]
    point = region["points"].pop()
    del region["counts"]
    result = command("check", TOWNS, write(answer), "--trace", write(json.dumps(trace), "trace"))
    assert result.status == 1 and "a point is missing from the region" in result.out
    assert f"(point {point})" in result.out


@pytest.fixture
def check_steps(command, write):
    """Checks the answer [1] with one rounding run at ρ = 1."""

    def run(steps, *options):
        trace = json.dumps({"runs": [{"kind": "rounding", "radius_squared": 1, **steps}]})
        files = write(ROW), write('{"centers": [1]}', "answer"), "--trace", write(trace, "trace")
        return command("check", *files, *options)

    return run


def test_what_a_partial_trace_leaves_unchecked_is_listed(check_steps):
    steps = {
        "lp": {"x": [0, 1, 0], "z": [1, 1, 1]},
        "clusters": [{"head": 1, "members": [0, 1, 2]}],
    }
    steps["vertex"] = {"1": 1}
    assert "not checked  run 0 has no centers: Theorem 8" in check_steps(steps).out
    assert check_steps(steps, "--json").json["unchecked"] == ["run 0 has no centers: Theorem 8"]
    assert "not checked" not in check_steps({**steps, "centers": [1]}).out


@pytest.mark.parametrize(
    ("x", "status", "rounded"),
    [([0, 1, 0], 0, False), ([1e-17, 0.9999999999999998, 0], 0, True), ([0, 0.99, 0], 1, False)],
)
def test_the_command_says_when_it_checked_the_exact_point_for_a_rounded_one(
    check_steps, x, status, rounded
):
    steps = {"lp": {"x": x, "z": [1, 1, 1]}}
    note = "the numbers of run 0 are rounded; the exact point that they round was checked"
    text, document = check_steps(steps), check_steps(steps, "--json").json
    validator("verdict").validate(document)
    assert (text.status, note in text.out, document["notes"]) == (status, rounded, [note] * rounded)


def test_a_fault_in_the_centers_of_the_answer_is_not_blamed_on_the_trace(command, write):
    trace = write('{"runs": [{"kind": "rounding", "radius_squared": 1, "centers": [1]}]}', "trace")
    answer = write('{"centers": [7]}', "answer")
    document = command("check", write(ROW), answer, "--trace", trace, "--json").json
    assert (document["faults"][0]["kind"], document["violation"]) == ("invalid-centers", None)


@pytest.mark.parametrize(
    ("steps", "status"), [({"centers": [1]}, 0), ({"lp": {"x": {}, "z": [1]}}, 1), ({}, 3)]
)
def test_a_trace_needs_no_answer(command, write, steps, status):
    trace = json.dumps({"runs": [{"kind": "rounding", "radius_squared": 1, **steps}]})
    result = command("check", write(ROW), "--trace", write(trace, "trace"), "--json")
    validator("verdict").validate(result.json)
    assert (result.status, result.json["radius"]) == (status, None)
    assert command("check", write(ROW)).is_refusal("nothing to check")


def test_an_answer_may_hold_its_trace_and_may_follow_the_options(command, write):
    trace = {"runs": [{"kind": "rounding", "radius_squared": 1, "centers": [0]}]}
    answer = write(json.dumps({"centers": [1], "trace": trace}), "answer")
    ignored = command("check", write(ROW), "--ratio", 1, answer)
    assert ignored.status == 0 and "trace was ignored" in ignored.err
    assert "no run opens" in command("check", write(ROW), answer, "--trace", answer).out


def test_a_miss_by_rounding_gives_its_margin_and_says_so(command, write):
    trace = '{"runs": [{"kind": "matching", "radius_squared": 1, "side": 4.050000000000007}]}'
    result = command("check", write(ROW), "--trace", write(trace, "trace"))
    assert result.status == 1 and "the margin is 7e-15" in result.out
    assert "the rounding of doubles explains each miss" in result.out
