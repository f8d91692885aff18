"""The counts and the ranges of a test. A long one has too many trials to keep."""

from collections import Counter
from collections.abc import Sized
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from ...basics.numbers import Exact
from ...basics.radius import Radius
from ...judge.answers import Fault, FaultKind
from ..generation.corpus import CORPUS
from ..running.trials import Trial


class CaseResult(NamedTuple):
    family: str
    degenerate: tuple[str, ...]
    kinds: tuple[FaultKind, ...]
    skipped: str | None


@dataclass
class CampaignTally:
    cases: int = 0
    outcomes: Counter[CaseResult] = field(default_factory=Counter)
    excused: int = 0
    first_excused: Fault | None = None
    with_a_trace: int = 0
    traced: Counter[str] = field(default_factory=Counter)  # Cases, by each part that was checked.
    _has_optimum_0: bool = False
    _worst: dict[str, tuple[float, Radius | None]] = field(default_factory=dict)  # By family.
    # Of the cases that were answered: points, k, colors and dimensions, or 0 for a matrix.
    _shapes: set[tuple[int, int, int, int]] = field(default_factory=set)
    _squares: list[Exact] = field(default_factory=list)  # Of the extreme optima above 0.

    def add(self, trial: Trial) -> None:
        case, sketch = trial.case, trial.case.sketch
        kinds = tuple([fault.kind for fault in trial.faults])
        self.cases += 1
        self.outcomes[CaseResult(case.family, case.degenerate, kinds, trial.skipped)] += 1
        if trial.excused:
            self.excused += 1
            self.first_excused = self.first_excused or trial.excused[0]
        if trial.claim is None:
            return
        if isinstance(trial.claim.trace, Sized) and len(trial.claim.trace) > 0:
            self.with_a_trace += 1
        self.traced.update(trial.traced)
        if (height := trial.height) > self._worst.get(case.family, (0, None))[0]:
            self._worst[case.family] = height, trial.ratio
        dimension = 0 if sketch.is_matrix else len(sketch.rows[0])
        self._shapes.add((len(sketch.rows), sketch.k, len(sketch.totals), dimension))
        ends = self._squares
        is_plain = sketch.find == "radius" and not sketch.power and case.family != CORPUS
        square = case.bound if is_plain else case.optimum.squared  # The first is much quicker.
        self._has_optimum_0 |= not square
        if square and not (ends and ends[0] <= square <= ends[1]):
            self._squares = [min([*ends, square]), max([*ends, square])]

    def count(self, family: str | None = None, kind: FaultKind | None = None) -> int:
        return sum(
            times
            for outcome, times in self.outcomes.items()
            if family in (None, outcome.family) and kind in (None, *outcome.kinds)
        )

    def failed(self, family: str) -> int:
        return sum(n for own, n in self.outcomes.items() if own.family == family and own.kinds)

    @property
    def skips(self) -> Counter[str]:
        skips = Counter[str]()
        for outcome, times in self.outcomes.items():
            if outcome.skipped is not None:
                skips[outcome.skipped] += times
        return skips

    def worst_of(self, family: str) -> Radius | None:
        """Among the finite ratios."""
        return self._worst.get(family, (0, None))[1]

    @property
    def worst(self) -> Radius | None:
        return max((ratio for _, ratio in self._worst.values() if ratio), default=None)

    def tried(self) -> dict[str, Any]:
        """The least and the greatest of each, over the cases that were answered."""
        points, k, colors, dimensions = ([shape[i] for shape in self._shapes] for i in range(4))
        optima = [_rough(square) for square in self._squares]
        return {
            "points": _ends(points),
            "k": _ends(k),
            "colors": _ends(colors),
            "dimensions": _ends([dimension for dimension in dimensions if dimension]),
            "matrices": 0 in dimensions,
            "optimum": [0, max(optima, default=0)] if self._has_optimum_0 else optima or None,
            "positive_optimum": optima or None,
        }


def tried_text(tried: dict[str, Any], has_k: bool) -> str:
    def span(key: str) -> str:
        least, most = (f"{end:,}" if isinstance(end, int) else f"{end:.3g}" for end in tried[key])
        return least if least == most else f"{least} to {most}"

    if not tried["points"]:
        return ""
    parts = [f"{span('points')} points"]
    if has_k:
        parts.append(f"k = {span('k')}")
    if tried["dimensions"]:
        parts.append(f"{span('dimensions')} dimensions")
    if tried["matrices"]:
        parts.append("matrices")
    parts.append("1 color" if span("colors") == "1" else f"{span('colors')} colors")
    optima = ["0"] if tried["optimum"][0] == 0 else []
    optima += [span("positive_optimum")] if tried["positive_optimum"] else []
    parts.append(f"optima of {' and '.join(optima)}")
    return ", ".join(parts)


def _ends(values: list[int]) -> list[int] | None:
    return [min(values), max(values)] if values else None


def _rough(square: Exact) -> float:
    """Within the range of a double, which the family `precision` leaves."""
    return min(float(Radius(Fraction(square))), 1e308)
