"""Tell a file's format from its content, and hand it to the reader of that kind."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..basics.doors import one_of
from ..basics.errors import InputError
from ..basics.limits import MAX_POINTS, MAX_ROWS
from .benchmarks.orlib import looks_like_orlib, orlib_contents
from .benchmarks.tsplib import looks_like_tsplib, tsplib_contents
from .contents import Contents, Options, Role
from .documents.instance import json_contents
from .documents.json_text import parse_json
from .frames import Frame
from .npy import MAGIC, npy_rows
from .places.geojson import geojson_table, is_geojson
from .places.routing import is_routing_reply, routing_contents
from .reading import Note, decoded
from .reshaping import symmetrized, transposed
from .tables.cells import Row, split_rows
from .tables.columns import coordinates_by_name
from .tables.frame import frame_contents
from .tables.header import find_table
from .tables.matrix import looks_like_matrix, matrix_contents
from .tables.pairs import names_pairs, pairs_contents
from .tables.points import table_contents
from .tables.site_matrix import site_matrix_contents
from .tables.triangle import mirrored

DISTANCE_FORMATS = ("matrix", "site-matrix", "pairs", "orlib")
FORMATS = ("json", "csv", "matrix", "site-matrix", "pairs", "geojson", "npy", "tsplib", "orlib")

_JSON_START = re.compile(r'\s*(?:\{|\[\s*(?:[\[{\]"\d-]|$))')
_ROUTER_START = re.compile(r'\s*\{\s*"')
_SAMPLE_ROWS, _SAMPLE_LETTERS = 500, 100_000
_COLUMN_OPTIONS = ("coords", "color", "id", "weights", "site_group", "pairs")
_TEXT_OPTIONS = ("delimiter", "decimal", "header")


def contents_of(data: bytes | Frame, options: Options, role: Role, note: Note) -> Contents:
    kind = options.format and one_of(options.format, FORMATS, "format")
    if options.pairs is not None and kind not in (None, "pairs"):
        raise InputError(f"--pairs names the columns of pairs, but the format is {kind}")
    kind = "pairs" if options.pairs is not None else kind or None
    if isinstance(data, Frame):
        _note_unused(options, ["delimiter", "header", "encoding", "measure"], "a frame", note)
        contents = _turned(frame_contents(data, kind, options, role, note), options)
    elif kind == "npy" or data.startswith(MAGIC):
        _note_unused(options, _TEXT_OPTIONS, "an array", note)
        bare = replace(options, header=False, decimal=".")
        contents = _rows_contents(
            npy_rows(data), ",", None if kind == "npy" else kind, bare, role, note
        )
    else:
        contents = _text_contents(decoded(data, note, options.encoding), kind, options, role, note)
    return symmetrized(contents) if options.symmetrize else contents


def _text_contents(
    text: str, kind: str | None, options: Options, role: Role, note: Note
) -> Contents:
    if kind == "site-matrix" and _ROUTER_START.match(text):
        kind = "json"
    kind = kind or _evident_format(text, options)
    if kind not in ("json", "geojson", "tsplib", "orlib"):
        _note_unused(options, ["measure"], "a table", note)
        most = MAX_ROWS if kind == "pairs" or _may_be_pairs(text, options) else MAX_POINTS
        rows, delimiter = split_rows(text, options.delimiter, note, keep_empty=True, most=most)
        return _rows_contents(rows, delimiter, kind, options, role, note)
    _note_unused(options, _TEXT_OPTIONS, kind, note)
    document: Any = parse_json(text) if kind.endswith("json") else None
    if kind == "geojson" or is_geojson(document):
        table, exact = geojson_table(document, options, role, note), replace(options, decimal=".")
        return _turned(table_contents(table, exact, role, note), options)
    if given := [name for name in _COLUMN_OPTIONS if getattr(options, name)]:
        raise InputError(f"{_flag(given[0])} names columns of a table, and this is {kind}")
    _note_unused(options, ["drop_incomplete"] * role.coordinates, kind, note)
    if is_routing_reply(document):
        return _turned(routing_contents(document, options, note), options)
    _note_unused(options, ["measure"], kind, note)
    if kind == "json":
        return _turned(json_contents(document, options), options)
    reader = tsplib_contents if kind == "tsplib" else orlib_contents
    return _turned(reader(text, options, note), options)


def _evident_format(text: str, options: Options) -> str | None:
    if _JSON_START.match(text):
        return "json"
    if looks_like_tsplib(text):
        return "tsplib"
    as_table = options.coords or options.color or options.delimiter or options.header is not None
    return "orlib" if not (as_table or options.weights) and looks_like_orlib(text) else None


def _may_be_pairs(text: str, options: Options) -> bool:
    """Only they may have more rows than there may be points, and the top of a file tells."""
    if text.count("\n") < MAX_POINTS:
        return True
    try:
        rows, delimiter = split_rows(text[:_SAMPLE_LETTERS], options.delimiter, _silent)
        return names_pairs(find_table(rows[:_SAMPLE_ROWS], delimiter, options, _silent))
    except InputError:
        return True


def _silent(message: str) -> None:
    """For a trial reading."""


def _rows_contents(
    every_row: list[Row], delimiter: str, kind: str | None, options: Options, role: Role, note: Note
) -> Contents:
    rows = [row for row in every_row if any(row.cells)]
    may_be_distances = kind is None and role.coordinates and not (role.sites or options.coords)
    if (may_be_distances or kind == "matrix") and (whole := mirrored(rows, note)):
        rows, kind, options = whole, "matrix", replace(options, header=None)
    elif may_be_distances:
        kind = _kind_of_rows(rows, delimiter, options, role, note)
    if kind in DISTANCE_FORMATS and (options.coords or (options.id and kind != "site-matrix")):
        raise InputError(
            f"--coords and --id name columns of a table of points, and this is a {kind} table"
        )
    if kind == "pairs":
        return pairs_contents(find_table(rows, delimiter, options, note), options, note)
    if kind == "matrix":
        return matrix_contents(rows, delimiter, options, note)
    if kind == "site-matrix":
        return _turned(site_matrix_contents(every_row, delimiter, options, note), options)
    table = find_table(rows, delimiter, options, note)
    return _turned(table_contents(table, options, role, note), options)


def _kind_of_rows(
    rows: list[Row], delimiter: str, options: Options, role: Role, note: Note
) -> str | None:
    if looks_like_matrix(rows, options):
        if options.transpose or (role.distances and not _is_symmetric(rows, delimiter, options)):
            return "site-matrix"
        note(
            "read as a distance matrix"
            + "; --format csv reads the rows as points" * (not role.distances)
        )
        return "matrix"
    try:
        top = find_table(rows[:_SAMPLE_ROWS], delimiter, options, _silent)
        if names_pairs(top) and (role.distances or not coordinates_by_name(top, options.metric)):
            return "pairs"
    except InputError:
        pass  # The reader of the whole table will say what is wrong.
    if role.distances or options.transpose:
        return "site-matrix"
    return "matrix" if options.symmetrize else None


def _is_symmetric(rows: list[Row], delimiter: str, options: Options) -> bool:
    try:
        matrix_contents(rows, delimiter, options, _silent)
    except InputError:
        return False
    return True


def _turned(contents: Contents, options: Options) -> Contents:
    return transposed(contents) if options.transpose else contents


def _note_unused(options: Options, names: Sequence[str], kind: str, note: Note) -> None:
    for name in names:
        if getattr(options, name) != getattr(Options, name):
            note(f"{_flag(name)} has no effect, as the file is {kind}")


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
