"""`--find`, `--radius` and `--sweep`."""

import csv
import json
from pathlib import Path

import pytest

import colorful_kcenter as ck
from colorful_kcenter.methods.search import plan
from tests.support import ROOT, SCHEMAS, TOWNS, validator

LINE = "x,y,color\n0,0,a\n1,0,a\n2,0,a\n10,0,b\n11,0,b\n30,0,a\n"
CENTERS, SHARE = ("--find", "centers", "--radius", 1), ("--find", "share", "--radius", 1, "-k", 2)
STORED = ROOT / "tests" / "formats" / "version_3"


@pytest.mark.parametrize(
    ("options", "fields", "headline", "covered"),
    [
        (CENTERS, {"centers_bound": 3}, "3 centers within 1, optimal", 6),
        (SHARE, {"share": "3/4", "share_bound": "3/4"}, "a share of 75% within 1, optimal", 5),
    ],
)
def test_from_the_question_to_its_proof(command, write, options, fields, headline, covered):
    path, files = write(LINE), ("--certificate", "c.json", "--assignments", "a.csv")
    assert command("solve", path, *options).out.splitlines()[0] == headline
    answer = command("solve", path, *options, *files, "--plot", "p.svg", "--json").json
    assert answer.items() >= {**fields, "optimal": True, "radius": 1}.items()
    assert set(answer) <= set(SCHEMAS["answer"]["properties"]) - {"lower_bound"}
    validator("answer").validate(answer)
    validator("certificate").validate(json.loads(Path("c.json").read_text()))
    rows = csv.DictReader(Path("a.csv").read_text().splitlines())
    assert sum(row["covered"] == "true" for row in rows) == covered
    assert headline in Path("p.svg").read_text()
    for plain in [], ["--plain"]:
        verdict = command("verify", path, "c.json", *options, *plain)
        assert (verdict.status, verdict.out.splitlines()[0]) == (0, f"verified: {headline}")
    assert command("export", path, "c.json", *options, "--to", "vipr", "c.vipr").status == 0
    for other in ("-k", 2), (*options[:3], 2, "-k", 2):
        verdict = command("verify", path, "c.json", *other)
        assert verdict.status == 1 and f"--find {options[1]} --radius 1" in verdict.out
    judged = command("check", path, write(json.dumps(answer), "answer"), "-k", 3)
    assert judged.is_refusal("give its certificate to verify")


def test_a_proof_of_a_radius_does_not_pass_for_one_of_a_share(command, write):
    command("solve", write(LINE), "-k", 2, "--certificate", "c.json")
    assert command("verify", "input", "c.json", *SHARE).status == 1


def test_what_a_question_ignores_cannot_stop_it(command, write):
    result = command("solve", write(LINE), *CENTERS, "-k", 0)
    assert result.status == 0 and "-k has no effect" in result.err and "k =" not in result.out
    result = command("solve", write(LINE), *SHARE, "--cover", 99)
    assert result.status == 0 and "--cover has no effect" in result.err


def test_no_number_of_centers_is_enough(command, write):
    result = command("solve", write(LINE), *CENTERS, "--quota", "a=1")
    assert result.is_refusal("no number of centers is enough", "quotas of 'a'")


def test_a_sweep(command, write):
    path, files = write(LINE), ("--certificate", "c{k}.json", "--assignments", "a{k}.csv")
    result = command("solve", path, "--sweep", "0..3", *files, "--plot", "curve.svg")
    assert [line.split() for line in result.out.splitlines()[1:]] == [
        [k, radius, radius, "optimal"] for k, radius in [("1", "19"), ("2", "9"), ("3", "1")]
    ]
    assert "k = 0 is left out" in result.err and "lower bound" in Path("curve.svg").read_text()
    assert Path("a3.csv").exists() and command("verify", path, "c2.json", "-k", 2).status == 0
    assert command("verify", path, "c{k}.json", "--sweep", "1..3").out.count("optimal") == 3
    answers = command("solve", path, "--sweep", "2..3", "--json").json
    assert [(answer["k"], answer["radius"]) for answer in answers] == [(2, 9), (3, 1)]
    validator("answer").validate(answers[0])
    assert command("check", path, write(json.dumps(answers[0]), "answer"), "-k", 2).status == 0


def test_a_sweep_of_shares(command, write):
    path, asked = write(LINE), ("--find", "share", "--radius", 1, "--sweep", "0..3")
    files = "--certificate", "c{k}.json", "--assignments", "a{k}.csv", "--plot", "p{k}.svg"
    result = command("solve", path, *asked, *files)
    assert [line.split() for line in result.out.splitlines()] == [
        ["k", "share", "upper", "bound"],
        *([str(k), s, s, "optimal"] for k, s in enumerate(["0%", "0%", "75%", "100%"])),
    ]
    assert "k = 2: a share of 75% within 1" in Path("p2.svg").read_text()
    assert Path("a0.csv").exists() and command("verify", path, "c2.json", *SHARE).status == 0
    for checker in [], ["--plain"]:
        assert command("verify", path, "c{k}.json", *asked, *checker).out.count("optimal") == 4
    Path("c3.json").write_text(Path("c2.json").read_text())  # Three centers beat its bound.
    assert command("verify", path, "c{k}.json", *asked).status == 1
    answers = command("solve", path, *asked, "--json", "--plot", "curve.svg").json
    assert [(a["k"], a["share"]) for a in answers] == list(enumerate(["0", "0", "3/4", "1"]))
    assert "upper bound" in Path("curve.svg").read_text()
    validator("answer").validate(answers[2])
    assert command("check", path, write(json.dumps(answers[2]), "answer"), *SHARE).status == 0


def test_ctrl_c_keeps_the_shares_so_far(command, write, monkeypatch):
    def run(search, to_the_end, whole=plan.run):
        if search.goal.view.k == 2:
            raise KeyboardInterrupt
        whole(search, to_the_end)

    monkeypatch.setattr(plan, "run", run)
    result = command("solve", TOWNS, "--find", "share", "--radius", 3, "--sweep", "1..5")
    assert result.status == 0 and "interrupted" in result.err
    rows = [line.split() for line in result.out.splitlines()[1:]]
    assert [(row[0], row[3]) for row in rows] == [("1", "optimal"), ("2", "not"), ("5", "optimal")]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--radius 3", "--find centers or --find share"),
        ("--find share", "needs a radius"),
        ("--find share --radius=-1", "negative"),
        ("--find centers --radius far", "--radius"),
        ("--find centers --radius 3 --method gonzalez", "auto or exact"),
        ("--find centers --radius 3 --sweep 1..2", "cannot go with"),
        ("--find share --sweep 1..2", "needs a radius"),
        ("--sweep 5..2", "--sweep 1..10"),
        ("--sweep 3", "--sweep 1..10"),
        ("--sweep 1..99999999", "10,000"),
        ("--sweep 1..2 --method planar", "auto or exact"),
        ("--sweep 1..2 --certificate c.json", "put {k} in the path"),
    ],
)
def test_bad_options_are_refused(command, options, words):
    assert command("solve", TOWNS, *options.split()).is_refusal(words)


@pytest.mark.parametrize(("find", "achieved"), [("centers", 3), ("share", 0.75)])
def test_version_3_opens_whole_and_is_written_again_byte_for_byte(tmp_path, find, achieved):
    instance, path = ck.read_instance(STORED / "instance.json"), STORED / f"certificate-{find}.json"
    result = ck.verify(instance, certificate := ck.read_certificate(path, instance))
    assert result.optimal and (result.question.find, result.achieved) == (find, achieved)
    ck.write_certificate(tmp_path / "copy", instance, certificate)
    assert (tmp_path / "copy").read_bytes() == path.read_bytes()
    for name in "answer", "certificate":
        validator(name).validate(json.loads((STORED / f"{name}-{find}.json").read_text()))
