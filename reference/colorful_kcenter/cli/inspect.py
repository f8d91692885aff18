"""The command `inspect`."""

from argparse import Namespace
from dataclasses import replace
from itertools import groupby
from typing import Any

from ..basics.errors import InputError
from ..basics.limits import MAX_K
from ..basics.messages import with_flags
from ..basics.numbers import exact_text, shown
from ..basics.report import Report, Rows
from ..basics.words import counted, listing
from ..formats.documents.files import write_instance_document
from ..formats.documents.json_text import json_text
from ..formats.inspection import FORMAT, file_fields, fixing_options, instance_fields
from ..formats.load import checked_instance, read_contents
from ..formats.log import Log
from ..formats.writing import check_outputs
from ..model.document import instance_document
from ..model.instance import Instance
from .console import GOOD, note
from .loading import input_files, reading_options

_MOST_LINES = 12


def run(arguments: Namespace) -> int:
    check_outputs(
        {} if arguments.save is None else {"--save": arguments.save}, input_files(arguments)
    )
    options, log = reading_options(arguments), Log()
    try:
        contents = read_contents(arguments.file, options, log)
        has_k = options.k is not None or contents.k is not None
        # With no k, only what no number of centers could mend is refused.
        with_k = options if has_k else replace(options, k=MAX_K)
        instance = checked_instance(arguments.file, contents, with_k, log)
    except InputError as error:
        # How far the reading got is often what explains the refusal.
        if any(file.reading for file in log.files):
            _print({**_of_files(log), "error": with_flags(error._message)}, arguments.json)
        raise
    if arguments.save is not None:
        _save(arguments.save, instance, has_k)
    fixing = [option.as_flag() for option in fixing_options(instance, options, log)]
    k = instance.k if has_k else None
    _print(
        {**_of_files(log), "k": k, **instance_fields(instance), "options": fixing}, arguments.json
    )
    return GOOD


def _of_files(log: Log) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "files": [file_fields(file) for file in log.files if file.format],
        "notes": list(map(with_flags, log.said("note"))),
        "assumed": list(map(with_flags, log.said("assumed"))),
        "warnings": list(map(with_flags, log.said("warning"))),
    }


def _save(path: str, instance: Instance, has_k: bool) -> None:
    document = instance_document(instance)
    if not has_k:
        document.pop("k", None)
    if not has_k and instance.budget is None:
        note(f"{path} has no k, which a checker needs; give -k to save one")
    if any(rows and rows[-1] >= len(rows) for rows in (instance.rows, instance.site_rows)):
        note(f"{path} numbers its rows anew, without the dropped ones; solve it for a certificate")
    write_instance_document(path, document)


def _print(fields: dict[str, Any], as_json: bool) -> None:
    if as_json:
        print(json_text(fields), end="")
        return
    for file in fields["files"]:
        print(_file_report(file))
    remarks = {
        "notes": fields["notes"],
        "assumed": fields["assumed"],
        "WARNING": fields["warnings"],
    }
    if "error" in fields:
        print(Report("no instance", remarks), flush=True)
        return
    k = "no k" if fields["k"] is None else f"k = {fields['k']}"
    sizes = f"{counted(fields['points'], 'point')}, {counted(fields['sites'], 'site')}, {k}"
    if "budget" in fields:
        sizes += f", a budget of {_text(fields['budget'])}"
    print(Report(f"{sizes}, metric {fields['metric']}", {**_instance_rows(fields), **remarks}))


def _file_report(file: dict[str, Any]) -> Report:
    columns = []
    for (role, why), run in groupby(
        file["columns"], lambda column: (column["role"], column["why"])
    ):
        names = [f"{c['number']} {shown(c['name'])}" if c["name"] else c["number"] for c in run]
        which = listing(names) if len(names) < 7 else f"{names[0]} to {names[-1]}"
        columns.append(f"{which}: {role}, as {why}")
    delimiter = file["delimiter"] and f"cells set apart by {shown(file['delimiter'])}"
    return Report(
        f"{file['name']}: read as {file['format']}, as {file['why']}",
        {
            "text": ", ".join(filter(None, [file["encoding"], delimiter])) or None,
            "columns": columns,
            "skipped": _few([f"{line['place']}: {line['why']}" for line in file["skipped"]]),
        },
    )


def _instance_rows(fields: dict[str, Any]) -> Rows:
    points = [
        "; ".join(f"{key} {_text(value)}" for key, value in point.items())
        for point in fields["first_points"]
    ]
    colors = [
        f"{color}: {_text(amounts['total'])}, of which {_text(amounts['required'])} required"
        for color, amounts in fields["colors"].items()
    ]
    ranges = [f"{r['of']}: {_text(r['least'])} to {_text(r['greatest'])}" for r in fields["ranges"]]
    return {
        "first points": points,
        "totals": _few(colors),
        "ranges": _few(ranges),
        "options": " ".join(fields["options"]) or "none",
    }


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return listing(f"{key}={_text(item)}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    text = "no way" if value is None else exact_text(value) if type(value) is int else str(value)
    return text if len(text) < 60 else f"{text[:57]}..."


def _few(lines: list[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], f"and {more:,} more; --json has them all"] if more > 1 else lines
