"""Have Lean decide whether the runs in a trace are runs of the algorithms that it proved right.

Lean gets each run with the problem that its guessed balls leave. It also gets hints, which it
checks: weights that show a vertex to be optimal and extreme, and a list of the locations.
"""

import json
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from colorful_kcenter import Instance
from colorful_kcenter.algebra import Constraint, LinearProgram, Optimal, solve_lp

from .toolchain import Lake

Document = dict[str, Any]


def verdicts(lake: Lake, runs: Iterable[tuple[Instance, Document]]) -> list[str]:
    """For each run of a trace file: `valid`, or the first step that it breaks."""
    lake.output("build")
    lines = [json.dumps(_for_lean(*run), default=Fraction.as_integer_ratio) for run in runs]
    stdin = "\n".join(lines)
    return lake.output("env", "lean", "--run", "CheckTraces.lean", stdin=stdin).splitlines()


def _for_lean(instance: Instance, run: Document) -> Document:
    problem = _problem(instance, run)
    details = {"rounding": _rounding, "matching": _matching, "locations": _locations}[run["kind"]]
    return problem | details(instance, run, problem)


def _problem(instance: Instance, run: Document) -> Document:
    """What is left after the guess. As in our code, a color counts while it needs a point."""
    points = range(len(instance))
    squares = [[Fraction(instance.length(i, j).squared) for j in points] for i in points]
    reach = Fraction(run.get("guessed_radius_squared", run["radius_squared"]))
    remains = [all(squares[center][j] > reach for center in run["guessed"]) for j in points]
    classes, requirements = [], []
    for color, need in instance.classes.items():
        members = [instance.colors[j] == color for j in points]
        if (left := need.required - sum(members[j] and not remains[j] for j in points)) > 0:
            classes.append(members)
            requirements.append(left)
    return {
        "kind": run["kind"],
        "n": len(instance),
        "c": len(classes),
        "P": remains,
        "color": classes,
        "t": requirements,
        "k": run["k"],
        "squares": squares,
        "radius_squared": Fraction(run["radius_squared"]),
        "centers": run["centers"],
    }


def _rounding(instance: Instance, run: Document, problem: Document) -> Document:
    points = range(len(instance))

    def in_full(values: dict[str, str]) -> list[Fraction]:
        return [Fraction(values.get(str(point), 0)) for point in points]

    members = {cluster["head"]: cluster["members"] for cluster in run["clusters"]}
    sizes = [
        [Fraction(sum(color[j] for j in members.get(i, ()))) for i in points]
        for color in problem["color"]
    ]
    vertex = in_full(run["vertex"])
    tight = _tight_rows(problem, [point in members for point in points], sizes, vertex)
    return {
        "x": in_full(run["lp"]["x"]),
        "z": in_full(run["lp"]["z"]),
        "heads": [cluster["head"] for cluster in run["clusters"]],
        "cluster": [[j in members.get(i, ()) for j in points] for i in points],
        "opening": in_full({str(c["head"]): c["opening"] for c in run["clusters"]}),
        "vertex": vertex,
        "dual": _weights(tight, sizes[0], highest=0),
        "units": [_weights(tight, _unit(len(instance), point), highest=None) for point in points],
    }


def _unit(size: int, position: int, value: int = 1) -> list[int]:
    return [value if i == position else 0 for i in range(size)]


def _tight_rows(
    problem: Document, is_head: list[bool], sizes: list[list[Fraction]], vertex: list[Fraction]
) -> dict[int, Sequence[Fraction | int]]:
    """The rows of Figure 2 that are tight, by their position in `RoundingTrace.figure2`."""
    rows = [([-int(head) for head in is_head], -problem["k"])]
    rows += zip(sizes[1:], problem["t"][1:], strict=True)
    for point, head in enumerate(is_head):
        rows += [(_unit(len(vertex), point), 0), (_unit(len(vertex), point, -1), -int(head))]
    return {
        position: row
        for position, (row, bound) in enumerate(rows)
        if sum(a * x for a, x in zip(row, vertex, strict=True)) == bound
    }


def _weights(
    rows: dict[int, Sequence[Fraction | int]], target: Sequence[Fraction | int], highest: int | None
) -> list[tuple[int, Fraction]]:
    """Weights with which the rows add up to the target. If there are none, Lean gets no hint."""
    sums = [Constraint([row[i] for row in rows.values()], "==", x) for i, x in enumerate(target)]
    result = solve_lp(LinearProgram([0] * len(rows), sums, [(None, highest)] * len(rows)))
    if not isinstance(result, Optimal):
        return []
    return [(position, weight) for position, weight in zip(rows, result.x, strict=True) if weight]


def _matching(instance: Instance, run: Document, problem: Document) -> Document:
    """A tuned run has a rational side ℓ, so its α is 2ℓ/ρ, a rational multiple of ρ."""
    if "side" in run:
        alpha = Fraction(0), 2 * Fraction(run["side"]) / problem["radius_squared"]
    else:
        alpha = Fraction(run["alpha"]), Fraction(0)
    return {
        "places": [[Fraction(x) for x in point] for point in instance.points],
        "alpha": alpha,
        "regions": [(region["edge"], region["points"]) for region in run["regions"]],
        "matching": run["matching"],
    }


def _locations(instance: Instance, run: Document, problem: Document) -> Document:
    """The run's centers, and then a point of each place that has none yet."""
    locations = list(run["centers"])
    for point, remains in enumerate(problem["P"]):
        if remains and all(problem["squares"][point][other] for other in locations):
            locations.append(point)
    return {"locations": locations}
