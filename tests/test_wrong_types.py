"""Every public function, fed values of the wrong and the nearly right type, gives a result or a
documented error."""

import inspect
import math
import warnings
from contextlib import suppress
from dataclasses import fields
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from random import Random

import numpy
import pandas
import pytest
from matplotlib.figure import Figure

import colorful_kcenter as ck
from colorful_kcenter import Instance, Radius, algebra, judge, oracle
from tests.oracle.steps import exact
from tests.support import INPUTS, long_but

SMALL = Instance.from_points([(0, 0), (1, 0), (9, 0)], list("aab"), k=2)
WIDE = Instance.from_site_distances([[1, None], [2, 3]], k=1, weights={"w": [1, 2.5]}, existing=[1])
ANSWER = ck.solve(SMALL, "pseudo")
(ROUNDING,), MATCHING = ANSWER.trace, ck.solve(SMALL, "separated").trace[-1]
FEW = oracle.Scope(max_points=1, families=["uniform"])

STRANGERS = [
    *(None, True, False, 0, 1, -1, 2, 10**5000, -(10**5000), 0.5, 2.0, math.nan, math.inf, 1j),
    *("", "x", "1", "1/3", "50%", "a=1", "\0", "\ud800", b"x", Path("absent"), Path()),
    *(Fraction(1, 3), Decimal("1.5"), Decimal("sNaN"), Radius(2), object(), int, len, range(2)),
    *([], [0], [[]], [None], ["x"], [0.5, 1], [[0, 1], [2]], (0, 1), {0}, {}, {0: 1}, {"a": []}),
    *([10**5000], {10**5000: 10**5000}, [(0, 1, 2)], [[[0]]], {"centers": 0}, {"format": [1]}),
    *(numpy.int8(1), numpy.float32(0.5), numpy.True_, numpy.array(1), numpy.timedelta64(1, "s")),
    *(numpy.array([0, 1]), numpy.array([[0.5, 1]]), numpy.array([]), numpy.array(["a", "b"])),
    *(pandas.NA, pandas.NaT, pandas.Series([0, 1]), pandas.DataFrame({"x": [0, 1, 2]})),
    *(SMALL, WIDE, ANSWER, ANSWER.certificate, ROUNDING, MATCHING, [ROUNDING], FEW),
]

WIDER = {"k": 1, "cover": {"a": 1}, "colors": ["a", "b"], "ids": ["p", "q"], "weights": [1, 2]}
WIDER |= {"existing": [0], "site_groups": ["g", "h"], "quotas": {"h": [0, 1]}}


def lp(**parts):
    row = algebra.Constraint(*(parts.pop(name) for name in ("coefficients", "relation", "value")))
    return algebra.solve_lp(algebra.LinearProgram(**{"constraints": [row], **parts}))


def checked(kind, holder=None):
    """A record is as good as what the judge makes of it."""

    def build(**parts):
        record = kind(**parts)
        judge.check_trace(SMALL, [holder(record) if holder else record])

    build.__signature__ = inspect.signature(kind)
    return build


def parts_of(record):
    return {field.name: getattr(record, field.name) for field in fields(record)}


def rounding(**parts):
    return judge.RoundingRun(**{**parts_of(ROUNDING), **parts})


def matching(**parts):
    return judge.MatchingRun(**{**parts_of(MATCHING), **parts})


def calls():
    """By public name: a function and arguments that are right."""
    on_rounding = "figure_1 algorithm_1 observation_1 observation_2 claim_3 claim_4 figure_2"
    on_rounding += " lemma_6 lemma_9 theorem_8 section_4"
    on_matching = "grid_side grid_regions lemma_12 lemma_13 lemma_16"
    square, own = [[0, 1], [1, 0]], {"instance": SMALL}
    table = {"path": INPUTS / "tracts.csv", "k": 1, "coords": ["x", "y"], "weights": ["people"]}
    program = {"objective": [1], "coefficients": [1], "relation": "<=", "value": 1}
    program |= {"bounds": [(0, 1)], "maximize": True}
    found = {
        "Instance.from_points": {"points": square, "sites": square, **WIDER},
        "Instance.from_distances": {"matrix": square, **WIDER},
        "Instance.from_site_distances": {"matrix": square, **WIDER},
        "Radius": {"squared": 2},
        "Radius.of": {"length": 2},
        "read_instance": table,
        "write_instance": {"path": "file", **own},
        "write_certificate": {"path": "file", **own, "certificate": ANSWER.certificate},
        "write_trace": {"path": "file", **own, "trace": ANSWER.trace},
        "read_certificate": {"path": "certificate", **own},
        "read_trace": {"path": "trace", **own},
        "solve": own,
        "fewest_centers": {**own, "radius": 1},
        "greatest_share": {**own, "radius": 1},
        "sweep": {**own, "ks": [1, 2]},
        "assignments": {**own, "answer": ANSWER},
        "write_assignments": {"path": "plan.xlsx", **own, "answer": ANSWER},
        "plot": {**own, "answer": ANSWER, "ax": Figure().subplots()},
        "unchecked": {**own, "trace": ANSWER.trace},
        "verify": {**own, "certificate": ANSWER.certificate},
        "check_trace": {**own, "trace": ANSWER.trace},
        **{name: {**own, "run": ROUNDING} for name in on_rounding.split()},
        **{name: {**own, "run": MATCHING} for name in on_matching.split()},
        "perfect_matching": {"vertices": [0, 1], "matching": [(0, 1, 2)], "weight": 2},
        "unique_decoding": {"counts": [[1, 2]], "radix": 9},
        "exact_perfect_matching": {"vertices": [0, 1], "edges": [(0, 1, 2)], "weight": 2},
        "solve_lp": {"program": algebra.LinearProgram([1])},
        "check": {**own, "answer": {"centers": [0, 2], "radius": 1}},
        "generate": {"family": "towns", "n": 4},
        "Scope": {"families": ["towns"]},
        "instances": {"scope": FEW},
        "assert_solver": {"solver": ck.solve, "scope": FEW, "cases": 1},
        "assert_step": {"step": "weights", "function": exact.weights, "cases": 1},
    }
    names = {name: value for package in PACKAGES for name, value in vars(package).items()}
    return {name: (eval(name, names), found[name]) for name in found} | {
        "distance": (WIDE.distance, {"point": 0, "other": 1}),
        "ball": (SMALL.ball, {"center": 0, "radius": 1}),
        "radius_of": (WIDE.radius_of, {"centers": [0]}),
        "covered": (SMALL.covered, {"centers": [0], "radius": 1}),
        "decimal": (Radius(2).decimal, {"digits": 3}),
        "Certificate": (
            lambda **parts: ck.verify(SMALL, ck.Certificate(**parts)),
            parts_of(ANSWER.certificate),
        ),
        "LinearProgram": (lp, program),
        "RoundingRun": (checked(judge.RoundingRun), parts_of(ROUNDING)),
        "MatchingRun": (checked(judge.MatchingRun), parts_of(MATCHING)),
        "LocationsRun": (checked(judge.LocationsRun), {"radius": 0, "k": 2, "centers": [0]}),
        "FractionalSolution": (
            checked(judge.FractionalSolution, lambda lp: rounding(lp=lp)),
            parts_of(ROUNDING.lp),
        ),
        "Cluster": (
            checked(judge.Cluster, lambda c: rounding(clusters=[c, *ROUNDING.clusters[1:]])),
            parts_of(ROUNDING.clusters[0]),
        ),
        "Region": (
            checked(judge.Region, lambda r: matching(regions=[r, *MATCHING.regions[1:]])),
            parts_of(MATCHING.regions[0]),
        ),
    }


PACKAGES = ck, algebra, judge, oracle
CALLS = calls()
# These only hold what they are given, or are reached through the calls above.
PLAIN_RECORDS = "Answer Instance Progress Violation Constraint Optimal Infeasible Unbounded"


def spoiled(value, random):
    """With a stranger somewhere inside it."""
    if isinstance(value, list | tuple) and value and random.random() < 0.7:
        at = random.randrange(len(value))
        return [*value[:at], spoiled(value[at], random), *value[at + 1 :]]
    if isinstance(value, dict) and value and random.random() < 0.7:
        key = random.choice(list(value))
        return {**value, key: spoiled(value[key], random)}
    return random.choice(STRANGERS)


def test_every_public_function_is_tried():
    for package in PACKAGES:
        for name in {*package.__all__} - {*CALLS, *PLAIN_RECORDS.split()}:
            assert issubclass(getattr(package, name), BaseException), name


@pytest.mark.parametrize("name", long_but(CALLS, {*CALLS} - {"assert_solver", "assert_step"}))
def test_it_gives_a_result_or_a_documented_error(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ck.write_certificate("certificate", SMALL, ANSWER)
    ck.write_trace("trace", SMALL, ANSWER)
    function, right = CALLS[name]
    documented = (ValueError,) if name in algebra.__all__ else (ck.ColorfulKCenterError,)
    documented += (AssertionError,) * name.startswith("assert_")
    parameters = inspect.signature(function).parameters.values()
    keys = sorted({*right, *(p.name for p in parameters if p.kind != p.VAR_KEYWORD)})
    random, stray = Random(name), {}
    changes = [{key: value} for key in keys for value in STRANGERS]
    changes += [{key: spoiled(right[key], random)} for key in right for _ in range(60)]
    # What the caller's own function raises is the caller's.
    changes = [change for change in changes if not callable(change.get("progress"))]
    with warnings.catch_warnings(action="ignore", category=ck.InputWarning):
        function(**right)
        for change in changes:
            try:
                with suppress(*documented):
                    function(**right | change)
            except Exception as error:
                stray[(*change, repr(error)[:90])] = change
    assert list(stray) == []
