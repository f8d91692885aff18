"""`nox -s mutants` is seldom run, so these notice when the code outgrows it."""

import subprocess
import sys

import pytest

from tests.mutants.__main__ import entries
from tests.mutants.scratch import PACKAGE, Scratch


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    return Scratch(tmp_path_factory.mktemp("scratch")).folder


def test_the_copy_can_be_imported(copy):
    command = sys.executable, "-c", f"import {PACKAGE}.judge.traces as own; print(own.__file__)"
    assert str(copy) in subprocess.check_output(command, cwd=copy, text=True)


def test_each_planted_fault_has_its_one_place(copy):
    judge = copy / PACKAGE / "judge"
    for fault in entries("planted"):
        assert (judge / fault["file"]).read_text("utf-8").count(fault["old"]) == 1, fault["name"]
