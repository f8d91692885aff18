"""Each failure as files, and a command that confirms it without this test."""

import hashlib
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import decimal_text
from ...formats.documents.json_text import json_line, json_text
from ...formats.writing import check_outputs, write_whole
from ...model.document import instance_document
from ..generation.corpus import ANSWER, WITNESS
from ..running.examiner import Examiner
from ..running.trials import BREAKDOWNS
from .failure import Failure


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


def with_file(
    failure: Failure,
    examiner: Examiner,
    folder: Path | None,
    program: Sequence[str],
    on_one_line: bool,
) -> Failure:
    document = instance_document(failure.instance)
    if folder is not None:
        text = json_line(document) if on_one_line else json_text(document)
        return _saved(failure, text, folder, examiner, program)
    if not program or failure.is_large:
        return failure
    write = f'f=$(mktemp); echo {shlex.quote(json_line(document).strip())} > "$f"; '
    return replace(failure, reproduce=write + _rerun(failure, '"$f"', examiner, program))


def saved(folder: Path, kind: str, text: str) -> str:
    """Named by its content, so that it never replaces an earlier, different failure."""
    path = folder / f"{kind}-{hashlib.sha256(text.encode()).hexdigest()[:8]}.json"
    write_whole(path, text)
    return str(path)


def _saved(
    failure: Failure, text: str, folder: Path, examiner: Examiner, program: Sequence[str]
) -> Failure:
    path, trial = saved(folder, failure.kind, text), failure.trial
    witness, answer = (path.removesuffix(".json") + ending for ending in (WITNESS, ANSWER))
    file, extra = shlex.quote(path), ""
    if failure.has_a_witness:
        write_whole(witness, json_text({"centers": trial.case.good_centers}))
        extra = f" --witness {shlex.quote(witness)}"
    command = _rerun(failure, file, examiner, program, extra) if program else None
    if (failure.has_a_witness or not program) and failure.kind == "ratio-exceeded":
        write_whole(answer, json_text({"centers": trial.valid_centers}))
        command = command or _check(failure, file, shlex.quote(answer), examiner) + extra
    return replace(failure, saved=path, reproduce=command)


def _rerun(
    failure: Failure, file: str, examiner: Examiner, program: Sequence[str], extra: str = ""
) -> str:
    command = f"{shlex.join(program)} < {file}"
    if failure.kind in BREAKDOWNS:
        return command
    trace = " --trace -" if failure.kind == "wrong-step" else ""
    return f"{command} | {_check(failure, file, '-', examiner)}{extra}{trace}"


def _check(failure: Failure, instance: str, answer: str, examiner: Examiner) -> str:
    command = f"colorful-kcenter check {instance} {answer} --ratio {decimal_text(examiner.ratio)}"
    if (find := failure.trial.case.sketch.find) != "radius":
        command += f" --find {find}"
    if examiner.extra_centers:
        command += f" --extra-centers {examiner.extra_centers}"
    if examiner.outlier_slack:
        command += f" --outlier-slack {decimal_text(examiner.outlier_slack)}"
    return command
