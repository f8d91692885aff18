"""Each failure as files, and a command that confirms it without this test."""

import hashlib
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import decimal_text
from ...formats.documents.instance import instance_document
from ...formats.documents.json_text import json_line, json_text
from ...formats.writing import check_outputs, write_whole
from ..running.trials import BREAKDOWNS, Examiner
from .failure import Failure
from .findings import Findings


def prepared(path: str) -> Path:
    folder = Path(path)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise InputError(
            Option("save", path), f": cannot make that folder: {getattr(error, 'strerror', error)}"
        ) from None
    check_outputs({"--save": str(folder / "failure.json")}, [])
    return folder


def with_files(
    findings: Findings,
    examiner: Examiner,
    folder: Path | None,
    program: Sequence[str] = (),
    on_one_line: bool = False,
) -> Findings:
    def with_command(failure: Failure) -> Failure:
        document = instance_document(failure.instance)
        text = json_line(document) if on_one_line else json_text(document)
        if folder is not None:
            return _saved(failure, text, folder, examiner, program)
        if not program or failure.is_large:
            return failure
        write = f'f=$(mktemp); echo {shlex.quote(" ".join(text.split()))} > "$f"; '
        return replace(failure, reproduce=write + _rerun(failure, '"$f"', examiner, program))

    return replace(findings, failures=tuple(map(with_command, findings.failures)))


def _saved(
    failure: Failure, text: str, folder: Path, examiner: Examiner, program: Sequence[str]
) -> Failure:
    # Named by its content, so that it never replaces an earlier, different failure.
    stem = folder / f"{failure.kind}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
    path, trial = f"{stem}.json", failure.trial
    write_whole(path, text)
    file, extra = shlex.quote(path), ""
    if failure.is_from_stress:
        write_whole(f"{stem}.witness.json", json_text({"centers": trial.case.good_centers}))
        extra = f" --witness {shlex.quote(f'{stem}.witness.json')}"
    command = _rerun(failure, file, examiner, program, extra) if program else None
    if (failure.is_from_stress or not program) and failure.kind == "ratio-exceeded":
        write_whole(f"{stem}.answer.json", json_text({"centers": trial.valid_centers}))
        command = command or _check(file, shlex.quote(f"{stem}.answer.json"), examiner) + extra
    return replace(failure, saved=path, reproduce=command)


def _rerun(
    failure: Failure, file: str, examiner: Examiner, program: Sequence[str], extra: str = ""
) -> str:
    command = f"{shlex.join(program)} < {file}"
    if failure.kind in BREAKDOWNS:
        return command
    return f"{command} | {_check(file, '-', examiner)}{extra}"


def _check(instance: str, answer: str, examiner: Examiner) -> str:
    command = f"colorful-kcenter check {instance} {answer} --ratio {decimal_text(examiner.ratio)}"
    if examiner.extra_centers:
        command += f" --extra-centers {examiner.extra_centers}"
    if examiner.outlier_slack:
        command += f" --outlier-slack {decimal_text(examiner.outlier_slack)}"
    return command
