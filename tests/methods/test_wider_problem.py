"""Sites, weights, existing centers and quotas in every mix, against brute force and CP-SAT."""

import json
import math
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random

import pytest

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, Radius, judge, solve, verify
from colorful_kcenter.formats.documents.certificate import (
    certificate_document,
    certificate_from_document,
)
from colorful_kcenter.formats.documents.json_text import json_text, parse_json
from colorful_kcenter.methods.catalog import METHODS
from colorful_kcenter.model.certificate import Leaf, Split
from colorful_kcenter.model.document import instance_document
from colorful_kcenter.oracle import check
from tests.agreement.trials import plainly_valid
from tests.damage import damaged_document
from tests.support import long_but, validator
from tests.wide import PLACES, WEIGHTS, Wide

MIXES = list(product(PLACES, WEIGHTS, [False, True], [False, True]))
every_mix = pytest.mark.parametrize(
    "mix", long_but(MIXES, MIXES[::5]), ids=lambda mix: "-".join(map(str, mix))
)


def solved(mix, count, size=8):
    """The drawn instances that have an answer, each with it."""
    for seed in range(count):
        wide = Wide.draw(Random(f"{mix} {seed} {size}"), *mix, size)
        try:
            instance = wide.instance()
            guide = ["none", "glop"][seed % 2]
            yield wide, instance, solve(instance, ["exact", "auto"][seed % 3 == 0], guide=guide)
        except InputError as error:
            assert re.search("no radius is enough|quota|k is 0", str(error))
            assert wide.cpsat_confirms(math.inf)


@every_mix
def test_the_optimum_is_that_of_brute_force_and_of_cpsat(mix, tmp_path):
    found = list(solved(mix, 16))
    assert found
    for wide, instance, answer in found:
        best = answer.radius.squared
        assert answer.optimal and best == wide.by_brute_force() == wide.cost(answer.centers)
        assert wide.allows(answer.centers) and wide.cpsat_confirms(best)
        assert answer.covered == wide.covered(answer.centers, best)
        ck.write_instance(tmp_path / "instance", instance)
        ck.write_certificate(tmp_path / "certificate", instance, answer)
        assert ck.read_instance(tmp_path / "instance") == instance
        assert verify(instance, ck.read_certificate(tmp_path / "certificate", instance)).optimal
    for name in "instance", "certificate":
        document = json.loads((tmp_path / name).read_text())
        validator(name).validate(document)
        assert document["format"][-1] == "12"[mix[0] in PLACES[2:] or mix[1:] != ("none", 0, 0)]


def test_larger_ones_need_splits_and_the_quotas_multipliers():
    splits = quotas = 0
    for mix in MIXES:
        for wide, _, answer in solved(mix, 2, size=26):
            assert answer.optimal and wide.cpsat_confirms(answer.radius.squared)
            assert (
                wide.allows(answer.centers) and wide.cost(answer.centers) == answer.radius.squared
            )
            splits += any(isinstance(node, Split) for node in answer.certificate.proof)
            quotas += any(getattr(node, "quotas", None) for node in answer.certificate.proof)
    assert splits >= 5 and quotas >= 5


@every_mix
def test_no_forgery_passes_and_the_plain_checker_agrees(mix):
    random, verdicts = Random(str(mix)), set()
    for wide, instance, answer in solved(mix, 8):
        best, ours = answer.radius.squared, instance_document(instance)
        raised = replace(answer.certificate, lower_bound=Radius(best + Fraction(1, 2)))
        true, false = (certificate_document(instance, c) for c in (answer.certificate, raised))
        forged = [damaged_document(random.choice([true, false]), random) for _ in range(25)]
        for document in true, false, *forged:
            try:
                certificate = certificate_from_document(instance, parse_json(json_text(document)))
                result = verify(instance, certificate)
            except InputError:
                result = None
            verdicts.add(bool(result))
            assert bool(result) == plainly_valid(ours, document), document
            if result:
                assert result.lower_bound.squared <= best
                assert result.radius is None or wide.allows(certificate.centers)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("wider", "leaf", "fault"),
    [
        ({"existing": [0], "k": 0}, Leaf({"all": 1}, {0: 1, 1: 1}), "an existing center covers"),
        ({"quotas": {"all": [1, None]}}, Leaf({}, {}, (), {"all": (0, 1)}), "no such quota"),
        ({}, Leaf({}, {}, (), {"all": (1, 0)}), "no such quota"),
        ({"quotas": {"all": 2}}, Leaf({}, {}, (), {"all": (0, -1)}), "not a whole number"),
        ({"weights": [1, 3], "cover": 3}, Leaf({"all": 1}, {0: 1, 1: 1}), "the leaf fails"),
    ],
)
def test_leaves_that_would_prove_too_much(wider, leaf, fault):
    instance = Instance.from_points([(0,), (5,)], **{"k": 1, **wider})
    forged = ck.Certificate(solve(instance).centers, Radius.of(6), (leaf,))
    assert fault in verify(instance, forged).fault


@pytest.mark.parametrize("weights", WEIGHTS[1:])
def test_pseudo_takes_weights(weights):
    for seed in range(60):
        wide = Wide.draw(Random(seed), "points", weights, False, False, size=9)
        instance, best = wide.instance(), wide.by_brute_force()
        answer = solve(instance, "pseudo")
        colors = sum(map(bool, instance.cover.values()))
        assert len(answer.centers) <= instance.k + max(0, colors - 1)
        assert answer.lower_bound.squared <= best and wide.cost(answer.centers) <= 4 * best
        assert judge.check_trace(instance, answer.trace) is None


@pytest.mark.parametrize(
    ("method", "wider"),
    [
        (method, wider)
        for method in sorted({*METHODS} - {"auto", "exact"})
        for wider in ({"sites": [(1, 1)]}, {"existing": [0]}, {"quotas": {"all": 1}})
        if not (method == "gonzalez" and "existing" in wider)
    ],
)
def test_other_methods_refuse_and_name_those_that_can(method, wider):
    with pytest.raises(InputError, match=f"the proof of {method} does not cover.*auto or exact"):
        solve(Instance.from_points([(0, 0), (1, 0)], k=1, **wider), method)


@pytest.mark.parametrize(
    ("matrix", "wider", "message"),
    [
        ([[1, 2], [None, None]], {"ids": ["a", "b"]}, "no site reaches 1 point ('b')"),
        ([[1, None], [None, 2]], {"k": 1}, "2 parts that no site joins (those of 0, 1)"),
        ([[1, None], [1, 1], [None, 1]], {"k": 1}, "with k = 1, no choice of sites has a way"),
        ([[1, None], [None, 2]], {"quotas": {"f": 0}}, "no site that the quotas allow reaches"),
        ([[1, 2]], {"k": 1, "quotas": ["f=1..", "g=1..1"]}, "(1 of 'f', 1 of 'g'), and k is 1"),
        ([[1, 2]], {"quotas": "f=1..", "existing": [0]}, "has 0 sites that can be opened"),
        ([[1, 2]], {"quotas": {"f": 0, "g": 0}}, "the quotas allow no center at all"),
    ],
)
def test_where_no_radius_is_enough_the_message_says_why(matrix, wider, message):
    with pytest.raises(InputError, match=re.escape(message)):
        solve(Instance.from_site_distances(matrix, **{"k": 2, "site_groups": ["f", "g"], **wider}))


@pytest.mark.parametrize(
    ("centers", "fault"),
    [
        ([1], "exists already"),
        ([3], "is not a site"),
        ([0, 2], "has 2 centers, and its quota is at most 1"),
        ([2], "no way to enough points"),
    ],
)
def test_check_names_what_is_wrong_with_the_centers(centers, fault):
    instance = Instance.from_site_distances(
        [[1, None, None], [4, 2, 1]], k=2, existing=[1], site_groups=list("ggg"), quotas={"g": 1}
    )
    assert fault in check(instance, centers).faults[0].reason and check(instance, [0], ratio=1)


def test_the_assignments_name_existing_centers_and_points_with_no_way(command, write):
    document = {"k": 1, "cover": 3, "weights": {"w": [1, 2, 0.5]}, "existing": [1]}
    document |= {"site_distances": [[1, 5], [4, 2], [None, None]], "site_ids": ["new", "old"]}
    path = write(json.dumps(document))
    answer = command("solve", path, "--json", "--assignments", "rows").json
    validator("answer").validate(answer)
    assert path.with_name("rows").read_text().splitlines() == [
        "point,weight:w,center,center_id,existing,distance,covered",
        "0,1,0,new,false,1,true",
        "1,2,1,old,true,2,true",
        "2,0.5,,,,,false",
    ]


def test_a_quota_that_asks_for_two_sites_gets_two_though_one_is_nearest_to_every_point():
    instance = ck.Instance.from_points(
        [(0,), (1,), (2,)],
        k=2,
        cover=2,
        sites=[(1,), (50,), (60,)],
        site_groups=["g", "g", "g"],
        quotas={"g": (2, 2)},
    )
    answer = solve(instance, "exact")
    assert answer.radius == 1 and len({*answer.centers}) == 2
