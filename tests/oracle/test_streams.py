"""`test --stream`: no program makes us hang, or judge an answer on another's instance."""

import sys
from pathlib import Path

import pytest

from tests.oracle.documents import exceeds
from tests.support import ROOT, long_but, validator

# `answer` is right for k-center at ratio 2. `number` counts the instances of this process.
PROGRAM = """
import json, os, sys
sys.path.insert(0, {folder!r})
from right_solvers import gonzalez
def say(text): print(text, flush=True)
with open("starts", "a") as file: file.write("x")
held = None
for number, line in enumerate(sys.stdin):
    instance = json.loads(line)
    n, answer = len(instance["points"]), json.dumps(dict(centers=gonzalez(instance)))
    {body}
if held: say(held)
"""
FEW = "--family", "uniform", "--max-points", 5, "--cases", 10, "--search", 10


@pytest.fixture
def stream(command):
    def run(body, *options):
        code = PROGRAM.format(
            folder=str(ROOT / "tests" / "oracle"), body=body.replace("\n", "\n    ")
        )
        claim = "--problem", "k-center", "--ratio", 2, "--timeout", 60
        program = sys.executable, "-E", "-S", "-c", code
        return command("test", "--stream", "--json", *claim, *FEW, *options, "--", *program)

    return run


def only_failure(result):
    validator("test-report").validate(result.json)
    (failure,) = result.json["failures"]
    assert result.status == 1
    return failure


def test_the_program_starts_once_and_jobs_change_nothing(stream):
    result = stream("say(answer)")
    assert result.json["passed"] and result.json["cases"] > 10
    assert Path("starts").read_text() == "x"
    assert stream("say(answer)", "--jobs", 3) == result


@pytest.mark.parametrize(
    "body", ["say(answer); say('')", "say(answer + '\\r')", "say(answer)\nif number == 4: break"]
)
def test_blank_lines_and_a_clean_end_are_no_fault(stream, body):
    assert stream(body) == stream("say(answer)")


@pytest.mark.parametrize(
    "body",
    long_but(
        ["print(answer)", "held = answer", "print(answer, end='', flush=True)"], ["print(answer)"]
    ),
)
def test_a_program_that_never_flushes_a_line_is_told_so_at_once(stream, body):
    result = stream(body, "--timeout", 2)
    assert "print one line and flush it" in only_failure(result)["reason"]
    assert result.json["cases"] == 1


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("say(answer); say(answer)", "more than once"),
        ("say(answer + '\\n' + answer)", "more than once"),
        ("say('solving...'); say(answer)", "other text around its answer"),
        ("say(answer); say('done')", "other text around its answer"),
        ("say(json.dumps(json.loads(answer), indent=1))", "takes several lines"),
    ],
)
@pytest.mark.long
def test_extra_lines_on_some_instances_are_named_and_shift_nothing(stream, body, words):
    failure = only_failure(stream(f"if n < 4: say(answer)\nelse: {body}"))
    assert failure["kind"] == "unreadable-output" and words in failure["reason"]
    assert len(failure["instance"]["points"]) == 4


# It answers its fourth instance twice, and each line comes only after we have sent the next one.
BEHIND = "say(held or answer); held = answer if number >= 3 else None"


@pytest.mark.parametrize("end", ["", "\nif number == 7: os._exit(1)"])
def test_a_stream_that_falls_behind_is_refused_and_not_misjudged(stream, end):
    assert stream(BEHIND + end).is_refusal("more lines than it is given instances")


@pytest.mark.parametrize(
    "death", ["sys.exit(1)", "print(answer[:9], end='', flush=True); os.kill(os.getpid(), 9)"]
)
def test_a_death_is_laid_at_its_own_instance_and_the_rest_go_on(stream, death):
    result = stream(f"if n >= 5: {death}\nsay(answer)")
    failure = only_failure(result)
    assert failure["kind"] == "crash" and len(failure["instance"]["points"]) == 5
    assert result.json["cases"] == stream("say(answer)").json["cases"]


@pytest.mark.long
def test_a_hang_in_the_middle_is_a_timeout(stream):
    hang = "while n == 5: os.read(os.pipe()[0], 1)\nsay(answer)"
    failure = only_failure(stream(hang, "--timeout", 1, "--search", 0))
    assert failure["kind"] == "timeout" and len(failure["instance"]["points"]) == 5


def test_a_fault_that_needs_earlier_instances_says_so(stream):
    failure = only_failure(stream("if number == 5: sys.exit(1)\nsay(answer)"))
    assert failure["kind"] == "crash" and "keeps some state" in failure["reason"]


def test_a_wrong_answer_is_found_behind_crashes(stream):
    body = "if instance['k'] >= n: sys.exit(1)\nsay(json.dumps(dict(centers=[0])))"
    report = stream(body, "--family", "many-centers", "--family", "towns").json
    validator("test-report").validate(report)
    lead, crash = report["failures"]
    assert exceeds(2, lead["instance"], [0]) and "k ≥ n" in crash["degenerate"]


def test_crashes_that_share_a_small_k_get_a_hint(stream):
    report = stream("if instance['k'] == 1: sys.exit(1)\nsay(answer)", "--k-below-n").json
    assert report["hints"] == ["every ordinary crash has k = 1; --min-k 2 leaves those out"]
