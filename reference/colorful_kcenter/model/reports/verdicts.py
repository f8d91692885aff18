"""The judge's findings in words. They decide nothing, so they stand outside `judge/`."""

from collections.abc import Sequence
from typing import Protocol

from ...basics.numbers import Exact
from ...basics.radius import Radius
from ...basics.report import Report, Reported
from ...basics.words import gap
from ..question import Question


class _Fault(Protocol):
    @property
    def kind(self) -> str: ...

    @property
    def reason(self) -> str: ...


class VerificationWords(Reported):
    fault: str | None
    lower_bound: Radius
    radius: Radius | None
    question: Question | None
    achieved: Exact | None

    def _report(self) -> Report:
        if self.fault is not None:
            return Report(f"refused: {self.fault}", {})
        if self.question and self.achieved is not None:
            return Report(self.question.headline(self.achieved), self.question.rows)
        if self.radius is None:
            headline = f"the optimum is at least {self.lower_bound}"
            centers = "more than k, so they bound nothing"
        else:
            headline = f"radius {self.radius}, {gap(self.radius, self.lower_bound)}"
            centers = f"meet every requirement at radius {self.radius}"
        bound = f"{self.lower_bound}, proven for k centers"
        return Report(headline, {"centers": centers, "lower bound": bound})


class VerdictWords(Reported):
    faults: Sequence[_Fault]
    undecided: Sequence[str]
    radius: Radius | None
    lower_bound: Radius
    upper_bound: Radius

    @property
    def ratio(self) -> Radius | None:
        raise NotImplementedError

    def _report(self) -> Report:
        rows: dict[str, str | list[str] | None] = {
            "fault": [f"{fault.kind}: {fault.reason}" for fault in self.faults],
            "radius": None if self.radius is None else str(self.radius),
            "optimum": self._optimum(),
            "ratio": self._ratio(),
            "left open": list(self.undecided),
        }
        return Report("bad" if self.faults else "undecided" if self.undecided else "good", rows)

    def _optimum(self) -> str:
        if self.lower_bound == self.upper_bound:
            return f"{self.lower_bound}, proven"
        bounds = f"between {self.lower_bound} and {self.upper_bound}"
        return bounds if self.faults else f"{bounds}; a longer --time-limit may settle it"

    def _ratio(self) -> str | None:
        if self.radius is None:
            return None
        most = "infinite" if self.ratio is None else str(self.ratio)
        if self.lower_bound == self.upper_bound:
            return most
        least = self.radius / self.upper_bound
        return f"at least {least}" if self.ratio is None else f"between {least} and {most}"
