"""Have Lean decide whether the runs in a trace are runs of the algorithms that it proved right.

Only `_given` is trusted: it copies the instance. Lean checks the parts of a run that its centers
rest on, and the hints that we add: weights that show a vertex to be optimal and extreme, and a list
of the locations. It derives `removed` and `counts` itself; `judge` compares those with the trace.
"""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from colorful_kcenter import InputError, Instance, Radius
from colorful_kcenter.algebra import Constraint, LinearProgram, Optimal, solve_lp
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.model.trace import DEFAULT_ALPHA

from .toolchain import Lake

Document = dict[str, Any]


@dataclass(frozen=True)
class Claim:
    """That `run`, from a trace file, is one of this method's runs on the instance."""

    instance: Instance
    method: str
    run: Document
    alpha: Fraction = DEFAULT_ALPHA


def verdicts(lake: Lake, claims: Iterable[Claim]) -> list[str]:
    """For each claim: `valid`, or the first step that its run breaks."""
    lake.output("build")
    lines = [json.dumps(_for_lean(claim), default=Fraction.as_integer_ratio) for claim in claims]
    stdin = "\n".join(lines)
    return lake.output("env", "lean", "--run", "CheckTraces.lean", stdin=stdin).splitlines()


def _for_lean(claim: Claim) -> Document:
    given, run = _given(claim), claim.run
    radius = Fraction(run["radius_squared"])
    guessed_radius = Fraction(run.get("guessed_radius_squared", radius))
    balls = [claim.instance.ball(center, Radius(guessed_radius)) for center in run["guessed"]]
    left = Problem(claim.instance, run["k"], frozenset().union(*balls))
    steps = {"rounding": _rounding, "matching": _matching, "locations": _locations}[run["kind"]]
    return {
        "given": given,
        "run": run | {"radius_squared": radius, "guessed_radius_squared": guessed_radius},
        "steps": {"kind": run["kind"]} | steps(run, left),
    }


def _given(claim: Claim) -> Document:
    """A color with no requirement is no color of the paper's, so it does not count toward c."""
    instance, points = claim.instance, range(len(claim.instance))
    if instance.features or instance.rows:
        raise InputError(
            f"Lean checks no trace with {', '.join(instance.features) or 'dropped rows'}"
        )
    required = {color: need.required for color, need in instance.classes.items() if need.required}
    given = {
        "n": len(instance),
        "c": len(required),
        "color": [[own == color for own in instance.colors] for color in required],
        "t": list(required.values()),
        "k": instance.k,
        "method": claim.method,
    }
    if claim.method == "pseudo":
        squares = [[Fraction(instance.length(i, j).squared) for j in points] for i in points]
        return given | {"squares": squares}
    if instance.metric != "euclidean":
        raise InputError(f"{claim.method} needs the Euclidean plane")
    places = [[Fraction(x) for x in point] for point in instance.points]
    return given | {"places": places, "alpha": claim.alpha}


def _rounding(run: Document, left: Problem) -> Document:
    points = range(len(left.instance))

    def in_full(values: dict[str, str]) -> list[Fraction]:
        return [Fraction(values.get(str(point), 0)) for point in points]

    members = {cluster["head"]: set(cluster["members"]) for cluster in run["clusters"]}
    sizes = [[need.amount(members.get(i, set())) for i in points] for need in left.needs]
    vertex = in_full(run["vertex"])
    tight = _tight_rows(left, [point in members for point in points], sizes, vertex)
    return {
        "x": in_full(run["lp"]["x"]),
        "z": in_full(run["lp"]["z"]),
        "heads": [cluster["head"] for cluster in run["clusters"]],
        "cluster": [[j in members.get(i, ()) for j in points] for i in points],
        "opening": in_full({str(c["head"]): c["opening"] for c in run["clusters"]}),
        "vertex": vertex,
        "dual": _weights(tight, sizes[0], highest=0) if sizes else [],
        "units": [_weights(tight, _unit(len(points), point), highest=None) for point in points],
    }


def _unit(size: int, position: int, value: int = 1) -> list[int]:
    return [value if i == position else 0 for i in range(size)]


def _tight_rows(
    left: Problem, is_head: list[bool], sizes: list[list[int]], vertex: list[Fraction]
) -> dict[int, Sequence[int]]:
    """The rows of Figure 2 that are tight, by their position in `RoundingTrace.figure2`."""
    rows = [([-int(head) for head in is_head], -left.k)]
    rows += zip(sizes[1:], left.required[1:], strict=True)
    for point, head in enumerate(is_head):
        rows += [(_unit(len(vertex), point), 0), (_unit(len(vertex), point, -1), -int(head))]
    return {
        position: row
        for position, (row, bound) in enumerate(rows)
        if sum(a * x for a, x in zip(row, vertex, strict=True)) == bound
    }


def _weights(
    rows: dict[int, Sequence[int]], target: Sequence[int], highest: int | None
) -> list[tuple[int, Fraction]]:
    """Weights with which the rows add up to the target. If there are none, Lean gets no hint."""
    sums = [Constraint([row[i] for row in rows.values()], "==", x) for i, x in enumerate(target)]
    result = solve_lp(LinearProgram([0] * len(rows), sums, [(None, highest)] * len(rows)))
    if not isinstance(result, Optimal):
        return []
    return [(position, weight) for position, weight in zip(rows, result.x, strict=True) if weight]


def _matching(run: Document, left: Problem) -> Document:
    """A tuned run has a rational side ℓ, so its α is 2ℓ/ρ, a rational multiple of ρ."""
    if "side" in run:
        alpha = Fraction(0), 2 * Fraction(run["side"]) / Fraction(run["radius_squared"])
    else:
        alpha = Fraction(run["alpha"]), Fraction(0)
    return {
        "alpha": alpha,
        "regions": [(region["edge"], region["points"]) for region in run["regions"]],
        "matching": run["matching"],
    }


def _locations(run: Document, left: Problem) -> Document:
    """The run's centers, and then a point of each place that has none yet."""
    locations = list(run["centers"])
    for point in left.points:
        if all(left.instance.length(point, other) for other in locations):
            locations.append(point)
    return {"locations": locations}
