"""The shipped vectors: rebuilt byte for byte, and each checked by other means."""

import json
from fractions import Fraction
from importlib.resources import files

import pytest
from ortools.linear_solver import pywraplp
from sympy import Rational

from colorful_kcenter import Radius, verify
from colorful_kcenter.formats.documents.certificate import certificate_from_document
from colorful_kcenter.formats.documents.json_text import parse_json
from colorful_kcenter.formats.load import instance_from_document
from colorful_kcenter.oracle.build_vectors import documents
from proofs_checks.support.cpsat import optimum, squares
from proofs_checks.support.geometry import edges_within
from proofs_checks.support.matchings import matchings
from tests.agreement.trials import plainly_valid
from tests.oracle.documents import plain
from tests.support import long_but, validator

TEXTS = {
    f.name: f.read_text() for f in files("colorful_kcenter.oracle").joinpath("vectors").iterdir()
}
VECTORS, STEPS = parse_json(TEXTS["instances.json"])["vectors"], parse_json(TEXTS["steps.json"])


@pytest.mark.long
def test_they_are_what_the_builder_writes():
    assert documents() == TEXTS, "run `nox -s vectors`"


def test_they_fit_their_schemas():
    validator("vectors").validate(json.loads(TEXTS["instances.json"]))
    validator("step-vectors").validate(json.loads(TEXTS["steps.json"]))
    assert len({vector["id"] for vector in VECTORS}) == len(VECTORS) > 300


@pytest.mark.long
def test_every_certificate_proves_the_optimum_that_cpsat_finds():
    for vector in VECTORS:
        instance = instance_from_document(vector["instance"])
        result = verify(instance, certificate_from_document(instance, vector["certificate"]))
        assert result.optimal and result.radius == Radius(vector["optimum_squared"]) == optimum(
            instance
        )


def test_every_wider_vector_has_the_optimum_that_cpsat_finds_and_both_checkers_accept():
    document = json.loads(TEXTS["wider.json"])
    validator("vectors").validate(document)
    problems = {vector["id"].split("-")[0] for vector in document["vectors"]}
    assert problems == {"supplier", "weighted", "quotas", "existing"}
    for vector in document["vectors"]:
        instance, square = (
            instance_from_document(vector["instance"]),
            int(vector["optimum_squared"]),
        )
        result = verify(instance, certificate_from_document(instance, vector["certificate"]))
        assert result.optimal and result.radius == Radius(square)
        assert plain(vector["instance"]).cpsat_confirms(square)
        assert plainly_valid(vector["instance"], vector["certificate"])


def test_the_plain_checker_accepts_them_too():
    for vector in VECTORS:
        assert plainly_valid(vector["instance"], vector["certificate"])


@pytest.mark.parametrize("vector", STEPS["false_certificate"], ids=lambda vector: vector["id"])
def test_both_checkers_refuse_each_false_certificate(vector):
    instance = instance_from_document(vector["instance"])
    certificate = certificate_from_document(instance, vector["certificate"])
    assert certificate.lower_bound > optimum(instance)
    assert not verify(instance, certificate) and not plainly_valid(
        vector["instance"], vector["certificate"]
    )


def test_the_lp_values_agree_with_glop():
    for vector in STEPS["lp_value"]:
        instance, solver = (
            instance_from_document(vector["instance"]),
            pywraplp.Solver.CreateSolver("GLOP"),
        )
        x, z = ([solver.NumVar(0, 1, "") for _ in instance.colors] for _ in "xz")
        for j, row in enumerate(squares(instance)):
            solver.Add(
                sum(x[i] for i, s in enumerate(row) if s <= Fraction(vector["radius_squared"]))
                >= z[j]
            )
        for color, required in instance.cover.items():
            solver.Add(
                sum(z[j] for j, own in enumerate(instance.colors) if own == color) >= required
            )
        solver.Minimize(sum(x))
        assert solver.Solve() == solver.OPTIMAL
        assert Fraction(solver.Objective().Value()).limit_denominator(10**4) == Fraction(
            vector["value"]
        )


@pytest.mark.parametrize(
    "vector",
    long_but(STEPS["grid_membership"], STEPS["grid_membership"][::4]),
    ids=lambda vector: vector["id"],
)
def test_the_grid_memberships_agree_with_sympy(vector):
    side = Rational(vector["side"])
    edges = edges_within(
        tuple(x / side for x in vector["point"]), Rational(vector["radius_squared"]) / side**2
    )
    assert json.loads(json.dumps(edges)) == vector["edges"]


def test_the_matching_weights_agree_with_enumeration():
    for vector in STEPS["exact_matching"]:
        edges, (size, odd) = vector["edges"], divmod(vector["vertices"], 2)
        found = [] if odd else matchings([edge[:2] for edge in edges], size)
        assert (
            sorted({sum(edges[i][2] for i in matching) for matching in found}) == vector["weights"]
        )


def test_the_weights_decode_to_their_counts():
    for vector in STEPS["decoding"]:
        weight = int(vector["weight"])
        for count in vector["counts"]:
            weight, digit = divmod(weight, vector["N"] ** 2)
            assert digit == count
        assert weight == 0
