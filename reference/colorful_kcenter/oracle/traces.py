"""Someone's trace, in whatever form it comes, and the first step that is wrong in it."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..basics import coerce
from ..basics.numbers import Numeral, is_integer
from ..formats.documents.json_text import as_json
from ..formats.documents.trace import trace_from_document
from ..judge.answers import invalid_centers
from ..judge.runs import checked_runs
from ..judge.violation import Violation
from ..model.answer import Answer
from ..model.instance import Instance
from ..model.trace import Run, Trace

PARTS = "lp", "clusters", "vertex", "regions", "matching", "centers"

_IN_THE_PAPER = {
    "guess": "Section 4",
    "lp": "Figure 1",
    "clusters": "Algorithm 1",
    "vertex": "Figure 2",
    "grid": "Figure 3",
    "regions": "Section 3.2",
    "weights": "Remark 17",
    "matching": "Section 3.2",
}


def as_trace(instance: Instance, given: object) -> Trace:
    """From runs, an answer, the JSON trace, or its list of runs."""
    given = given.trace if isinstance(given, Answer) else given
    if not isinstance(given, Mapping):
        runs = [given] if isinstance(given, Run) else coerce.items(given, "the trace")
        given = tuple(runs) if all(isinstance(run, Run) for run in runs) else {"runs": runs}
    if not isinstance(given, tuple):
        given = trace_from_document(instance, as_json(given, "the trace"))
    checked_runs(instance, given)
    return given


def parts_of(trace: Trace) -> list[str]:
    return [part for part in PARTS if any(getattr(run, part, None) is not None for run in trace)]


def answered(instance: Instance, centers: Iterable[object]) -> set[int] | None:
    """What some run must open. A fault in the centers themselves is not the trace's."""
    listed = list(centers)
    return None if invalid_centers(instance, listed) else {int(c) for c in listed if is_integer(c)}


def blame(violation: Violation) -> str:
    """The step first, and then the statement that shows it to be wrong."""
    place = _IN_THE_PAPER.get(violation.step or "", violation.statement)
    step = violation.step if place == violation.statement else f"{violation.step} ({place})"
    return f"at the step {step}, {violation}"


def violation_document(violation: Violation) -> dict[str, Any]:
    margin = None if violation.margin is None else Numeral(f"{violation.margin:e}")
    return {**vars(violation), "margin": margin}
