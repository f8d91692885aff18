"""`jia-sheth-svensson`: k centers within 3 times the optimum, in any metric and for any number of
colors. docs/ratio-3.md has the proof.

Step 0 answers nearly every random instance, and so would hide a fault in the rest. Most checks
here therefore go without it.
"""

import json
from pathlib import Path

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.methods.jia_sheth_svensson.steps import FINISHED, ROUNDED

from ..harness import Statement, suppose
from ..support.cpsat import centers_within, optimum, ratio_within
from ..support.flowers import Solved, along_the_proof, random_towns
from ..support.samples import an_instance

statement = Statement("Ratio 3 (jia-sheth-svensson)")

CASES = Path(__file__).parents[2] / "tests" / "cases" / "ratio-3.jsonl"


def an_optimal_solution(random, **scope):
    instance = an_instance(random, space="any", min_colors=2, positive=True, **scope)
    return Solved(instance, optimum(instance), centers_within(instance, optimum(instance)))


def found_without_step_0(solved):
    candidates = solved.steps().candidates()
    return any(solved.is_covered_by(centers) for step, centers in candidates if step != ROUNDED)


@statement.sampled
def the_method_is_within_3(random):
    instance = an_instance(random, space="any", max_points=14)
    return ratio_within(3, instance, solve(instance, "jia-sheth-svensson").centers)


@statement.sampled
def the_proofs_guess_succeeds_and_the_search_finds_one(random):
    solved = an_optimal_solution(random, max_points=14)
    assert along_the_proof(solved) and found_without_step_0(solved)


@statement.sampled
def the_proofs_guess_succeeds_where_it_reaches_step_6(random):
    colors = random.choice([2, 2, 3, 3, 4])
    guesses = 3 * (colors // 2) * (colors - 1)
    solved = random_towns(random, colors, guesses + random.randint(1, 3))
    suppose(all(solved.instance.cover.values()))
    assert along_the_proof(solved) == FINISHED


@statement.sampled
def the_search_finds_a_cover_where_it_needs_step_6(random):
    colors = random.choice([2, 2, 3])
    solved = random_towns(random, colors, 3 * (colors - 1) + random.randint(1, 2))
    suppose(all(solved.instance.cover.values()))
    assert found_without_step_0(solved)


@statement.examples
def the_stored_hard_cases_are_within_3():
    for line in map(json.loads, CASES.read_text().splitlines()):
        instance, radius = Instance.from_points(**line["instance"]), Radius.of(line["optimum"])
        solved = Solved(instance, radius, solve(instance, "exact").centers)
        assert instance.radius_of(solved.solution) == radius
        assert solved.is_covered_by(solve(instance, "jia-sheth-svensson").centers)
        assert along_the_proof(solved)
        yield
