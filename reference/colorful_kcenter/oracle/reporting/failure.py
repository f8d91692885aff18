"""One failure, as text and as JSON."""

from collections.abc import Mapping
from dataclasses import dataclass
from textwrap import indent
from typing import Any

from ...basics.words import listing, printable
from ...formats.documents.answer import radius_fields
from ...formats.documents.json_text import json_text
from ...formats.documents.trace import trace_document
from ...judge.answers import Fault, FaultKind
from ...model.document import instance_document
from ...model.instance import Instance
from ..generation.corpus import CORPUS
from ..running.trials import Trial
from ..traces import violation_document

_MOST_NUMBERS = 300  # Of an instance from parts that is printed.


@dataclass(frozen=True)
class Failure:
    """The smallest instance found for one kind of fault."""

    trial: Trial
    kind: FaultKind
    origin: Trial
    edges: tuple[str, ...] = ()  # In words, where the failing starts.
    saved: str | None = None
    reproduce: str | None = None
    remark: str | None = None

    @property
    def fault(self) -> Fault:
        return next(fault for fault in self.trial.faults if fault.kind == self.kind)

    @property
    def instance(self) -> Instance:
        return self.trial.case.sketch.instance()

    @property
    def is_from_stress(self) -> bool:
        return self.origin.case.plan is not None

    @property
    def has_a_witness(self) -> bool:
        """Its optimum may be too hard to find again."""
        return self.is_from_stress or not self.trial.case.is_solved

    @property
    def is_large(self) -> bool:
        rows = self.trial.case.sketch.rows
        may_be = self.is_from_stress or self.origin.case.family == CORPUS
        return may_be and len(rows) * len(rows[0]) > _MOST_NUMBERS

    def text(self) -> str:
        case, origin = self.trial.case, self.origin.case
        found_in = origin.name
        if len(origin.sketch.rows) > len(self.instance):
            found_in += f"; shrunk from {len(origin.sketch.rows)} points"
        parts = {
            "edge": "\n".join(self.edges),
            "degenerate": ", ".join(origin.degenerate and case.degenerate),
            "instance": self._instance_text(),
            "came back": self.trial.output or "nothing",
            "that run": self._run_text(),
            "optimum": self._optimum_text(),
            "found in": found_in,
            "note": self.remark,
            "saved as": self.saved,
            "reproduce": self.reproduce,
        }
        return failure_text(self.fault, parts)

    def document(self) -> dict[str, Any]:
        case = self.trial.case
        document = {
            "kind": self.kind,
            "reason": self.fault.reason + (f"; {self.remark}" if self.remark else ""),
            "degenerate": list(case.degenerate),
            "instance": instance_document(self.instance),
            "output": self.trial.output,
            **radius_fields("optimum", case.optimum if case.is_solved else None),
            "found_in": self.origin.case.name,
            "saved": self.saved,
            "reproduce": self.reproduce,
        }
        if violation := self.kind == "wrong-step" and self.trial.violation:
            document |= {"step": violation.step, "violation": violation_document(violation)}
        if self.has_a_witness:
            document |= {"witness": list(case.good_centers), "edges": list(self.edges)}
        return document

    def _instance_text(self) -> str:
        if self.is_large:
            advice = "" if self.saved else "\nit is too large to print; give a folder to save it in"
            return self.instance.summary + advice
        return json_text(instance_document(self.instance)).strip()

    def _run_text(self) -> str | None:
        """The one that went wrong, of a trace that may be long."""
        if self.kind != "wrong-step" or self.trial.wrong_run is None or self.is_large:
            return None
        return json_text(trace_document(self.instance, (self.trial.wrong_run,))["runs"][0]).strip()

    def _optimum_text(self) -> str:
        case = self.trial.case
        centers = (
            f"with the centers [{listing(case.good_centers or (), 20 if self.is_large else 500)}]"
        )
        is_share = case.sketch.find == "share"
        text = f"{case.achieved if is_share else case.optimum}, {centers}"
        if case.is_solved:
            return text
        return f"at least {text}" if is_share else f"at most {text}"


def failure_text(fault: Fault, parts: Mapping[str, str | None]) -> str:
    lines = [f"{fault.kind}: {printable(fault.reason)}"]
    for name, value in parts.items():
        if value:
            safe = "".join(c if c.isprintable() or c == "\n" else "?" for c in value)
            lines.append(f"  {name:<11}{indent(safe, ' ' * 13).lstrip()}")
    return "\n".join(lines)
