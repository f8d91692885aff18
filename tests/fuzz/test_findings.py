"""Whatever the fuzzer has found stays fixed, and it starts from samples that load."""

from pathlib import Path

import pytest

from tests.fuzz.readers import READERS, run, samples

FINDINGS = sorted(Path(__file__).parent.glob("findings/*"))


@pytest.mark.parametrize("finding", FINDINGS, ids=lambda path: path.name)
def test_a_finding_is_read_or_refused(finding):
    reader, expected, _ = finding.name.split(".")
    assert run(reader, finding.read_bytes()) == (expected == "read")


@pytest.mark.parametrize("reader", READERS)
def test_some_samples_of_each_reader_load_and_survive_a_round_trip(reader):
    assert any([run(reader, sample) for sample in samples(reader)])  # noqa: C419
