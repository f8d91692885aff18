"""The quick profile of the audit, and the harness's own promises."""

import re
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import settings

from colorful_kcenter import read_instance
from colorful_kcenter.oracle.build_vectors import above_17

from . import __main__ as command
from .__main__ import audit, main, table
from .formal.theorems import OF_STATEMENT, OF_THE_PAPER
from .formal.toolchain import PACKAGE, Lake
from .harness import SAMPLES, Statement, suppose
from .pictures import draw
from .statements import STATEMENTS

ROOT, LIBRARY = Path(__file__).parents[1], PACKAGE / "ColorfulKCenter"
# Each takes seconds. Their statements have quicker checks too.
LONG_CHECKS = {
    "twelve_points_cost_17_44",
    "corrected_the_edges_of_the_centers_are_such_a_matching",
    "where_only_the_matching_is_within_the_ratio",
    "so_it_is_when_every_radius_is_tried",
    "in_case_1_some_guess_leads_to_a_cover",
    "the_whole_method_is_within_4",
    "the_search_finds_a_cover_where_it_needs_step_6",
    "the_stored_hard_cases_are_within_3",
}


def marks_of(check):
    return [pytest.mark.long] if check.name in LONG_CHECKS else []


@pytest.mark.parametrize(
    "check",
    [
        pytest.param(check, id=f"{name}: {check.name}", marks=marks_of(check))
        for name, statement in STATEMENTS.items()
        for check in statement.checks
    ],
)
@pytest.mark.hypothesis
def test_check(check):
    assert check.run(SAMPLES["quick"] * settings().max_examples // 100, seed=0)


def test_each_of_the_18_numbers_has_a_row_with_checks():
    numbered = [name for name in STATEMENTS if "Section" not in name and name[-1].isdigit()]
    assert [int(name.split()[1]) for name in numbered] == list(range(1, 19))
    assert all(statement.checks for statement in STATEMENTS.values())


def test_the_pictures_can_be_drawn(tmp_path):
    draw(tmp_path)
    for name in "audit.png", "above-17.png":
        assert (tmp_path / name).read_bytes().startswith(b"\x89PNG")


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
    assert "| Lemma 0   | A CHECK FAILED | sampled " in table([(*row, "")])


def test_each_numbered_statement_but_the_definition_has_its_theorem():
    assert OF_STATEMENT.keys() <= STATEMENTS.keys()
    for name in STATEMENTS:
        if re.fullmatch(r"\w+ \d+", name) and name != "Definition 10":
            assert OF_STATEMENT[name][0] == name.lower().replace(" ", "_")


def test_the_listed_theorems_are_leans_and_each_has_an_example():
    stated = re.findall(r"^theorem (\w+)", (LIBRARY / "Theorems.lean").read_text(), re.MULTILINE)
    assert sorted(stated) == sorted([*OF_THE_PAPER, "run_sound"])
    examples = "".join(file.read_text() for file in (LIBRARY / "Examples").iterdir())
    applied = set(re.findall(r"ColorfulKCenter\.(\w+)", examples))
    refutations = {name for name in stated if name.startswith("not_")}
    assert set(stated) - applied == {"example_5", *refutations}


def test_no_statement_can_see_a_proof():
    for file in (LIBRARY / "Statements").iterdir():
        text = file.read_text()
        assert set(re.findall(r"^import \w+\.(\w+)", text, re.MULTILINE)) <= {
            "Foundations",
            "Statements",
        }
        assert not re.search(r"^theorem ", text, re.MULTILINE)


def test_the_reading_list_has_each_file_that_a_statement_can_see():
    def seen_from(name):
        imported = re.findall(r"^import \w+\.(\S+)", (LIBRARY / f"{name}.lean").read_text(), re.M)
        return {name}.union(*(seen_from(module.replace(".", "/")) for module in imported))

    seen = [seen_from(f"Statements/{file.stem}") for file in (LIBRARY / "Statements").iterdir()]
    page = (ROOT / "docs" / "audit.md").read_text()
    assert set(re.findall(r"`((?:Foundations|Statements)/\w+)`", page)) == set().union(*seen)


def test_the_example_file_has_the_ten_points_of_the_vectors():
    example = read_instance(ROOT / "examples" / "above-17.json")
    assert [[100_000 * x for x in point] for point in example.points] == [
        list(row) for row in above_17(Fraction("8.001")).rows
    ]


def test_the_audit_page_names_each_theorem():
    page = (ROOT / "docs" / "audit.md").read_text()
    for name, theorems in OF_STATEMENT.items():
        listed = ", ".join(f"`{theorem}`" for theorem in theorems)
        assert f"| {name} | {STATEMENTS[name].verdict} | {listed} |" in page


def test_without_lean_the_audit_claims_no_proof(monkeypatch, capsys):
    monkeypatch.setattr(command, "installed", lambda: None)
    assert main(["Section 3, the ratio"]) == 0
    printed = capsys.readouterr().out
    assert "| not run |" in printed and "proved" not in printed


@pytest.mark.long
def test_if_lean_fails_so_does_the_audit(monkeypatch, capsys):
    monkeypatch.setattr(command, "installed", lambda: Lake(Path(shutil.which("false"))))
    assert main(["Section 3, the ratio"]) == 1
    printed = capsys.readouterr().out
    assert "| NOT PROVED |" in printed and "proved" not in printed
