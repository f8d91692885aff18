"""Make the worst ratios worse: climb from them by small changes, and keep trying new starts."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from ..generation.cases import Case
from ..generation.conditions import is_ordinary, made_degenerate, made_ordinary
from ..generation.dice import seeded_dice
from ..generation.mutations import against, mutated, pulled_apart, with_a_near_tie
from ..generation.problems import with_a_radius
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from .bench import Bench
from .trials import Trial

SEARCH = "search"

_CLIMBERS, _NEWCOMERS = 8, 6  # Instances in each round.
_FIRST_NEWCOMERS = 30  # If nothing has been seen to start from.
_MOST_KNOWN = 1_000_000
_IDLE_STEPS = 25  # Steps without a gain, after which a climber starts anew.
_GAIN = 1.02
_ATTEMPTS = 30  # To find a change that fits the scope.
_FEW_POINTS = 10  # Few changes matter in a larger instance, and it is slower and harder to shrink.
_MOST_GROWN = 12
_WORST_CORES = 60
# Another order of an instance costs us little. A solver that gets this far is quick, and gets more.
_ROUNDS_PER_ORDER, _MOST_ORDERS = 250, 4


@dataclass
class _Climber:
    trial: Trial
    idle: int = 0
    pulled: bool = False


class HillClimb:
    def __init__(self, bench: Bench, scope: Scope, seed: int, seen: Sequence[Trial]) -> None:
        self._bench, self._scope, self._seen = bench, scope, seen
        self._dice, self._few = seeded_dice(SEARCH, seed), scope.with_at_most(_FEW_POINTS)
        self._known = {_key(trial.case.sketch) for trial in seen}
        self._starts = list(filter(_is_a_start, seen))
        self._newcomers: list[Trial] = []
        self._turns = count()
        # Once a degenerate case has failed, more of them would say nothing new.
        self._wants_degenerate = not any(trial.faults for trial in seen)

    def trials(self) -> Generator[Trial, None, None]:
        """Without end, unless no instance is left to start from."""
        for trial in self._bench.run(self._rescued()):
            yield trial
            self._starts += [trial] if trial.height else []
        if not self._starts:
            for trial in self._bench.run(self._fresh(_FIRST_NEWCOMERS)):
                yield trial
                self._starts += [trial] if _is_a_start(trial) else []
        if not self._starts:
            return
        self._starts = _varied(self._starts)
        climbers = [self._restarted() for _ in range(_CLIMBERS)]
        for number in count():
            orders = min(_MOST_ORDERS, 1 + number // _ROUNDS_PER_ORDER)
            moves = [(own, case) for own in climbers if (case := self._step(own))]
            if not moves:
                return
            for trial in self._bench.run(self._in_orders(self._fresh(_NEWCOMERS), orders)):
                yield trial
                self._wants_degenerate &= not trial.faults
                self._newcomers += [trial] if _is_a_start(trial) else []
            steps = self._bench.run(self._in_orders((case for _, case in moves), orders))
            for position, trial in enumerate(steps):
                yield trial
                _follow(moves[position // orders][0], trial, is_a_step=position % orders == 0)
            highest = max(climbers, key=lambda climber: climber.trial.height)
            for place, own in enumerate(climbers):
                patience = 4 * _IDLE_STEPS if own is highest else _IDLE_STEPS
                if own.idle >= patience:
                    climbers[place] = self._restarted()

    def _rescued(self) -> list[Case]:
        """Ordinary instances near those that failed but were degenerate."""
        failed = [trial.case for trial in self._seen if trial.fault("ratio-exceeded")]
        near = ((made_ordinary(own.sketch, self._scope), own.name) for own in failed[:24])
        return [case for sketch, name in near if (case := self._case(sketch, name))]

    def _in_orders(self, cases: Iterable[Case], orders: int) -> list[Case]:
        def each(case: Case) -> Iterator[Case]:
            yield case
            for _ in range(orders - 1):
                yield case.like(case.sketch.reordered(self._dice))

        return [own for case in cases for own in each(case)]

    def _case(self, sketch: Sketch | None, origin: str, ordinary: bool = True) -> Case | None:
        """None unless it is new and within the scope, and ordinary if that is asked for."""
        if sketch is None:
            return None
        sketch = self._scope.trimmed(sketch)
        key = _key(sketch)
        if key in self._known:
            return None
        if len(self._known) > _MOST_KNOWN:
            self._known.clear()
        self._known.add(key)
        if not self._scope.admits(sketch) or (ordinary and not is_ordinary(sketch)):
            return None
        return Case(f"the search from {origin.removeprefix('the search from ')}", SEARCH, sketch)

    def _step(self, climber: _Climber) -> Case | None:
        case, dice = climber.trial.case, self._dice
        if not climber.pulled and climber.trial.height > 1:
            climber.pulled = True
            if apart := self._case(pulled_apart(case.sketch, dice.pick([3, 10, 40])), case.name):
                return apart
        changes = (self._case(self._changed(climber.trial), case.name) for _ in range(_ATTEMPTS))
        return next(filter(None, changes), None)

    def _changed(self, trial: Trial) -> Sketch | None:
        sketch = trial.case.sketch.with_best_centers()
        if sketch.find != "radius" and self._dice.one_in(4):
            changed: Sketch | None = with_a_radius(self._dice, sketch, sketch.find)
        elif sketch.find == "radius" and trial.cost and trial.height > 1 and self._dice.one_in(8):
            changed = with_a_near_tie(self._dice, sketch, trial.cost)
        elif trial.valid_centers and self._dice.one_in(5):
            changed = against(self._dice, sketch, trial.valid_centers)
        else:
            changed = mutated(self._dice, sketch)
        most = max(_MOST_GROWN, len(sketch.rows))
        return changed if changed and len(changed.rows) <= most else None

    def _fresh(self, how_many: int) -> list[Case]:
        return [case for _ in range(how_many) if (case := self._newcomer())]

    def _newcomer(self) -> Case | None:
        """A fresh instance. Some faults have no slope that leads up to them."""
        family = self._dice.pick(self._scope.family_odds)
        scope = self._scope if self._dice.one_in(2) else self._few
        ordinary = not (self._wants_degenerate and self._dice.one_in(3))
        has_any_k = scope.max_points <= _FEW_POINTS and self._dice.one_in(2)
        draws = (scope.draw(self._dice, family, has_any_k) for _ in range(4))
        if not ordinary and self._dice.one_in(2):
            draws = (own and made_degenerate(self._dice, own) for own in draws)
        return next(filter(None, (self._case(own, family, ordinary) for own in draws)), None)

    def _restarted(self) -> _Climber:
        """In turn from the worst newcomer of late, and from the next of the first starts."""
        if (turn := next(self._turns)) % 3 and self._newcomers:
            worst = max(self._newcomers, key=lambda trial: trial.height)
            self._newcomers.clear()
            return _Climber(worst)
        return _Climber(self._starts[turn % len(self._starts)])


def worst_cores(trials: Sequence[Trial]) -> list[Sketch]:
    """Ordinary instances with the highest ratios, and their optimal centers."""
    usable = (t for t in trials if _is_a_start(t) and not t.case.sketch.is_matrix)
    whole = [t for t in usable if all(type(x) is int for row in t.case.sketch.rows for x in row)]
    cores = (trial.case.sketch.with_best_centers() for trial in _varied(whole)[:_WORST_CORES])
    return [core.but(find="radius", within=0) for core in cores]


def _is_a_start(trial: Trial) -> bool:
    return bool(trial.height) and not trial.case.degenerate


def _follow(climber: _Climber, trial: Trial, is_a_step: bool) -> None:
    """Equal ratios are taken too, so that a climber wanders across a plateau."""
    if is_a_step:
        climber.idle += 1
    height, before = trial.height, climber.trial.height
    if height >= before:
        if height > before * _GAIN:
            climber.idle, climber.pulled = 0, False
        climber.trial = trial


def _key(sketch: Sketch) -> int:
    """If two are alike by chance, one case is lost."""
    lists = sketch.rows, sketch.colors, sketch.sites, sketch.weights, sketch.existing, sketch.costs
    numbers = sketch.k, sketch.within, sketch.budget, *sketch.cover.values()
    return hash((*numbers, *sketch.quotas.values(), *map(tuple, lists)))


def _varied(trials: Sequence[Trial]) -> list[Trial]:
    """The worst of each k first, then the second worst of each, and so on."""
    ranks: dict[int, int] = {}
    ranked: list[tuple[int, int, Trial]] = []
    for trial in sorted(trials, key=lambda trial: trial.height, reverse=True):
        k = min(trial.case.sketch.k, 4)
        ranks[k] = ranks.get(k, 0) + (2 if k == 1 else 1)
        ranked.append((ranks[k], len(ranked), trial))
    return [trial for *_, trial in sorted(ranked)]
