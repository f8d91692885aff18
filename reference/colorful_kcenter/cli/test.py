"""The command `test`."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from ..basics.errors import InputError
from ..formats.documents.json_text import json_text
from ..oracle.generation.scope import Scope
from ..oracle.reporting.findings import Findings
from ..oracle.reporting.saving import prepared
from ..oracle.running.bench import Bench, Workers, workers_for
from ..oracle.running.campaign import Campaign
from ..oracle.running.failures import Status
from ..oracle.running.options import checked_timeout, examiner_of, extent_of
from ..oracle.running.processes import ending
from ..oracle.running.replies import Answers, Form
from ..oracle.running.subjects import OutOfStep, Program, Stream, Subject
from ..oracle.steps.campaign import StepCampaign
from ..oracle.steps.catalog import CASES, COLORS, step_named
from ..oracle.steps.findings import StepFindings
from ..oracle.steps.trials import StepForm
from .console import BAD, GOOD, LIMIT, note, progress_bar
from .repeats import note_unused

_OFTEN_MISPLACED = "--ratio", "--problem", "--cases", "--extra-centers", "--step"
_OF_A_WHOLE_SOLVER = "ratio", "extra_centers", "outlier_slack", "tries", "search", "trace"
_SLOW_START = 3  # Seconds in all.


def run(arguments: Namespace) -> int:
    test = _Test(arguments)
    program = (Stream if arguments.stream else Program)(
        arguments.program, checked_timeout(arguments.timeout), test.form
    )
    folder = None if arguments.save is None else prepared(arguments.save)

    def report(findings: Findings | StepFindings) -> None:
        findings = findings.with_files(folder, arguments.program, arguments.stream)
        print(json_text(findings.document()).rstrip() if arguments.json else findings.text())

    try:
        with ending(program.processes):
            if isinstance(program, Stream):
                findings = test.streamed(program)
            else:
                findings = test.run(program, program.times)
    except (KeyboardInterrupt, SystemExit):  # The second is a request to terminate.
        if test.campaign:
            report(test.campaign.so_far())
        raise
    report(findings)
    return GOOD if findings.passed else BAD if findings.failures else LIMIT


class _Test:
    """It keeps its latest campaign, so that an interruption can report on it."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments, self._given = arguments, getattr(arguments, "given", ())
        options = {name: getattr(arguments, name) for name in Scope.__dataclass_fields__}
        self._step = step_named(arguments.step, options.pop("families")) if arguments.step else None
        if self._step and "colors" not in self._given:
            options["colors"] = max(COLORS, arguments.min_colors)
        self._scope = scope = Scope(**options)
        self.campaign: Campaign | StepCampaign | None = None
        self.form: Form = Answers(scope.variant.find)
        if self._step:
            self.form = StepForm(self._step.key, self._step.example)
            note_unused(arguments, _OF_A_WHOLE_SOLVER, "with --step")
            if arguments.time_limit is not None or arguments.repeat is not None:
                note_unused(arguments, ["cases"], "on a step with --time-limit or --repeat")
        elif scope.precision and "precision" not in scope.family_names:
            note("--precision has no effect with --family; add --family precision")
        if late := [word for word in arguments.program if word in _OFTEN_MISPLACED]:
            note(f"{late[0]} goes to the program; an option of `test` belongs before the --")
        if scope.variant.one_color and not self._step:
            note_unused(arguments, ["colors"], f"with --problem {scope.problem}")

    def streamed(self, stream: Stream) -> Findings | StepFindings:
        try:
            findings: Any = self.run(stream, None)
            stream.settle()
            failures = tuple(self._confirmed(own, stream.once) for own in findings.failures)
            if any(failure.remark for failure in failures):
                stream.recount()
            confirmed: Findings | StepFindings = replace(findings, failures=failures)
            return confirmed
        except OutOfStep:
            note("it printed more lines than it had instances, so now each gets a run of its own")
        if not (alone := self.run(stream.once, [])).failures:
            raise InputError(
                "the program prints more lines than it is given instances, though not when it gets "
                "only one; it must print nothing but one line for each"
            )
        return alone

    def _confirmed(self, failure: Any, alone: Subject) -> Any:
        assert self.campaign
        if failure.kind == "timeout" or self.campaign.fails_alone(failure, alone):
            return failure
        remark = "it did not fail on this instance alone, so it is random or keeps some state"
        return replace(failure, remark=remark)

    def run(self, subject: Subject, times: list[float] | None) -> Findings | StepFindings:
        """`times` grows by that of each run, if each starts the program anew."""
        with workers_for(self._arguments.jobs) as workers, progress_bar() as show:
            self.campaign = self._campaign(subject, workers, times is None, _status(show, times))
            return self.campaign.run()

    def _campaign(
        self, subject: Subject, workers: Workers, starts_once: bool, status: Status
    ) -> Campaign | StepCampaign:
        a = self._arguments
        extent = extent_of(a.cases, a.seed, a.search, a.time_limit, a.repeat, a.corpus)
        if self._step:
            if starts_once and "cases" not in self._given:
                extent = replace(extent, cases=CASES)
            return StepCampaign(self._step, subject, workers, self._scope, extent, status)
        if extent.search is None and not starts_once and not extent.is_open:
            extent = replace(extent, search=extent.cases)
        examiner = examiner_of(subject, a.ratio, a.extra_centers, a.outlier_slack, a.tries, a.trace)
        return Campaign(Bench(examiner, workers), self._scope, extent, status)


def _status(show: Status | None, times: list[float] | None) -> Status:
    hinted = False

    def status(words: str, done: int, total: int | None) -> None:
        nonlocal hinted
        if show:
            show(words, done, total)
        if times and not hinted and max(_SLOW_START, sum(times) / 2) < min(times) * len(times):
            hinted = len(times) > 5
            if hinted:
                note("most of the time goes to starting the program; --stream starts it once")

    return status
