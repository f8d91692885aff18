"""`assert_solver`: the test of a Python function."""

from collections.abc import Callable
from concurrent.futures import Executor
from os import PathLike
from typing import Any

from ..basics import doors
from ..model.instance import Instance
from .checking import Ratio
from .generation.scope import Scope, scope_or_default
from .reporting.saving import prepared, with_files
from .running.campaign import FRESH_CASES, Campaign, examiner_of
from .running.subjects import Function
from .running.trials import Bench

_AHEAD = 64


def assert_solver(
    solver: Callable[[Instance], Any],
    *,
    ratio: Ratio = 1,
    extra_centers: int = 0,
    scope: Scope | None = None,
    cases: int = FRESH_CASES,
    seed: int = 0,
    search: int | None = None,
    outlier_slack: Ratio = 0,
    tries: int = 1,
    executor: Executor | None = None,
    save: str | PathLike[str] | None = None,
) -> None:
    """Test a function from an `Instance` to centers, an `Answer` or a mapping in the answer format.

    Raises AssertionError with the smallest instance found for each kind of failure.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    subject = Function(doors.function(solver, "solver"))
    examiner = examiner_of(subject, ratio, extra_centers, outlier_slack, tries)
    if executor is not None:
        doors.of_type(executor, Executor, "executor")
    folder = None if save is None else prepared(doors.path(save, "save"))
    bench, seed = Bench(examiner, executor, _AHEAD), doors.integer(seed, "seed")
    campaign = Campaign(bench, scope_or_default(scope), cases, seed, search)
    try:
        findings = campaign.run()
    except KeyboardInterrupt as interruption:
        interruption.add_note(campaign.so_far().text())
        raise
    if not findings.passed:
        raise AssertionError(with_files(findings, examiner, folder).text())
