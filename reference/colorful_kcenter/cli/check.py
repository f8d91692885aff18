"""The command `check`."""

from argparse import Namespace
from dataclasses import dataclass, replace
from typing import Any

from ..basics.errors import InputError
from ..basics.radius import Radius
from ..basics.report import Report
from ..formats.decoding import naming
from ..formats.documents.answer import claim_from_document, radius_fields
from ..formats.documents.files import read_document, read_trace
from ..formats.documents.json_text import json_text
from ..formats.documents.numbering import Numbering
from ..judge import Violation, check_trace, unchecked
from ..judge.answers import Claim, Fault, Verdict, invalid_centers
from ..model.instance import Instance
from ..model.trace import Trace
from ..oracle.checking import TIME_LIMIT, check
from ..oracle.snapping import snapped
from .console import BAD, GOOD, LIMIT, solver_progress, with_warnings
from .loading import read_input

FORMAT = "colorful-kcenter/verdict/1"

_STEPS = ("lp", "clusters", "vertex", "regions", "matching", "centers")


def run(arguments: Namespace) -> int:
    instance, warnings = read_input(arguments)
    document = read_document(arguments.answer)
    with naming(arguments.answer):
        claim = claim_from_document(document)
    trace = None if arguments.trace is None else read_trace(arguments.trace, instance)
    claim, stray = _by_position(instance, claim)
    steps = None if trace is None else _checked_steps(instance, trace, claim)
    verdict = _verdict(instance, claim, arguments)
    verdict = replace(verdict, faults=(stray,)) if stray else verdict
    violation = steps and steps.violation
    status = BAD if verdict.faults or violation else LIMIT if verdict.undecided else GOOD
    word = {GOOD: "good", BAD: "bad", LIMIT: "undecided"}[status]
    if arguments.json:
        print(json_text(with_warnings(_document(word, verdict, steps), warnings)), end="")
        return status
    rows: dict[str, str | list[str] | None] = {
        "instance": instance.summary,
        **verdict._report().rows,
        "trace": None if trace is None else str(violation or _what_was_checked(trace)),
        "not checked": steps.unchecked if steps and not violation else None,
        "note": steps.notes if steps else None,
    }
    print(Report(f"verdict: {word}", rows).with_warnings(warnings))
    return status


@dataclass(frozen=True)
class _Steps:
    violation: Violation | None
    unchecked: list[str]
    notes: list[str]


def _checked_steps(instance: Instance, trace: Trace, claim: Claim) -> _Steps:
    exact = [snapped(instance, run) for run in trace]
    centers: Any = None if invalid_centers(instance, claim.centers) else claim.centers
    if violation := check_trace(instance, exact, centers):
        rows = Numbering.of_points(instance).rows_of(violation.points)
        violation = replace(violation, points=tuple(rows))
    notes = [
        f"the numbers of run {number} are rounded; the exact point that they round was checked"
        for number, run in enumerate(exact)
        if run is not trace[number]
    ]
    return _Steps(violation, unchecked(instance, exact), notes)


def _by_position(instance: Instance, claim: Claim) -> tuple[Claim, Fault | None]:
    """An answer names its centers by row."""
    if not instance.site_rows:
        return claim, None
    try:
        sites = Numbering.of_sites(instance)
        return replace(claim, centers=[sites.position(r, "centers") for r in claim.centers]), None
    except InputError as error:
        return Claim(centers=[None]), Fault("invalid-centers", str(error))


def _verdict(instance: Instance, claim: Claim, arguments: Namespace) -> Verdict:
    witness = None
    if arguments.witness is not None:
        document = read_document(arguments.witness)
        with naming(arguments.witness):
            witness = _by_position(instance, claim_from_document(document))[0].centers
    with solver_progress() as progress:
        return check(
            instance,
            claim,
            ratio=arguments.ratio,
            extra_centers=arguments.extra_centers,
            outlier_slack=arguments.outlier_slack,
            guide=arguments.guide,
            time_limit=TIME_LIMIT if arguments.time_limit is None else arguments.time_limit,
            progress=progress,
            witness=witness,
        )


def _what_was_checked(trace: Trace) -> str:
    given = [step for step in _STEPS if any(getattr(run, step, None) is not None for run in trace)]
    if not given:
        return "it has no steps, so nothing was checked"
    return f"no statement is broken by the steps given: {', '.join(given)}"


def _document(word: str, verdict: Verdict, steps: _Steps | None) -> dict[str, Any]:
    radii: dict[str, Radius | None] = {
        "radius": verdict.radius,
        "lower_bound": verdict.lower_bound,
        "upper_bound": verdict.upper_bound,
        "ratio": verdict.ratio,
    }
    return {
        "format": FORMAT,
        "verdict": word,
        "faults": [vars(fault) for fault in verdict.faults],
        "undecided": list(verdict.undecided),
        **{key: value for name in radii for key, value in radius_fields(name, radii[name]).items()},
        "violation": steps and steps.violation and vars(steps.violation),
    } | ({"unchecked": steps.unchecked, "notes": steps.notes} if steps else {})
