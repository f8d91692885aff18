"""What a test of an implementation found, as text and as JSON."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from ...basics.messages import Message, Option, with_flags
from ...basics.numbers import exact_text
from ...basics.radius import Radius
from ...basics.words import counted, printable
from ...formats.documents.answer import radius_fields
from ..generation.conditions import OPTIONS
from ..generation.corpus import CORPUS
from ..generation.families.catalog import EVERY_FAMILY
from ..generation.parts.sizes import size_classes
from ..generation.scope import Scope
from ..running.examiner import Examiner
from ..running.options import Extent
from ..running.search import SEARCH
from ..running.trials import Trial
from ..traces import PARTS
from .failure import Failure
from .hints import hints
from .saving import with_file
from .tally import CampaignTally, tried_text
from .untried import not_tried

FORMAT = "colorful-kcenter/test-report/1"

LEAST_SHARE_JUDGED = Fraction(1, 10)


@dataclass(frozen=True, kw_only=True)
class Findings:
    examiner: Examiner
    scope: Scope
    extent: Extent
    planned: int | None
    tally: CampaignTally
    trials: tuple[Trial, ...]  # The first small ones, and those that fail.
    counts: tuple[int, ...]  # By lane.
    failures: tuple[Failure, ...]
    ignored: tuple[Message, ...] = ()  # Traces, and files of the corpus that did not run.
    notes: tuple[Message, ...] = ()
    interrupted: bool = False
    worded: Callable[[Message], str] = with_flags  # The library's report has keywords.

    @property
    def ratio(self) -> Fraction:
        return self.examiner.ratio

    @property
    def lacks_steps(self) -> bool:
        return self.examiner.checks_traces and not self.tally.traced

    @property
    def mostly_skipped(self) -> bool:
        planned = {own: n for own, n in self.tally.outcomes.items() if own.family != SEARCH}
        # A program may well decline all that is large.
        small = {own: n for own, n in planned.items() if own.family in EVERY_FAMILY}
        groups = small or planned, {own: n for own, n in small.items() if not own.degenerate}
        return not planned or any(
            sum(n for own, n in group.items() if own.skipped is None)
            < LEAST_SHARE_JUDGED * sum(group.values())
            for group in groups
        )

    @property
    def passed(self) -> bool:
        return not (self.failures or self.mostly_skipped or self.lacks_steps or self.interrupted)

    @cached_property
    def degenerate(self) -> list[dict[str, Any]]:
        """Conditions that between them account for every degenerate failure, the surest first."""
        if not any(trial.height for trial in self.trials if not trial.case.degenerate):
            return []
        left, rows = {own: n for own, n in self.tally.outcomes.items() if own.degenerate}, []
        while any(own.kinds for own in left):
            met, bad = Counter[str](), Counter[str]()
            for own, times in left.items():
                met.update(dict.fromkeys(own.degenerate, times))
                bad.update(dict.fromkeys(own.degenerate if own.kinds else (), times))
            name = max(bad, key=lambda name: (Fraction(bad[name], met[name]), bad[name]))
            kinds = {kind for own in left if name in own.degenerate for kind in own.kinds}
            rows.append(
                {
                    "condition": name,
                    "option": self._say(OPTIONS[name]),
                    "cases": met[name],
                    "failed": bad[name],
                    "kinds": sorted(kinds),
                }
            )
            left = {own: n for own, n in left.items() if name not in own.degenerate}
        return rows

    @cached_property
    def hints(self) -> list[str]:
        return list(map(self.worded, hints(self.scope, self.tally, self.trials, self.failures)))

    @property
    def not_tried(self) -> list[str]:
        if not self.passed:
            return []
        left_out = list(map(self.worded, not_tried(self.scope, self.extent, self.tally.tried())))
        absent = [part for part in PARTS if part not in self.tally.traced]
        if absent and self.examiner.checks_traces:
            left_out.insert(0, f"the steps that no trace holds: {', '.join(absent)}")
        return left_out

    @property
    def repeat(self) -> str | None:
        """The counts that stand in place of the time limit."""
        return ",".join(map(str, self.counts)) if self.extent.is_open and any(self.counts) else None

    def with_files(
        self, folder: Path | None, program: Sequence[str] = (), on_one_line: bool = False
    ) -> "Findings":
        failures = (
            with_file(own, self.examiner, folder, program, on_one_line) for own in self.failures
        )
        return replace(self, failures=tuple(failures))

    def text(self) -> str:
        head = "\n".join([self._headline(), *self._lines()])
        if self.passed:
            width = max(18, *(len(name) + 1 for name in self._families))
            rows = [
                f"{name:<{width}}{self.tally.count(name):>6}  {self.tally.worst_of(name) or '-'}"
                for name in self._families
            ]
            return "\n".join([head, "", f"{'family':<{width}} cases  worst ratio", *rows])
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
        at, cases = f"at ratio {Radius.of(self.ratio)}", self.tally.cases
        if self.passed:
            return f"PASSED {at}: {cases} cases"
        if not self.failures and self.interrupted:
            return f"INTERRUPTED: no failure {at} in the {cases} cases so far"
        if not cases:
            return f"NO VERDICT {at}: no case was answered in the time"
        if not self.failures and not self.mostly_skipped:
            return f"NO VERDICT {at}: no trace holds the result of any step"
        if not self.failures:
            skipped = f"it skipped {self.tally.skips.total()} of {cases} cases"
            problem = self._say(Option("problem"))
            return f"NO VERDICT {at}: {skipped}; name its {problem} and its preconditions"
        kind = self.failures[0].kind
        failed = self.tally.count(kind=kind)
        head = f"FAILED {at}" if kind == "ratio-exceeded" else "FAILED"
        head += f": {kind} in {failed} of {cases} cases"
        if self.degenerate and all(trial.case.degenerate for trial in self.trials if trial.faults):
            options = " ".join(dict.fromkeys(row["option"] for row in self.degenerate))
            head += f", all degenerate; the ratio held elsewhere, and {options} leaves them out"
        if self.interrupted:
            return f"{head} (interrupted, and perhaps not shrunk)"
        if self.planned is not None and cases < self.planned:
            return f"{head} (stopped early; {self.planned} were planned)"
        return head

    def _lines(self) -> list[str]:
        rows = [("hint", hint) for hint in self.hints]
        if worst := self._worst:
            rows.append(("worst ratio", str(worst)))
        if example := self.tally.first_excused:
            count = counted(self.tally.excused, "case")
            cause = "single precision" if self.scope.float32 else "the rounding of doubles"
            rows.append(("rounding", f"{count} missed only by {cause}, as in: {example.reason}"))
        rows += [
            ("skipped", f"{n}: {printable(why)}") for why, n in self.tally.skips.most_common(5)
        ]
        has_k = self.scope.variant.find != "centers"
        if not self.failures and (tried := tried_text(self.tally.tried(), has_k)):
            rows.append(("tried", tried))
        if not self.failures and self._traced:
            counts = ", ".join(f"{part} {cases:,}" for part, cases in self._traced.items())
            rows.append(("steps", f"cases with each: {counts}"))
        rows += [("note", self.worded(note)) for note in (*self.ignored, *self.notes)]
        rows += [("" if i else "not tried", text) for i, text in enumerate(self.not_tried)]
        if self.repeat:
            same = Option("repeat", self.repeat), " in place of ", Option("time_limit")
            rows.append(("repeat", self.worded(same)))
        return [f"  {name:<13}{text}" for name, text in rows]

    def document(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "passed": self.passed,
            "ratio": exact_text(self.ratio),
            "cases": self.tally.cases,
            "skipped": self.tally.skips.total(),
            **radius_fields("worst_ratio", self._worst),
            "hints": self.hints,
            "notes": list(map(self.worded, (*self.ignored, *self.notes))),
            "interrupted": self.interrupted,
            "within_rounding": self.tally.excused,
            "tried": self.tally.tried(),
            **({"traced": self._traced} if self.examiner.checks_traces else {}),
            "not_tried": self.not_tried,
            "repeat": self.repeat,
            "families": {
                name: {
                    "cases": self.tally.count(name),
                    "failed": self.tally.failed(name),
                    **radius_fields("worst_ratio", self.tally.worst_of(name)),
                }
                for name in self._families
            },
            "degenerate": self.degenerate,
            "failures": [failure.document() for failure in self.failures],
        }

    @property
    def _traced(self) -> dict[str, int]:
        return {part: self.tally.traced[part] for part in PARTS if self.tally.traced[part]}

    @property
    def _worst(self) -> Radius | None:
        """Shrinking may have found a greater ratio than any case had."""
        ratios = self.tally.worst, *(failure.trial.ratio for failure in self.failures)
        return max(filter(None, ratios), default=None)

    @cached_property
    def _families(self) -> list[str]:
        """In an order that the clock has no part in."""
        names = [CORPUS, *EVERY_FAMILY, SEARCH, *map(str, size_classes(self.scope))]
        seen = {outcome.family for outcome in self.tally.outcomes}
        return [name for name in names if name in seen]
