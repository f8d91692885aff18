"""Every write is whole and its own, and whatever we write we can read back."""

import csv
import json
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance
from tests.damage import damaged_document
from tests.support import ACTIVATED, ROOT, TOWNS, validator

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")


def test_threads_that_write_at_once_keep_their_own_contents(tmp_path, monkeypatch):
    all_drafted, replace = threading.Barrier(4), Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (all_drafted.wait(20), replace(*paths)))

    def write(k):
        ck.write_instance(tmp_path / str(k), Instance.from_points([(0,)], k=k))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(1, 5)))
    assert {p.name: ck.read_instance(p).k for p in tmp_path.iterdir()} == {
        str(k): k for k in range(1, 5)
    }


@pytest.mark.parametrize(
    "output", ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"]
)
def test_a_log_that_the_shell_appends_to_is_kept(tmp_path, output):
    (tmp_path / "log").write_text("earlier\n")
    line = f"colorful-kcenter solve {TOWNS} --certificate {output}"
    subprocess.run(line, shell=True, cwd=tmp_path, env=ACTIVATED, check=True, capture_output=True)
    assert (
        (tmp_path / "log").read_text().startswith('earlier\n{\n "format": "colorful-kcenter/cert')
    )


def test_taking_an_apostrophe_off_gives_every_id_back(command, write):
    ids = ["-5", "+3.5e2", "=1+1", "'=1+1", "-", "-5+1", "'quoted'", "@a"]
    path = write(json.dumps({"k": 1, "ids": ids, "points": [[0]] * len(ids)}))
    command("solve", path, "--assignments", "rows")
    written = [row["id"] for row in csv.DictReader(Path("rows").read_text().splitlines())]
    assert written == ["-5", "+3.5e2", "'=1+1", "''=1+1", "'-", "'-5+1", "'quoted'", "'@a"]


@pytest.mark.parametrize("number", ["1e5000", "-7e-5000", "1" * 4000 + "e-4500", "123e5000"])
def test_the_longest_numbers_read_back(tmp_path, number):
    instance = Instance.from_points([(number,)], k=1)
    ck.write_instance(tmp_path / "file", instance)
    assert ck.read_instance(tmp_path / "file") == instance


def test_what_could_not_be_read_back_is_not_written(tmp_path):
    with pytest.raises(InputError, match="no file can hold it"):
        ck.write_instance(tmp_path / "file", Instance.from_points([(Fraction(1, 3**12_000),)], k=1))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("name", ["instance", "certificate"])
def test_whatever_a_reader_takes_fits_its_schema(write, name, version):
    stored = ROOT / "tests" / "formats" / f"version_{version}"
    instance, taken = ck.read_instance(stored / "instance.json"), 0
    for random in map(Random, range(400)):
        document = damaged_document(json.loads((stored / f"{name}.json").read_text()), random)
        path = write(json.dumps(document))
        try:
            if name == "instance":
                ck.read_instance(path)
            elif not ck.verify(instance, ck.read_certificate(path, instance)):
                continue
        except InputError:
            continue
        validator(name).validate(document)
        taken += 1
    assert taken > 5
