"""Parquet and GeoParquet."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from ...basics.errors import InputError
from ...basics.extras import PARQUET, PYARROW
from ...basics.limits import MAX_ROWS
from ...basics.numbers import shown
from ..options import Options
from .grid import Grid, Shapes, check_size
from .layers import from_wkb, shapes_of
from .libraries import check_unpacked, grid_of

_BATCH = 1024  # Rows. A few bytes can stand for very many values, so few are unpacked at once.


def parquet_grid(data: bytes, options: Options) -> tuple[Grid, Shapes | None]:
    arrow, parquet = PYARROW.require("reading Parquet"), PARQUET.require("reading Parquet")
    file = parquet.ParquetFile(arrow.BufferReader(data))
    facts, schema = file.metadata, file.schema_arrow
    # Not by the facts of single columns: if those are damaged, asking ends the process.
    check_size(facts.num_rows, facts.num_rows * facts.num_columns, MAX_ROWS)
    check_unpacked(sum(facts.row_group(i).total_byte_size for i in range(facts.num_row_groups)))
    geo = json.loads((schema.metadata or {}).get(b"geo", "{}"))
    geometries: list[Any] = []

    def flat(table: Any) -> Any:
        """A struct gives columns such as `location.lat`."""
        table = table.drop_columns(
            [name for name in geo.get("columns", ()) if name in schema.names]
        )
        while any(map(arrow.types.is_struct, table.schema.types)):
            table = table.flatten()
        return table

    def records() -> Iterator[list[str]]:
        for batch in file.iter_batches(_BATCH, use_threads=False):
            batch.validate(full=True)
            geometries.extend(batch[primary].to_pylist() if primary else ())
            columns = [
                _texts(c.chunk(0), arrow) for c in flat(arrow.Table.from_batches([batch])).columns
            ]
            yield from ([column[row] for column in columns] for row in range(len(batch)))

    primary = geo.get("primary_column") if geo.get("primary_column") in schema.names else None
    names = flat(arrow.Table.from_batches([], schema)).column_names
    grid = _with_index(grid_of(names, records(), "row"), names, schema.pandas_metadata or {})
    if primary is None:
        return grid, None
    stated = geo["columns"][primary]
    read = partial(_decoded, geometries, stated["encoding"])
    return grid, shapes_of(read, stated.get("crs", "EPSG:4326"), "row", options)


def _with_index(grid: Grid, names: list[str], pandas: dict[str, Any]) -> Grid:
    """As the frame had it, if pandas wrote the file."""
    levels = pandas.get("index_columns", ())
    index = [names.index(level) for level in levels if level in names]
    if levels and isinstance(level := levels[0], dict):  # Evenly spaced labels are a range.
        labels = range(level["start"], level["stop"], level["step"])
        if len(labels) == len(grid.rows) and (level["name"] or labels != range(len(labels))):
            for row, label in zip(grid.rows, labels, strict=True):
                row.cells.append(str(label))
            index = [len(names)]
            grid = replace(grid, names=[*(grid.names or ()), str(level["name"] or "level_0")])
    is_pivot = any(level["name"] for level in pandas.get("column_indexes", ()))
    return replace(grid, index=tuple(index), is_pivot=is_pivot)


def _texts(array: Any, arrow: Any) -> list[str]:
    """Arrow prints each number exactly, and a float as the shortest decimal of its own width."""
    kind, types = array.type, arrow.types
    if types.is_dictionary(kind):
        return _texts(array.dictionary_decode(), arrow)
    if types.is_list(kind) or types.is_large_list(kind) or types.is_fixed_size_list(kind):
        check_size(0, len(inner := array.flatten()), MAX_ROWS)
        items, sizes = iter(_texts(inner, arrow)), array.value_lengths().to_pylist()
        return ["" if n is None else f"[{', '.join(islice(items, n))}]" for n in sizes]
    if types.is_integer(kind) or types.is_floating(kind) or types.is_timestamp(kind):
        return ["" if x in (None, "nan") else x for x in array.cast("string").to_pylist()]
    return list(map(_text, array.to_pylist()))


def _text(value: Any) -> str:
    if isinstance(value, bytes):
        is_text = value.isascii() and value.decode().isprintable()
        return value.decode() if is_text else value.hex()
    return "" if value is None else str(value)


def _decoded(geometries: list[Any], encoding: str) -> Iterator[Any]:
    if encoding == "WKB":
        return from_wkb(geometries)
    if encoding != "point":
        raise InputError(f"the geometries are in the encoding {shown(encoding)}; save them as WKB")
    points = (point and [point[axis] for axis in "xyz" if axis in point] for point in geometries)
    return (point and {"type": "Point", "coordinates": point} for point in points)
