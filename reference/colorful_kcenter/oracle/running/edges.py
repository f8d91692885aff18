"""Shrink a failure that was built from parts by its plan, and say where the failing starts."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ...basics.words import counted
from ...judge.answers import FaultKind
from ..generation.parts import forms, growth
from ..generation.parts.plans import Plan
from ..generation.sketch import Sketch
from .shrinking import GiveUp
from .trials import Trial

_COUNTS: dict[str, Callable[[int], str]] = {
    "k": lambda k: f"k = {k}",
    "dimension": lambda dimension: counted(dimension, "dimension"),
    "n": lambda n: counted(n, "point"),
}
_CHOICES = {
    "place": forms.PLACES,
    "layout": growth.LAYOUTS,
    "filling": growth.FILLINGS,
    "idle": growth.IDLE,
    "order": forms.ORDERS,
    "embedding": forms.EMBEDDINGS,
}
_PLAIN: dict[str, Any] = {
    own.name: own.default for own in fields(Plan) if own.name not in ("core", "n", "k")
}
_PLAIN_SCALE = 1
_SEEDS = 3


@dataclass
class Edges:
    """`trial` is always that of `plan`, and fails."""

    trial_of: Callable[[Plan], Trial | None]  # None if the plan cannot be used.
    plan: Plan
    trial: Trial
    kind: FaultKind
    _known: dict[str, Trial | None] = field(default_factory=dict)

    def shrink(self, plainest_core: Sketch) -> None:
        with suppress(GiveUp):
            for _ in range(2):  # Fewer points may allow a smaller k, and the other way round.
                if not self._take(**_PLAIN, core=plainest_core):
                    self._take(core=plainest_core)
                    for name, value in _PLAIN.items():
                        self._take(**{name: value})
                for name in _COUNTS:
                    self._lower(name)
            while (scale := self._milder_scale()) is not None and self._take(scale=scale):
                pass

    def sentences(self) -> dict[str, str]:
        """Each compares the failing plan with one that differs in the named thing, and passes."""
        found = {}
        with suppress(GiveUp):
            for name, sentence in self._sentences():
                found[name] = sentence
        return found

    def _sentences(self) -> Iterator[tuple[str, str]]:
        plan = self.plan
        for name, words in _COUNTS.items():
            value = getattr(plan, name)
            # With one center or one coordinate, there is too little to get wrong.
            if value > 2 and self._passes(**{name: value - 1}):
                yield name, f"fails from {words(value)}; passes at {value - 1:,}"
        if plan.dimension == 1 and self._passes(dimension=2):
            yield "dimension", "fails in 1 dimension; passes in 2"
        if (scale := self._milder_scale()) is not None and self._passes(scale=scale):
            yield "scale", f"fails from the scale 1e{plan.scale}; passes at 1e{scale}"
        if plan.weight > 1 and self._passes(weight=1):
            yield "weight", f"fails with weights {plan.weight:,} times as great; passes without"
        if plan.cost > 1 and self._passes(cost=1):
            yield "cost", f"fails with costs about {plan.cost:,} times as great; passes without"
        if plan.remote and self._passes(remote=0):
            yield "remote", "fails with one point far beyond all the others; passes without"
        for name, words_for in _CHOICES.items():
            own, plain = getattr(plan, name), _PLAIN[name]
            if own != plain and self._passes(**{name: plain}):
                yield name, f"fails with {words_for[own]}; passes with {words_for[plain]}"

    def _lower(self, name: str) -> None:
        """Up the powers of two to the first value that fails, and then by bisection."""
        low, top = 1, getattr(self.plan, name)
        for value in (2**power + 1 for power in range(top.bit_length())):
            if value >= top or self._take_by_any_dice(name, value):
                break
            low = value
        while (high := getattr(self.plan, name)) - low > 1:
            if not self._take_by_any_dice(name, middle := (low + high) // 2):
                low = middle

    def _take_by_any_dice(self, name: str, value: int) -> bool:
        """Another size draws other points, so one pass says little."""
        seeds = range(self.plan.seed, self.plan.seed + _SEEDS)
        return any(self._take(**{name: value, "seed": seed}) for seed in seeds)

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
        return trial is not None and trial.claim is not None and not trial.faults

    def _trial(self, plan: Plan) -> Trial | None:
        if (key := repr(plan)) not in self._known:
            self._known[key] = self.trial_of(plan)
        return self._known[key]
