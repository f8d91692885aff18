"""The two floating-point LP solvers that can guide a tree."""

import math
from collections.abc import Sequence
from typing import Any

from ....basics.effort import seconds_left, spend
from ....basics.extras import ORTOOLS
from ...lp.covering import Covering, SparseRow
from ..kernels.scipy_rows import scipy_rows
from .guide import Proposal

_QUICK = "use_dual_simplex: true use_scaling: false perturb_costs_in_dual_simplex: true"
_CAREFUL = "use_dual_simplex: false"
_WORK_PER_SLICE, _MOST_SLICES = 10_000_000, 2_000


class Glop:
    """OR-Tools' LP solver, which keeps its basis from one node to the next."""

    def __init__(self, covering: Covering) -> None:
        self._covering, self._base = covering, len(covering.rows)
        self._entries = sum(len(row) for row, _ in covering.rows)
        # It cannot be interrupted, so it runs for about half a second at a time.
        self._slice = max(100, _WORK_PER_SLICE // (200 + self._entries // 20))
        self._path: list[SparseRow] = []
        self._start(_QUICK)

    def propose(self, path: Sequence[SparseRow]) -> Proposal | None:
        if self.minimum(path) is None:
            return None
        return Proposal(
            [column.solution_value() for column in self._columns],
            [row.dual_value() for row in self._constraints[: self._base + len(path)]],
        )

    def minimum(self, path: Sequence[SparseRow]) -> float | None:
        # An old basis can be too ill-conditioned to go on from.
        for parameters in None, _QUICK, _CAREFUL:
            if parameters:
                self._start(parameters)
            for depth in range(max(len(path), len(self._path))):
                if path[depth : depth + 1] != self._path[depth : depth + 1]:
                    self._set_row(self._base + depth, path[depth] if depth < len(path) else ({}, 0))
            self._path = list(path)
            if self._solved():
                return float(self._solver.Objective().Value())
        return None

    def _solved(self) -> bool:
        for _ in range(_MOST_SLICES):
            if (seconds := seconds_left()) is not None:
                self._solver.SetTimeLimit(1 + int(1000 * min(seconds, 10**6)))
            status = self._solver.Solve()
            iterations = max(0, self._solver.iterations())
            spend((30 + iterations) * (200 + self._entries // 20))
            if status == self._solver.OPTIMAL or iterations < self._slice:
                break
        return bool(status == self._solver.OPTIMAL)

    def _start(self, parameters: str) -> None:
        covering = self._covering
        self._solver = glop_library().Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(
            f"use_preprocessing: false max_number_of_iterations: {self._slice} {parameters}"
        )
        self._columns = [self._solver.NumVar(0, math.inf, "") for _ in range(covering.columns)]
        self._escape = self._solver.NumVar(0, math.inf, "")
        for column, cost in zip(self._columns, covering.costs, strict=True):
            self._solver.Objective().SetCoefficient(column, cost)
        self._solver.Objective().SetCoefficient(self._escape, _escape_cost(covering))
        self._constraints: list[Any] = []
        self._path = []
        for position, (row, unit) in enumerate(zip(covering.rows, covering.units, strict=True)):
            self._set_row(position, row, unit)

    def _set_row(self, position: int, row: SparseRow, unit: int = 1) -> None:
        if position == len(self._constraints):
            self._constraints.append(self._solver.Constraint())
        constraint, (entries, value) = self._constraints[position], row
        spend(20 + 3 * len(entries))
        constraint.Clear()
        constraint.SetBounds(max(value, -unit << 40) / unit, math.inf)
        constraint.SetCoefficient(self._escape, max(0, value) / unit)
        for column, coefficient in entries.items():
            constraint.SetCoefficient(self._columns[column], coefficient / unit)


class Highs:
    """SciPy's LP solver. It starts anew at each node, so it only serves where Glop is missing."""

    def __init__(self, covering: Covering) -> None:
        self._costs = [*covering.costs, _escape_cost(covering)]
        self._base = self._matrix(covering.rows, covering.units)

    def propose(self, path: Sequence[SparseRow]) -> Proposal | None:
        from scipy.optimize import linprog
        from scipy.sparse import vstack

        (base, values), (more, others) = self._base, self._matrix(path, [1] * len(path))
        options = {"presolve": False, "time_limit": seconds_left() or math.inf}
        at_most = [-value for value in values + others]
        result = linprog(self._costs, -vstack([base, more]), at_most, options=options)
        spend(20_000 + base.nnz + result.nit * (200 + base.nnz // 100))
        return None if result.status else Proposal(result.x[:-1], -result.ineqlin.marginals)

    def _matrix(self, rows: Sequence[SparseRow], units: Sequence[int]) -> tuple[Any, list[float]]:
        escape = len(self._costs) - 1
        rows = [(row | {escape: max(0, value)}, value) for row, value in rows]
        return scipy_rows(rows, units, len(self._costs))


def glop_library() -> Any:
    ORTOOLS.require("the guide glop")
    from ortools.linear_solver import pywraplp

    return pywraplp


def _escape_cost(covering: Covering) -> float:
    """A costly column that meets every row keeps the LP feasible, so there is always a dual."""
    return 1000.0 * (1 + min(covering.incidence.k, covering.columns))
