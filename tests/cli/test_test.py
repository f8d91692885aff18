"""The command `test`, on programs."""

import json
import os
import shutil
import subprocess
import sys
from itertools import accumulate, chain, repeat
from types import SimpleNamespace

import pytest

from colorful_kcenter import read_instance
from colorful_kcenter.cli import arguments
from colorful_kcenter.oracle.generation import problems
from colorful_kcenter.oracle.generation.sketch import Sketch
from colorful_kcenter.oracle.running import pipes, subjects
from colorful_kcenter.oracle.running.subjects import Program
from proofs_checks.support.cpsat import cost, optimum
from tests.support import ACTIVATED, ROOT, validator

PYTHON = sys.executable, "-S"
GREEDY = *PYTHON, ROOT / "examples" / "greedy.py"
FEW = "--max-points", 2, "--cases", 3, "--family", "uniform"
ONE_POINT = Sketch([(0, 0)], [0], 1, {0: 1})


@pytest.mark.long
def test_the_python_example_uses_doubles_and_passes(command):
    report = command(
        "test", "--json", "--jobs", 2, "--cases", 30, "--", *PYTHON, ROOT / "examples" / "solver.py"
    ).json
    validator("test-report").validate(report)
    assert report["passed"] and report["cases"] > 400
    assert {family["worst_ratio"] for family in report["families"].values()} == {1}


@pytest.mark.long
@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++")
def test_the_cpp_example_passes(command):
    subprocess.run(
        ["g++", "-std=c++17", "-O1", "-o", "solver", ROOT / "examples" / "solver.cpp"], check=True
    )
    result = command("test", "--colors", 4, "--max-points", 12, "--search", 20, "--", "./solver")
    assert result.status == 0 and result.out.startswith("PASSED")


@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++")
def test_the_plain_text_example_passes_at_its_ratio_and_no_lower(command):
    subprocess.run(["g++", "-o", "solver", ROOT / "examples" / "plain_text.cpp"], check=True)
    options = "test", "--stream", "--problem", "k-center", "--search", 50, "--ratio"
    adapter = "--", *PYTHON, ROOT / "examples" / "plain_text_adapter.py", "./solver"
    assert command(*options, 2, *adapter).out.startswith("PASSED")
    assert "\nratio-exceeded" in command(*options, "1.9", *adapter).out


@pytest.mark.long
def test_a_failure_is_shrunk_saved_and_reproduced_and_jobs_change_nothing(command):
    result = command("test", "--ratio", 2, "--save", "out", "--json", "--", *GREEDY)
    validator("test-report").validate(result.json)
    (failure,) = result.json["failures"]
    instance = read_instance(failure["saved"])
    assert result.status == 1 and len(instance) <= 3
    assert cost(instance, json.loads(failure["output"])["centers"]) > 2 * optimum(instance)
    assert (
        command("test", "--ratio", 2, "--save", "out", "--json", "--jobs", 3, "--", *GREEDY)
        == result
    )

    unsaved = command("test", "--ratio", 2, "--json", "--", *GREEDY).json["failures"][0]
    for line in failure["reproduce"], unsaved["reproduce"]:
        again = subprocess.run(line, shell=True, capture_output=True, env=ACTIVATED)
        assert again.returncode == 1 and b"ratio-exceeded" in again.stdout


@pytest.mark.parametrize(
    ("code", "kind", "words"),
    [
        ("1 / 0", "crash", "exited with status 1"),
        ("import os; os.kill(os.getpid(), 9)", "crash", "killed by signal 9"),
        ("pass", "unreadable-output", "printed nothing"),
        ("print('centers: 0')", "unreadable-output", "not JSON"),
        ("print([0])", "unreadable-output", "expected a JSON object"),
        ("print('{\"centers\": [0]}', 'ok')", "unreadable-output", "other text around its answer"),
        ("print({'centers': [0]})", "unreadable-output", "a Python dict"),
        ("print(0, 1)", "unreadable-output", "the bare positions"),
        ("while True: print('x' * 999)", "unreadable-output", "more than 1,000,000 bytes"),
        ("print('{\"centers\": [7]}')", "invalid-centers", "the center 7 is not a point"),
    ],
)
def test_the_kinds_of_failure_are_told_apart(command, code, kind, words):
    (failure,) = command("test", *FEW, "--json", "--", *PYTHON, "-c", code).json["failures"]
    assert failure["kind"] == kind and words in failure["reason"]
    assert len(failure["instance"]["points"]) == 1


def test_a_program_that_skips_everything_gets_no_verdict(command):
    result = command("test", *FEW, "--", "echo", '{"skip": "only for trees"}')
    assert result.status == 3 and result.out.startswith("NO VERDICT")
    assert "only for trees" in result.out


@pytest.mark.parametrize(("first", "others", "hints"), [(1, 1, 1), (0.1, 1, 0), (0.01, 0.01, 0)])
def test_a_hint_comes_once_if_starting_takes_most_of_a_long_time(
    command, monkeypatch, first, others, hints
):
    """The clock is read at each start and each end. The quickest run stands for a start alone."""
    clock = accumulate(chain([0, first], repeat(others)))
    monkeypatch.setattr(subjects, "time", SimpleNamespace(monotonic=clock.__next__))
    options = "--ratio", 999, "--family", "one-center", "--positive-optimum", "--cases", 9
    result = command("test", *options, "--", "echo", '{"centers": [0]}')
    assert result.status == 0 and result.err.count("--stream starts it once") == hints


def test_the_allowances_reach_the_command_that_reproduces_a_failure(command):
    options = "--ratio", 2, "--outlier-slack", "0.5", "--tries", 2, "--family", "uniform"
    report = command("test", *options, "--json", "--", "echo", '{"centers": [0]}').json
    line = report["failures"][0]["reproduce"]
    again = subprocess.run(line, shell=True, capture_output=True, env=ACTIVATED)
    assert "--outlier-slack 0.5" in line and b"ratio-exceeded" in again.stdout


@pytest.fixture(params=[pipes.Polled, pipes.Threaded])
def either_kind_of_pipes(request, monkeypatch):
    monkeypatch.setattr(pipes, "Pipes", request.param)


def test_an_instance_larger_than_a_pipe_gets_through(either_kind_of_pipes):
    row = Sketch([(x, 0) for x in range(20_000)], [0] * 20_000, 1, {0: 1})
    code = "import json; print(json.dumps({'centers': [len(json.load(open(0))['points'])]}))"
    assert Program([*PYTHON, "-c", code], 60)(row).result.centers == [20_000]
    assert Program(["sleep", "999"], 0.5)(row).result.kind == "timeout"


def test_a_hung_program_is_stopped_with_its_children(tmp_path, either_kind_of_pipes):
    """The child holds a named pipe open, so reading it ends only when the child has ended."""
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    reply = Program(["sh", "-c", '(echo started; sleep 999) > "$0" & wait', pipe], 1)(ONE_POINT)
    os.set_blocking(reader, True)
    with os.fdopen(reader) as file:
        assert (reply.result.kind, file.read()) == ("timeout", "started\n")


def test_a_flood_of_diagnostics_is_no_fault(either_kind_of_pipes):
    code = "import sys; sys.stderr.write('x' * 10**7); print('{\"centers\": [0]}')"
    assert Program([*PYTHON, "-c", code], 60)(ONE_POINT).result.centers == [0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--", "./absent"], "cannot start ./absent"),
        (["--jobs", 2, "--", "./absent"], "cannot start ./absent"),
        (["--ratio", "0.5", "--", "true"], "at least 1"),
        (["--jobs", 0, "--", "true"], "--jobs"),
        (["--timeout", "nan", "--", "true"], "--timeout"),
        (["--min-colors", 3, "--", "true"], "number of colors"),
        (["--time-limit", 0, "--", "true"], "time limit"),
        (["--time-limit", "inf", "--", "true"], "time limit"),
        (["--time-limit", 1, "--repeat", 5, "--", "true"], "give one of the two"),
        (["--repeat", "5,x", "--", "true"], "a count to repeat"),
        (["--repeat", "0", "--", "true"], "all 0"),
        (["--repeat", "5", "--stress", "--", "true"], "give the other options as they were"),
        (["--tries", 0, "--", "true"], "number of tries"),
        (["--search", "many", "--", "true"], "the search's runs"),
        (["--min-points", 17, "--", "true"], "least number of points"),
        (["--family", "heavy-points", "--", "true"], "needs the problem 'weighted'"),
        (["--min-k", 16, "--k-below-n", "--", "true"], "no instance fits"),
        (["--family", "graph", "--", "true"], "leaves the plane"),
    ],
)
def test_bad_usage(command, options, cause):
    assert command("test", *options).is_refusal(cause)


def test_a_mistyped_script_and_a_misplaced_option_are_pointed_out(command):
    result = command("test", *FEW, "--", *PYTHON, "missing.py", "--ratio", 2)
    assert "it crashed on every case" in result.out
    assert "--ratio goes to the program" in result.err


def test_the_command_offers_every_problem_of_the_oracle():
    assert tuple(problems.PROBLEMS) == arguments.PROBLEMS
