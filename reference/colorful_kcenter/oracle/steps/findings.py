"""What the test of one step found: as text, as JSON, and as a file."""

import shlex
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...basics.messages import Message, Option, with_flags
from ...basics.report import Report
from ...basics.words import counted
from ...formats.documents.answer import radius_fields
from ...formats.documents.json_text import json_line, json_text
from ...judge.answers import Fault, FaultKind
from ...judge.violation import Violation
from ..generation.corpus import CORPUS
from ..generation.scope import Scope
from ..reporting.failure import failure_text
from ..reporting.findings import FORMAT, LEAST_SHARE_JUDGED
from ..reporting.saving import saved
from ..reporting.untried import not_tried_of_a_step
from ..running.options import Extent
from ..traces import violation_document
from .step import Step
from .trials import StepTrial

CASE_FORMAT = "colorful-kcenter/step-case/1"


@dataclass(frozen=True)
class StepFailure:
    trial: StepTrial  # The smallest.
    origin: StepTrial
    saved: str | None = None
    reproduce: str | None = None
    remark: str | None = None

    @property
    def fault(self) -> Fault:
        assert self.trial.fault
        return self.trial.fault

    @property
    def kind(self) -> FaultKind:
        return self.fault.kind

    @property
    def found_in(self) -> str:
        name = self.origin.case.name
        return name if self.trial is self.origin else f"{name}; shrunk"


@dataclass
class StepFindings:
    step: Step
    scope: Scope
    extent: Extent
    ignored: Sequence[Message]  # Options with no effect, and files of the corpus that did not run.
    by_trap: Counter[str] = field(default_factory=Counter)
    failed: Counter[str] = field(default_factory=Counter)  # By trap.
    skips: Counter[str] = field(default_factory=Counter)
    excused: list[Violation] = field(default_factory=list)
    failures: tuple[StepFailure, ...] = ()
    interrupted: bool = False
    worded: Callable[[Message], str] = with_flags

    def add(self, trial: StepTrial) -> None:
        self.by_trap[trial.case.trap] += 1
        self.failed[trial.case.trap] += 0 if trial.fault is None else 1
        self.skips.update([] if trial.skipped is None else [trial.skipped])
        self.excused += [trial.excused] if trial.excused else []

    @property
    def cases(self) -> int:
        return self.by_trap.total()

    @property
    def passed(self) -> bool:
        is_judged = self.cases - self.skips.total() >= LEAST_SHARE_JUDGED * self.cases > 0
        return is_judged and not (self.failures or self.interrupted)

    def with_files(
        self, folder: Path | None, program: Sequence[str] = (), on_one_line: bool = True
    ) -> "StepFindings":
        """A step's case is on one line in any event."""

        def with_command(failure: StepFailure) -> StepFailure:
            document = failure.trial.case.task.document()
            if folder is None:
                feed = f"echo {shlex.quote(json_line(document).strip())} | "
                return replace(failure, reproduce=feed + shlex.join(program) if program else None)
            document = {"format": CASE_FORMAT, "step": self.step.name} | {
                key: value for key, value in document.items() if key != "format"
            }
            path = saved(folder, f"{self.step.name}-{failure.kind}", json_line(document))
            command = f"{shlex.join(program)} < {shlex.quote(path)}" if program else None
            return replace(failure, saved=path, reproduce=command)

        return replace(self, failures=tuple(map(with_command, self.failures)))

    def text(self) -> str:
        rounding = None
        if self.excused:
            cases = counted(len(self.excused), "case")
            rounding = f"{cases} missed only by the rounding of doubles, as in: {self.excused[0]}"
        repeat = Option("repeat", self._repeat), " in place of ", Option("time_limit")
        traps = ", ".join(f"{trap} {cases:,}" for trap, cases in self.by_trap.items())
        rows: dict[str, str | list[str] | None] = {
            "tried": None if self.failures else traps or None,
            "rounding": None if self.failures else rounding,
            "skipped": [f"{cases}: {why}" for why, cases in self.skips.most_common(5)],
            "note": list(map(self.worded, self.ignored)),
            "not tried": self._not_tried,
            "repeat": self._repeat and self.worded(repeat),
        }
        return "\n\n".join(
            [str(Report(self._headline(), rows)), *map(self._text_of, self.failures)]
        )

    def document(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "passed": self.passed,
            "step": self.step.name,
            "ratio": "1",
            "cases": self.cases,
            "skipped": self.skips.total(),
            "notes": list(map(self.worded, self.ignored)),
            "interrupted": self.interrupted,
            "within_rounding": len(self.excused),
            "not_tried": self._not_tried,
            "repeat": self._repeat,
            "families": {
                trap: {
                    "cases": cases,
                    "failed": self.failed[trap],
                    **radius_fields("worst_ratio", None),
                }
                for trap, cases in self.by_trap.items()
            },
            "failures": list(map(self._document_of, self.failures)),
        }

    def _headline(self) -> str:
        at = f"at the step {self.step.name}"
        if self.failures:
            cut = " (interrupted, and perhaps not shrunk)" * self.interrupted
            failed = f"{self.failed.total()} of {counted(self.cases, 'case')}"
            return f"FAILED {at}: {self.failures[0].kind} in {failed}{cut}"
        if self.interrupted:
            return f"INTERRUPTED: no failure {at} in the {self.cases} cases so far"
        if self.passed:
            return f"PASSED {at}: {self.cases} cases"
        if not self.cases:
            return f"NO VERDICT {at}: no case was answered in the time"
        return f"NO VERDICT {at}: it skipped {self.skips.total()} of {self.cases} cases"

    @property
    def _not_tried(self) -> list[str]:
        left_out = not_tried_of_a_step(self.scope, self.extent, self.step.options)
        return list(map(self.worded, left_out)) if self.passed else []

    @property
    def _repeat(self) -> str | None:
        fresh = self.cases - self.by_trap[CORPUS]
        return str(fresh) if self.extent.is_open and fresh else None

    def _text_of(self, failure: StepFailure) -> str:
        task = failure.trial.case.task
        parts = {
            "input": json_text(task.document()).strip(),
            "came back": failure.trial.output or "nothing",
            "ours": json_text({self.step.key: task.ours()}).strip(),
            "found in": failure.found_in,
            "note": failure.remark,
            "saved as": failure.saved,
            "reproduce": failure.reproduce,
        }
        return failure_text(failure.fault, parts)

    def _document_of(self, failure: StepFailure) -> dict[str, Any]:
        trial = failure.trial
        return {
            "kind": failure.kind,
            "reason": failure.fault.reason + (f"; {failure.remark}" if failure.remark else ""),
            "step": self.step.name,
            "violation": trial.violation and violation_document(trial.violation),
            "instance": trial.case.task.document(),
            "output": trial.output,
            "ours": {self.step.key: trial.case.task.ours()},
            **radius_fields("optimum", None),
            "found_in": failure.origin.case.name,
            "saved": failure.saved,
            "reproduce": failure.reproduce,
        }
