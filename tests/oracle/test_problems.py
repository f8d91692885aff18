"""Each problem has its own instances and true optima. Right solvers pass; wrong ones are caught."""

from itertools import islice

import pytest

from colorful_kcenter.model.document import instance_document
from colorful_kcenter.oracle import Scope, generate
from colorful_kcenter.oracle.generation.cases import fresh_cases
from colorful_kcenter.oracle.generation.families.catalog import WIDER_FAMILIES
from colorful_kcenter.oracle.generation.sketch import Sketch
from tests.oracle.documents import (
    LEAST_RADIUS,
    exceeds,
    findings_of,
    leads_with_a_small_violation,
    plain,
)
from tests.oracle.exposed_solvers import EXPOSED
from tests.oracle.noisy_solvers import (
    NOISY_SOLVERS,
)
from tests.oracle.right_solvers import RIGHT_SOLVERS, gonzalez
from tests.support import long_but

# By problem: the keys beyond the common ones, the most colors, and whether all is required.
SHAPES = {
    "colorful": ({"colors"}, 2, False),
    "k-center": ({"colors"}, 1, True),
    "outliers": ({"colors"}, 1, False),
    "supplier": ({"colors", "sites"}, 1, True),
    "weighted": ({"weights"}, 2, False),
    "quotas": ({"colors", "quotas"}, 2, True),
    "existing": ({"colors", "existing"}, 1, True),
    "budget": ({"colors", "costs", "budget"}, 2, False),
}


@pytest.mark.parametrize("problem", LEAST_RADIUS)
def test_the_right_solver_passes_on_instances_of_its_own_problem(problem):
    (solver, ratio), (keys, colors, everything) = RIGHT_SOLVERS[problem], SHAPES[problem]
    findings = findings_of(solver, ratio, problem=problem, cases=50, search=100, max_points=12)
    assert findings.passed
    sent = [instance_document(trial.case.sketch.instance()) for trial in findings.trials]
    assert all(d.keys() == {"format", "k", "cover", "points", *keys} for d in sent)
    assert max(len(d["cover"]) for d in sent) == colors
    assert everything == all(
        sum(held) == d["cover"][color] for d in sent for color, held in plain(d).holdings.items()
    )
    assert all(sum(d["quotas"].values()) == d["k"] for d in sent if "quotas" in d)


@pytest.mark.parametrize("problem", long_but(LEAST_RADIUS, ["colorful", "quotas", "budget"]))
def test_the_optima_agree_with_brute_force(problem):
    for case in islice(fresh_cases(Scope(problem=problem, colors=3, max_points=8), seed=0), 150):
        (optimum, centers), theirs = (
            case.sketch.best,
            plain(instance_document(case.sketch.instance())),
        )
        assert optimum == theirs.by_brute_force() == theirs.cost(centers)
        assert theirs.allows(centers)


@pytest.mark.parametrize("n", [20, 40, 70])
def test_an_instance_too_large_to_enumerate_has_its_optimum_too(n):
    document = instance_document(generate("uniform", n=n, k=8))
    assert plain(document).cpsat_confirms(Sketch.of(document).best[0])


@pytest.mark.parametrize(
    "family", long_but(EXPOSED | WIDER_FAMILIES, {*EXPOSED, *WIDER_FAMILIES} - {"fractional-lure"})
)
def test_a_family_exposes_its_fault_with_no_search(family):
    solver, problem, ratio = EXPOSED[family]
    findings = findings_of(solver, ratio, problem=problem, families=[family], search=0)
    assert leads_with_a_small_violation(findings, solver, ratio)


def test_a_broken_quota_is_its_own_kind():
    failure = findings_of(gonzalez, 99, problem="quotas", search=0).failures[0]
    document = instance_document(failure.instance)
    assert failure.kind == "quota-broken" and not plain(document).allows(gonzalez(document))


@pytest.mark.parametrize("solver", NOISY_SOLVERS)
def test_a_noisy_solver_is_wrong_where_it_says_it_is(solver):
    claim = NOISY_SOLVERS[solver]
    assert exceeds(claim.ratio, claim.counterexample, solver(claim.counterexample))
