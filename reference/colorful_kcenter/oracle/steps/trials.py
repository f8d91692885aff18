"""The trial of one case of a step."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ...basics.errors import InputError
from ...formats.documents.json_text import as_json, as_object
from ...judge.answers import Fault
from ...judge.violation import Violation
from ...model.document import plain_json
from ..running.replies import Form, Skip
from ..running.subjects import Subject
from ..traces import blame, is_at_a_boundary
from .step import Task


@dataclass(frozen=True)
class StepForm(Form):
    """JSON goes in and comes out. A function may also return the bare value."""

    key: str
    example: str

    def argument(self, task: Task) -> object:
        return plain_json(task.document())

    def document(self, task: Task) -> dict[str, Any]:
        return task.document()

    def text(self, task: Task) -> str:
        """One line, so that one program serves with a stream and without."""
        return self.line(task)

    def from_value(self, value: object) -> object:
        is_whole = isinstance(value, Mapping) and self.key in value
        return as_json(value[self.key] if is_whole else value, self.key)  # type: ignore[index]

    def from_document(self, document: object) -> object:
        return as_object(document, "the result", [self.key])[self.key]


@dataclass(frozen=True)
class StepCase:
    name: str
    trap: str
    task: Task


@dataclass(frozen=True)
class StepTrial:
    case: StepCase
    output: str
    fault: Fault | None = None
    violation: Violation | None = None
    skipped: str | None = None
    excused: Violation | None = None  # A miss that the program's rounding explains.
    hopeless: bool = False

    @property
    def murkiness(self) -> int:
        """A failure at a tie, or on a degenerate case, may seem to be about that when it is not."""
        return [is_at_a_boundary(self.violation), self.case.task.is_degenerate].count(True)


@dataclass(frozen=True)
class StepExaminer:
    step: str
    subject: Subject
    is_exact: bool

    def __call__(self, case: StepCase) -> StepTrial:
        reply = self.subject(case.task, None)
        trial = StepTrial(case, reply.text, hopeless=reply.hopeless)
        if isinstance(reply.result, Skip):
            return replace(trial, skipped=reply.result.why)
        if isinstance(reply.result, Fault):
            return replace(trial, fault=reply.result)
        try:
            violation = exactly = case.task.violation(reply.result)
            if exactly and exactly.margin is not None and not self.is_exact:
                violation = case.task.despite_rounding(reply.result)
        except InputError as error:
            return replace(trial, fault=Fault("unreadable-output", str(error)))
        if violation is None:
            return replace(trial, excused=exactly)
        violation = replace(violation, step=self.step)
        return replace(trial, fault=Fault("wrong-step", blame(violation)), violation=violation)
