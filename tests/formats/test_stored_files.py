"""Files in each version of each format. They must open in every release: never edit them."""

import json

import pytest
from jsonschema import Draft202012Validator

import colorful_kcenter as ck
from colorful_kcenter import judge
from proofs_checks.support.cpsat import optimum
from tests.support import ROOT, SCHEMAS, TOWNS, validator

STORED = ROOT / "tests" / "formats" / "version_1"


def test_they_still_open_whole(command):
    instance = ck.read_instance(STORED / "instance.json")
    assert (len(instance), instance.k, dict(instance.cover)) == (38, 3, {"red": 12, "blue": 8})
    result = ck.verify(instance, ck.read_certificate(STORED / "certificate.json", instance))
    assert result.optimal and result.radius.squared == 32
    rounding, matching = trace = ck.read_trace(STORED / "trace.json", instance)
    assert rounding.lp and rounding.clusters and rounding.vertex and matching.regions
    assert len(matching.matching) == 3 and judge.check_trace(instance, trace) is None
    verdict = command("check", STORED / "instance.json", STORED / "answer.json", "--json").json
    assert (verdict["verdict"], verdict["radius_squared"]) == ("good", "50")


@pytest.mark.parametrize("name", SCHEMAS)
def test_they_fit_their_schema_and_a_wrong_version_does_not(name):
    document = json.loads((STORED / f"{name}.json").read_text())
    validator(name).validate(document)
    assert not validator(name).is_valid({**document, "format": f"colorful-kcenter/{name}/9"})


@pytest.mark.parametrize("name", SCHEMAS)
def test_each_schema_is_well_formed_and_refuses_an_empty_object(name):
    Draft202012Validator.check_schema(SCHEMAS[name])
    assert not validator(name).is_valid({})


def test_todays_answer_fits_its_schema_and_has_no_key_beyond_it(command):
    answer = command("solve", TOWNS, "--json").json
    validator("answer").validate(answer)
    assert set(answer) <= set(SCHEMAS["answer"]["properties"])


def test_every_format_has_a_stored_sample():
    assert {path.stem for path in STORED.iterdir()} == set(SCHEMAS)


def test_what_is_read_is_written_again_byte_for_byte(tmp_path):
    instance, copy = ck.read_instance(STORED / "instance.json"), tmp_path / "copy"
    ck.write_instance(copy, instance)
    assert copy.read_bytes() == (STORED / "instance.json").read_bytes()
    for name in "certificate", "trace":
        content = getattr(ck, f"read_{name}")(STORED / f"{name}.json", instance)
        getattr(ck, f"write_{name}")(copy, instance, content)
        assert copy.read_bytes() == (STORED / f"{name}.json").read_bytes()


def test_the_instances_and_certificates_inside_reports_and_vectors_open_too(write):
    def stored(name):
        return json.loads((STORED / f"{name}.json").read_text())

    entries = [*stored("vectors")["vectors"], *stored("test-report")["failures"]]
    assert len(entries) == 6
    for entry in entries:
        instance = ck.read_instance(write(json.dumps(entry["instance"])))
        assert optimum(instance) == ck.Radius(entry["optimum_squared"])
        if "certificate" in entry:
            proof = ck.read_certificate(write(json.dumps(entry["certificate"])), instance)
            assert ck.verify(instance, proof).optimal


def test_version_2_opens_whole_and_is_written_again_byte_for_byte(command, tmp_path):
    stored, copy = STORED.with_name("version_2"), tmp_path / "copy"
    instance = ck.read_instance(stored / "instance.json")
    assert (instance.existing, instance.quotas) == ((3,), {"public": (1, 2), "private": (0, 1)})
    assert instance.distance(0, 2) is None and instance.weights["rural"][1] == 0.5
    certificate = ck.read_certificate(stored / "certificate.json", instance)
    assert ck.verify(instance, certificate).optimal
    assert command("check", stored / "instance.json", stored / "answer.json").status == 0
    ck.write_instance(copy, instance)
    assert copy.read_bytes() == (stored / "instance.json").read_bytes()
    ck.write_certificate(copy, instance, certificate)
    assert copy.read_bytes() == (stored / "certificate.json").read_bytes()
    for path in stored.iterdir():
        validator(path.stem).validate(json.loads(path.read_text()))


def test_version_3_of_an_instance_opens_whole_and_no_older_one_takes_its_metric(write, tmp_path):
    stored = STORED.with_name("version_3") / "instance-cosine.json"
    instance = ck.read_instance(stored)
    assert (instance.metric, instance.existing, instance.distance(0, 1)) == ("cosine", (3,), 0.4)
    ck.write_instance(tmp_path / "copy", instance)
    assert (tmp_path / "copy").read_bytes() == stored.read_bytes()
    validator("instance").validate(json.loads(stored.read_text()))
    older = stored.read_text().replace("instance/3", "instance/2")
    assert not validator("instance").is_valid(json.loads(older))
    with pytest.raises(ck.InputError, match="'cosine' needs the format"):
        ck.read_instance(write(older))
