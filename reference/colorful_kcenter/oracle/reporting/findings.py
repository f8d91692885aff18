"""What a test of an implementation found, as text and as JSON."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from textwrap import indent
from typing import Any

from ...basics.numbers import exact_text, is_integer
from ...basics.radius import Radius
from ...basics.words import printable
from ...formats.documents.answer import radius_fields
from ...formats.documents.instance import instance_document
from ...formats.documents.json_text import json_text
from ...judge.answers import Fault, FaultKind
from ...model.instance import Instance
from ..diagnosis import FROM_ONE
from ..generation.conditions import OPTIONS
from ..running.search import SEARCH
from ..running.trials import Trial

FORMAT = "colorful-kcenter/test-report/1"

_LEAST_SHARE_JUDGED = Fraction(1, 10)


@dataclass(frozen=True)
class Failure:
    """The smallest instance found for one kind of fault."""

    trial: Trial
    kind: FaultKind
    origin: Trial
    saved: str | None = None
    reproduce: str | None = None
    remark: str | None = None

    @property
    def fault(self) -> Fault:
        return next(fault for fault in self.trial.faults if fault.kind == self.kind)

    @property
    def instance(self) -> Instance:
        return self.trial.case.sketch.instance()

    def text(self) -> str:
        optimum, centers = self.trial.case.sketch.best
        before, output = len(self.origin.case.sketch.rows), self.trial.output
        parts = {
            "degenerate": ", ".join(self.origin.case.degenerate and self.trial.case.degenerate),
            "instance": json_text(instance_document(self.instance)).strip(),
            "came back": "".join(c if c.isprintable() or c == "\n" else "?" for c in output)
            or "nothing",
            "optimum": f"{optimum}, with the centers {list(centers)}",
            "found in": self.origin.case.name
            + f"; shrunk from {before} points" * (before > len(self.instance)),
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
        return {
            "kind": self.kind,
            "reason": self.fault.reason + (f"; {self.remark}" if self.remark else ""),
            "degenerate": list(self.trial.case.degenerate),
            "instance": instance_document(self.instance),
            "output": self.trial.output,
            **radius_fields("optimum", self.trial.case.optimum),
            "found_in": self.origin.case.name,
            "saved": self.saved,
            "reproduce": self.reproduce,
        }


@dataclass(frozen=True)
class Findings:
    ratio: Fraction
    planned: int
    trials: tuple[Trial, ...]
    failures: tuple[Failure, ...]

    @cached_property
    def skips(self) -> Counter[str]:
        return Counter(trial.skipped for trial in self.trials if trial.skipped is not None)

    @property
    def mostly_skipped(self) -> bool:
        planned = [trial for trial in self.trials if trial.case.family != SEARCH]
        groups = planned, [trial for trial in planned if not trial.case.degenerate]
        return any(
            sum(trial.skipped is None for trial in group) < _LEAST_SHARE_JUDGED * len(group)
            for group in groups
        )

    @property
    def passed(self) -> bool:
        return not self.failures and not self.mostly_skipped

    @cached_property
    def degenerate(self) -> list[dict[str, Any]]:
        """Conditions that between them account for every degenerate failure, the surest first."""
        if not any(trial.ratio for trial in self.trials if not trial.case.degenerate):
            return []
        left, rows = [trial for trial in self.trials if trial.case.degenerate], []
        while failed := [trial for trial in left if trial.faults]:
            met, bad = (Counter(c for t in ts for c in t.case.degenerate) for ts in (left, failed))
            name = max(bad, key=lambda name: (Fraction(bad[name], met[name]), bad[name]))
            kinds = {
                f.kind for trial in failed if name in trial.case.degenerate for f in trial.faults
            }
            rows.append(
                {
                    "condition": name,
                    "option": OPTIONS[name],
                    "cases": met[name],
                    "failed": bad[name],
                    "kinds": sorted(kinds),
                }
            )
            left = [trial for trial in left if name not in trial.case.degenerate]
        return rows

    @cached_property
    def hints(self) -> list[str]:
        hints = []
        if self.trials and all(trial.fault("crash") for trial in self.trials):
            hints.append("it crashed on every case, so look at its error and not at the instance")
        if any(
            FROM_ONE in fault.reason for trial in self.trials for fault in trial.faults
        ) and not any(
            is_integer(center) and center == 0 for trial in self.trials for center in trial.centers
        ):
            hints.append(f"no answer holds a 0: {FROM_ONE}; mend that before anything below")
        ordinary = [trial for trial in self.trials if not trial.case.degenerate]
        for kind in [failure.kind for failure in self.failures if failure.kind != "ratio-exceeded"]:
            own = [trial.case.conditions for trial in ordinary if trial.fault(kind)]
            everywhere = frozenset(OPTIONS).intersection(*(t.case.conditions for t in ordinary))
            shared = [c for c in OPTIONS if c not in everywhere and all(c in each for each in own)]
            if len(own) > 1 and shared:
                name = shared[0]
                hints.append(f"every ordinary {kind} has {name}; {OPTIONS[name]} leaves those out")
        return hints

    def text(self) -> str:
        at, cases = f"at ratio {Radius.of(self.ratio)}", len(self.trials)
        lines = [f"  hint         {hint}" for hint in self.hints]
        if worst := _worst(self.trials):
            lines.append(f"  worst ratio  {worst}")
        lines += [
            f"  skipped      {count}: {printable(why)}" for why, count in self.skips.most_common(5)
        ]
        if self.passed:
            rows = [
                f"{name:<18}{len(own):>6}  {_worst(own)}" for name, own in self._families.items()
            ]
            table = ["", f"{'family':<18} cases  worst ratio", *rows]
            return "\n".join([f"PASSED {at}: {cases} cases", *lines, *table])
        if not self.failures:
            head = f"NO VERDICT {at}: it skipped {self.skips.total()} of {cases} cases"
            return "\n".join([f"{head}; name its --problem and its preconditions", *lines])
        failed = sum(bool(trial.faults) for trial in self.trials)
        stopped = f" (stopped early; {self.planned} were planned)" * (cases < self.planned)
        degenerate = [
            f"degenerate: {row['failed']} of {row['cases']} cases with {row['condition']} fail "
            f"({', '.join(row['kinds'])}); {row['option']} leaves them out"
            for row in self.degenerate
        ]
        first, *others = (failure.text() for failure in self.failures)
        head = "\n".join([f"FAILED {at}: {failed} of {cases} cases{stopped}", *lines])
        return "\n\n".join(filter(None, [head, first, "\n".join(degenerate), *others]))

    def document(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "passed": self.passed,
            "ratio": exact_text(self.ratio),
            "cases": len(self.trials),
            "skipped": self.skips.total(),
            **radius_fields("worst_ratio", _worst(self.trials)),
            "hints": self.hints,
            "families": {
                name: {
                    "cases": len(own),
                    "failed": sum(bool(trial.faults) for trial in own),
                    **radius_fields("worst_ratio", _worst(own)),
                }
                for name, own in self._families.items()
            },
            "degenerate": self.degenerate,
            "failures": [failure.document() for failure in self.failures],
        }

    @cached_property
    def _families(self) -> dict[str, list[Trial]]:
        groups: dict[str, list[Trial]] = {}
        for trial in self.trials:
            groups.setdefault(trial.case.family, []).append(trial)
        return groups


def _worst(trials: Sequence[Trial]) -> Radius | None:
    """Among the finite ones."""
    return max((trial.ratio for trial in trials if trial.ratio is not None), default=None)
