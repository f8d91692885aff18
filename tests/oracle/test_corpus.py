"""A corpus runs first, and as it is; and `Instance.to_dict` gives what a program reads."""

import json
import sys
from fractions import Fraction
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from colorful_kcenter import (
    InputError,
    InputWarning,
    Instance,
    Radius,
    read_instance,
    solve,
    write_instance,
)
from colorful_kcenter.formats.load import instance_from_document
from colorful_kcenter.oracle import assert_solver
from tests.oracle.documents import exceeds, findings_of
from tests.oracle.right_solvers import gonzalez
from tests.questions import optima
from tests.support import ROOT, TOWNS, validator

NOTHING_ELSE = {"cases": 0, "search": 0, "min_points": 200, "max_points": 200}
GREEDY = sys.executable, "-S", ROOT / "examples" / "greedy.py"
OWN = {
    "names": {
        "k": 1,
        "points": [[0.1, 0], [0.3, "1/3"], [9, 9]],
        "colors": [1, 1, "é"],
        "ids": list("abc"),
    },
    "globe": {"k": 1, "metric": "great-circle", "points": [[50, 8], [48.1, 11.6], [52.5, 13.4]]},
    "roads": {
        "k": 1,
        "cover": "60%",
        "weights": [0.5, 3, 2],
        "site_distances": [[1, None], [4, 3], [None, 5]],
    },
    "matrix": {"k": 1, "distances": [[0, 1.5, 2], [1.5, 0, 1], [2, 1, 0]], "existing": [0]},
    "quotas": {
        "k": 2,
        "points": [[0], [1], [7]],
        "colors": list("aab"),
        "quotas": {"a": [2, None]},
    },
    "no-need": {"k": 0, "cover": 0, "points": [[0, 0]]},
}


def corpus(folder, **documents):
    for name, document in documents.items():
        (folder / f"{name}.json").write_text(json.dumps(document))
    return folder


def test_each_instance_reaches_the_solver_first_and_unchanged(tmp_path):
    seen = []
    assert_solver(
        lambda own: seen.append(own) or solve(own),
        corpus=corpus(tmp_path, **OWN),
        cases=5,
        search=0,
    )
    assert seen[: len(OWN)] == [read_instance(tmp_path / f"{name}.json") for name in sorted(OWN)]
    assert len(seen) > len(OWN)


@pytest.mark.parametrize("name", ["names", "globe", "roads", "matrix"])
def test_a_wrong_answer_to_it_is_refuted_and_saved_as_it_is(name, tmp_path):
    def worst(instance):
        assert instance == own, "only the corpus has this instance"
        return {"centers": solve(instance).centers, "radius_squared": "1/1000"}

    own = read_instance(corpus(tmp_path, own=OWN[name]) / "own.json")
    with pytest.raises(AssertionError, match="false-claim in 1 of 1 cases"):
        assert_solver(worst, corpus=tmp_path, save=tmp_path / "out", **NOTHING_ELSE)
    assert [
        read_instance(path) for path in (tmp_path / "out").glob("*" + "[0-9a-f]" * 8 + ".json")
    ] == [own]


def test_a_failure_on_an_instance_of_the_users_is_shrunk(tmp_path, command):
    (tmp_path / "own").mkdir()
    points = [[x / 10, x * x % 7 / 10] for x in range(40)] + [[900.5, 0]]
    corpus(tmp_path / "own", far={"k": 2, "cover": 30, "points": points[::-1]})
    options = (
        "--ratio",
        2,
        "--corpus",
        "own",
        "--cases",
        0,
        "--search",
        0,
        "--family",
        "many-centers",
    )
    result = command("test", *options, "--json", "--", *GREEDY)
    validator("test-report").validate(result.json)
    failure = result.json["failures"][0]
    assert failure["found_in"] == "own/far.json" and len(failure["instance"]["points"]) <= 6
    assert exceeds(2, failure["instance"], json.loads(failure["output"])["centers"])


@pytest.mark.long
def test_a_large_failure_once_found_is_a_regression_test(tmp_path):
    def buffered(instance):
        document = instance.to_dict()
        return gonzalez(document | {"points": document["points"][:40]})

    options = {"problem": "k-center", "ratio": 2, "corpus": tmp_path, "min_k": 1}
    with pytest.raises(AssertionError, match="fails from 41 points"):
        assert_solver(buffered, stress=True, max_points=64, save=tmp_path, **options)
    with pytest.raises(AssertionError, match=f"found in   {tmp_path}/ratio-exceeded"):
        assert_solver(buffered, **options, **NOTHING_ELSE)
    assert_solver(lambda instance: gonzalez(instance.to_dict()), **options, **NOTHING_ELSE)


def test_a_file_that_does_not_run_is_named(tmp_path):
    step = {"step": "weights", "N": 4, "counts": [[1]]}
    corpus(tmp_path, own=OWN["names"], step=step, fewest={"radius": 1, "points": [[0]]})
    (tmp_path / "table.csv").touch(), (tmp_path / ".gitkeep").touch()
    with pytest.warns(InputWarning) as notes:
        assert_solver(solve, corpus=tmp_path, **NOTHING_ELSE)
    assert [str(note.message).split(": ")[1] for note in notes] == [
        "fewest.json, step.json",
        "table.csv",
    ]


def test_a_corpus_that_cannot_be_read_is_refused(tmp_path, command):
    assert command("test", "--corpus", "absent", "--", "true").is_refusal("no such folder")
    with pytest.raises(InputError, match=r"bad\.json: .*unknown key 'pionts'"):
        assert_solver(solve, corpus=corpus(tmp_path, bad={"k": 1, "pionts": []}))


def test_every_option_of_the_command_is_a_keyword():
    def hangs(instance):
        return all(iter(lambda: 1, 0))

    few = {"max_points": 2, "cases": 2, "search": 0}
    assert_solver(solve, stress=True, jobs=2, timeout=60, **few)
    with pytest.raises(AssertionError, match=r"timeout: it gave no answer in 0\.01 s"):
        assert_solver(hangs, timeout=0.01, **few)
    with pytest.raises(InputError, match="unknown option 'stres'"):
        assert_solver(solve, stres=True)


def test_the_report_counts_an_optimum_of_0_among_those_tried():
    options = {"problem": "k-center", "cases": 30, "search": 0}
    findings, positive = (
        findings_of(gonzalez, 2, positive_optimum=own, **options) for own in (False, True)
    )
    assert (
        findings.document()["tried"]["optimum"][0] == 0 < positive.document()["tried"]["optimum"][0]
    )
    assert "optima of 0 and 1 to" in findings.text() and "optima of 1 to" in positive.text()


@given(st.integers(0, 10**9).map(Random), optima.mixes)
def test_to_dict_is_plain_json_that_reads_back(random, mix):
    instance = optima.instance_or_none(optima.drawn(random, mix)[0])
    assume(instance)
    document = instance.to_dict()
    validator("instance").validate(document)
    assert json.loads(json.dumps(document)) == document
    assert instance_from_document(document) == instance


def test_to_dict_rounds_nothing_and_is_the_file(tmp_path):
    numbers = [0.1, Fraction(1, 3), "0.12345678901234567890", 2, "1e-400"]
    instance = Instance.from_points([[x] for x in numbers], [True, True, 2, 2, 0.5], k=1)
    (tmp_path / "a.json").write_text(json.dumps(instance.to_dict()))
    assert read_instance(tmp_path / "a.json") == instance
    assert [type(x) for (x,) in instance.to_dict()["points"]] == [float, str, str, int, str]
    ((tiny,),) = Instance.from_points([[Fraction(1, 2**50)]], k=1).to_dict()["points"]
    assert tiny == 2.0**-50 and Instance.from_points([[tiny]], k=1).points == (
        (Fraction(1, 2**50),),
    )
    write_instance(tmp_path / "b.json", towns := read_instance(TOWNS))
    assert json.loads((tmp_path / "b.json").read_text()) == towns.to_dict()


def test_an_irrational_radius_is_kept(tmp_path):
    instance = read_instance(corpus(tmp_path, a={"radius_squared": 2, "points": [[0]]}) / "a.json")
    assert instance.radius == Radius(2) and "k" not in instance.to_dict()
    assert instance_from_document(instance.to_dict()) == instance


@pytest.mark.parametrize(
    ("document", "options", "words"),
    [
        (
            {"k": 1, "cover": 2, "points": [[9, 0], [0, 0], [1, 0]]},
            {"problem": "k-center"},
            "beyond its problem",
        ),
        (
            {"k": 1, "distances": [[0, 1, 9], [1, 0, 1], [9, 1, 0]]},
            {"space": "any"},
            "triangle inequality",
        ),
    ],
)
def test_a_hint_says_if_the_corpus_may_be_at_fault(document, options, words, tmp_path):
    with pytest.raises(AssertionError, match=f"hint .*{words}"):
        assert_solver(lambda _: [0], ratio=2, corpus=corpus(tmp_path, own=document), **options)


def test_a_corpus_runs_whole_and_a_pass_says_if_nothing_else_did(tmp_path):
    with pytest.warns(InputWarning, match="the corpus took all the time"):
        assert_solver(solve, corpus=corpus(tmp_path, **OWN), time_limit=1e-9)
