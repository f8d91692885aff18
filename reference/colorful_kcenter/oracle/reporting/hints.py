"""Likely causes of what a test found, each with the option that would settle it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...basics.messages import Message, Option
from ...basics.numbers import is_integer
from ...distances.triangle import broken_triangle
from ..diagnosis import FROM_ONE
from ..generation.conditions import OPTIONS
from ..generation.corpus import CORPUS, Verbatim
from ..generation.scope import Scope
from ..running.trials import Trial
from .failure import Failure
from .tally import CampaignTally

# The test stops after a few of these, so what they have in common is mostly chance.
_WRONG_ANYWHERE = "ratio-exceeded", "radius-exceeded", "wrong-step"


def hints(
    scope: Scope, tally: CampaignTally, trials: Sequence[Trial], failures: Sequence[Failure]
) -> Iterator[Message]:
    yield from _about_every_answer(tally, trials, failures)
    if failures:
        yield from _about_the_corpus(scope, failures[0])
    yield from _about_shared_conditions(trials, failures)
    if failures and _ignores_the_requirements(scope, trials):
        yield (
            "it seems to cover every point; if that is its problem, say ",
            Option("cover_all", True),
        )
    yield from _about_single_precision(scope, trials, failures)


def _about_every_answer(
    tally: CampaignTally, trials: Sequence[Trial], failures: Sequence[Failure]
) -> Iterator[Message]:
    if 0 < tally.cases == tally.count(kind="crash"):
        yield ("it crashed on every case, so look at its error and not at the instance",)
    seems_from_one = any(FROM_ONE in fault.reason for trial in trials for fault in trial.faults)
    centers = (center for trial in trials for center in trial.centers)
    if seems_from_one and not any(is_integer(center) and center == 0 for center in centers):
        yield (f"no answer holds a 0: {FROM_ONE}; mend that before anything below",)
    elif failures and failures[0].kind != "invalid-centers":
        guesses = Counter(trial.diagnosis for trial in trials if not trial.violation)
        if usual := next((guess for guess, n in guesses.items() if 2 * n > tally.cases), None):
            yield (f"most answers are invalid: {usual}; mend that before anything below",)


def _about_the_corpus(scope: Scope, failure: Failure) -> Iterator[Message]:
    """Its instances run whatever the options say."""
    if not isinstance(sketch := failure.origin.case.sketch, Verbatim):
        return
    if not sketch.is_within(scope):
        yield ("the corpus gave it an instance beyond its problem or limits; is that meant?",)
    elif sketch.is_matrix and broken_triangle(sketch.instance().space):
        yield ("that matrix of the corpus breaks the triangle inequality, which ratios need",)


def _about_shared_conditions(
    trials: Sequence[Trial], failures: Sequence[Failure]
) -> Iterator[Message]:
    drawn = (trial for trial in trials if trial.case.family != CORPUS)
    ordinary = [trial for trial in drawn if not trial.case.degenerate]
    for kind in [failure.kind for failure in failures if failure.kind not in _WRONG_ANYWHERE]:
        own = [trial.case.conditions for trial in ordinary if trial.fault(kind)]
        everywhere = frozenset(OPTIONS).intersection(*(t.case.conditions for t in ordinary))
        shared = [c for c in OPTIONS if c not in everywhere and all(c in each for each in own)]
        if len(own) > 1 and shared:
            yield (
                f"every ordinary {kind} has {shared[0]}; ",
                OPTIONS[shared[0]],
                " leaves those out",
            )


def _ignores_the_requirements(scope: Scope, trials: Sequence[Trial]) -> bool:
    """As a program for set cover does, when it is asked for the fewest centers."""
    if scope.variant.find != "centers" or scope.cover_all:
        return False
    answers = [(t.case.sketch, t.valid_centers) for t in trials if t.cost is not None]
    has_outliers = any(sketch.cover != sketch.totals for sketch, _ in answers)
    return has_outliers and all(sketch.share(centers) == 1 for sketch, centers in answers)


def _about_single_precision(
    scope: Scope, trials: Sequence[Trial], failures: Sequence[Failure]
) -> Iterator[Message]:
    float32 = Option("float32", True)
    failing = [trial for trial in trials if trial.faults]
    if failing and all(trial.passes_in_float32 for trial in failing):
        yield "each miss is within the rounding of single precision; see ", float32
    single = replace(scope, float32=True, precision=False)
    if scope.stress and failures and not single.has_exact_numbers(failures[0].trial.case.sketch):
        yield "single precision cannot hold this instance; if you use it, say ", float32
