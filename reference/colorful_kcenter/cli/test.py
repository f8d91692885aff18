"""The command `test`."""

from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from ..basics.errors import InputError
from ..formats.documents.json_text import json_text
from ..oracle.generation.scope import Scope
from ..oracle.reporting.failure import Failure
from ..oracle.reporting.findings import Findings
from ..oracle.reporting.saving import prepared, with_files
from ..oracle.running.bench import Bench
from ..oracle.running.campaign import Campaign
from ..oracle.running.options import examiner_of, extent_of, for_scope
from ..oracle.running.processes import ending
from ..oracle.running.subjects import OutOfStep, Program, Stream
from ..oracle.running.trials import Examiner
from .console import BAD, GOOD, LIMIT, note, progress_bar
from .repeats import note_unused

_MAX_JOBS = 256
_MAX_TIMEOUT = 86_400
_OFTEN_MISPLACED = "--ratio", "--problem", "--cases", "--extra-centers"
_SLOW_START = 3  # Seconds in all.


def run(arguments: Namespace) -> int:
    if not 1 <= arguments.jobs <= _MAX_JOBS:
        raise InputError(f"--jobs is {arguments.jobs}, but must be from 1 to {_MAX_JOBS}")
    if not 0 < arguments.timeout <= _MAX_TIMEOUT:
        raise InputError(
            f"--timeout is {arguments.timeout:g}, but must be above 0 and at most {_MAX_TIMEOUT}"
        )
    scope = Scope(**{name: getattr(arguments, name) for name in Scope.__dataclass_fields__})
    if scope.precision and "precision" not in scope.family_names:
        note("--precision has no effect with --family; add --family precision")
    if late := [word for word in arguments.program if word in _OFTEN_MISPLACED]:
        note(f"{late[0]} goes to the program; an option of `test` belongs before the --")
    if scope.variant.one_color:
        note_unused(arguments, ["colors"], f"with --problem {scope.problem}")
    program = (Stream if arguments.stream else Program)(arguments.program, arguments.timeout)
    examiner = examiner_of(
        program, arguments.ratio, arguments.extra_centers, arguments.outlier_slack, arguments.tries
    )
    folder = None if arguments.save is None else prepared(arguments.save)
    campaigns: list[Campaign] = []

    def report(findings: Findings) -> None:
        findings = with_files(findings, examiner, folder, arguments.program, arguments.stream)
        print(json_text(findings.document()).rstrip() if arguments.json else findings.text())

    try:
        with ending(program.processes):
            if isinstance(program, Stream):
                findings = _streamed(program, examiner, scope, arguments, campaigns)
            else:
                findings = _campaign(examiner, scope, arguments, program.times, campaigns)
    except (KeyboardInterrupt, SystemExit):  # The second is a request to terminate.
        if campaigns:
            report(campaigns[-1].so_far())
        raise
    report(findings)
    return GOOD if findings.passed else BAD if findings.failures else LIMIT


def _streamed(
    stream: Stream,
    examiner: Examiner,
    scope: Scope,
    arguments: Namespace,
    campaigns: list[Campaign],
) -> Findings:
    alone = for_scope(replace(examiner, subject=stream.once), scope)
    try:
        findings = _campaign(examiner, scope, arguments, None, campaigns)
        stream.settle()
        failures = tuple(_confirmed(failure, alone) for failure in findings.failures)
        if any(failure.remark for failure in failures):
            stream.recount()
        return replace(findings, failures=failures)
    except OutOfStep:
        note("it printed more lines than it had instances, so now each gets a run of its own")
    if not (findings := _campaign(alone, scope, arguments, [], campaigns)).failures:
        raise InputError(
            "the program prints more lines than it is given instances, though not when it gets "
            "only one; it must print nothing but one line for each"
        )
    return findings


def _confirmed(failure: Failure, alone: Examiner) -> Failure:
    if failure.kind == "timeout" or alone(failure.trial.case).fault(failure.kind):
        return failure
    remark = "it did not fail on this instance alone, so it is random or keeps some state"
    return replace(failure, remark=remark)


def _campaign(
    examiner: Examiner,
    scope: Scope,
    arguments: Namespace,
    times: list[float] | None,
    campaigns: list[Campaign],
) -> Findings:
    """`times` grows by that of each run, if each starts the program anew.

    The campaign joins `campaigns` before it runs, so that an interruption can report on it.
    """
    extent = extent_of(
        arguments.cases, arguments.seed, arguments.search, arguments.time_limit, arguments.repeat
    )
    if extent.search is None and times is not None and not extent.is_open:
        extent = replace(extent, search=extent.cases)
    pool = ThreadPoolExecutor(arguments.jobs) if arguments.jobs > 1 else None
    hinted = False

    def status(words: str, done: int, total: int | None) -> None:
        nonlocal hinted
        if show:
            show(words, done, total)
        if times and not hinted and max(_SLOW_START, sum(times) / 2) < min(times) * len(times):
            hinted = len(times) > 5
            if hinted:
                note("most of the time goes to starting the program; --stream starts it once")

    try:
        with progress_bar() as show:
            bench = Bench(examiner, pool, arguments.jobs)
            campaigns.append(Campaign(bench, scope, extent, status))
            return campaigns[-1].run()
    finally:
        if pool:
            pool.shutdown(wait=False, cancel_futures=True)
