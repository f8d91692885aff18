"""Judge one answer against the optimum."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..basics import coerce
from ..basics.effort import Progress
from ..basics.errors import InputError, InputWarning
from ..basics.messages import Option
from ..basics.numbers import Exact, exact_number, shown, whole_number
from ..basics.radius import ZERO, Radius, as_radius
from ..formats.documents.answer import claim_from_document
from ..formats.documents.trace import as_trace
from ..judge.answers import Claim, Verdict, judge_answer
from ..judge.given_radius import judge_given_radius
from ..methods.solve import Guide
from ..model.answer import Answer
from ..model.asked import check_has_a_question, given_radius
from ..model.certificate import Certificate
from ..model.instance import Instance
from ..model.question import FINDS, Find
from ..model.trace import Trace
from .diagnosis import explained
from .floats import DOUBLE
from .own_answers import own_answer
from .traces import judged_steps

Ratio = Fraction | Decimal | float | str

_Allowances = tuple[Fraction | None, int, Fraction]  # The ratio, extra centers, and outlier slack.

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
    find: Find = "radius",
    radius: Radius | Ratio | None = None,
    trace: Answer | Mapping[str, Any] | Iterable[Any] | bool | None = None,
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
    find : {"radius", "centers", "share"}, default "radius"
        What the answer is for: the least radius, or within a given one the fewest centers or the
        greatest share. The ratio is then of the numbers of centers, or of the best share over its.
    radius : Radius or number, optional
        The given radius. By default, that of the instance.
    trace : list of runs, mapping or bool, optional
        The results of its steps, as runs or as the JSON trace; True for those in the answer. A
        broken statement is the verdict's `violation`. `judge.check_trace` needs no answer.

    Returns
    -------
    Verdict
        True if it has no `faults` and nothing is `undecided`. A fault has a `kind` and a `reason`.
        It also has the answer's true `radius` and `ratio`, and a `lower_bound` and an
        `upper_bound` on the optimum. For a given radius it has the number or share `achieved`.

    Examples
    --------
    >>> instance = Instance.from_points([(0, 0), (1, 0), (2, 0)], k=1)
    >>> [fault.reason for fault in check(instance, [0], ratio=1.5).faults]
    ['the radius 2 is more than 1.5 times the optimum 1']
    """
    coerce.of_type(instance, Instance, "instance")
    coerce.one_of(find, FINDS, "find")
    check_has_a_question(find, radius)
    given = None
    if find != "radius":
        given = given_radius(instance, find, coerce.optional(as_radius)(radius, "radius"))
    claim = as_claim(answer, find)
    good = None if witness is None else Claim(centers=as_claim(witness, find).centers)
    runs = _runs(instance, answer, claim, trace)
    refuse_a_trace(find, runs)
    allowances = (
        None if ratio is None else checked_ratio(ratio),
        whole_number(extra_centers, "the number of extra centers"),
        checked_slack(outlier_slack),
    )
    options: dict[str, Any] = {"guide": guide, "time_limit": time_limit, "progress": progress}
    if given is None:
        verdict = _of_the_radius(instance, claim, good, allowances, options)
    else:
        verdict = _within(instance, claim, good, find, given, allowances, options)
    faults = tuple(explained(fault, instance, claim.centers) for fault in verdict.faults)
    if runs is not None:
        steps = judged_steps(instance, runs, claim.centers, DOUBLE)
        verdict = replace(verdict, violation=steps.gravest)
    return replace(verdict, faults=faults)


def refuse_a_trace(find: Find, trace: object) -> None:
    if find != "radius" and trace is not None:
        raise InputError("the paper has no steps for ", Option("find", find), "; drop the trace")


def _runs(instance: Instance, answer: object, claim: Claim, trace: object) -> Trace | None:
    if trace is True:
        return trace_of(instance, claim)
    if trace is None and claim.trace is not None and isinstance(answer, Mapping):
        message = "the answer's trace was ignored; trace=True checks it"
        warnings.warn(message, InputWarning, stacklevel=3)
    return None if trace is None or trace is False else as_trace(instance, trace)


def trace_of(instance: Instance, claim: Claim) -> Trace:
    if claim.trace is None:
        raise InputError("the answer has no 'trace'")
    return as_trace(instance, claim.trace)


def _of_the_radius(
    instance: Instance,
    claim: Claim,
    witness: Claim | None,
    allowances: _Allowances,
    options: dict[str, Any],
) -> Verdict:
    upper = None if witness is None else radius_of_witness(instance, witness)
    if upper is not None:
        verdict = judge_answer(instance, claim, (ZERO, upper), *allowances)
        if verdict.faults:
            return verdict
    ours = own_answer(instance, "exact", **options)
    bounds = ours.lower_bound, ours.radius if upper is None else min(upper, ours.radius)
    return judge_answer(instance, claim, bounds, *allowances)


def _within(
    instance: Instance,
    claim: Claim,
    witness: Claim | None,
    find: Find,
    radius: Radius,
    allowances: _Allowances,
    options: dict[str, Any],
) -> Verdict:
    lower, upper = loosest_bounds(instance, find)
    if witness is not None:
        lower, upper = bounds_from_witness(instance, witness, find, radius)
        verdict = judge_given_radius(instance, claim, find, radius, (lower, upper), *allowances)
        if verdict.faults:
            return verdict
    least, most = bounds_of(own_answer(instance, "exact", find, radius, **options))
    bounds = max(lower, least), min(upper, most)
    return judge_given_radius(instance, claim, find, radius, bounds, *allowances)


def radius_of_witness(instance: Instance, witness: Claim) -> Radius:
    verdict = judge_answer(instance, witness, (ZERO, ZERO))
    if verdict.faults or verdict.radius is None:
        raise InputError(f"the witness is no valid answer: {verdict.faults[0].reason}")
    return verdict.radius


def bounds_from_witness(
    instance: Instance, witness: Claim, find: Find, radius: Radius
) -> tuple[Exact, Exact]:
    """On the fewest centers, or on the greatest share."""
    verdict = judge_given_radius(instance, witness, find, radius, loosest_bounds(instance, find))
    if verdict.faults or verdict.achieved is None:
        raise InputError(f"the witness is no valid answer: {verdict.faults[0].reason}")
    return bounds_from(find, verdict.achieved)


def bounds_from(find: Find, achieved: Exact) -> tuple[Exact, Exact]:
    """If some centers are known to achieve this number or share."""
    return (0, achieved) if find == "centers" else (achieved, 1)


def loosest_bounds(instance: Instance, find: Find) -> tuple[Exact, Exact]:
    return 0, instance.space.sites if find == "centers" else 1


def bounds_of(answer: Answer) -> tuple[Exact, Exact]:
    if answer.find == "centers":
        return answer.centers_bound or 0, len(answer.centers)
    return answer.share or 0, answer.share_bound or 0


def as_claim(answer: object, find: Find = "radius") -> Claim:
    if isinstance(answer, Claim):
        return answer
    if isinstance(answer, Answer) and find != "radius":
        if answer.find != find:  # Its claims are about something else.
            return Claim(centers=answer.centers)
        bound = answer.share_bound if find == "share" else Fraction(answer.centers_bound or 0)
        return Claim(
            centers=answer.centers, optimal=answer.optimal, share=answer.share, bound=bound
        )
    if isinstance(answer, Answer):
        return Claim(
            centers=answer.centers,
            radius=answer.radius,
            lower_bound=answer.lower_bound,
            optimal=answer.optimal,
            trace=answer,  # Every answer has one, so to ignore it is worth no warning.
        )
    if isinstance(answer, Mapping):
        return claim_from_document(_as_json(answer), find)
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
