"""HiGHS can print through C, past `sys.stdout`. No known input makes it, so `puts` stands in."""

import json
import subprocess
import sys

import pytest

from tests.support import ACTIVATED, TOWNS

NOISY = """
import ctypes, sys
from colorful_kcenter.cli.main import main
from colorful_kcenter.methods.search import plan

def noisy(*given, run=plan.run):
    ctypes.CDLL(None).puts(b"HighsMipSolverData")
    print("it has printed", file=sys.stderr)
    run(*given)

plan.run = noisy
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs the C library")
@pytest.mark.parametrize("options", [[], ["--sweep", "2..3"]])
def test_json_stays_json_when_a_solver_prints(options):
    buffered = ACTIVATED | {"PYTHONUNBUFFERED": ""}
    command = sys.executable, "-c", NOISY, "solve", TOWNS, "--json", *options
    ended = subprocess.run(command, env=buffered, capture_output=True, text=True, check=True)
    assert "it has printed" in ended.stderr and json.loads(ended.stdout)
