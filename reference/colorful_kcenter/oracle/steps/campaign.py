"""Run a subject over the cases of one step, and shrink the first failure."""

import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import fields, replace
from itertools import chain, count, islice, takewhile
from pathlib import Path
from typing import Any

from ...basics.coerce import one_of
from ...basics.errors import InputError
from ...basics.messages import Message, Option
from ...basics.numbers import shown
from ...formats.documents.json_text import as_object, check_format, json_line
from ..generation.corpus import CORPUS, TOOK_ALL_THE_TIME, read_corpus
from ..generation.dice import seeded_dice
from ..generation.scope import Scope
from ..running.bench import Workers
from ..running.failures import Status
from ..running.options import Extent
from ..running.subjects import Subject
from .catalog import COLORS, STEPS
from .findings import CASE_FORMAT, StepFailure, StepFindings
from .step import Step, Task
from .trials import StepCase, StepExaminer, StepTrial

_ATTEMPTS = 40  # To draw a case that fits the scope.
_RUNS_FOR_A_PLAINER_FAILURE = 40
_SHRINKING_RUNS, _RUNS_PER_TIMEOUT, _RUNS_PER_CRASH = 1_500, 250, 10


class StepCampaign:
    """It keeps what it has found, so that a test which is cut short still has a report."""

    def __init__(
        self,
        step: Step,
        subject: Subject,
        workers: Workers,
        scope: Scope,
        extent: Extent,
        status: Status = lambda words, done, total: None,
    ) -> None:
        if extent.repeat and len(extent.repeat) > 1:
            raise InputError(Option("repeat"), " takes one count for a step")
        self._step, self._workers, self._extent, self._status = step, workers, extent, status
        self._examiner = StepExaminer(step.name, subject, scope.precision)
        self._scope, unheeded = _heeded(step, scope)
        self._corpus = read_corpus(extent.corpus, self._from_the_corpus)
        notes = *unheeded, *self._corpus.notes
        self._findings = StepFindings(step, self._scope, extent, notes)
        self._start = time.monotonic()

    def run(self) -> StepFindings:
        findings, extent = self._findings, self._extent
        planned = None if extent.is_open else extent.cases
        if extent.repeat:
            planned = extent.repeat[0]
        first = 0  # The number of the first case to fail.
        fresh = takewhile(lambda _: not self._is_past(1, 0), islice(self._fresh(), planned))
        with closing(self._workers.run(self._examiner, chain(self._corpus.cases, fresh))) as trials:
            for trial in trials:
                findings.add(trial)
                self._status("testing", findings.cases, planned)
                if _is_plainer(trial, findings.failures):
                    findings.failures, first = (StepFailure(trial, trial),), first or findings.cases
                if trial.case.trap != CORPUS and self._is_past(1, 0):
                    break
                if findings.failures and (
                    findings.cases >= first + _RUNS_FOR_A_PLAINER_FAILURE
                    or not findings.failures[0].trial.murkiness
                ):
                    break
        if findings.failures:
            self._shrink(findings.failures[0].origin)
        elif self._is_past(1, 0) and 0 < findings.cases == findings.by_trap[CORPUS]:
            findings.ignored = *findings.ignored, TOOK_ALL_THE_TIME
        if not findings.cases and not self._is_past(1, 0):
            notes = (part for note in self._corpus.notes for part in ("; ", *note))
            raise InputError("no case ran: allow more, or ask for more cases", *notes)
        return findings

    def so_far(self) -> StepFindings:
        return replace(self._findings, interrupted=True)

    def fails_alone(self, failure: StepFailure, subject: Subject) -> bool:
        fault = replace(self._examiner, subject=subject)(failure.trial.case).fault
        return fault is not None and fault.kind == failure.kind

    def _fresh(self) -> Iterator[StepCase]:
        """The traps in turn, without end unless none has a case that fits the scope."""
        traps, seed, misses = list(self._step.traps.items()), self._extent.seed, 0
        for number in count():
            name, trap = traps[number % len(traps)]
            dice = seeded_dice(self._step.name, seed, number)
            draws = (trap(dice, self._scope) for _ in range(_ATTEMPTS))
            if task := next((task for task in draws if task and task.fits(self._scope)), None):
                misses = 0
                yield StepCase(f"{name}, seed {shown(seed)}, draw {number}", name, task)
            elif (misses := misses + 1) > 3 * len(traps):
                return

    def _from_the_corpus(self, path: Path, document: Any) -> StepCase | None:
        if "step" not in as_object(document, "the case"):
            try:  # A case of the user's own, or else an instance for a whole solver.
                return StepCase(str(path), CORPUS, self._step.read(document))
            except InputError:
                return None
        if one_of(document["step"], STEPS, "step") != self._step.name:
            return None
        check_format(document, CASE_FORMAT)
        own = {key: value for key, value in document.items() if key not in ("format", "step")}
        return StepCase(str(path), CORPUS, self._step.read(own))

    def _shrink(self, origin: StepTrial) -> None:
        """Take any smaller case that fails in the same way, until none does."""
        best, runs, seen = origin, 0, set[tuple[int, str]]()
        kind = self._findings.failures[0].kind
        while runs < _SHRINKING_RUNS and not origin.hopeless:
            limit = _size(best.case.task)
            for task in best.case.task.smaller():
                if runs >= _SHRINKING_RUNS or self._is_past(1.25, 2):
                    return
                if not task.fits(self._scope) or (size := _size(task)) >= limit or size in seen:
                    continue
                seen.add(size)
                self._status(f"shrinking {kind}", runs, _SHRINKING_RUNS)
                (trial,) = self._workers.run(self._examiner, [replace(origin.case, task=task)])
                found = trial.fault and trial.fault.kind
                runs += {"timeout": _RUNS_PER_TIMEOUT, "crash": _RUNS_PER_CRASH}.get(found or "", 1)
                if found == kind and trial.murkiness <= best.murkiness:
                    best = trial
                    self._findings.failures = (StepFailure(best, origin),)
                    break
            else:
                return

    def _is_past(self, times: float, more: float) -> bool:
        limit = self._extent.time_limit
        return limit is not None and time.monotonic() - self._start > times * limit + more


def _is_plainer(trial: StepTrial, failures: Sequence[StepFailure]) -> bool:
    return trial.fault is not None and all(
        trial.murkiness < own.trial.murkiness for own in failures
    )


def _size(task: Task) -> tuple[int, str]:
    """Shorter JSON is smaller, so that one rule serves every step."""
    line = json_line(task.document())
    return len(line), line


def _heeded(step: Step, scope: Scope) -> tuple[Scope, list[Message]]:
    """Without the options that mean nothing for this step, and with a note for each."""
    usual = Scope(colors=COLORS)
    given = {
        own.name: getattr(scope, own.name)
        for own in fields(Scope)
        if getattr(scope, own.name) != getattr(usual, own.name)
    }
    kept = {name: given[name] for name in given if name in (*step.options, "precision")}
    notes: list[Message] = [
        (Option(name), f" has no effect on the step {step.name}")
        for name in given
        if name not in kept
    ]
    return replace(usual, **kept), notes
