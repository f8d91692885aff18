"""Tables in JSON: records, JSON Lines, and the other layouts of pandas' `to_json`."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...basics.axes import axis_of
from ...basics.errors import InputError
from ...basics.limits import MAX_ROWS
from ...basics.messages import Option
from ...basics.numbers import Numeral, shown
from ...basics.words import listing
from ..decoding import composed
from ..documents.json_text import as_array, as_object, json_text
from ..log import Log
from .grid import Grid, Row, check_size


def json_grid(document: Any, log: Log) -> Grid:
    match document:
        case {"schema": {"fields": _}, "data": [dict(), *_] as records}:
            return json_grid(records, log)
        case [list(), *_]:
            return Grid(_rows(document), noun="row")
        case [_, *_]:
            return records_grid([_flat(record, f"record {i}") for i, record in enumerate(document)])
        case {"columns": list(names), "data": [list(), *_] as lists}:
            _note_the_rest(document, ["columns", "data", "index"], "'data'", log)
            grid = Grid(_rows(lists, len(names)), list(map(_cell, names)), noun="row")
            index = document.get("index")
            return grid if index is None else _indexed(grid, as_array(index, "index", len(lists)))
        case dict() if document and (found := _of_object(document, log)):
            return found
    keys = listing(map(shown, document)) if isinstance(document, dict) else ""
    raise InputError(
        f"the JSON has {'the keys ' + keys if keys else 'no data'}; expected records, columns, "
        "GeoJSON, a router's matrix, or an instance with the key 'points' or 'distances'"
    )


def are_columns(fields: Any) -> bool:
    """Several lists of one length, and nothing else."""
    if not isinstance(fields, dict):
        return False
    lengths = {len(value) if isinstance(value, list) else None for value in fields.values()}
    return len(fields) > 1 and len(lengths) == 1 and None not in lengths


def is_matrix(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], list)


def _of_object(fields: dict[str, Any], log: Log) -> Grid | None:
    inside = dict(lists_of_records(fields))
    lists = {key: value for key, value in fields.items() if isinstance(value, list)}
    if len(inside) > 1 and (inside.keys() >= lists.keys() or not are_columns(fields)):
        raise InputError(
            f"there are lists of records under {listing(map(shown, inside))}; "
            "save the one that is meant as a file of its own"
        )
    if len(inside) == 1 and not are_columns(fields):
        ((path, records),) = inside.items()
        log.note(f"the table is the list under {shown(path)}; the rest of the file is not read")
        return json_grid(records, log)
    is_one_matrix = len(lists) == 1 and all(map(is_matrix, lists.values()))
    if len(lists) == len(fields) or are_columns(lists) or is_one_matrix:
        _note_the_rest(fields, lists, listing(map(shown, lists)), log)
        return _of_columns(lists)
    wrapped = [key for key, inner in fields.items() if are_columns(inner)]
    # If all have the same keys, that one is pandas' column of vectors.
    labels = {frozenset(inner) if isinstance(inner, dict) else None for inner in fields.values()}
    if len(wrapped) == 1 and not lists and len(labels) > 1:
        _note_the_rest(fields, wrapped, shown(wrapped[0]), log)
        return _of_columns(fields[wrapped[0]])
    if all(isinstance(inner, dict) for inner in fields.values()):
        return _of_nested_objects(fields, log)
    return None


def _note_the_rest(fields: dict[str, Any], used: Collection[str], where: str, log: Log) -> None:
    if fields.keys() - used:
        log.note(f"the table is under {where}; the rest of the file is not read")


def records_grid(records: Sequence[Mapping[str, Any]], noun: str = "record") -> Grid:
    names = list(dict.fromkeys(name for record in records for name in record))
    check_size(len(records), len(records) * len(names), MAX_ROWS)
    rows = [
        Row(number, [_cell(record.get(name)) for name in names])
        for number, record in enumerate(records)
    ]
    return Grid(rows, list(map(composed, names)), noun=noun)


def lists_of_records(document: dict[str, Any], above: str = "") -> Iterator[tuple[str, list[Any]]]:
    """A service often wraps its records, as in `{"count": 2, "data": {"stations": [...]}}`."""
    for name, value in document.items():
        if isinstance(value, dict):
            yield from lists_of_records(value, f"{above}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            yield above + name, value


def _flat(record: Any, place: str) -> dict[str, Any]:
    """An inner object gives columns such as `location.lat`."""
    flat: dict[str, Any] = {}
    for name, value in as_object(record, place).items():
        inner = _flat(value, place) if isinstance(value, dict) else None
        added = {name: value} if inner is None else {f"{name}.{n}": v for n, v in inner.items()}
        if clash := added.keys() & flat.keys():
            raise InputError(f"{place}: two columns would be called {min(clash)!r}; rename one")
        flat |= added
    return flat


def _rows(lists: list[Any], width: int | None = None) -> list[Row]:
    width = width or (len(lists[0]) if lists else 0)
    check_size(len(lists), len(lists) * width, MAX_ROWS)
    rows = [
        Row(number, list(map(_cell, as_array(cells, f"row {number}", width))))
        for number, cells in enumerate(lists)
    ]
    if not any(row.width for row in rows):
        raise InputError("the table is empty")
    return rows


def _of_columns(columns: dict[str, list[Any]]) -> Grid:
    height = len(next(iter(columns.values())))
    lists = [as_array(values, name, height) for name, values in columns.items()]
    rows = _rows(list(map(list, zip(*lists, strict=True))))
    return Grid(rows, list(map(composed, columns)), noun="row")


def _of_nested_objects(outer: dict[str, dict[str, Any]], log: Log) -> Grid | None:
    """pandas puts the columns outside by default, and the rows if asked to."""
    inner = list(dict.fromkeys(key for values in outer.values() for key in values))
    if not inner:
        return None
    check_size(0, len(inner) * len(outer), MAX_ROWS)
    if any(map(axis_of, inner)) and not any(map(axis_of, outer)):
        return _indexed(records_grid(list(outer.values())), list(outer))
    if not any(map(axis_of, outer)) and not _only_counts(inner):
        log.warn(
            "the outer keys are read as the columns, as pandas writes them; "
            "if they are the points of a matrix, say ",
            Option("transpose", True),
        )
    records = [{name: values.get(key) for name, values in outer.items()} for key in inner]
    return _indexed(records_grid(records), inner)


def _indexed(grid: Grid, index: Sequence[Any]) -> Grid:
    labels, names = list(map(_cell, index)), grid.names or []
    if _only_counts(labels):
        return grid
    rows = [Row(r.line, [*r.cells, label]) for r, label in zip(grid.rows, labels, strict=True)]
    return replace(grid, rows=rows, names=[*names, "level_0"], index=(len(names),))


def _only_counts(labels: Sequence[str]) -> bool:
    return all(label == str(position) for position, label in enumerate(labels))


def _cell(value: Any) -> str:
    if type(value) in (int, Numeral):
        return str(value)
    if isinstance(value, str):
        return composed(str(value)).strip()
    return "" if value is None else " ".join(json_text(value).split())
