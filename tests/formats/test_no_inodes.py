"""Some drives give every file the inode 0."""

import os
import sys
from pathlib import Path

import pytest

from tests.support import TOWNS


@pytest.fixture(autouse=True)
def drive(monkeypatch, write):
    """It also takes INPUT.JSON for input.json."""

    def found(file):
        return Path(file).with_name("input.json") if str(file).endswith("INPUT.JSON") else file

    def without_inode(function):
        def stat(file, *arguments, **keywords):
            kind, (fields, more) = function(found(file), *arguments, **keywords).__reduce__()
            return kind((fields[0], 0, *fields[2:]), more)

        return stat

    write(TOWNS.read_text(), "input.json")
    access = os.access
    monkeypatch.setattr(os, "access", lambda file, mode: access(found(file), mode))
    for name in "stat", "fstat":
        monkeypatch.setattr(os, name, without_inode(getattr(os, name)))


def test_old_outputs_are_written_again(command, write):
    """They are alike in all but their names. pytest's standard output is a file there too."""
    proof, plan = write("old", "proof.json"), write("old", "plan.csv")
    for path in proof, plan:
        os.utime(path, (0, 0))
    result = command("solve", "input.json", "--certificate", proof, "--assignments", plan)
    assert result.status == 0 and "center" in plan.read_text()
    assert command("verify", "input.json", proof).status == 0


@pytest.mark.parametrize("name", ["input.json", "./input.json", "INPUT.JSON", "soft", "hard"])
def test_the_input_is_still_kept(command, name):
    Path("soft").symlink_to("input.json")
    if name == "hard":
        Path("hard").hardlink_to("input.json")
    assert command("solve", "input.json", "--certificate", name).is_refusal("overwrite the input")


def test_so_is_a_redirected_one(command, monkeypatch, write):
    with Path("input.json").open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert command("solve", "-", "--certificate", "input.json").is_refusal(
            "overwrite the input"
        )
        assert command("solve", "-", "--certificate", write("old", "proof.json")).status == 0


def test_two_outputs_may_not_share_a_file(command, write):
    path = write("old", "out")
    result = command("solve", "input.json", "--certificate", path, "--assignments", "out")
    assert result.is_refusal("would overwrite --")
