"""`assert_solver` and `assert_step`: the tests of a Python function."""

import warnings
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from ..basics import coerce
from ..basics.errors import InputWarning
from ..basics.messages import with_keywords
from ..model.instance import Instance
from .checking import Ratio
from .generation.scope import Scope, scope_or_default
from .reporting.saving import prepared
from .running.bench import Bench, workers_for
from .running.campaign import Campaign
from .running.options import FRESH_CASES, checked_timeout, examiner_of, extent_of
from .running.replies import Answers, Form
from .running.subjects import Function
from .steps.campaign import StepCampaign
from .steps.catalog import CASES, COLORS, StepName, step_named
from .steps.trials import StepForm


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
    trace: bool = False,
    corpus: str | PathLike[str] | None = None,
    timeout: float | None = None,
    jobs: int = 1,
    **options: Any,
) -> None:
    """Test your solver on hundreds of instances, and shrink any failure to a small one.

    It needs Hypothesis, which the extra `oracle` installs. A pass prints nothing, and is
    evidence, not proof.

    Parameters
    ----------
    solver : callable
        It takes an `Instance`, whose `points`, `colors`, `cover` and `k` state the task. The
        problem of the `scope` may add `sites`, `weights` (a list, or one for each color),
        `existing`, `quotas`, `radius`, or `costs` and `budget`; `to_dict()` gives it all as JSON.
        It returns the positions of its centers, an `Answer`, a mapping with "centers", or
        {"skip": why}.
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
    trace : bool
        Each answer has a "trace", as runs or as JSON, which is held to the paper's statements.
    corpus : str or path, optional
        A folder of JSON instances, which run first. It may be the one to `save` in.
    timeout : float, optional
        Seconds for each instance. Only in the main thread, on Unix, does it stop the solver.
    jobs : int, default 1
        Threads that run the solver, in place of an `executor`.
    options
        Any parameter of `Scope`, such as `problem` or `stress`.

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
    scope = scope_or_default(scope, **options)
    subject = _function(solver, "solver", Answers(scope.variant.find), timeout)
    examiner = examiner_of(subject, ratio, extra_centers, outlier_slack, tries, trace)
    folder = None if save is None else prepared(coerce.path(save, "save"))
    extent = extent_of(cases, seed, search, time_limit, repeat, corpus)
    with workers_for(jobs, executor) as workers:
        _assert_passes(Campaign(Bench(examiner, workers), scope, extent), folder)


def assert_step(
    step: StepName,
    function: Callable[[dict[str, Any]], Any],
    *,
    cases: int = CASES,
    seed: int = 0,
    time_limit: float | None = None,
    repeat: str | None = None,
    corpus: str | PathLike[str] | None = None,
    save: str | PathLike[str] | None = None,
    timeout: float | None = 5,
    jobs: int = 1,
    executor: Executor | None = None,
    scope: Scope | None = None,
    **options: Any,
) -> None:
    """Test one step of the paper alone, and shrink a failure to a small case.

    Any result that the paper allows passes, also if it is computed in doubles.

    Parameters
    ----------
    step : {"lp", "clusters", "vertex", "regions", "weights", "matching"}
    function : callable
        It takes a dict, as JSON would give it, and returns a dict, its one value, or
        {"skip": why}.

        - "lp": an instance with "radius_squared" gives {"lp": {"x": [...], "z": [...]}}, a point
          of Figure 1, or {"lp": None}.
        - "clusters": the same with an "lp" gives {"clusters": [{"head": 0, "members": [...],
          "opening": 1}, ...]}, as Algorithm 1 does.
        - "vertex": "k", "cover", and "counts" by cluster and color give {"x": [...]}, an optimal
          vertex of Figure 2 for the first color of "cover".
        - "regions": "points", "radius_squared" and "side" give {"regions": [{"edge": [[0, 0],
          [1, 0]], "points": [...]}, ...]}. The vertex (a, b) is at side·(a + b/2, b·√3/2).
        - "weights": "N", and "counts" by edge and color, give {"weights": [...]}, as in Remark 17.
        - "matching": a number of "vertices", "edges" as [u, v, weight], and a "weight" give
          {"matching": [...]}, the positions of the edges, or {"matching": None}.
    cases : int, default 1000
    seed, time_limit, repeat, corpus, save, jobs, executor
        As for `assert_solver`.
    timeout : float or None, default 5
        Seconds for each case. Only in the main thread, on Unix, does it stop the function.
    scope : Scope, optional
        By default, up to four colors.
    options
        Any parameter of `Scope`, such as `colors`, `max_points` or `precision`. Here `families`
        are among those that the report names as tried.

    Raises
    ------
    AssertionError
        With the report, if the function fails or skips nearly every case.

    Examples
    --------
    >>> def weights(case):
    ...     base = case["N"] ** 2
    ...     return [sum(n * base**i for i, n in enumerate(own)) for own in case["counts"]]
    >>> assert_step("weights", weights, precision=True)
    """
    __tracebackhide__ = True
    chosen = step_named(step, options.pop("families", None))
    scope = scope_or_default(Scope(colors=COLORS) if scope is None else scope, **options)
    subject = _function(function, "function", StepForm(chosen.key, chosen.example), timeout)
    folder = None if save is None else prepared(coerce.path(save, "save"))
    extent = extent_of(cases, seed, None, time_limit, repeat, corpus)
    with workers_for(jobs, executor) as workers:
        _assert_passes(StepCampaign(chosen, subject, workers, scope, extent), folder)


def _function(function: object, name: str, form: Form, timeout: object) -> Function:
    seconds = None if timeout is None else checked_timeout(timeout)
    return Function(coerce.function(function, name), form, seconds)


def _assert_passes(campaign: Campaign | StepCampaign, folder: Path | None) -> None:
    """A pass has no report, so what was ignored becomes a warning."""
    __tracebackhide__ = True
    try:
        findings = campaign.run()
    except KeyboardInterrupt as interruption:
        interruption.add_note(replace(campaign.so_far(), worded=with_keywords).text())
        raise
    if not findings.passed:
        raise AssertionError(replace(findings.with_files(folder), worded=with_keywords).text())
    for message in findings.ignored:
        warnings.warn(with_keywords(message), InputWarning, stacklevel=3)
