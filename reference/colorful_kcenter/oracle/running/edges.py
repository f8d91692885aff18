"""Shrink a failure of `--stress` by its plan, and say where the failing starts."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from ...basics.words import counted
from ...judge.answers import FaultKind
from ..generation.planted import LAYOUTS, PLACES, Plan
from ..generation.sweeps import around_powers_of_two, fitted
from .stress import Stress
from .trials import Trial

_COUNTS: dict[str, Callable[[int], str]] = {
    "k": lambda k: f"k = {k}",
    "dimension": lambda dimension: counted(dimension, "dimension"),
    "n": lambda n: counted(n, "point"),
}
_PLAIN_SCALE = 1


@dataclass
class Edges:
    """`trial` is always that of `plan`, and fails."""

    stress: Stress
    plan: Plan
    trial: Trial
    kind: FaultKind
    _known: dict[Plan, Trial | None] = field(default_factory=dict)

    def shrink(self) -> None:
        self._take(scale=None)
        self._take(place="positive")
        for _ in range(2):  # Fewer points may allow a smaller k, and the other way round.
            for name in _COUNTS:
                self._lower(name)
            if self.plan.layout in LAYOUTS:
                self._take(layout="lone")
        while (scale := self._milder_scale()) is not None and self._take(scale=scale):
            pass

    def sentences(self) -> Iterator[str]:
        """Each compares the failing plan with one that differs in one thing, and passes."""
        plan = self.plan
        for name, words in _COUNTS.items():
            value = getattr(plan, name)
            # With one center or one coordinate, there is too little to get wrong.
            if value > 2 and self._passes(**{name: value - 1}):
                yield f"fails from {words(value)}; passes at {value - 1:,}"
        if plan.dimension == 1 and self._passes(dimension=2):
            yield "fails in 1 dimension; passes in 2"
        if (scale := self._milder_scale()) is not None and self._passes(scale=scale):
            yield f"fails from the scale 1e{plan.scale}; passes at 1e{scale}"
        if plan.place != "positive" and self._passes(place="positive"):
            yield f"fails with {PLACES[plan.place]}; passes with {PLACES['positive']}"
        if plan.layout in LAYOUTS and plan.layout != "lone" and self._passes(layout="lone"):
            yield f"fails with {LAYOUTS[plan.layout]}; passes with one cluster and lone points"

    def _lower(self, name: str) -> None:
        """Up the powers of two to the first value that fails, and then by bisection."""
        low = 1
        for value in around_powers_of_two(2, getattr(self.plan, name))[:-1]:
            if self._take(**{name: value}):
                break
            low = value
        while (high := getattr(self.plan, name)) - low > 1:
            if not self._take(**{name: (middle := (low + high) // 2)}):
                low = middle

    def _milder_scale(self) -> int | None:
        scale = self.plan.scale
        if scale is None or scale == _PLAIN_SCALE:
            return None
        return scale + 1 if scale < _PLAIN_SCALE else scale - 1

    def _take(self, **change: Any) -> bool:
        plan = replace(self.plan, **change)
        if plan == self.plan or not (trial := self._trial(plan)) or not trial.fault(self.kind):
            return False
        self.plan, self.trial = plan, trial
        return True

    def _passes(self, **change: Any) -> bool:
        trial = self._trial(replace(self.plan, **change))
        return trial is not None and not trial.faults and trial.skipped is None

    def _trial(self, plan: Plan) -> Trial | None:
        if plan not in self._known:
            usable = fitted(plan, self.stress.scope) == plan
            self._known[plan] = self.stress.trial(plan, "edge") if usable else None
        return self._known[plan]
