"""What the user says of a test, checked: the claim, and how hard to look."""

import math
from dataclasses import dataclass, replace

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown, whole_number
from ..checking import Ratio, checked_ratio, checked_slack
from ..floats import DOUBLE, SINGLE
from ..generation.scope import Scope
from .examiner import Examiner
from .subjects import Subject

FRESH_CASES = 200
MAX_RUNS = 10**9
MAX_SECONDS = 10**7

_MAX_TIMEOUT = 86_400


@dataclass(frozen=True)
class Extent:
    cases: int
    seed: int
    search: int | None
    time_limit: float | None
    repeat: tuple[int, ...] | None  # The counts of a run that had a time limit.
    corpus: str | None = None  # A folder.

    @property
    def is_open(self) -> bool:
        """The cases go on until the time or the counts are reached."""
        return self.time_limit is not None or self.repeat is not None


def extent_of(
    cases: int = FRESH_CASES,
    seed: int = 0,
    search: int | None = None,
    time_limit: float | None = None,
    repeat: str | None = None,
    corpus: object = None,
) -> Extent:
    if time_limit is not None and repeat is not None:
        raise InputError(
            Option("repeat"), " stands in place of ", Option("time_limit"), "; give one of the two"
        )
    seconds = coerce.optional(coerce.seconds)(time_limit, "the time limit")
    if seconds is not None and seconds > MAX_SECONDS:
        raise InputError(
            f"the time limit is {shown(time_limit)}, but must be at most {MAX_SECONDS:,} seconds"
        )
    return Extent(
        cases=_runs(cases, "the number of cases"),
        seed=coerce.integer(seed, "seed"),
        search=None if search is None else _runs(search, "the search's runs"),
        time_limit=seconds,
        repeat=None if repeat is None else _counts(repeat),
        corpus=coerce.optional(coerce.path)(corpus, "corpus"),
    )


def examiner_of(
    subject: Subject,
    ratio: Ratio,
    extra_centers: int,
    outlier_slack: Ratio,
    tries: int,
    trace: bool = False,
) -> Examiner:
    if not (tries := _runs(tries, "the number of tries")):
        raise InputError("the number of tries is 0, but must be at least 1")
    extra = whole_number(extra_centers, "the number of extra centers")
    slack, trace = checked_slack(outlier_slack), coerce.flag(trace, "trace")
    return Examiner(subject, checked_ratio(ratio), extra, slack, tries, checks_traces=trace)


def checked_timeout(timeout: object) -> float:
    try:
        seconds = coerce.seconds(timeout, "")
    except InputError:
        seconds = math.inf
    if seconds > _MAX_TIMEOUT:
        raise InputError(
            Option("timeout"),
            f": {shown(timeout)} is not above 0 and at most {_MAX_TIMEOUT} seconds",
        )
    return seconds


def for_scope(examiner: Examiner, scope: Scope) -> Examiner:
    problem, variant = Option("problem", scope.problem), scope.variant
    if examiner.checks_traces and (
        variant.find != "radius" or variant.feature not in (None, "weights")
    ):
        raise InputError("the paper has no steps for ", problem, "; drop ", Option("trace", True))
    if examiner.outlier_slack and variant.find == "share":
        raise InputError(problem, " has no requirements to ease; drop ", Option("outlier_slack"))
    digits = SINGLE if scope.float32 else DOUBLE
    return replace(examiner, digits=None if scope.precision else digits)


def _counts(repeat: str) -> tuple[int, ...]:
    given = coerce.text(repeat, "repeat").split(",")
    counts = tuple(_runs(count, "a count to repeat") for count in given)
    if not any(counts):
        raise InputError("the counts to repeat are all 0, but one must be at least 1")
    return counts


def _runs(value: object, name: str) -> int:
    if (runs := whole_number(value, name)) > MAX_RUNS:
        raise InputError(f"{name} is above the limit of {MAX_RUNS:,}")
    return runs
