"""A floating-point LP solver may propose a node's result. Nothing that it says is trusted."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from itertools import islice
from operator import mul
from typing import Any, Protocol

from ....algebra.simplex.sparse import Line
from ....basics.effort import seconds_left, spend
from ....basics.errors import MissingExtraError
from ....model.certificate import Split
from ...lp.covering import Covering, Row
from .relaxation import Multipliers, Opening

_QUICK = "use_dual_simplex: true use_scaling: false perturb_costs_in_dual_simplex: true"
_CAREFUL = "use_dual_simplex: false"
_WORK_PER_SLICE, _MOST_SLICES = 10_000_000, 2_000
_TRIED_SPLITS, _LEAST_RISE = 8, 0.001
_UNIT = 1 << 24
_MULTIPLIER_BITS = 10, 18, 26, 40
_SLACK = _UNIT >> 12  # How far a proposed point may miss a row and still be worth splitting on.


@dataclass(frozen=True)
class Proposal:
    columns: Sequence[float]
    duals: Sequence[float]


class Guide(Protocol):
    def propose(self, path: Sequence[Row]) -> Proposal | None: ...

    def minimum(self, path: Sequence[Row]) -> float | None: ...


class GuidedRelaxation:
    def __init__(self, covering: Covering, guide: Guide) -> None:
        self._covering = covering
        self._guide = guide
        self._rows = [(Line(row), value) for row, value in covering.rows]
        self._units = row_units(covering)

    def suggestions(self, path: Sequence[Row], k: int) -> Iterator[Opening | Multipliers]:
        """What the guide's answer may mean, in integers. The caller checks each exactly."""
        covering, proposal = self._covering, self._guide.propose(path)
        if proposal is None or not _well_formed(
            proposal, covering.columns, len(self._rows) + len(path)
        ):
            return
        point = _rounded(proposal.columns, _UNIT)
        total, limit = sum(point[: len(covering.centers)]), k * _UNIT
        rows = [*self._rows, *((Line(row), value) for row, value in path)]
        units = [*self._units, *[1] * len(path)]
        feasible = all(
            row.times(point) >= value * _UNIT - _SLACK * unit
            for (row, value), unit in zip(rows, units, strict=True)
        )
        if total > limit or not feasible:
            # Coarse multipliers make a short certificate, so they go first.
            factors = [max(units) // unit for unit in units] if max(units, default=1) > 1 else units
            margin = total - limit if total > limit else _UNIT
            for bits in [b for b in _MULTIPLIER_BITS[:-1] if margin << b > limit] + [
                _MULTIPLIER_BITS[-1]
            ]:
                yield Multipliers(list(map(mul, _rounded(proposal.duals, 1 << bits), factors)))
        if feasible and total <= limit + _SLACK:
            amounts = zip(covering.centers, point, strict=False)
            yield Opening(
                {center: amount for center, amount in amounts if amount}, _UNIT, noise=_UNIT // 100
            )

    def best_of(
        self, splits: Iterable[Split], path: Sequence[Row], opening: Opening, k: int
    ) -> Split | None:
        """Try the first few. The best raises the LP's minimum most on both of its sides."""
        now = sum(opening.amounts.values()) / opening.unit
        enough = max(0, min(k, self._covering.columns) - now) + _LEAST_RISE

        def rise(row: Row) -> float:
            minimum = self._guide.minimum([*path, row]) or 0
            return min(enough, max(_LEAST_RISE, minimum - now))

        best, greatest = None, 0.0
        for split in islice(splits, _TRIED_SPLITS):
            at_most, at_least = self._covering.sides(split)
            first = rise(at_most)
            if first * enough > greatest and (product := first * rise(at_least)) > greatest:
                best, greatest = split, product
            if greatest >= enough * enough:
                break
        return best


class Glop:
    """OR-Tools' LP solver, which keeps its basis from one node to the next."""

    def __init__(self, covering: Covering) -> None:
        self._covering, self._base = covering, len(covering.rows)
        self._entries = sum(len(row) for row, _ in covering.rows)
        # It cannot be interrupted, so it runs for about half a second at a time.
        self._slice = max(100, _WORK_PER_SLICE // (200 + self._entries // 20))
        self._path: list[Row] = []
        self._start(_QUICK)

    def propose(self, path: Sequence[Row]) -> Proposal | None:
        if self.minimum(path) is None:
            return None
        return Proposal(
            [column.solution_value() for column in self._columns],
            [row.dual_value() for row in self._constraints[: self._base + len(path)]],
        )

    def minimum(self, path: Sequence[Row]) -> float | None:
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
        # A costly column that meets every row keeps the LP feasible, so there is always a dual.
        self._escape = self._solver.NumVar(0, math.inf, "")
        for column, cost in zip(self._columns, covering.costs, strict=True):
            self._solver.Objective().SetCoefficient(column, cost)
        dear = 1000.0 * (1 + min(covering.incidence.k, covering.columns))
        self._solver.Objective().SetCoefficient(self._escape, dear)
        self._constraints: list[Any] = []
        self._path = []
        for position, (row, unit) in enumerate(
            zip(covering.rows, row_units(covering), strict=True)
        ):
            self._set_row(position, row, unit)

    def _set_row(self, position: int, row: Row, unit: int = 1) -> None:
        if position == len(self._constraints):
            self._constraints.append(self._solver.Constraint())
        constraint, (entries, value) = self._constraints[position], row
        spend(20 + 3 * len(entries))
        constraint.Clear()
        constraint.SetBounds(max(value, -unit << 40) / unit, math.inf)
        constraint.SetCoefficient(self._escape, max(0, value) / unit)
        for column, coefficient in entries.items():
            constraint.SetCoefficient(self._columns[column], coefficient / unit)


def row_units(covering: Covering) -> list[int]:
    """A guide sees each row divided by its unit, since weights may be of any size."""
    units = [1] * len(covering.rows)
    for position, need in enumerate(covering.loose, len(covering.groups)):
        units[position] = 1 << (need.total // len(need.points)).bit_length() - 1
    return units


def is_installed() -> bool:
    return find_spec("ortools") is not None


def glop_library() -> Any:
    try:
        from ortools.linear_solver import pywraplp
    except ImportError:
        raise MissingExtraError("the guide glop", "ortools", "ortools") from None
    return pywraplp


def _well_formed(proposal: Proposal, columns: int, rows: int) -> bool:
    sizes = len(proposal.columns), len(proposal.duals)
    return sizes == (columns, rows) and all(
        abs(x) < 2**60 for x in (*proposal.columns, *proposal.duals)
    )


def _rounded(values: Sequence[float], unit: int) -> list[int]:
    return [round(value * unit) if value > 0 else 0 for value in values]
