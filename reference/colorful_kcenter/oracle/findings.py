"""What a test of an implementation found, as text and as JSON."""

from dataclasses import dataclass
from fractions import Fraction
from textwrap import indent
from typing import Any

from ..basics.numbers import exact_text
from ..basics.radius import Radius
from ..formats.documents.answer import radius_fields
from ..formats.documents.instance import instance_document
from ..formats.documents.json_text import json_text
from ..judge.answers import Fault
from ..methods.solve import solve
from ..model.instance import Instance

FORMAT = "colorful-kcenter/test-report/1"


@dataclass(frozen=True)
class FamilyResult:
    family: str
    cases: int
    failed: int
    worst_ratio: Radius | None  # Among the finite ones.


@dataclass(frozen=True)
class Failure:
    """The smallest instance found for one kind of fault."""

    fault: Fault
    instance: Instance
    output: str
    optimum: Radius
    origin: str
    origin_points: int
    saved: str | None = None
    reproduce: str | None = None

    def text(self) -> str:
        centers = list(solve(self.instance, "exact").centers)
        parts = {
            "instance": json_text(instance_document(self.instance)).strip(),
            "came back": "".join(c if c.isprintable() or c == "\n" else "?" for c in self.output)
            or "nothing",
            "optimum": f"{self.optimum}, with the centers {centers}",
            "found in": self.origin
            + f"; shrunk from {self.origin_points} points"
            * (self.origin_points > len(self.instance)),
            "saved as": self.saved,
            "reproduce": self.reproduce,
        }
        lines = [
            f"  {name:<11}{indent(value, ' ' * 13).lstrip()}"
            for name, value in parts.items()
            if value
        ]
        return "\n".join([f"{self.fault.kind}: {self.fault.reason}", *lines])

    def document(self) -> dict[str, Any]:
        return {
            "kind": self.fault.kind,
            "reason": self.fault.reason,
            "instance": instance_document(self.instance),
            "output": self.output,
            **radius_fields("optimum", self.optimum),
            "found_in": self.origin,
            "saved": self.saved,
            "reproduce": self.reproduce,
        }


@dataclass(frozen=True)
class Findings:
    ratio: Fraction
    planned: int
    families: tuple[FamilyResult, ...]
    failures: tuple[Failure, ...]

    @property
    def cases(self) -> int:
        return sum(result.cases for result in self.families)

    def text(self) -> str:
        at = f"at ratio {Radius.of(self.ratio)}"
        if self.failures:
            failed = sum(result.failed for result in self.families)
            stopped = f" (stopped early; {self.planned} were planned)" * (self.cases < self.planned)
            head = f"FAILED {at}: {failed} of {self.cases} cases{stopped}"
            return "\n\n".join([head, *(failure.text() for failure in self.failures)])
        rows = [f"{r.family:<18}{r.cases:>6}  {r.worst_ratio}" for r in self.families]
        return "\n".join(
            [f"PASSED {at}: {self.cases} cases", "", f"{'family':<18} cases  worst ratio", *rows]
        )

    def document(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "passed": not self.failures,
            "ratio": exact_text(self.ratio),
            "cases": self.cases,
            "families": {
                r.family: {
                    "cases": r.cases,
                    "failed": r.failed,
                    **radius_fields("worst_ratio", r.worst_ratio),
                }
                for r in self.families
            },
            "failures": [failure.document() for failure in self.failures],
        }
