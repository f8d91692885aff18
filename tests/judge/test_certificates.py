"""Soundness: however a certificate is altered, `verify` accepts nothing false and never crashes."""

import json
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from colorful_kcenter import Certificate, InputError, Instance, Radius, solve, verify
from colorful_kcenter.formats.documents.certificate import (
    certificate_document,
    certificate_from_document,
)
from colorful_kcenter.formats.documents.json_text import json_text, parse_json
from colorful_kcenter.model.certificate import Leaf, Split
from colorful_kcenter.oracle import generate
from proofs_checks.support.cpsat import cost, optimum, radii
from tests.damage import damaged_document
from tests.support import TOWNS, case, examples, in_any_metric


@cache
def proven(seed):
    """An instance whose proof has splits, and its certificate."""
    instance = generate(
        "integrality-gap", n=14, k=1 + seed % 2, colors=2 + seed % 3 // 2, seed=seed
    )
    certificate = solve(instance, "exact").certificate
    assert any(isinstance(node, Split) for node in certificate.proof)
    return instance, certificate, optimum(instance)


@given(in_any_metric)
def test_any_raised_bound_is_refused(instance):
    certificate = solve(instance, "exact").certificate
    raised = Radius(optimum(instance).squared + Fraction(1, 10**40))
    assert verify(instance, certificate) and not verify(
        instance, replace(certificate, lower_bound=raised)
    )


@given(in_any_metric, st.data())
def test_a_proof_for_one_instance_proves_nothing_false_of_an_easier_one(instance, data):
    certificate = solve(instance, "exact").certificate
    cover = {color: max(0, t - data.draw(st.integers(0, 1))) for color, t in instance.cover.items()}
    easier = replace(instance, k=instance.k + data.draw(st.integers(0, 2)), _cover=cover)
    assert not verify(easier, certificate) or certificate.lower_bound <= optimum(easier)


@examples(1000)
@given(st.integers(0, 5), st.randoms(use_true_random=True), st.booleans())
def test_an_altered_file_proves_nothing_false(seed, random, also_raise):
    instance, certificate, best = proven(seed)
    if also_raise:
        certificate = replace(certificate, lower_bound=Radius(best.squared + 1))
    text = json_text(damaged_document(certificate_document(instance, certificate), random))
    try:
        altered = certificate_from_document(instance, parse_json(text))
    except InputError:
        return
    if result := verify(instance, altered):
        assert result.lower_bound <= best
        assert result.radius is None or best <= result.radius == cost(instance, altered.centers)


@pytest.mark.long
def test_no_small_tree_proves_a_false_bound():
    """Trees made up from nothing, on an instance small enough for many of them to hold."""
    instance = Instance.from_points(
        [(0,), (1,), (3,), (7,)], list("abab"), k=2, cover={"a": 2, "b": 1}
    )
    best = min(cost(instance, centers) for centers in combinations(range(4), 2))
    weight, accepted = st.integers(-1, 2), []

    def trees(depth):
        leaves = st.builds(
            Leaf,
            st.fixed_dictionaries({"a": st.integers(0, 2), "b": st.integers(0, 2)}),
            st.dictionaries(st.integers(0, 3), st.integers(1, 2), min_size=2),
            st.tuples(*[weight] * depth),
        ).map(lambda leaf: (leaf,))
        if depth == 2:
            return leaves
        splits = st.builds(Split, st.sets(st.integers(0, 3)).map(tuple), weight)
        return leaves | st.builds(
            lambda s, a, b: (s, *a, *b), splits, trees(depth + 1), trees(depth + 1)
        )

    @settings(max_examples=1000)
    @given(trees(0))
    def holds(proof):
        for bound in radii(instance)[1:]:
            if verify(instance, Certificate((0,), bound, proof)):
                assert bound <= best
                accepted.append(proof)

    holds()
    assert accepted


@pytest.mark.parametrize("seed", range(6))
def test_a_tree_with_a_node_missing_or_one_too_many_is_refused(seed):
    instance, certificate, _ = proven(seed)
    proof = certificate.proof
    shorter = [proof[:i] + proof[i + 1 :] for i in range(len(proof))]
    for altered in (), *shorter, proof + proof[-1:], proof + proof:
        assert not verify(instance, replace(certificate, proof=altered))


@pytest.mark.parametrize("bad", [-1, 0.5, Fraction(1, 2), True, "1", None])
def test_only_whole_multipliers_count(bad):
    instance = Instance.from_points([(0,), (5,)], k=1)
    good = Leaf({"all": 1}, {0: 1, 1: 1}, (0,))
    split = Split((0,), 0)
    assert verify(instance, Certificate((0,), Radius.of(5), (split, good, good))).optimal
    for proof in (
        (split, replace(good, colors={"all": bad}), good),
        (split, good, replace(good, points={0: 1, 1: bad})),
        (split, good, replace(good, splits=(bad,))),
        (Split((0,), bad), good, good),
        (Split((bad,), 0), good, good),
    ):
        assert (
            "not a whole number" in verify(instance, Certificate((0,), Radius.of(5), proof)).fault
        )


def test_a_point_listed_twice_cannot_count_twice():
    instance = Instance.from_points([(0,), (5,)], k=1)
    assert "twice" in verify(instance, Certificate((0,), Radius.of(5), (Split((0, 0), 0),))).fault


def test_a_tree_deeper_than_the_stack_gets_a_verdict():
    instance, depth = Instance.from_points([(0,), (5,)], k=1), 1_200
    leaves = [Leaf({"all": 1}, {0: 1, 1: 1}, (0,) * d) for d in (depth, *range(depth, 0, -1))]
    proof = (*[Split((0,), 0)] * depth, *leaves)
    assert verify(instance, Certificate((0,), Radius.of(5), proof)).optimal
    assert not verify(instance, Certificate((0,), Radius.of(5), (Split((0,), 0),) * 100_000))


def test_extra_centers_never_pass_for_an_upper_bound():
    instance, _ = case("integrality-gap")
    certificate = solve(instance, "pseudo").certificate
    result = verify(instance, certificate)
    assert result.valid and result.radius is None and not result.optimal
    assert not verify(instance, replace(certificate, extra_centers=0))


@pytest.mark.parametrize(
    "method", ["exact", "auto", "planar", "planar-refined", "separated", "pseudo", "round-or-cut"]
)
def test_the_command_verifies_what_each_method_writes(command, method):
    answer = command(
        "solve", TOWNS, "--method", method, "--json", "--certificate", "proof.json"
    ).json
    result = command("verify", TOWNS, "proof.json")
    assert result.status == 0 and ("optimal" in result.out) == answer["optimal"]
    assert command("verify", TOWNS, "proof.json", "-k", 9).status == 1


def test_the_command_refuses_a_malformed_proof_with_status_1(command, write):
    command("solve", TOWNS, "--certificate", "proof.json")
    document = {**json.loads(Path("proof.json").read_text()), "proof": [[[]]]}
    result = command("verify", TOWNS, write(json.dumps(document)))
    assert result.status == 1 and result.out.startswith("refused: proof[0]")
