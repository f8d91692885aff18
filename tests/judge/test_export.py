"""`export`, with no outside checker. `nox -s checkers` runs the real ones on the same proofs."""

import json
import shlex
from dataclasses import replace
from itertools import chain, combinations, product
from pathlib import Path

import pytest

from colorful_kcenter import Radius, verify
from colorful_kcenter.formats.documents.certificate import certificate_from_document
from colorful_kcenter.formats.proofs import model as model_module
from colorful_kcenter.formats.proofs.model import Model
from colorful_kcenter.formats.proofs.veripb import formula_text, proof_text
from colorful_kcenter.formats.proofs.vipr import vipr_text
from colorful_kcenter.model.certificate import Leaf
from tests.checkers.corpus import corpus
from tests.checkers.readers import replay_veripb, replay_vipr
from tests.questions.forgeries import trials
from tests.support import ROOT

GAP = ROOT / "tests" / "cases" / "integrality-gap.json"


def as_vipr(model):
    return list(replay_vipr(vipr_text(model)).values())


def as_veripb(model, version="3.0"):
    return replay_veripb(formula_text(model), proof_text(model, version), version)


def as_old_veripb(model):
    return as_veripb(model, "1.1")


def new_centers(wide):
    free = [site for site in range(len(wide.groups)) if site not in wide.existing]
    return chain.from_iterable(combinations(free, size) for size in range(len(free) + 1))


def meets(rows, wide, centers):
    """With every point covered that the rows let be."""
    sites = len(wide.groups)
    ones = {*centers, *range(sites, sites + len(wide.squares))}

    def holds(row):
        return sum(a for variable, a in row[0].items() if variable in ones) >= row[1]

    for row in rows:
        if not holds(row):
            ones -= {variable for variable, a in row[0].items() if variable >= sites and a < 0}
    return all(map(holds, rows))


def test_the_corpus_has_what_it_should():
    cases = corpus().values()
    assert all(verify(case.instance, case.certificate) for case in cases)
    with_splits = [case for case in cases if case.splits]
    features = {feature for case in with_splits for feature in case.instance.features}
    assert features == {"sites or gaps", "weights", "existing centers", "quotas", "a budget"}
    assert any(None in row for case in with_splits for row in case.wide.squares)
    assert len(cases) >= 20 and max(case.splits for case in cases) >= 5
    leaves = [node for case in cases for node in case.certificate.proof if isinstance(node, Leaf)]
    on_quotas = [pair for leaf in leaves for pair in leaf.quotas.values()]
    assert any(least for least, _ in on_quotas) and any(most for _, most in on_quotas)
    assert sum(leaf.budget > 0 for leaf in leaves) >= 20 and any(leaf.sites for leaf in leaves)


def test_all_formats_refute_the_same_program_which_has_no_solution():
    for name, case in corpus().items():
        rows = as_vipr(case.model())
        assert as_veripb(case.model()) == as_old_veripb(case.model()) == rows, name
        assert not any(meets(rows, case.wide, c) for c in new_centers(case.wide)), name


def test_the_program_has_just_the_solutions_below_the_bound():
    """At each bound, true or false. A leaf that names every point brings in every row."""
    solutions = 0
    for name, case in corpus().items():
        wide, everyone = case.wide, Leaf({}, dict.fromkeys(range(len(case.instance)), 1))
        costs = {c: wide.cost(c) if wide.allows(c) else None for c in new_centers(wide)}
        for square in [*wide.candidates[1::3], wide.candidates[-1] + 1]:
            claim = replace(case.certificate, lower_bound=Radius(square), proof=[everyone])
            rows = [(row.coefficients, row.value) for row in Model(case.instance, claim).rows]
            for centers, cost in costs.items():
                is_one = cost is not None and cost < square
                assert meets(rows, wide, centers) == is_one, (name, square, centers)
                solutions += is_one
    assert solutions > 1000


@pytest.mark.parametrize("replay", [as_vipr, as_veripb, as_old_veripb])
def test_forgeries_are_refused(replay):
    for case in corpus().values():
        for model in case.forgeries():
            with pytest.raises(AssertionError):
                replay(model)


def test_a_budget_at_a_given_radius():
    leaves, draws = [], product(["centers", "share"], range(50))
    for real in (real for draw in draws for real in trials(*draw, budget=True)[:1]):
        instance = real.wide.instance()
        if (certificate := certificate_from_document(instance, real.document)).proof:
            rows = as_vipr(model := Model(instance, certificate))
            assert as_veripb(model) == as_old_veripb(model) == rows, real
            assert not any(meets(rows, real.wide, c) for c in new_centers(real.wide)), real
            leaves += [node for node in certificate.proof if isinstance(node, Leaf)]
    assert any(leaf.budget for leaf in leaves) and any(leaf.sites for leaf in leaves)


@pytest.mark.parametrize("question", [[], ["--find", "share", "--radius", 1]])
def test_the_command_writes_the_costs_as_integers(command, write, question):
    path = write('{"points": [[0], [9]], "costs": [0.5, "2/3"], "budget": 1}')
    assert command("solve", path, *question, "--certificate", "proof.json").status == 0
    assert command("export", path, "proof.json", *question, "--to", "vipr", "a").status == 0
    rows = replay_vipr(Path("a").read_text())
    assert (rows["cost0"], rows["budget0"]) == (({0: -3, 1: -4}, -6), ({0: -1, 1: -1}, -2))


@pytest.fixture
def export(command):
    assert command("solve", GAP, "--certificate", "proof.json").status == 0
    return lambda *arguments: command("export", GAP, "proof.json", *arguments)


def files():
    return sorted(path.name for path in Path().iterdir() if path.name != "proof.json")


def test_the_command_writes_vipr(export):
    result = export("--to", "vipr", "my proof.vipr")
    assert result.status == 0 and "at least 498" in result.out
    assert "viprchk 'my proof.vipr'" in result.out and files() == ["my proof.vipr"]
    assert replay_vipr(Path("my proof.vipr").read_text())["budget0"][1] == -1


@pytest.mark.parametrize(
    ("path", "formula", "proof"),
    [("a.pbp", "a.opb", "a.pbp"), ("a.opb", "a.opb", "a.pbp"), ("a", "a.opb", "a")],
)
def test_the_command_writes_two_files_for_veripb(export, path, formula, proof):
    result = export("--to", "veripb", path)
    assert shlex.split(result.out)[-3:] == ["veripb", formula, proof]
    assert result.status == 0 and files() == sorted([formula, proof])
    assert replay_veripb(Path(formula).read_text(), Path(proof).read_text(), "3.0")


def test_the_old_version_of_veripb_is_an_option(export):
    assert export("--to", "vipr", "a", "--proof-version", "1.1").is_refusal("only with --to veripb")
    assert export("--to", "veripb", "a.pbp", "--proof-version", "1.1").status == 0
    assert replay_veripb(Path("a.opb").read_text(), Path("a.pbp").read_text(), "1.1")


def test_a_false_certificate_is_not_exported(export):
    result = export("--to", "vipr", "a.vipr", "-k", 2)
    assert result.status == 1 and result.out.startswith("refused:") and not files()


def test_a_bound_of_0_has_nothing_to_export(export):
    document = json.loads(Path("proof.json").read_text())
    Path("proof.json").write_text(json.dumps(document | {"lower_bound_squared": "0", "proof": []}))
    assert export("--to", "vipr", "a.vipr").is_refusal("no proof to export") and not files()


@pytest.mark.parametrize("form", ["vipr", "veripb"])
@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("proof.json", "would overwrite the input"),
        ("nowhere/a", "there is no folder"),
        (".", "that is a folder"),
        ("..", "that is a folder"),
        ("", "needs the name of a file"),
        ("-", "needs the name of a file"),
    ],
)
def test_a_bad_path_is_refused(export, form, path, words):
    assert export("--to", form, path).is_refusal(words) and not files()


def test_the_second_file_overwrites_no_input(export, command):
    before = Path("proof.json").rename("a.opb").read_text()
    result = command("export", GAP, "a.opb", "--to", "veripb", "a.pbp")
    assert result.is_refusal("beside PATH", "would overwrite the input")
    assert Path("a.opb").read_text() == before and files() == ["a.opb"]


def test_a_program_above_the_limit_is_refused(export, monkeypatch):
    monkeypatch.setattr(model_module, "MAX_ENTRIES", 5)
    assert export("--to", "vipr", "a").is_refusal("more than 5 entries", status=3) and not files()
