"""The table of the worst known instances in docs/methods.md, row by row."""

import re
from fractions import Fraction
from itertools import combinations

import pytest

from colorful_kcenter import read_instance, solve
from colorful_kcenter.methods.catalog import METHODS
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from proofs_checks.support.cpsat import are_apart, cost
from tests.support import ROOT

# The method, its guarantee, and the ratio that it reaches, rounded down. That rests on tie-breaks
# and early stops, so a change to those may call for a new instance.
ROW = r"^\| \[`([\w-]+)`\]\(\.\./examples/worst/\1\.json\) \| ([\d.]+)[^|]*\| ([\d.]+) \|"
ROWS = re.findall(ROW, (ROOT / "docs" / "methods.md").read_text(), re.MULTILINE)


def test_each_method_with_a_ratio_has_a_row():
    assert {method for method, _, _ in ROWS} == set(METHODS) - {"auto", "exact"}


@pytest.mark.parametrize(("method", "guarantee", "worst"), ROWS)
def test_the_worst_known_instance_has_its_ratio(method, guarantee, worst):
    instance = read_instance(ROOT / "examples" / "worst" / f"{method}.json")
    everyone, sizes = range(len(instance)), range(1, instance.k + 1)
    costs = {s: cost(instance, s) for size in sizes for s in combinations(everyone, size)}
    optimum = min(costs.values())
    if method == "separated":  # Its guarantee holds only if some optimal solution is α-separated.
        assert any(
            costs[s] == optimum and are_apart(instance, s, DEFAULT_ALPHA * optimum) for s in costs
        )

    answer, worst = solve(instance, method), Fraction(worst)
    ratio_squared = cost(instance, answer.centers).squared / optimum.squared
    assert worst**2 <= ratio_squared < (worst + Fraction(1, 100)) ** 2
    assert worst <= answer.guarantee == Fraction(guarantee)
