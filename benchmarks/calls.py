"""The peers, and the parts of this package that are timed as a call, each in its own process.

A call does its imports and preparation, and returns the function to time.
"""

import json
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from types import SimpleNamespace

from colorful_kcenter import Instance, solve
from colorful_kcenter.algebra import LinearProgram, solve_lp
from colorful_kcenter.algebra.simplex.pivoting import dual_simplex
from colorful_kcenter.basics import effort
from colorful_kcenter.basics.bitsets import members
from colorful_kcenter.cli.arguments import parser
from colorful_kcenter.cli.loading import read_input
from colorful_kcenter.methods.lp.covering import Covering
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.feasibility import feasibility_lp

Timed = Callable[
    [], str | list[int] | tuple[float, float] | None
]  # A value, or centers, whose radius is the value.


def cpsat(instance: Instance, limit: float) -> Timed:
    """The squared optimum by bisection over a plain model, or None if time runs out."""
    from ortools.sat.python import cp_model

    space, keys = instance.space, instance.space.distinct_keys

    def status(key: int, seconds: float) -> int:
        model = cp_model.CpModel()
        opened = [model.new_bool_var("") for _ in instance.colors]
        covered = [model.new_bool_var("") for _ in instance.colors]
        for z, ball in zip(covered, space.balls(key), strict=True):
            model.add_bool_or([~z, *(opened[i] for i in members(ball))])
        for need in Problem.of(instance).needs:
            model.add(sum(covered[j] for j in need.points) >= need.required)
        model.add(sum(opened) <= instance.k)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 2
        solver.parameters.subsolvers.extend(["max_lp", "default_lp"])
        solver.parameters.max_time_in_seconds = max(0.0, seconds)
        return solver.solve(model)

    def bisection() -> str | None:
        low, high, deadline = 0, len(keys) - 1, time.monotonic() + limit
        while low < high:
            middle = (low + high) // 2
            result = status(keys[middle], deadline - time.monotonic())
            if result == cp_model.UNKNOWN:
                return None
            low, high = (middle + 1, high) if result == cp_model.INFEASIBLE else (low, middle)
        return str(space.key_scale.radius(keys[low]).squared)

    return bisection


def spopt(instance: Instance, limit: float) -> Timed:
    import numpy
    import pulp
    from spopt.locate import PCenter

    points, sites = range(len(instance)), range(instance.space.sites)
    costs = numpy.array([[float(instance.distance(i, j)) for j in sites] for i in points])

    def run() -> list[int]:
        model = PCenter.from_cost_matrix(costs, p_facilities=instance.k)
        model.solve(pulp.HiGHS(msg=False), results=False)
        return [i for i, opened in enumerate(model.fac_vars) if opened.value() > 0.5]

    return run


def specialist(instance: Instance, limit: float) -> Timed:
    import numpy

    from .specialist import OutOfTime, optimal_centers

    points = numpy.array(instance.point_table.integers()[0], dtype=float)

    def run() -> list[int] | None:
        try:
            return optimal_centers(points, instance.k, limit)
        except OutOfTime:
            return None

    return run


def exact(instance: Instance, limit: float, guide: str) -> Timed:
    """From the end of reading to the end of verifying. It loads its own guides."""
    return lambda: str(solve(instance, "exact", guide=guide).radius.squared)


def exact_ends(instance: Instance, limit: float) -> Timed:
    """The bound and the radius after so many seconds of CPU time."""
    effort.time = SimpleNamespace(monotonic=time.process_time)

    def run() -> tuple[float, float]:
        answer = solve(instance, "exact", time_limit=limit)
        return float(answer.lower_bound), float(answer.radius)

    return run


def _least_opening(instance: Instance) -> LinearProgram:
    """Figure 1 at the optimal radius, with Σx as its objective."""
    program = feasibility_lp(Problem.of(instance), solve(instance, "exact").radius)
    return replace(program, objective=[1] * len(instance) + [0] * len(instance))


def lp_reduced(instance: Instance, limit: float) -> Timed:
    """As every method solves Figure 1: the balls, the reductions and the dual simplex."""
    radius = solve(instance, "exact").radius

    def run() -> str:
        basis = Covering.at(Problem.of(instance), radius).basis()
        dual_simplex(basis)
        return str(Fraction(basis.objective, basis.determinant))

    return run


def lp_literal(instance: Instance, limit: float) -> Timed:
    program = _least_opening(instance)
    return lambda: str(solve_lp(program).value)


def lp_sympy(instance: Instance, limit: float) -> Timed:
    from sympy import Matrix
    from sympy.solvers.simplex import InfeasibleLPError, linprog

    program = _least_opening(instance)
    columns = range(len(program.objective))
    signed = [(row, -1 if row.relation == ">=" else 1) for row in program.constraints]
    matrix = Matrix([[s * row.coefficients.get(j, 0) for j in columns] for row, s in signed])
    limits = Matrix([s * row.value for row, s in signed])

    def run() -> str | None:
        try:
            return str(linprog(program.objective, matrix, limits, bounds=(0, 1))[0])
        except InfeasibleLPError:
            return None

    return run


def lp_qsopt(instance: Instance, limit: float) -> Timed:
    """The command `esolver`, so its start-up counts."""
    program = _least_opening(instance)

    def terms(coefficients: dict[int, int]) -> str:
        return " ".join(f"{a:+} v{j}" for j, a in coefficients.items() if a)

    lines = ["Minimize", f" obj: {terms(dict(enumerate(program.objective)))}", "Subject To"]
    for i, row in enumerate(program.constraints):
        lines.append(f" c{i}: {terms(row.coefficients)} {row.relation} {row.value}")
    lines += ["Bounds", *(f" 0 <= v{j} <= 1" for j in range(len(program.objective))), "End\n"]

    def run() -> str:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "figure.lp").write_text("\n".join(lines))
            command = ["esolver", "-O", "figure.sol", "-L", "figure.lp"]
            subprocess.run(command, cwd=folder, capture_output=True, check=True)
            return re.search(r"Value = (\S+)", Path(folder, "figure.sol").read_text())[1]

    return run


CALLS = {
    call.__name__: call
    for call in (cpsat, spopt, specialist, lp_reduced, lp_literal, lp_sympy, lp_qsopt)
}
CALLS |= {f"exact_{guide}": partial(exact, guide=guide) for guide in ("auto", "none")}
CALLS["exact_ends"] = exact_ends


def _cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def main(name: str, limit: str, *task: str) -> None:
    instance, _ = read_input(parser().parse_args(["solve", *task]))
    timed = CALLS[name](instance, float(limit))
    times: list[float] = []
    while sum(times) < 0.5:  # A short call is repeated, and its median counts.
        start = _cpu_seconds()
        value = timed()
        times.append(_cpu_seconds() - start)
        if name.startswith("exact"):  # A second run would find its caches full.
            break
    value = str(instance.radius_of(value).squared) if isinstance(value, list) else value
    print(json.dumps({"seconds": sorted(times)[len(times) // 2], "value": value}))


if __name__ == "__main__":
    main(*sys.argv[1:])
