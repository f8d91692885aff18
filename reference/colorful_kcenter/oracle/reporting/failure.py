"""One failure, as text and as JSON."""

from dataclasses import dataclass
from textwrap import indent
from typing import Any

from ...basics.radius import Radius
from ...basics.words import listing, printable
from ...formats.documents.answer import radius_fields
from ...formats.documents.instance import instance_document
from ...formats.documents.json_text import json_text
from ...judge.answers import Fault, FaultKind
from ...model.instance import Instance
from ..running.trials import Trial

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
    def _bound(self) -> Radius:
        return self.trial.case.sketch.radius(self.trial.case.bound)

    @property
    def is_large(self) -> bool:
        rows = self.trial.case.sketch.rows
        return self.is_from_stress and len(rows) * len(rows[0]) > _MOST_NUMBERS

    def text(self) -> str:
        case, origin = self.trial.case, self.origin.case
        found_in = origin.name
        if len(origin.sketch.rows) > len(self.instance):
            found_in += f"; shrunk from {len(origin.sketch.rows)} points"
        output = "".join(c if c.isprintable() or c == "\n" else "?" for c in self.trial.output)
        parts = {
            "edge": "\n".join(self.edges),
            "degenerate": ", ".join(origin.degenerate and case.degenerate),
            "instance": self._instance_text(),
            "came back": output or "nothing",
            "optimum": self._optimum_text(),
            "found in": found_in,
            "note": self.remark,
            "saved as": self.saved,
            "reproduce": self.reproduce,
        }
        lines = [
            f"  {name:<11}{indent(value, ' ' * 13).lstrip()}"
            for name, value in parts.items()
            if value
        ]
        return "\n".join([f"{self.kind}: {printable(self.fault.reason)}", *lines])

    def document(self) -> dict[str, Any]:
        case = self.trial.case
        document = {
            "kind": self.kind,
            "reason": self.fault.reason + (f"; {self.remark}" if self.remark else ""),
            "degenerate": list(case.degenerate),
            "instance": instance_document(self.instance),
            "output": self.trial.output,
            **radius_fields("optimum", self._bound if case.is_solved else None),
            "found_in": self.origin.case.name,
            "saved": self.saved,
            "reproduce": self.reproduce,
        }
        if self.is_from_stress:
            document |= {"witness": list(case.good_centers), "edges": list(self.edges)}
        return document

    def _instance_text(self) -> str:
        if self.is_large:
            advice = "" if self.saved else "\nit is too large to print; give a folder to save it in"
            return self.instance.summary + advice
        return json_text(instance_document(self.instance)).strip()

    def _optimum_text(self) -> str:
        case = self.trial.case
        centers = (
            f"with the centers [{listing(case.good_centers or (), 20 if self.is_large else 500)}]"
        )
        return (
            f"{self._bound}, {centers}" if case.is_solved else f"at most {self._bound}, {centers}"
        )
