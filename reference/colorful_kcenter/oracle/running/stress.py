"""The trials of `--stress` in one class of sizes: fresh plans, and changes to the worst so far."""

from collections.abc import Callable, Generator, Iterator, Sequence
from fractions import Fraction
from itertools import chain, count

from ..generation.cases import Case
from ..generation.dice import Dice, seeded_dice
from ..generation.parts.drawing import drawn_plan, greatest_plan, varied_plan
from ..generation.parts.plans import Plan, built
from ..generation.parts.sizes import SizeClass
from ..generation.parts.tried_sizes import TriedSizes
from ..generation.problems import root_above
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from .bench import Bench, Wanted
from .trials import Trial

_ROUND, _VARIED = 6, 2  # Cases; and those of them that change the worst.
_SINGLES = 6  # The first cases are each a round, to learn soon what is beyond the program.
_FRESH = 24  # Cases before any of those.
_ATTEMPTS = 60  # To draw a plan that fits the scope.
_RESTART = 10  # Rounds with no gain, after which the worst is forgotten.


def case_of(plan: Plan, scope: Scope, ratio: Fraction, family: str, patience: float) -> Case | None:
    sketch = built(plan, scope.for_least_radius, ratio)
    if sketch and (find := scope.variant.find) != "radius":
        sketch = sketch.but(find=find, within=root_above(sketch.cost(sketch.witness)) ** 2)
        sketch = sketch if scope.has_exact_numbers(sketch) else None
    return Case(str(plan), family, sketch, False, plan, patience) if sketch else None


def stress_trials(
    bench: Bench,
    scope: Scope,
    seed: int,
    size: SizeClass,
    wanted: Wanted,
    quickest: Callable[[], float],
    worst_cores: Sequence[Sketch],
) -> Generator[Trial, None, None]:
    """Without end, unless nothing fits the scope. `quickest` gives the program's least time."""
    series, tried = size.series, TriedSizes()
    if series.grows_the_worst and not worst_cores:
        return

    # An exact program has no slope to climb, but a core that took long is worth another order.
    varies = bench.examiner.ratio > 1 or series.is_untidy

    def plans(dice: Dice, number: int, worst: Plan | None) -> Iterator[Plan | None]:
        if number == _SINGLES - 1 and series.has_a_greatest:
            greatest = greatest_plan(scope.for_least_radius, size)
            yield None if tried.seems_beyond(greatest.n, greatest.k) else greatest
        for _ in range(_ATTEMPTS):
            if worst and varies and number >= _FRESH and number % _ROUND < _VARIED:
                yield varied_plan(dice, scope.for_least_radius, worst)
            yield drawn_plan(dice, scope.for_least_radius, size, number, worst_cores, tried)

    def cases(numbers: range, worst: Plan | None) -> Iterator[Case]:
        for number in numbers:
            dice = seeded_dice("stress", seed, series.name, size.least, number)
            for plan in filter(None, plans(dice, number, worst)):
                patience = _patience(plan, number) + 30 * quickest()
                if case := case_of(plan, scope, bench.examiner.ratio, str(size), patience):
                    yield case
                    break

    worst, height, idle = None, 0.0, 0
    singles = (range(number, number + 1) for number in range(_SINGLES))
    rounds = (range(first, first + _ROUND) for first in count(_SINGLES, _ROUND))
    for numbers in chain(singles, rounds):
        trials, idle = [], idle + 1
        for trial in bench.run(cases(numbers, worst), wanted):
            yield trial
            trials.append(trial)
            if trial.height >= height or idle > _RESTART:
                idle = 0 if trial.height > height or idle > _RESTART else idle
                worst, height = trial.case.plan, trial.height
        if not trials and len(numbers) > 1:
            return
        # Only between rounds, so that the cases do not depend on how many run at once.
        for trial in trials:
            tried.add(len(trial.case.sketch.rows), trial.case.sketch.k, trial.was_given_up)


def _patience(plan: Plan, number: int) -> float:
    """Short for most, since an exact method can take for ever on one of forty points."""
    return (0.15 + plan.n / 800) * (5 if number % 8 == 7 else 1)
