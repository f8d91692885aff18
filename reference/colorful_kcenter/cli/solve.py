"""The command `solve`."""

from argparse import Namespace
from dataclasses import replace

from ..basics.errors import InputError
from ..basics.messages import with_flags
from ..basics.report import Doubts, Report
from ..formats.documents.answer import answer_document
from ..formats.documents.files import write_certificate, write_trace
from ..formats.documents.json_text import json_text
from ..formats.documents.numbering import Numbering
from ..formats.plans.files import check_installed, check_plan, write_plan
from ..formats.plans.tables import Plan
from ..formats.writing import check_outputs, write_whole
from ..methods.catalog import METHODS
from ..methods.questions import answer_within
from ..methods.solve import solve
from ..methods.sweep import Sweep
from ..model.answer import Answer, Interrupted
from ..model.geography import why_no_map
from ..model.instance import Instance
from ..model.reports.answers import sweep_table
from ..plots.picture import check_picture, picture_bytes
from .console import GOOD, note, sigterm_as_ctrl_c, solver_progress
from .loading import input_files, read_input
from .questions import EACH_K, Asked
from .repeats import note_unused

_OUTPUTS = ("certificate", "trace", "assignments", "plot")
_OPTIONS = ("alpha", "exhaustive", "guide")


@sigterm_as_ctrl_c()
def run(arguments: Namespace) -> int:
    asked = Asked.of(arguments)
    check_outputs(_paths(arguments, asked), input_files(arguments))
    if arguments.plot is not None:
        check_picture(arguments.plot)
    check_installed(arguments.assignments or "")
    instance, doubts = read_input(arguments, asked)
    asked = asked.about(instance)
    _check_files_fit(instance, arguments)
    unused = [name for name in _OPTIONS if name not in METHODS[arguments.method].options]
    note_unused(arguments, unused, f"with the method {arguments.method}")
    if asked.ks:
        return _run_sweep(instance, arguments, asked, doubts)
    answer = _answer(instance, arguments, asked)
    # The answer is printed even if a file fails, and the files are written even if no one reads it.
    try:
        _write_files(instance, answer, arguments, doubts)
    finally:
        if arguments.json:
            report = json_text(doubts.in_document(answer_document(instance, answer)))
        else:
            report = str(doubts.in_report(_by_row(instance, answer)))
        print(report.rstrip("\n"))
    return GOOD


def _paths(arguments: Namespace, asked: Asked) -> dict[str, str]:
    """Every file to be written, by its option."""
    paths: dict[str, str] = {}
    for name in _OUTPUTS:
        if (path := getattr(arguments, name)) is None:
            continue
        if asked.ks and EACH_K in path:
            paths |= {f"--{name} (k = {k})": asked.path_for(path, k) for k in asked.ks}
        elif asked.ks and name != "plot":
            raise InputError(f"--{name}: a sweep has one for each k; put {EACH_K} in the path")
        else:
            paths[f"--{name}"] = path
    return paths


def _check_files_fit(instance: Instance, arguments: Namespace) -> None:
    for remark in check_plan(arguments.assignments or "", instance):
        note(remark)
    places = instance.geography
    is_one_plan = arguments.plot and (not arguments.sweep or EACH_K in arguments.plot)
    if is_one_plan and not places.layers and (places.points or places.why_no_map):
        note(with_flags(["the picture has no map: ", *why_no_map(instance)]))


def _answer(instance: Instance, arguments: Namespace, asked: Asked) -> Answer:
    options = {name: getattr(arguments, name) for name in ("method", "seed", "guide", "time_limit")}
    with solver_progress() as progress:
        try:
            if asked.radius is not None:
                return answer_within(
                    instance, asked.find, asked.radius, **options, progress=progress
                )
            options |= {"alpha": arguments.alpha, "exhaustive": arguments.exhaustive}
            return solve(instance, **options, progress=progress)
        except Interrupted as interruption:
            return interruption.answer


def _run_sweep(instance: Instance, arguments: Namespace, asked: Asked, doubts: Doubts) -> int:
    options = arguments.method, arguments.seed, arguments.guide, arguments.time_limit
    sweep = Sweep(instance, asked.ks, asked.find, asked.radius, *options)
    with solver_progress() as progress:
        try:
            sweep.solve(progress)
        except KeyboardInterrupt:
            if not sweep.answers():
                raise
            note("the sweep was interrupted, so some k may be missing")
    for reason in sweep.left_out:
        note(reason)
    answers = sweep.answers()
    try:
        given = {name: getattr(arguments, name) or "" for name in _OUTPUTS}
        given = {name: path if EACH_K in path else "" for name, path in given.items()}
        for answer in answers:
            own = {name: asked.path_for(path, answer.k) for name, path in given.items()}
            _write_files(replace(instance, k=answer.k or 0), answer, Namespace(**own), doubts)
        if arguments.plot and EACH_K not in arguments.plot:
            write_whole(arguments.plot, picture_bytes(instance, answers, arguments.plot))
    finally:
        if arguments.json:
            documents = (doubts.in_document(answer_document(instance, a)) for a in answers)
            print("[\n" + ",\n".join(json_text(one).rstrip("\n") for one in documents) + "\n]")
        else:
            print(*doubts.lines(), sweep_table(answers), sep="\n")
    return GOOD


def _by_row(instance: Instance, answer: Answer) -> Report:
    """The command names a center by its row in the file."""
    report, rows = answer._report(), Numbering.of_sites(instance).rows_of(answer.centers)
    return Report(report.headline, {**report.rows, "centers": ", ".join(map(str, rows)) or "none"})


def _write_files(instance: Instance, answer: Answer, arguments: Namespace, doubts: Doubts) -> None:
    if arguments.certificate:
        write_certificate(arguments.certificate, instance, answer.certificate)
    if arguments.trace:
        write_trace(arguments.trace, instance, answer.trace)
        if not answer.trace:
            note(f"the trace is empty: {answer.method} records no steps; try --method planar")
    if arguments.assignments:
        write_plan(arguments.assignments, Plan(instance, answer, doubts))
    if arguments.plot:
        write_whole(arguments.plot, picture_bytes(instance, answer, arguments.plot))
