"""Recognize a file's format, read it, and apply the user's options."""

import re
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..basics.errors import InputError, InputWarning
from ..basics.numbers import shown
from ..model.cover import Cover
from ..model.instance import Instance, from_shortest_paths
from .benchmarks.orlib import looks_like_orlib, orlib_contents
from .benchmarks.tsplib import looks_like_tsplib, tsplib_contents
from .contents import Contents, Options
from .documents.instance import json_contents
from .documents.json_text import parse_json
from .reading import Note, Source, composed, naming, read_text
from .tables.cells import split_rows
from .tables.header import COLOR, plain
from .tables.matrix import looks_like_matrix, matrix_contents
from .tables.points import table_contents

FORMATS = ("json", "csv", "matrix", "tsplib", "orlib")

_JSON_START = re.compile(r'\s*(?:\{|\[\s*(?:[\[{\]"\d-]|$))')


def read_instance(
    path: Source,
    *,
    k: int | None = None,
    cover: Cover = None,
    metric: str | None = None,
    format: str | None = None,
    coords: Sequence[str] | str | None = None,
    color: str | None = None,
    id: str | None = None,
    color_file: Source | None = None,
    drop_incomplete: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
) -> Instance:
    """Read any file that the command reads, with the same options (docs/inputs.md).

    What the command prints as a note comes here as an `InputWarning`.
    """
    options = Options(
        k=k,
        cover=cover,
        metric=metric,
        format=format,
        coords=coords.split(",") if isinstance(coords, str) else coords,
        color=color,
        id=id,
        color_file=color_file,
        drop_incomplete=drop_incomplete,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        header=header,
    )
    notes: list[str] = []
    instance = load(path, options, notes.append)
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=2)
    return instance


def load(source: Source, options: Options, note: Note) -> Instance:
    with naming(source):
        contents = _contents(read_text(source, note, options.encoding), options, note)
    if options.color_file is not None:
        with naming(options.color_file):
            contents = replace(contents, colors=_colors_from_file(contents, options, note))
    with naming(source):
        instance = _instance(contents, options)
    _note_lookalikes(instance, note)
    return instance


def instance_from_document(document: Any) -> Instance:
    return _instance(json_contents(document, Options()), Options())


def _contents(text: str, options: Options, note: Note) -> Contents:
    kind = options.format or _evident_format(text, options)
    if kind not in (None, *FORMATS):
        raise InputError(f"unknown format {shown(kind)}; choose from {', '.join(FORMATS)}")
    if kind in ("json", "tsplib", "orlib"):
        if options.coords or options.color or options.id:
            raise InputError(
                f"--coords, --color and --id name columns of a table, and this is {kind}"
            )
        if kind == "json":
            return json_contents(parse_json(text), options)
        return (tsplib_contents if kind == "tsplib" else orlib_contents)(text, options, note)
    rows, delimiter = split_rows(text, options.delimiter)
    if kind is None and looks_like_matrix(rows, options):
        note("read as a distance matrix; --format csv reads the rows as points")
        kind = "matrix"
    if kind == "matrix" and (options.coords or options.id):
        raise InputError(
            "--coords and --id name columns of a table of points, and this is a matrix"
        )
    return (matrix_contents if kind == "matrix" else table_contents)(rows, delimiter, options, note)


def _evident_format(text: str, options: Options) -> str | None:
    if _JSON_START.match(text):
        return "json"
    if looks_like_tsplib(text):
        return "tsplib"
    as_table = options.coords or options.color or options.delimiter or options.header is not None
    return "orlib" if not as_table and looks_like_orlib(text) else None


def _colors_from_file(contents: Contents, options: Options, note: Note) -> list[str]:
    text = composed(read_text(options.color_file or "", note, options.encoding))
    colors = [line.strip().strip('"') for line in text.split("\n") if line.strip()]
    size = len(contents.points or contents.distances or ())
    if contents.colors is not None or contents.rows:
        raise InputError(
            "--color-file cannot be used on a file with colors of its own or dropped rows"
        )
    if plain(colors[0]) in COLOR:
        colors = colors[1:]
    if len(colors) != size:
        raise InputError(f"there are {len(colors)} colors for {size} points; give one on each line")
    return colors


def _instance(contents: Contents, options: Options) -> Instance:
    k = contents.k if options.k is None else options.k
    if k is None:
        raise InputError("the number of centers is not given; say -k, as in -k 5")
    cover = contents.cover if options.cover is None else options.cover
    colors, ids, metric = contents.colors, contents.ids, contents.metric
    if contents.distances is None:
        points, metric = contents.points or (), metric or "euclidean"
        instance = Instance.from_points(points, colors, k=k, cover=cover, metric=metric, ids=ids)
        return replace(instance, rows=contents.rows)
    if contents.shortest_paths and metric is None:
        return from_shortest_paths(contents.distances, colors, k=k, cover=cover, ids=ids)
    if metric is not None:
        raise InputError(
            f"the metric {shown(metric)} needs coordinates, and this file has distances"
        )
    return Instance.from_distances(contents.distances, colors, k=k, cover=cover, ids=ids)


def _note_lookalikes(instance: Instance, note: Note) -> None:
    seen: dict[str, str] = {}
    for color in map(str, instance.cover):
        if (other := seen.setdefault(plain(color).rstrip(".,;") or color, color)) != color:
            note(
                f"the colors {shown(other)} and {shown(color)} differ only in case, blanks or a "
                "mark, and count as two"
            )
    for name, count in Counter(instance.ids or ()).most_common(1):
        if count > 1:
            note(f"the id {shown(name)} belongs to {count} points")
