"""The command `test`."""

import hashlib
import shlex
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from ..basics.errors import InputError
from ..formats.documents.instance import instance_document
from ..formats.documents.json_text import json_line, json_text
from ..formats.writing import check_outputs, write_whole
from ..oracle.generation.scope import Scope
from ..oracle.reporting.findings import Failure, Findings
from ..oracle.running.campaign import examiner_of, run_campaign
from ..oracle.running.processes import ending
from ..oracle.running.subjects import OutOfStep, Program, Stream
from ..oracle.running.trials import Bench, Examiner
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
    if arguments.save is not None:
        _prepare(Path(arguments.save))
    with ending(program.processes):
        if isinstance(program, Stream):
            findings = _streamed(program, examiner, scope, arguments)
        else:
            findings = _campaign(examiner, scope, arguments, program.times)
    findings = replace(
        findings, failures=tuple(_saved(failure, arguments) for failure in findings.failures)
    )
    print(json_text(findings.document()).rstrip() if arguments.json else findings.text())
    return GOOD if findings.passed else BAD if findings.failures else LIMIT


def _streamed(stream: Stream, examiner: Examiner, scope: Scope, arguments: Namespace) -> Findings:
    alone = replace(examiner, subject=stream.once)
    try:
        findings = _campaign(examiner, scope, arguments, None)
        stream.settle()
        failures = tuple(_confirmed(failure, alone) for failure in findings.failures)
        if any(failure.remark for failure in failures):
            stream.recount()
        return replace(findings, failures=failures)
    except OutOfStep:
        note("it printed more lines than it had instances, so now each gets a run of its own")
    if not (findings := _campaign(alone, scope, arguments, [])).failures:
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
    examiner: Examiner, scope: Scope, arguments: Namespace, times: list[float] | None
) -> Findings:
    """`times` grows by that of each run, if each starts the program anew."""
    search = arguments.cases if arguments.search is None and times is not None else arguments.search
    pool = ThreadPoolExecutor(arguments.jobs) if arguments.jobs > 1 else None
    hinted = False

    def status(words: str, done: int, total: int) -> None:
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
            return run_campaign(
                examiner,
                scope,
                arguments.cases,
                arguments.seed,
                search=search,
                bench=bench,
                status=status,
            )
    finally:
        if pool:
            pool.shutdown(wait=False, cancel_futures=True)


def _prepare(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--save {folder}: cannot make that folder: {error.strerror}") from None
    check_outputs({"--save": str(folder / "failure.json")}, [])


def _saved(failure: Failure, arguments: Namespace) -> Failure:
    """With a command that reproduces it, from the saved file or else from the instance inline."""
    document, program = instance_document(failure.instance), shlex.join(arguments.program)
    text = json_line(document) if arguments.stream else json_text(document)
    judge = ["--ratio", str(arguments.ratio)]
    judge += ["--extra-centers", str(arguments.extra_centers)] if arguments.extra_centers else []
    judge += ["--outlier-slack", arguments.outlier_slack] if arguments.outlier_slack else []
    if arguments.save is None:
        path, file = None, '"$f"'
        prefix = f"f=$(mktemp); echo {shlex.quote(' '.join(text.split()))} > {file}; "
    else:
        # Named by its content, so that it never replaces an earlier, different failure.
        digest = hashlib.sha256(text.encode()).hexdigest()[:8]
        path = str(Path(arguments.save, f"{failure.fault.kind}-{digest}.json"))
        write_whole(path, text)
        file, prefix = shlex.quote(path), ""
    command = f"{prefix}{program} < {file}"
    if failure.fault.kind not in ("crash", "timeout", "unreadable-output"):
        command += f" | colorful-kcenter check {file} - {shlex.join(judge)}"
    return replace(failure, saved=path, reproduce=command)
