"""The command `test`."""

import hashlib
import shlex
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from ..basics.errors import InputError
from ..basics.numbers import whole_number
from ..formats.documents.instance import instance_document
from ..formats.documents.json_text import json_text
from ..formats.writing import check_outputs, write_whole
from ..oracle.campaign import run_campaign
from ..oracle.cases import Examiner
from ..oracle.checking import checked_ratio
from ..oracle.findings import Failure
from ..oracle.processes import ending
from ..oracle.scope import Scope
from ..oracle.subjects import Program
from .console import BAD, GOOD, note, progress_bar

_MAX_JOBS = 256
_MAX_TIMEOUT = 86_400


def run(arguments: Namespace) -> int:
    if not 1 <= arguments.jobs <= _MAX_JOBS:
        raise InputError(f"--jobs is {arguments.jobs}, but must be from 1 to {_MAX_JOBS}")
    if not 0 < arguments.timeout <= _MAX_TIMEOUT:
        raise InputError(
            f"--timeout is {arguments.timeout:g}, but must be above 0 and at most {_MAX_TIMEOUT}"
        )
    scope = Scope(**{name: getattr(arguments, name) for name in Scope.__dataclass_fields__})
    ratio = checked_ratio(arguments.ratio)
    extra_centers = whole_number(arguments.extra_centers, "--extra-centers")
    if scope.precision and "precision" not in scope.family_names:
        note("--precision has no effect with --family; add --family precision")
    if arguments.save is not None:
        _prepare(Path(arguments.save))
    program = Program(arguments.program, arguments.timeout)
    with ending(program.processes), progress_bar() as status:
        examiner = Examiner(program, ratio, extra_centers)
        findings = run_campaign(
            examiner, scope, arguments.cases, arguments.seed, arguments.jobs, status
        )
    findings = replace(
        findings, failures=tuple(_saved(failure, arguments) for failure in findings.failures)
    )
    print(json_text(findings.document()).rstrip() if arguments.json else findings.text())
    return BAD if findings.failures else GOOD


def _prepare(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--save {folder}: cannot make that folder: {error.strerror}") from None
    check_outputs({"--save": str(folder / "failure.json")}, [])


def _saved(failure: Failure, arguments: Namespace) -> Failure:
    """With a command that reproduces it, from the saved file or else from the instance inline."""
    text, program = json_text(instance_document(failure.instance)), shlex.join(arguments.program)
    judge = ["--ratio", str(arguments.ratio)]
    judge += ["--extra-centers", str(arguments.extra_centers)] if arguments.extra_centers else []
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
