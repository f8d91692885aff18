"""Each problem gets its own instances, with true optima; its right solver passes, and its wrong ones
are caught."""

import pytest

from colorful_kcenter import Radius
from colorful_kcenter.formats.documents.instance import instance_document
from colorful_kcenter.oracle import Scope, generate
from colorful_kcenter.oracle.cases import fresh_cases
from colorful_kcenter.oracle.families.catalog import WIDER_FAMILIES
from colorful_kcenter.oracle.optima import optimum_of
from colorful_kcenter.oracle.problems import PROBLEMS
from tests.oracle.documents import exceeds, findings_of, leads_with_a_small_violation, plain
from tests.oracle.noisy_solvers import (
    NOISY_SOLVERS,
    colorful_lp_flowers,
    supplier_edge_cover,
)
from tests.oracle.right_solvers import RIGHT_SOLVERS, first_within_three_times, gonzalez

# By problem: the keys beyond the common ones, the most colors, and whether all is required.
SHAPES = {
    "colorful": ({"colors"}, 2, False),
    "k-center": ({"colors"}, 1, True),
    "outliers": ({"colors"}, 1, False),
    "supplier": ({"colors", "sites"}, 1, True),
    "weighted": ({"weights"}, 2, False),
    "quotas": ({"colors", "quotas"}, 2, True),
    "existing": ({"colors", "existing"}, 1, True),
}


@pytest.mark.parametrize("problem", PROBLEMS)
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


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_optima_agree_with_brute_force(problem):
    for case in fresh_cases(Scope(problem=problem, colors=3, max_points=8), seed=0, how_many=50):
        (optimum, centers), theirs = (
            case.sketch.best,
            plain(instance_document(case.sketch.instance())),
        )
        assert optimum == Radius(theirs.by_brute_force()) == Radius(theirs.cost(centers))
        assert theirs.allows(centers)


def test_an_instance_too_large_to_enumerate_has_its_optimum_too():
    instance = generate("uniform", n=40, k=8)
    assert plain(instance_document(instance)).cpsat_confirms(optimum_of(instance)[0].squared)


def centers_moved_to_sites(document):
    """Its ratio is 3, and not the 2 that it has among the points."""
    return sorted({_nearest_site(document, head) for head in gonzalez(_without(document, "sites"))})


def _nearest_site(document, point):
    row = plain(document).squares[point]
    return row.index(min(row))


def points_counted(document):
    points = document["points"]
    share = sum(document["cover"].values()) / sum(map(sum, document["weights"].values()))
    cover = {"all": max(1, int(share * len(points)))}
    counted = _without(document, "weights") | {"colors": ["all"] * len(points), "cover": cover}
    return first_within_three_times(counted)


def quotas_spent_in_order(document):
    """Farthest first, each moved to the nearest point of a color that has room."""
    room, colors, centers = dict(document["quotas"]), document["colors"], []
    for head in gonzalez(document):
        free = [p for p, color in enumerate(colors) if room[color] and p not in centers]
        centers.append(min(free, key=plain(document).squares[head].__getitem__))
        room[colors[centers[-1]]] -= 1
    return centers


def existing_ignored(document):
    return [c for c in gonzalez(_without(document, "existing")) if c not in document["existing"]]


def _without(document, key):
    return {name: value for name, value in document.items() if name != key}


# By family: a solver with the fault that it exposes, and the ratio that it would claim.
EXPOSED = {
    "off-center-sites": (centers_moved_to_sites, 2),
    "touching-sites": (supplier_edge_cover, "2.7321"),
    "heavy-points": (points_counted, 3),
    "scarce-quotas": (quotas_spent_in_order, 3),
    "beside-existing": (existing_ignored, 2),
    "trails": (colorful_lp_flowers, 3),
}


@pytest.mark.parametrize("family", [*WIDER_FAMILIES, "trails"])
def test_a_family_exposes_its_fault_with_no_search(family):
    solver, ratio = EXPOSED[family]
    problem = WIDER_FAMILIES[family].problem if family in WIDER_FAMILIES else "colorful"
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
