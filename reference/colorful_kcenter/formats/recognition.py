"""Tell a file's format from its content, and take it through the steps that the format needs."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..basics.coerce import one_of
from ..basics.errors import InputError
from ..basics.limits import MAX_CELLS, MAX_JSON_CONTAINERS, MAX_POINTS, MAX_ROWS
from ..basics.messages import Option
from .benchmarks.orlib import looks_like_orlib, orlib_contents
from .benchmarks.tsplib import looks_like_tsplib, tsplib_contents
from .cells.delimited import delimited_grid
from .cells.files import STARTS, file_grid
from .cells.frames import Frame, cell_text
from .cells.geojson import geojson_grid
from .cells.grid import Grid
from .cells.layers import placing
from .cells.libraries import has_other_files
from .cells.npy import MAGIC, npy_floats, npy_grid
from .cells.records import json_grid
from .cells.workbook import UnsureCell
from .contents import Contents
from .decoding import decoded
from .documents.instance import json_contents
from .documents.json_text import parse_json, parse_json_lines
from .foreign import refuse_text
from .log import Log
from .options import FORMATS, SITE_COLUMNS, Options, Purpose
from .reading.decide import decide
from .reading.roles import Reading, Use
from .reshaping import symmetrized, transposed
from .routers import refusal, reply_contents
from .structure import kind_of
from .values.drawing import places_to_draw
from .values.matrix import matrix_contents
from .values.pairs import pairs_contents
from .values.points import points_contents

_TABLES = (None, "csv", "pairs", "matrix", "site-matrix")
_JSON_START = re.compile(r'\s*(?:\{|\[\s*(?:[\[{\]"\d-]|$))')
_JSON_TABLE_START = re.compile(r'\s*(?:\{\s*"|\[\s*[\[{])')
_COLUMN_OPTIONS = ("coords", "color", "id", "weights", *SITE_COLUMNS, "pairs")
_TEXT_OPTIONS = ("delimiter", "decimal", "header")


def contents_of(data: bytes | Frame, options: Options, purpose: Purpose, log: Log) -> Contents:
    options = replace(options, format=options.format and one_of(options.format, FORMATS, "format"))
    if options.pairs is not None and options.format not in (None, "pairs"):
        raise InputError(
            Option("pairs"), f" names the columns of pairs, but the format is {options.format}"
        )
    is_of_a_library = not isinstance(data, Frame) and data.startswith(STARTS)
    if not is_of_a_library and not has_other_files(options, log):
        _note_unused(options, ["sheet", "layer"], "one table", log)
    if isinstance(data, Frame):
        contents = _of_frame(data, options, purpose, log)
    elif is_of_a_library:
        contents = _of_library_file(data, options, purpose, log)
    elif options.format == "npy" or data.startswith(MAGIC):
        _note_unused(options, _TEXT_OPTIONS, "an array", log)
        if _takes_every_column(options, purpose) and (floats := npy_floats(data)):
            log.recognized("npy", "it is a large array of floats, and each row is a vector")
            log.assume("each row is a point, and each column a coordinate")
            return Contents(size=len(floats), points=floats, metric=options.metric)
        most_rows = MAX_ROWS if options.format == "pairs" or options.pairs else MAX_POINTS
        bare = replace(options, header=False, decimal=None)
        contents = _of_grid(npy_grid(data, most_rows), bare, purpose, log)
    else:
        contents = _of_text(decoded(data, log, options.encoding), options, purpose, log)
    return symmetrized(contents) if options.symmetrize else contents


def _takes_every_column(options: Options, purpose: Purpose) -> bool:
    choosers = *_COLUMN_OPTIONS, "ignore", "transpose", "symmetrize", "measure"
    whole = options.format in (None, "npy", "csv") and purpose.is_main and purpose.coordinates
    return whole and options.asks_for_vectors and not any(getattr(options, c) for c in choosers)


def _of_grid(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Contents:
    asked = options.format if options.format in _TABLES else None
    reading = decide(grid, replace(options, format=asked), purpose, log)
    if reading.kind == "pairs":  # Its reading has turned it already.
        return pairs_contents(reading, options.symmetrize)
    _note_unused(options, ["measure"], "a table", log)
    if reading.kind == "csv":
        contents = points_contents(reading)
        if purpose.drawn:
            places = places_to_draw(reading, grid.shapes, purpose.drawn, options, log)
            contents = replace(contents, geography=places)
        return _turned(contents, options)
    contents = matrix_contents(reading, options.symmetrize)
    sites, ids = len(reading.columns(Use.DISTANCE)), contents.site_ids
    rows_are_sites = options.transpose or (sites == contents.size and ids in (None, contents.ids))
    if (contents.open_flags or contents.costs) and not rows_are_sites:
        raise InputError(
            "the rows are points and not sites, so ",
            *(Option("costs" if contents.costs else "existing_column"), " needs ", Option("sites")),
        )
    return contents if reading.kind == "matrix" else _turned(contents, options)


def _of_frame(frame: Frame, options: Options, purpose: Purpose, log: Log) -> Contents:
    _check_is_table(options)
    _note_unused(options, ["delimiter", "header", "encoding"], "a frame", log)
    contents = _of_grid(frame.grid(placing(options)), replace(options, header=None), purpose, log)

    def as_given(texts: Sequence[Any] | None, reading: Reading | None, use: Use) -> Any:
        """The color 1 stays the number 1, as it would in `Instance.from_points`."""
        if texts is None or reading is None:
            return texts
        values = {cell_text(value): value for value in frame.columns[reading.columns(use)[0]]}
        return [values[text] for text in texts]

    return replace(
        contents,
        colors=as_given(contents.colors, log.file.reading, Use.COLOR),
        site_groups=as_given(contents.site_groups, log.file.reading, Use.GROUP),
    )


def _of_library_file(data: bytes, options: Options, purpose: Purpose, log: Log) -> Contents:
    _check_is_table(options)
    grid, faults = file_grid(data, options, purpose, log)
    _note_unused(options, ["delimiter"] if grid.names is None else _TEXT_OPTIONS, "no text", log)
    if grid.names is not None:  # Only a sheet has titles, and numbers that a person typed.
        options = replace(options, header=None, decimal=None)
    contents = _of_grid(grid, options, purpose, log)
    if faults and (reading := log.file.reading):
        _check_faults(faults, reading)
    return contents


def _check_faults(faults: Sequence[UnsureCell], reading: Reading) -> None:
    lines, used = {row.line for row in reading.body}, {role.column for role in reading.roles}
    if reading.kind in ("matrix", "site-matrix"):  # A spoilt column would pass for one of words.
        used = {*reading.table.columns}
    ends = reading.columns(Use.POINT, Use.SITE)  # pandas merges the cells of a repeated one.
    for line, column, message, is_sure_as_a_label in faults:
        if line in lines and column in used and not (is_sure_as_a_label and column in ends):
            raise InputError(*message)


def _check_is_table(options: Options) -> None:
    if options.format not in _TABLES:
        raise InputError(
            f"it holds points, pairs, a matrix or a site-matrix, and never {options.format}"
        )


def _of_text(text: str, options: Options, purpose: Purpose, log: Log) -> Contents:
    if (kind := options.format) != "csv":
        refuse_text(text)
    if kind in _TABLES and _JSON_TABLE_START.match(text):
        kind = "json"
    kind = kind or _evident_format(text, options)
    if kind in _TABLES:
        grid = delimited_grid(text, options.delimiter, MAX_ROWS, log)
        return _of_grid(grid, options, purpose, log)
    _note_unused(options, _TEXT_OPTIONS, str(kind), log)
    if kind in ("json", "geojson"):
        return _of_json(_parsed(text), replace(options, decimal=None, header=None), purpose, log)
    _check_no_table_options(options, purpose, str(kind), log)
    _note_unused(options, ["measure"], str(kind), log)
    log.recognized(str(kind), "its first lines show it")
    reader = tsplib_contents if kind == "tsplib" else orlib_contents
    return _turned(reader(text, options, log), options)


def _of_json(document: Any, options: Options, purpose: Purpose, log: Log) -> Contents:
    kind = "geojson" if options.format == "geojson" else kind_of(document, bool(options.coords))
    if kind == "error":
        raise refusal(document)
    if kind == "geojson":
        features = geojson_grid(document, placing(options))
        if purpose.passes_over_shapes(options):
            contents = _of_grid(replace(features, shapes=None), options, purpose, log)
        else:
            contents = _of_grid(features, replace(options, format="csv"), purpose, log)
        log.recognized("geojson", "it has a type of GeoJSON")
        return contents
    if kind not in ("table", "instance"):
        _check_no_table_options(options, purpose, "a router's reply", log)
        log.recognized("json", f"it is like a reply of {kind}")
        return _turned(reply_contents(kind, document, options, log), options)
    if kind == "table":
        grid = json_grid(document, log)
        return _of_grid(grid, replace(options, header=None if grid.names else False), purpose, log)
    _check_no_table_options(options, purpose, "json", log)
    _note_unused(options, ["measure"], "json", log)
    log.recognized("json", "it is an instance of ours")
    return _turned(json_contents(document, options), options)


def _parsed(text: str) -> Any:
    """Each list or object costs far more memory than its few bytes, so they are counted first."""
    if text.count("[") + text.count("{") > MAX_JSON_CONTAINERS or text.count(",") > 2 * MAX_CELLS:
        raise InputError(
            f"the JSON has more than {MAX_JSON_CONTAINERS:,} lists and objects or "
            f"{2 * MAX_CELLS:,} values, which is the limit"
        )
    return parse_json_lines(text) or parse_json(text)


def _evident_format(text: str, options: Options) -> str | None:
    if _JSON_START.match(text):
        return "json"
    if looks_like_tsplib(text):
        return "tsplib"
    names_columns = options.coords or options.color or options.weights or options.pairs
    as_table = names_columns or options.delimiter or options.header is not None
    return "orlib" if not as_table and looks_like_orlib(text) else None


def _turned(contents: Contents, options: Options) -> Contents:
    return transposed(contents) if options.transpose else contents


def _check_no_table_options(options: Options, purpose: Purpose, kind: str, log: Log) -> None:
    if given := [name for name in _COLUMN_OPTIONS if getattr(options, name)]:
        raise InputError(Option(given[0]), f" names columns of a table, and this is {kind}")
    if purpose.coordinates:
        _note_unused(options, ["drop_incomplete"], kind, log)


def _note_unused(options: Options, names: Sequence[str], kind: str, log: Log) -> None:
    for name in names:
        if getattr(options, name) != getattr(Options, name):
            log.note(Option(name), f" has no effect, as the file is {kind}")
