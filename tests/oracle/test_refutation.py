"""The supply of mutants, by which `nox -s refutation` measures the oracle."""

from fractions import Fraction
from itertools import islice
from pathlib import Path
from random import Random

import pytest

from tests.oracle.documents import LEAST_RADIUS, exceeds
from tests.oracle.refutation.mutants import KINDS, drawn_mutant, runnable
from tests.oracle.refutation.programs import first_fault, options_of
from tests.oracle.refutation.supply import cases_for, is_bad, suspects, trials_of
from tests.support import long_but

FOLDER = Path(__file__).with_name("refutation")
CHARIKAR = FOLDER / "tuning" / "outliers_charikar.py"


@pytest.mark.parametrize("name", long_but(["tuning", "held_out"], ["tuning"]))
def test_each_set_has_right_programs_for_every_problem(name):
    sources = [path.read_text() for path in (FOLDER / name).glob("*.py")]
    # A budget has programs of its own, in budget_solvers.py.
    assert {options_of(source).problem for source in sources} == {*LEAST_RADIUS} - {"budget"}
    for source in sources:
        cases = [case.like(case.sketch) for case in cases_for(source)[:40]]
        assert not any(map(is_bad, trials_of(runnable(source), cases)))


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_gives_many_mutants_that_differ_from_their_program(kind):
    source, random = CHARIKAR.read_text(), Random(0)
    mutants = filter(None, (drawn_mutant(source, kind, random) for _ in range(30)))
    assert len({mutant.source for mutant in mutants} - {runnable(source)}) >= 5


@pytest.mark.long
def test_the_supply_has_slips_that_survive_casual_testing():
    found = list(islice(suspects(FOLDER / "tuning" / "existing_farthest_first.py", 0), 6))
    assert len({own.mutant.kind for own in found}) > 3 and any(own.is_subtle for own in found)


@pytest.mark.long
def test_the_measured_run_refutes_a_capped_list():
    source = (FOLDER / "tuning" / "supplier_hochbaum_shmoys.py").read_text()
    capped = "\ndef answer(task):\n    return solve(task | {'points': task['points'][:50]})\n"
    trial, _ = first_fault(source + capped, 600, 0)
    sketch = trial.case.sketch
    assert len(sketch.rows) > 50
    assert exceeds(3, sketch.document(Fraction), trial.valid_centers, list(sketch.witness))
