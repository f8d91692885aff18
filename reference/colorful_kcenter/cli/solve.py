"""The command `solve`."""

from argparse import Namespace

from ..basics.report import Report
from ..formats.assignments import assignments_csv
from ..formats.documents.answer import answer_document
from ..formats.documents.files import write_certificate, write_trace
from ..formats.documents.json_text import json_text
from ..formats.documents.numbering import Numbering
from ..formats.writing import check_outputs, write_whole
from ..methods.catalog import METHODS
from ..methods.solve import solve
from ..model.answer import Answer, Interrupted
from ..model.instance import Instance
from ..plots.picture import check_picture, picture_bytes
from .arguments import input_files, read_input
from .console import GOOD, note, solver_progress, with_warnings
from .repeats import note_unused

_OUTPUTS = ("certificate", "trace", "assignments", "plot")
_OPTIONS = ("alpha", "exhaustive", "guide")


def run(arguments: Namespace) -> int:
    paths = {
        f"--{name}": path for name in _OUTPUTS if (path := getattr(arguments, name)) is not None
    }
    check_outputs(paths, input_files(arguments))
    if arguments.plot is not None:
        check_picture(arguments.plot)
    instance, warnings = read_input(arguments)
    unused = [name for name in _OPTIONS if name not in METHODS[arguments.method].options]
    note_unused(arguments, unused, f"with the method {arguments.method}")
    answer = _answer(instance, arguments)
    # The answer is printed even if a file fails, and the files are written even if no one reads it.
    try:
        _write_files(instance, answer, arguments)
    finally:
        if arguments.json:
            report = json_text(with_warnings(answer_document(instance, answer), warnings))
        else:
            report = str(_by_row(instance, answer).with_warnings(warnings))
        print(report.rstrip("\n"))
    return GOOD


def _answer(instance: Instance, arguments: Namespace) -> Answer:
    with solver_progress() as progress:
        try:
            return solve(
                instance,
                arguments.method,
                seed=arguments.seed,
                alpha=arguments.alpha,
                exhaustive=arguments.exhaustive,
                guide=arguments.guide,
                time_limit=arguments.time_limit,
                progress=progress,
            )
        except Interrupted as interruption:
            return interruption.answer


def _by_row(instance: Instance, answer: Answer) -> Report:
    """The command names a center by its row in the file."""
    report, rows = answer._report(), Numbering.of_sites(instance).rows_of(answer.centers)
    return Report(report.headline, {**report.rows, "centers": ", ".join(map(str, rows)) or "none"})


def _write_files(instance: Instance, answer: Answer, arguments: Namespace) -> None:
    if arguments.certificate:
        write_certificate(arguments.certificate, instance, answer.certificate)
    if arguments.trace:
        write_trace(arguments.trace, instance, answer.trace)
        if not answer.trace:
            note(f"the trace is empty: {answer.method} records no steps; try --method planar")
    if arguments.assignments:
        text = assignments_csv(instance, answer)
        # Without the mark, Excel reads anything but ASCII in the wrong code page.
        write_whole(arguments.assignments, text if text.isascii() else "\ufeff" + text)
    if arguments.plot:
        write_whole(arguments.plot, picture_bytes(instance, answer, arguments.plot))
