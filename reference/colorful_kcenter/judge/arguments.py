"""The invariants take a caller's instance and run, which must be of the right kind and fit."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from ..basics.doors import of_type
from ..basics.errors import InputError
from ..model.instance import WEIGHTS, Instance
from ..model.trace import RoundingRun, Run
from .violation import Violation

Kind = TypeVar("Kind", bound=Run)
Invariant = Callable[[Instance, Kind], Violation | None]


def invariant_of(kind: type[Kind]) -> Callable[[Invariant[Kind]], Invariant[Kind]]:
    def decorate(invariant: Invariant[Kind]) -> Invariant[Kind]:
        @wraps(invariant)
        def checked(instance: Instance, run: Kind) -> Violation | None:
            check_run(instance, of_type(run, kind, "run"))
            return invariant(instance, run)

        return checked

    return decorate


def check_run(instance: Instance, run: Run) -> None:
    points = of_type(run, Run, "run").named_points
    features = of_type(instance, Instance, "instance").features
    if beyond := [f for f in features if not (f == WEIGHTS and isinstance(run, RoundingRun))]:
        raise InputError(f"this step of the paper knows no {beyond[0]}, which the instance has")
    instance.checked_sites([min(points, default=0), max(points, default=0)])
