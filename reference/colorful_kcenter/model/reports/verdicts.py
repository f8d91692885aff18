"""The judge's findings in words. They decide nothing, so they stand outside `judge/`."""

from collections.abc import Sequence
from typing import Protocol

from ...basics.numbers import Exact, exact_text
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
    allowance: str

    def _report(self) -> Report:
        if self.fault is not None:
            return Report(f"refused: {self.fault}", {})
        if self.question and self.achieved is not None:
            return Report(self.question.headline(self.achieved), self.question.rows(self.allowance))
        if self.radius is None:
            headline = f"the optimum is at least {self.lower_bound}"
            centers = "more than k, so they bound nothing"
        else:
            headline = f"radius {self.radius}, {gap(self.radius, self.lower_bound)}"
            centers = f"meet every requirement at radius {self.radius}"
        bound = f"{self.lower_bound}, proven for {self.allowance}"
        return Report(headline, {"centers": centers, "lower bound": bound})


class VerdictWords(Reported):
    faults: Sequence[_Fault]
    undecided: Sequence[str]
    radius: Radius | None
    lower_bound: Radius
    upper_bound: Radius
    violation: object

    @property
    def ratio(self) -> Radius | None:
        raise NotImplementedError

    def _report(self) -> Report:
        own = "radius", None if self.radius is None else str(self.radius)
        return _verdict_report(self, own, self.lower_bound, self.upper_bound, self._ratio())

    def _ratio(self) -> str | None:
        if self.radius is None:
            return None
        most = "infinite" if self.ratio is None else str(self.ratio)
        if self.lower_bound == self.upper_bound:
            return most
        least = self.radius / self.upper_bound
        return f"at least {least}" if self.ratio is None else f"between {least} and {most}"


def given_radius_report(verdict: VerdictWords, find: str, achieved: Exact | None) -> Report:
    lower, upper = (
        exact_text(end.rational or 0) for end in (verdict.lower_bound, verdict.upper_bound)
    )
    if achieved is None:
        return _verdict_report(verdict, (find, None), lower, upper, None)
    ratio = "infinite" if verdict.ratio is None else str(verdict.ratio)
    if lower != upper and achieved:
        own = Radius.of(achieved)
        least = own / verdict.upper_bound if find == "centers" else verdict.lower_bound / own
        ratio = f"at least {least}" if verdict.ratio is None else f"between {least} and {ratio}"
    found = find, f"{exact_text(achieved)}, within {verdict.radius}"
    return _verdict_report(verdict, found, lower, upper, ratio)


def _verdict_report(
    verdict: VerdictWords,
    own: tuple[str, str | None],
    lower: object,
    upper: object,
    ratio: str | None,
) -> Report:
    optimum = f"{lower}, proven" if lower == upper else f"between {lower} and {upper}"
    if lower != upper and not verdict.faults:
        optimum += "; a longer --time-limit may settle it"
    rows: dict[str, str | list[str] | None] = {
        "fault": [f"{fault.kind}: {fault.reason}" for fault in verdict.faults],
        own[0]: own[1],
        "optimum": optimum,
        "ratio": ratio,
        "left open": list(verdict.undecided),
        "trace": None if verdict.violation is None else str(verdict.violation),
    }
    is_bad = verdict.faults or verdict.violation
    return Report("bad" if is_bad else "undecided" if verdict.undecided else "good", rows)
