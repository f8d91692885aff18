"""The invariants take a caller's instance and run, which must be of the right kind and fit."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import wraps
from inspect import cleandoc
from typing import TypeVar

from ..basics.coerce import items, of_type
from ..basics.errors import InputError
from ..model.instance import WEIGHTS, Instance
from ..model.nearby import balls
from ..model.problem import Problem
from ..model.trace import MatchingRun, RoundingRun, Run
from .violation import Violation

Kind = TypeVar("Kind", bound=Run)
Invariant = Callable[[Instance, Kind], Violation | None]

_SECTIONS = """

Parameters
----------
instance : Instance
run : {kind}
    Parts that it leaves out are skipped.

Returns
-------
Violation or None
    None if the statement above holds.

Examples
--------
>>> from colorful_kcenter import Instance, judge, solve
>>> instance = Instance.from_points([(0, 0), (3, 4), (90, 0), (93, 4)], k=2)
>>> print(judge.{name}(instance, solve(instance, "{method}").trace[-1]))
None
"""


def public(invariant: Invariant[Kind], kind: type[Kind]) -> Invariant[Kind]:
    def checked(instance: Instance, run: Kind) -> Violation | None:
        return invariant(instance, checked_run(instance, of_type(run, kind, "run")))

    wrapped = wraps(invariant)(checked)
    method = "separated" if kind is MatchingRun else "pseudo"
    wrapped.__doc__ = cleandoc(invariant.__doc__ or "") + _SECTIONS.format(
        kind=kind.__name__, method=method, name=invariant.__name__
    )
    return wrapped


def checked_runs(instance: Instance, trace: Iterable[Run] | Run) -> list[Run]:
    of_type(instance, Instance, "instance")
    if isinstance(trace, Mapping):
        raise InputError("trace: expected runs, found a mapping; read_trace makes runs of that")
    runs = [trace] if isinstance(trace, Run) else items(trace, "trace")
    return [checked_run(instance, of_type(run, Run, "run")) for run in runs]


def checked_run(instance: Instance, run: Kind) -> Kind:
    """If the run does not list the removed points, they follow from its guessed balls."""
    for feature in of_type(instance, Instance, "instance").features:
        if feature != WEIGHTS or not isinstance(run, RoundingRun):
            raise InputError(f"this step of the paper knows no {feature}, which the instance has")
    instance.checked_sites(run.named_points.difference(range(len(instance))))
    return replace(run, removed=run.removed or guessed_points(instance, run))


def guessed_points(instance: Instance, run: Run) -> frozenset[int]:
    radius = run.radius if run.guessed_radius is None else run.guessed_radius
    return frozenset().union(*balls(instance, run.guessed, radius)) if run.guessed else frozenset()


def residual(instance: Instance, run: Run) -> Problem:
    """What the guessed balls leave for the run to do."""
    return Problem(instance, run.k, run.removed)
