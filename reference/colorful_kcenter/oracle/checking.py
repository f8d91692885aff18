"""Judge one answer against the optimum."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..basics import coerce
from ..basics.effort import Progress
from ..basics.errors import InputError
from ..basics.numbers import exact_number, shown, whole_number
from ..basics.radius import ZERO, Radius
from ..formats.documents.answer import claim_from_document
from ..judge.answers import Claim, Verdict, judge_answer
from ..methods.solve import Guide, solve
from ..model.answer import Answer
from ..model.certificate import Certificate
from ..model.instance import Instance
from .diagnosis import explained

Ratio = Fraction | Decimal | float | str

TIME_LIMIT = 60.0


def check(
    instance: Instance,
    answer: Answer | Claim | Mapping[str, Any] | Iterable[Any],
    *,
    ratio: Ratio | None = None,
    extra_centers: int = 0,
    outlier_slack: Ratio = 0,
    guide: Guide = "auto",
    time_limit: float | None = TIME_LIMIT,
    progress: Callable[[Progress], None] | bool | None = None,
    witness: Answer | Mapping[str, Any] | Iterable[Any] | None = None,
) -> Verdict:
    """Judge someone's answer against the optimum.

    Parameters
    ----------
    instance : Instance
    answer : list of int, Answer or mapping
        The centers. A mapping has "centers", and may claim a "radius" or a "lower_bound".
    ratio : number, optional
        A radius above this many times the optimum is a fault. By default none is.
    extra_centers : int, default 0
        Centers that are allowed beyond k.
    outlier_slack : number, default 0
        It may leave out 1 + this times as much of each color.
    guide, progress
        As for `solve`, which finds the optimum.
    time_limit : float or None, default 60
        Seconds for that. If they are too few, the verdict says what is left open.
    witness : list of int, Answer or mapping, optional
        A better answer. If it refutes the given one, no optimum is sought.

    Returns
    -------
    Verdict
        True if it has no `faults` and nothing is `undecided`. A fault has a `kind` and a `reason`.
        It also has the answer's true `radius` and `ratio`, and a `lower_bound` and an
        `upper_bound` on the optimum.

    Examples
    --------
    >>> instance = Instance.from_points([(0, 0), (1, 0), (2, 0)], k=1)
    >>> [fault.reason for fault in check(instance, [0], ratio=1.5).faults]
    ['the radius 2 is more than 1.5 times the optimum 1']
    """
    claim = as_claim(answer)
    allowed = None if ratio is None else checked_ratio(ratio)
    extra = whole_number(extra_centers, "the number of extra centers")
    slack = checked_slack(outlier_slack)
    upper = None if witness is None else _radius_of_witness(instance, as_claim(witness))
    verdict = (
        None
        if upper is None
        else judge_answer(instance, claim, (ZERO, upper), allowed, extra, slack)
    )
    if verdict is None or not verdict.faults:
        ours = solve(instance, "exact", guide=guide, time_limit=time_limit, progress=progress)
        bounds = ours.lower_bound, ours.radius if upper is None else min(upper, ours.radius)
        verdict = judge_answer(instance, claim, bounds, allowed, extra, slack)
    faults = tuple(explained(fault, instance, claim.centers) for fault in verdict.faults)
    return replace(verdict, faults=faults)


def _radius_of_witness(instance: Instance, witness: Claim) -> Radius:
    verdict = judge_answer(instance, Claim(centers=witness.centers), (ZERO, ZERO))
    if verdict.faults or verdict.radius is None:
        raise InputError(f"the witness is no valid answer: {verdict.faults[0].reason}")
    return verdict.radius


def as_claim(answer: object) -> Claim:
    if isinstance(answer, Claim):
        return answer
    if isinstance(answer, Answer):
        return Claim(
            centers=answer.centers,
            radius=answer.radius,
            lower_bound=answer.lower_bound,
            optimal=answer.optimal,
        )
    if isinstance(answer, Mapping):
        return claim_from_document(_as_json(answer))
    if isinstance(answer, Certificate):
        return Claim(centers=answer.centers, lower_bound=answer.lower_bound)
    return Claim(centers=coerce.items(answer, "the centers"))


def _as_json(answer: Mapping[str, Any]) -> dict[str, Any]:
    document = dict(answer)
    if "centers" in answer:
        document["centers"] = coerce.items(answer["centers"], "the centers")
    if type(answer.get("optimal")).__name__ in ("bool", "bool_"):
        document["optimal"] = bool(answer["optimal"])
    for name in "radius", "lower_bound":
        if isinstance(length := answer.get(name), Radius | Fraction):
            document[name] = None
            document.setdefault(f"{name}_squared", Radius.of(length).squared)
    return document


def checked_ratio(ratio: Ratio) -> Fraction:
    if (exact := exact_number(ratio, "the ratio")) < 1:
        raise InputError(f"the ratio is {shown(ratio)}, but must be at least 1")
    return exact


def checked_slack(slack: Ratio) -> Fraction:
    if (exact := exact_number(slack, "the outlier slack")) < 0:
        raise InputError(f"the outlier slack is {shown(slack)}, but must be at least 0")
    return exact
