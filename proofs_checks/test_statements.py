"""The quick profile of the audit, and the harness's own promises."""

from pathlib import Path

import pytest

from .__main__ import audit, table
from .harness import SAMPLES, Statement, suppose
from .pictures import draw
from .statements import STATEMENTS
from .support.smt import prove


@pytest.mark.parametrize(
    "check",
    [
        pytest.param(check, id=f"{name}: {check.name}")
        for name, statement in STATEMENTS.items()
        for check in statement.checks
    ],
)
def test_check(check):
    assert check.run(SAMPLES["quick"], seed=0)


def test_each_of_the_18_numbers_has_a_row_with_checks():
    numbered = [name for name in STATEMENTS if "Section" not in name and name[-1].isdigit()]
    assert [int(name.split()[1]) for name in numbered] == list(range(1, 19))
    assert all(statement.checks for statement in STATEMENTS.values())


def test_the_pictures_can_be_drawn(tmp_path):
    draw(tmp_path / "audit.png")
    assert (tmp_path / "audit.png").read_bytes().startswith(b"\x89PNG")


def test_a_property_whose_hypotheses_never_hold_fails():
    statement = Statement("Vacuous")
    statement.sampled(lambda random: suppose(False))
    row, (failure,) = audit(statement, "quick", 0)
    assert row[1] == "A CHECK FAILED" and "no case met the hypotheses" in failure


def test_a_failure_says_how_to_reproduce_it():
    statement = Statement("Lemma 0")

    @statement.sampled
    def false_claim(random):
        assert random.randint(0, 9) < 5

    row, (failure,) = audit(statement, "quick", 7)
    assert "nox -s audit -- --profile quick --seed 7 'Lemma 0'" in failure
    assert "| Lemma 0   | A CHECK FAILED | sampled " in table([row])


def test_15_of_the_18_have_a_machine_proof_and_each_says_what_it_leaves():
    proved = [s for s in STATEMENTS.values() if "proved" in s.evidence and "Section" not in s.name]
    assert sum(s.name[-1].isdigit() for s in proved) == 15
    assert all(s.machine and s.reader for s in proved)


def test_the_audit_page_claims_just_what_the_checks_do():
    page = (Path(__file__).parents[1] / "docs" / "audit.md").read_text()
    for name, statement in STATEMENTS.items():
        assert f"| {name} | {statement.verdict} | {statement.evidence} |" in page
        assert bool(statement.machine) == ("proved" in statement.evidence)
        if statement.machine:
            assert f"| {name} | {statement.machine} | {statement.reader} |" in page


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        (lambda w: ({"a": w.rho > 0}, w.rho > 1), "not proved"),
        (lambda w: ({"a": w.rho > 0, "b": w.rho < 0}, w.rho > 1), "clash"),
        (lambda w: ({"a": w.rho > 2, "idle": w.metric}, w.rho > 1), "'idle' is needed"),
    ],
)
def test_a_false_vacuous_or_padded_proof_fails(claim, message):
    with pytest.raises(AssertionError, match=message):
        prove(claim)
