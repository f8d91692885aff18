"""The command `check`."""

from argparse import Namespace
from dataclasses import dataclass, replace
from typing import Any

from ..basics.errors import InputError
from ..basics.numbers import exact_text
from ..basics.radius import ZERO, Radius
from ..basics.report import Report
from ..formats.decoding import naming
from ..formats.documents.answer import claim_from_document, radius_fields
from ..formats.documents.files import read_document
from ..formats.documents.json_text import as_object, json_text
from ..formats.documents.numbering import Numbering
from ..formats.documents.trace import as_trace
from ..judge import Violation, unchecked
from ..judge.answers import Claim, Fault, Verdict
from ..judge.given_radius import GivenRadiusVerdict
from ..model.asked import summary
from ..model.instance import Instance
from ..model.trace import Trace
from ..oracle.checking import TIME_LIMIT, check, refuse_a_trace
from ..oracle.floats import DOUBLE
from ..oracle.traces import blame, judged_steps, parts_of, violation_document
from .console import BAD, GOOD, LIMIT, note, solver_progress
from .loading import read_input
from .questions import Asked
from .repeats import note_unused

FORMAT = "colorful-kcenter/verdict/1"

_OF_AN_ANSWER = "ratio", "extra_centers", "outlier_slack", "witness", "time_limit"


def run(arguments: Namespace) -> int:
    if arguments.answer is None and arguments.trace is None:
        raise InputError("there is nothing to check; give an ANSWER, or --trace, or both")
    asked = Asked.of(arguments)
    refuse_a_trace(asked.find, arguments.trace)
    instance, doubts = read_input(arguments, asked)
    asked = asked.about(instance)
    # One file may hold both the answer and its trace, and standard input can be read only once.
    paths = dict.fromkeys(path for path in (arguments.answer, arguments.trace) if path is not None)
    documents = {path: read_document(path) for path in paths}
    claim = stray = verdict = steps = None
    if arguments.answer is None:
        note_unused(arguments, _OF_AN_ANSWER, "with no answer")
    else:
        with naming(arguments.answer):
            given = claim_from_document(documents[arguments.answer], asked.find)
        claim, stray = _by_position(instance, given)
        if given.trace is not None and arguments.trace is None:
            note(f"the answer's trace was ignored; --trace {arguments.answer} checks it")
    if arguments.trace is not None:
        with naming(arguments.trace):
            document = as_object(documents[arguments.trace], "the trace")
            trace = as_trace(instance, document, is_parsed=True)
        steps = _checked_steps(instance, trace, claim)
    if claim is not None:
        verdict = _verdict(instance, claim, asked, arguments)
        verdict = replace(verdict, faults=(stray,)) if stray else verdict
    status = _status(verdict, steps)
    word = {GOOD: "good", BAD: "bad", LIMIT: "undecided"}[status]
    if arguments.json:
        print(json_text(doubts.in_document(_document(word, verdict, steps))), end="")
        return status
    rows = {
        "instance": summary(instance, asked.find),
        **({} if verdict is None else verdict._report().rows),
        **({} if steps is None else steps.rows),
    }
    print(doubts.in_report(Report(f"verdict: {word}", rows)))
    return status


@dataclass(frozen=True)
class _Steps:
    given: list[str]
    violation: Violation | None
    unchecked: list[str]
    notes: list[str]

    @property
    def rows(self) -> dict[str, str | list[str] | None]:
        if self.violation:
            return {"trace": blame(self.violation), "note": self.notes}
        found = f"no statement is broken by the steps given: {', '.join(self.given)}"
        found = found if self.given else "it has no steps, so nothing was checked"
        return {"trace": found, "not checked": self.unchecked, "note": self.notes}


def _status(verdict: Verdict | None, steps: _Steps | None) -> int:
    if (steps and steps.violation) or (verdict is not None and verdict.faults):
        return BAD
    if verdict is None:
        return GOOD if steps and steps.given else LIMIT
    return LIMIT if verdict.undecided else GOOD


def _checked_steps(instance: Instance, trace: Trace, claim: Claim | None) -> _Steps:
    steps = judged_steps(instance, trace, None if claim is None else claim.centers, DOUBLE)
    if violation := steps.gravest:
        rows = Numbering.of_points(instance).rows_of(violation.points)
        violation = replace(violation, points=tuple(rows))
    notes = [
        f"the numbers of run {number} are rounded; the exact point that they round was checked"
        for number in steps.snapped
    ]
    if steps.excused and not steps.violation:
        notes.append("the rounding of doubles explains each miss; `test` would let them pass")
    return _Steps(parts_of(trace), violation, unchecked(instance, trace), notes)


def _by_position(instance: Instance, claim: Claim) -> tuple[Claim, Fault | None]:
    """An answer names its centers by row."""
    if not instance.site_rows:
        return claim, None
    try:
        sites = Numbering.of_sites(instance)
        return replace(claim, centers=[sites.position(r, "centers") for r in claim.centers]), None
    except InputError as error:
        return Claim(centers=[None]), Fault("invalid-centers", str(error))


def _verdict(instance: Instance, claim: Claim, asked: Asked, arguments: Namespace) -> Verdict:
    witness = None
    if arguments.witness is not None:
        document = read_document(arguments.witness)
        with naming(arguments.witness):
            witness = _by_position(instance, claim_from_document(document, asked.find))[0].centers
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
            find=asked.find,
            radius=asked.radius,
        )


def _document(word: str, verdict: Verdict | None, steps: _Steps | None) -> dict[str, Any]:
    radii: dict[str, Radius | None] = {
        name: getattr(verdict, name, ZERO if name == "lower_bound" else None)
        for name in ("radius", "lower_bound", "upper_bound", "ratio")
    }
    document = {
        "format": FORMAT,
        "verdict": word,
        "faults": [] if verdict is None else [vars(fault) for fault in verdict.faults],
        "undecided": [] if verdict is None else list(verdict.undecided),
        **{key: value for name in radii for key, value in radius_fields(name, radii[name]).items()},
        "violation": steps and steps.violation and violation_document(steps.violation),
    }
    if isinstance(verdict, GivenRadiusVerdict):
        achieved = None if verdict.achieved is None else exact_text(verdict.achieved)
        document |= {"find": verdict.find, "achieved": achieved}
    return document | ({"unchecked": steps.unchecked, "notes": steps.notes} if steps else {})
