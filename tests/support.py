"""What several test modules share."""

import json
import os
import sys
from dataclasses import dataclass
from fractions import Fraction
from importlib.resources import files
from pathlib import Path

import pytest
from hypothesis import settings
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

from colorful_kcenter import Radius, read_instance
from colorful_kcenter.oracle import Scope, instances

ROOT = Path(__file__).parents[1]
INPUTS = ROOT / "tests" / "inputs"
TOWNS = ROOT / "examples" / "towns.json"

# For a shell that must find this environment's `colorful-kcenter` and `python3`.
ACTIVATED = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}

# The squared optimum of each file in tests/cases. CP-SAT confirms them in methods/test_exact.py.
CASES = {
    "needs-the-matching": 5,
    "integrality-gap": 248004,
    "fewer-balls-than-k": 1,
    "radius-zero": 0,
    "on-the-boundary": Fraction(1, 4),
    "beyond-doubles": 25,
    "nothing-required": 0,
    "not-a-metric": 1,
}

in_the_plane = instances(Scope(colors=4, max_points=14, precision=True))
in_any_metric = instances(Scope(space="any", colors=4, max_points=14, precision=True))
on_graphs = instances(Scope(space="any", colors=4, max_points=14, families=["graph"]))


def examples(count, **others):
    """Settings for so many cases in the full profile, and in proportion in the others."""
    return settings(max_examples=max(1, count * settings().max_examples // 100), **others)


def long_but(values, quick, unpack=False):
    """Parameters of a test, of which all but the `quick` ones are marked `long`.

    With `unpack`, each is a tuple of several arguments.
    """
    values = list(values)
    assert all(value in values for value in quick)
    marked = (pytest.param(*(own if unpack else [own]), marks=pytest.mark.long) for own in values)
    return [own if own in quick else long for own, long in zip(values, marked, strict=True)]


def case(name):
    """The instance and its optimum."""
    return read_instance(ROOT / "tests" / "cases" / f"{name}.json"), Radius(CASES[name])


@dataclass
class Result:
    """Of one command."""

    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def is_refusal(self, *words, status=2):
        (line,) = [line for line in self.err.splitlines() if not line.startswith("note:")]
        return (self.status, self.out) == (status, "") and all(word in line for word in words)


SCHEMAS = {
    file.name.removesuffix(".schema.json"): json.loads(file.read_text())
    for file in files("colorful_kcenter.formats").joinpath("schemas").iterdir()
}


def validator(name):
    resources = [(f"{n}.schema.json", Resource.from_contents(s)) for n, s in SCHEMAS.items()]
    return Draft202012Validator(SCHEMAS[name], registry=Registry().with_resources(resources))
