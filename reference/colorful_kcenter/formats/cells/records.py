"""Tables in JSON: records, JSON Lines, and the other layouts of pandas' `to_json`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...basics.errors import InputError
from ...basics.limits import MAX_ROWS
from ...basics.messages import Option
from ...basics.numbers import Numeral, shown
from ...basics.words import listing
from ...distances.sphere import axis_of
from ..decoding import composed
from ..documents.json_text import as_array, as_object, json_text
from ..log import Log
from .grid import Grid, Row, check_size


def json_grid(document: Any, log: Log) -> Grid | None:
    """None if the document is no table."""
    if isinstance(document, dict) and {*document} == {"schema", "data"}:
        document = document["data"]
    if isinstance(document, list) and document:
        if isinstance(document[0], list):
            return Grid(_rows(document), noun="row")
        return records_grid([_flat(record, f"record {i}") for i, record in enumerate(document)])
    if not isinstance(document, dict) or not document:
        return None
    if {"columns", "data"} <= {*document} <= {"columns", "data", "index"}:
        names = list(map(_cell, as_array(document["columns"], "columns")))
        grid = Grid(_rows(as_array(document["data"], "data"), len(names)), names, noun="row")
        index = document.get("index")
        return grid if index is None else _indexed(grid, as_array(index, "index", len(grid.rows)))
    are_columns = all(isinstance(column, list) for column in document.values())
    if are_columns and len(document) > 1 and len({*map(len, document.values())}) == 1:
        return _of_columns(document)
    if inside := dict(_lists_of_records(document)):
        if len(inside) > 1:
            raise InputError(
                f"there are lists of records under {listing(map(shown, inside))}; "
                "save the one that is meant as a file of its own"
            )
        ((path, records),) = inside.items()
        log.note(f"the table is the list under {shown(path)}; the rest of the file is not read")
        return json_grid(records, log)
    if are_columns:
        return _of_columns(document)
    if all(isinstance(inner, dict) for inner in document.values()):
        return _of_nested_objects(document, log)
    return None


def records_grid(records: Sequence[Mapping[str, Any]], noun: str = "record") -> Grid:
    names = list(dict.fromkeys(name for record in records for name in record))
    check_size(len(records), len(records) * len(names), MAX_ROWS)
    rows = [
        Row(number, [_cell(record.get(name)) for name in names])
        for number, record in enumerate(records)
    ]
    return Grid(rows, list(map(composed, names)), noun=noun)


def _lists_of_records(document: dict[str, Any], above: str = "") -> Iterator[tuple[str, list[Any]]]:
    """A service often wraps its records, as in `{"count": 2, "data": {"stations": [...]}}`."""
    for name, value in document.items():
        if isinstance(value, dict):
            yield from _lists_of_records(value, f"{above}{name}.")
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
    if not lists or not (width or as_array(lists[0], "row 0")):
        raise InputError("the table is empty")
    width = width or len(lists[0])
    check_size(len(lists), len(lists) * width, MAX_ROWS)
    return [
        Row(number, list(map(_cell, as_array(cells, f"row {number}", width))))
        for number, cells in enumerate(lists)
    ]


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
