"""Make the worst ratios worse: climb from them by small changes, on ordinary instances only."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from ...basics.radius import ZERO, Radius
from ..generation.cases import Case
from ..generation.conditions import is_ordinary, made_ordinary
from ..generation.families.catalog import seeded_dice
from ..generation.families.sketch import Dice, Sketch
from ..generation.mutations import is_safe_in_doubles, mutated, pulled_apart, with_a_near_tie
from ..generation.scope import Scope
from .trials import Bench, Trial

SEARCH = "search"

_CLIMBERS, _NEWCOMERS = 8, 4  # Trials in each round.
_FAVORED = {"touching": 20, "touching-sites": 40, "trails": 3, "uniform": 3, "ties": 3}
_PATIENCE = 25  # Steps without a gain, after which a climber starts anew.
_GAIN = Fraction(51, 50)
_ATTEMPTS = 30  # To find a change that fits the scope.
_FEW_POINTS = 10  # Few changes matter in a larger instance, and it is slower and harder to shrink.


@dataclass
class _Climber:
    trial: Trial
    idle: int = 0
    pulled: bool = False

    @property
    def height(self) -> Radius:
        return self.trial.ratio or ZERO


def climb(
    bench: Bench, scope: Scope, seed: int, seen: Sequence[Trial]
) -> Generator[Trial, None, None]:
    """Every trial of the search, without end unless no instance is left to start from."""
    dice = seeded_dice(SEARCH, seed)
    known = {repr(trial.case.sketch) for trial in seen}

    def case_of(sketch: Sketch | None, origin: str) -> Case | None:
        if sketch is None or repr(sketch := scope.trimmed(sketch)) in known:
            return None
        known.add(repr(sketch))
        fits = scope.admits(sketch) and (scope.precision or is_safe_in_doubles(sketch))
        if not fits or not is_ordinary(sketch):
            return None
        start = origin.removeprefix("the search from ")
        return Case(f"the search from {start}", SEARCH, sketch)

    rescued = [
        case
        for trial in [t for t in seen if t.fault("ratio-exceeded")][: 3 * _CLIMBERS]
        if (case := case_of(made_ordinary(trial.case.sketch, scope), trial.case.name))
    ]
    starts = [trial for trial in seen if trial.ratio and not trial.case.degenerate]
    for trial in bench.run(rescued):
        yield trial
        if trial.ratio:
            starts.append(trial)
    if not (starts := _varied(starts)):
        return
    order = count()
    climbers = [_Climber(starts[next(order) % len(starts)]) for _ in range(_CLIMBERS)]

    def step(climber: _Climber) -> Case | None:
        case = climber.trial.case
        if not climber.pulled and climber.height > 1:
            climber.pulled = True
            if apart := case_of(pulled_apart(case.sketch, dice.pick([3, 10, 40])), case.name):
                return apart
        changes = (case_of(_changed(dice, climber.trial), case.name) for _ in range(_ATTEMPTS))
        return next(filter(None, changes), None)

    def newcomer() -> Case | None:
        """A fresh, small instance. Some faults have no slope that leads up to them."""
        family = dice.pick(families)
        draws = (small.draw(dice, family) for _ in range(_ATTEMPTS))
        return next(filter(None, (case_of(sketch, family) for sketch in draws)), None)

    small = scope.with_at_most(_FEW_POINTS - 1)
    families = [name for name in scope.family_names for _ in range(_FAVORED.get(name, 1))]
    newcomers: list[Trial] = []

    def restarted() -> _Climber:
        """In turn from the worst newcomer of late, and from the next of the first starts."""
        if (turn := next(order)) % 3 and newcomers:
            worst = max(newcomers, key=lambda trial: trial.ratio or ZERO)
            newcomers.clear()
            return _Climber(worst)
        return _Climber(starts[turn % len(starts)])

    while moves := [(climber, case) for climber in climbers if (case := step(climber))]:
        for trial in bench.run([case for _ in range(_NEWCOMERS) if (case := newcomer())]):
            yield trial
            if trial.ratio:
                newcomers.append(trial)
        for (climber, _), trial in zip(moves, bench.run(case for _, case in moves), strict=True):
            yield trial
            climber.idle += 1
            # Equal ratios are taken too, so that a climber wanders across a plateau.
            if trial.ratio and trial.ratio >= climber.height:
                if trial.ratio > climber.height * _GAIN:
                    climber.idle, climber.pulled = 0, False
                climber.trial = trial
        highest = max(climbers, key=lambda climber: climber.height)
        climbers = [
            climber if climber.idle < _PATIENCE * (4 if climber is highest else 1) else restarted()
            for climber in climbers
        ]


def _changed(dice: Dice, trial: Trial) -> Sketch | None:
    sketch = trial.case.sketch
    if trial.ratio and trial.ratio > 1 and not dice.between(0, 7):
        changed = with_a_near_tie(dice, sketch, trial.ratio * trial.case.optimum)
    else:
        changed = mutated(dice, sketch)
    return changed if changed and len(changed.rows) <= max(_FEW_POINTS, len(sketch.rows)) else None


def _varied(trials: Sequence[Trial]) -> list[Trial]:
    """The worst of each k first, then the second worst of each, and so on."""
    ranks: dict[int, int] = {}
    ranked: list[tuple[int, int, Trial]] = []
    for trial in sorted(trials, key=lambda trial: trial.ratio or ZERO, reverse=True):
        k = min(trial.case.sketch.k, 4)
        ranks[k] = ranks.get(k, 0) + (2 if k == 1 else 1)
        ranked.append((ranks[k], len(ranked), trial))
    return [trial for *_, trial in sorted(ranked)]
