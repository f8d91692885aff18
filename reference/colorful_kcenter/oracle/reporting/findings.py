"""What a test of an implementation found, as text and as JSON."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from ...basics.messages import Message, Option, with_flags
from ...basics.numbers import exact_text, is_integer
from ...basics.radius import Radius
from ...basics.words import counted, printable
from ...formats.documents.answer import radius_fields
from ..diagnosis import FROM_ONE
from ..generation.conditions import OPTIONS
from ..generation.scope import Scope
from ..running.search import SEARCH
from ..running.trials import Trial
from .coverage import coverage, coverage_text
from .failure import Failure

FORMAT = "colorful-kcenter/test-report/1"

_LEAST_SHARE_JUDGED = Fraction(1, 10)


@dataclass(frozen=True, kw_only=True)
class Findings:
    ratio: Fraction
    scope: Scope
    planned: int
    trials: tuple[Trial, ...]
    failures: tuple[Failure, ...]
    notes: tuple[Message, ...] = ()
    interrupted: bool = False
    worded: Callable[[Message], str] = with_flags  # The library's report has keywords.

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
        return not (self.failures or self.mostly_skipped or self.interrupted)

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
                    "option": self._say(OPTIONS[name]),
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
                option = self._say(OPTIONS[name])
                hints.append(f"every ordinary {kind} has {name}; {option} leaves those out")
        float32 = self._say(Option("float32", True))
        failing = [trial for trial in self.trials if trial.faults]
        if failing and all(trial.faults == trial.rounding for trial in failing):
            hints.append(f"each miss is within the rounding of single precision; see {float32}")
        single = replace(self.scope, float32=True, precision=False)
        needs_doubles = (
            not single.has_exact_numbers(f.trial.case.sketch) for f in self.failures[:1]
        )
        if self.scope.stress and any(needs_doubles):
            hints.append(
                f"single precision cannot hold this instance; if you use it, say {float32}"
            )
        return hints

    @property
    def roundings(self) -> list[Trial]:
        """The cases that pass only because the program computes in single precision."""
        return [trial for trial in self.trials if trial.rounding and self.scope.float32]

    def text(self) -> str:
        head = "\n".join([self._headline(), *self._lines()])
        if self.passed:
            rows = [
                f"{name:<18}{len(own):>6}  {_worst(own) or '-'}"
                for name, own in self._families.items()
            ]
            return "\n".join([head, "", f"{'family':<18} cases  worst ratio", *rows])
        degenerate = [
            f"degenerate: {row['failed']} of {row['cases']} cases with {row['condition']} fail "
            f"({', '.join(row['kinds'])}); {row['option']} leaves them out"
            for row in self.degenerate
        ]
        failures = [failure.text() for failure in self.failures]
        return "\n\n".join(
            filter(None, [head, *failures[:1], "\n".join(degenerate), *failures[1:]])
        )

    def _say(self, option: Option) -> str:
        return self.worded((option,))

    def _headline(self) -> str:
        at, cases = f"at ratio {Radius.of(self.ratio)}", len(self.trials)
        if self.passed:
            return f"PASSED {at}: {cases} cases"
        if not self.failures and self.interrupted:
            return f"INTERRUPTED: no failure {at} in the {cases} cases so far"
        if not self.failures:
            skipped = f"it skipped {self.skips.total()} of {cases} cases"
            problem = self._say(Option("problem"))
            return f"NO VERDICT {at}: {skipped}; name its {problem} and its preconditions"
        kind = self.failures[0].kind
        failed = sum(bool(trial.fault(kind)) for trial in self.trials)
        head = f"FAILED {at}" if kind == "ratio-exceeded" else "FAILED"
        head += f": {kind} in {failed} of {cases} cases"
        if self.degenerate and all(trial.case.degenerate for trial in self.trials if trial.faults):
            options = " ".join(dict.fromkeys(row["option"] for row in self.degenerate))
            head += f", all degenerate; the ratio held elsewhere, and {options} leaves them out"
        if self.interrupted:
            return f"{head} (interrupted, and perhaps not shrunk)"
        return (
            f"{head} (stopped early; {self.planned} were planned)" if cases < self.planned else head
        )

    def _lines(self) -> list[str]:
        rows = [("hint", hint) for hint in self.hints]
        if worst := _worst(self.trials):
            rows.append(("worst ratio", str(worst)))
        if self.roundings:
            example = self.roundings[0].rounding[0].reason
            count = counted(len(self.roundings), "case")
            rows.append(("rounding", f"{count} missed only by single precision, as in: {example}"))
        rows += [("skipped", f"{n}: {printable(why)}") for why, n in self.skips.most_common(5)]
        if tried := coverage_text(coverage(self.trials)) if not self.failures else None:
            rows.append(("tried", tried))
        rows += [("note", self.worded(note)) for note in self.notes]
        if self.passed and not self.scope.stress:
            stress = self._say(Option("stress", True))
            rows.append(("not tried", f"large sizes, many dimensions, tiny scales; add {stress}"))
        return [f"  {name:<13}{text}" for name, text in rows]

    def document(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "passed": self.passed,
            "ratio": exact_text(self.ratio),
            "cases": len(self.trials),
            "skipped": self.skips.total(),
            **radius_fields("worst_ratio", _worst(self.trials)),
            "hints": self.hints,
            "notes": list(map(self.worded, self.notes)),
            "interrupted": self.interrupted,
            "within_rounding": len(self.roundings),
            "tried": coverage(self.trials),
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
