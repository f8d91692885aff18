"""A floating-point LP solver may propose a node's result. Nothing that it says is trusted."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import mul
from typing import Protocol, runtime_checkable

from ....algebra.simplex.sparse import Line
from ....model.certificate import Split
from ....model.limits import sides_of
from ...lp.covering import Covering, SparseRow
from ...lp.opening import Opening
from .relaxation import Multipliers

_TRIED_SPLITS, _LEAST_RISE = 8, 0.001
_UNIT = 1 << 24
_MULTIPLIER_BITS = 10, 18, 26, 40
_SLACK = _UNIT >> 12  # How far a proposed point may miss a row and still be worth splitting on.


@dataclass(frozen=True)
class Proposal:
    columns: Sequence[float]
    duals: Sequence[float]


class Guide(Protocol):
    def propose(self, path: Sequence[SparseRow]) -> Proposal | None: ...


@runtime_checkable
class QuickGuide(Guide, Protocol):
    """It can afford to try several splits at each node."""

    def minimum(self, path: Sequence[SparseRow]) -> float | None: ...


class GuidedRelaxation:
    def __init__(self, covering: Covering, guide: Guide) -> None:
        self._covering = covering
        self._guide = guide
        self._rows = [(Line(row), value) for row, value in covering.rows]
        self._units = covering.units

    def suggestions(self, path: Sequence[SparseRow], k: int) -> Iterator[Opening | Multipliers]:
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
        self, splits: Iterable[Split], path: Sequence[SparseRow], opening: Opening, k: int
    ) -> Split | None:
        """Try the first few. The best raises the LP's minimum most on both of its sides."""
        if not isinstance(guide := self._guide, QuickGuide):
            return next(iter(splits), None)
        now = sum(opening.amounts.values()) / opening.unit
        enough = max(0, min(k, self._covering.columns) - now) + _LEAST_RISE

        def rise(row: SparseRow) -> float:
            minimum = guide.minimum([*path, row]) or 0
            return min(enough, max(_LEAST_RISE, minimum - now))

        best, greatest = None, 0.0
        for split in islice(splits, _TRIED_SPLITS):
            at_most, at_least = map(self._covering.row, sides_of(split))
            first = rise(at_most)
            if first * enough > greatest and (product := first * rise(at_least)) > greatest:
                best, greatest = split, product
            if greatest >= enough * enough:
                break
        return best


def _well_formed(proposal: Proposal, columns: int, rows: int) -> bool:
    sizes = len(proposal.columns), len(proposal.duals)
    return sizes == (columns, rows) and all(
        abs(x) < 2**60 for x in (*proposal.columns, *proposal.duals)
    )


def _rounded(values: Sequence[float], unit: int) -> list[int]:
    return [round(value * unit) if value > 0 else 0 for value in values]
