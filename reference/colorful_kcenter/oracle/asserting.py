"""`assert_solver`: the test of a Python function."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace
from os import PathLike
from typing import Any

from ..basics import coerce
from ..basics.messages import with_keywords
from ..model.instance import Instance
from .checking import Ratio
from .generation.scope import Scope, scope_or_default
from .reporting.saving import prepared, with_files
from .running.bench import Bench
from .running.campaign import Campaign
from .running.options import FRESH_CASES, examiner_of, extent_of
from .running.subjects import Function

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
    time_limit: float | None = None,
    repeat: str | None = None,
) -> None:
    """Test your solver on hundreds of instances, and shrink any failure to a small one.

    It needs Hypothesis, which the extra `oracle` installs. A pass prints nothing, and is
    evidence, not proof.

    Parameters
    ----------
    solver : callable
        It takes an `Instance`, whose `points`, `colors`, `cover` and `k` state the task. The
        problem of the `scope` may add `sites`, `weights` (a list, or one for each color),
        `existing` or `quotas`. It returns the positions of its centers, an `Answer`, a mapping
        with "centers", or {"skip": why}.
    ratio : number, default 1
        Its radius may be this many times the optimum.
    extra_centers : int, default 0
        Centers that are allowed beyond k.
    outlier_slack : number, default 0
        It may leave out 1 + this times as much of each color.
    scope : Scope, optional
        The instances that it handles. By default, two colors and up to 16 points in the plane.
    cases : int, default 200
        Fresh instances, beside the ones that ship with the package.
    seed : int, default 0
    search : int, optional
        Runs spent on making the worst ratios worse. By default the search stops when it stops
        gaining; 0 turns it off.
    tries : int, default 1
        For a randomized solver: the ratio is exceeded only if so many runs all exceed it.
    executor : concurrent.futures.Executor, optional
        Runs the solver elsewhere. The report is the same.
    save : str or path, optional
        A folder for the failing instances.
    time_limit : float, optional
        Test for so many seconds, on as many cases as the solver gets through.
    repeat : str, optional
        In place of `time_limit`: the counts from the report of such a test, to run it again.

    Raises
    ------
    AssertionError
        With the report, if the solver fails or skips nearly every instance.

    Examples
    --------
    >>> import math
    >>> def farthest_first(instance):
    ...     points, centers = instance.points, [0]
    ...     def gap(point):
    ...         return min(math.dist(points[point], points[center]) for center in centers)
    ...     while len(centers) < instance.k:
    ...         centers.append(max(set(range(len(points))) - set(centers), key=gap))
    ...     return centers
    >>> scope = Scope(problem="k-center", min_k=1, k_below_n=True)
    >>> assert_solver(farthest_first, ratio=2, scope=scope, cases=20, search=0)
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    subject = Function(coerce.function(solver, "solver"))
    examiner = examiner_of(subject, ratio, extra_centers, outlier_slack, tries)
    if executor is not None:
        coerce.of_type(executor, Executor, "executor")
    folder = None if save is None else prepared(coerce.path(save, "save"))
    extent = extent_of(cases, seed, search, time_limit, repeat)
    campaign = Campaign(Bench(examiner, executor, _AHEAD), scope_or_default(scope), extent)
    try:
        findings = replace(campaign.run(), worded=with_keywords)
    except KeyboardInterrupt as interruption:
        interruption.add_note(replace(campaign.so_far(), worded=with_keywords).text())
        raise
    if not findings.passed:
        raise AssertionError(with_files(findings, examiner, folder).text())
