"""A library that is installed but fails to load costs speed, and never the answer."""

import json
import pickle
import subprocess
import sys

import numpy
import pytest
from scipy.sparse import random_array

from colorful_kcenter import MissingExtraError, solve
from colorful_kcenter.basics import extras
from colorful_kcenter.methods.search.kernels.triples import Triples
from colorful_kcenter.oracle import generate
from tests.support import TOWNS

BREAK = """
import sys
from importlib.machinery import ModuleSpec

class Broken:
    def find_spec(self, name, path=None, target=None):
        return ModuleSpec(name, self) if name in {names!r} else None
    def create_module(self, spec):
        return None
    def exec_module(self, module):
        raise {error}("undefined symbol:\\n  _ZN5Highs")

sys.meta_path.insert(0, Broken())
"""
# 27 by 27 points. A center covers at most 9 within √2, and 81 centers do that; within 1, only 5.
SOLVE = """
import colorful_kcenter as ck
points = [(x, y) + (0,) * {padding} for x in range(27) for y in range(27)]
instance = ck.Instance.from_points(points, k=81, metric={metric!r})
answer = ck.solve(instance, "exact")
print(answer.radius.squared, ck.verify(instance, answer).optimal, *answer.notes)
"""


def run(names, error, code, folder=None):
    program = BREAK.format(names=names.split(), error=error) + code
    command = [sys.executable, "-c", program]
    return subprocess.run(command, capture_output=True, text=True, cwd=folder, check=False)


@pytest.mark.parametrize(
    ("names", "error"),
    [
        ("ortools.linear_solver.pywraplp", "ImportError"),
        ("ortools scipy", "ValueError"),
        ("ortools numpy", "OSError"),
        ("ortools scipy.optimize", "SystemExit"),
    ],
)
def test_the_answer_comes_without_them(names, error):
    result = run(names, error, SOLVE.format(padding=0, metric="euclidean"))
    assert result.stdout.startswith("2 True") and not result.stderr
    assert "glop" not in result.stdout


def test_many_dimensions_need_no_scipy():
    result = run("scipy", "AttributeError", SOLVE.format(padding=40, metric="chebyshev"))
    assert result.stdout.startswith("1 True") and not result.stderr


def test_a_large_array_is_read_without_numpy(tmp_path):
    numpy.save(tmp_path / "a.npy", numpy.arange(130_000.0).reshape(-1, 100))
    code = "import colorful_kcenter as ck; print(ck.read_instance('a.npy', k=1).distance(0, 1))"
    assert run("numpy", "RuntimeError", code, tmp_path).stdout == "1000\n"


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("ortools.linear_solver.pywraplp", ["solve", TOWNS, "--guide", "glop"]),
        ("matplotlib", ["solve", TOWNS, "--plot", "p.png"]),
        ("openpyxl", ["solve", TOWNS, "--assignments", "p.xlsx"]),
        ("pyarrow", ["solve", TOWNS, "--assignments", "p.parquet"]),
        ("hypothesis", ["test", "--", "true"]),
    ],
)
def test_a_command_that_needs_one_says_why_it_failed(name, arguments, tmp_path):
    words = json.dumps(list(map(str, arguments)))
    code = f"from colorful_kcenter.cli.main import main; sys.exit(main({words}))"
    result = run(name, "OSError", code, tmp_path)
    (line,) = result.stderr.splitlines()
    assert result.returncode == 2 and name.partition(".")[0] in line.lower()
    assert line.endswith("is installed but failed to load: OSError: undefined symbol: _ZN5Highs")


def test_so_does_the_estimator():
    last = run("sklearn", "ValueError", "import colorful_kcenter.sklearn").stderr.splitlines()[-1]
    assert "MissingExtraError" in last and "installed but failed to load: ValueError" in last
    error = MissingExtraError("a task", "B", "c", "OSError: why")
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


def test_what_stands_in_for_a_sparse_array_agrees_with_scipy():
    theirs = random_array((9, 14), density=0.1, format="csr", rng=0)
    ours = Triples.of_rows(theirs.data, theirs.indices, theirs.indptr, 14)
    assert ours @ numpy.arange(14.0) == pytest.approx(theirs @ numpy.arange(14.0))
    assert ours.T @ numpy.arange(9.0) == pytest.approx(theirs.T @ numpy.arange(9.0))
    assert ours.tocsc().indices.tolist() == theirs.tocsc().indices.tolist()
    assert ours.tocsc().indptr.tolist() == theirs.tocsc().indptr.tolist()


def test_an_open_gap_names_the_guide_that_failed(monkeypatch):
    monkeypatch.setitem(extras._failures, extras.ORTOOLS.module, "OSError: why")
    instance = generate("uniform", n=300, k=12, colors=3)
    answer = solve(instance, time_limit=1e-9)
    assert "ortools would speed it up, but failed to load" in str(answer)
