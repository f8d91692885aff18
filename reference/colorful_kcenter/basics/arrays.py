"""Lists, arrays and frames as plain lists, without importing NumPy, pandas, Polars or Arrow."""

import math
import re
from collections.abc import Iterable, Mapping, Set, Sized
from itertools import islice
from typing import Any, cast

from .errors import InputError
from .floats import decimals_of, widened
from .limits import MAX_POINTS
from .numbers import shown

_NARROW = {"float16": 16, "halffloat": 16, "float32": 32, "float": 32}  # Arrow's names too.
_NUMERIC = re.compile("u?int[0-9]|(half)?float|double")
_TIME = re.compile(r"(datetime|timedelta)64|datetime\(")
# Where a type holds another: pandas' Arrow and sparse types, Arrow's lists, and those of Polars.
_INNER_TYPES = "pyarrow_dtype", "subtype", "value_type", "inner"


def as_list(values: Any, place: str, limit: int) -> list[Any]:
    """The items in order: for a data frame, its rows."""
    is_list = isinstance(values, Iterable) or is_frame(values)
    if isinstance(values, str | bytes | Mapping | Set) or not is_list:
        raise InputError(f"{place}: expected a list, found {shown(values)}")
    if getattr(values, "ndim", 1) == 0:
        raise InputError(f"{place}: expected a list, found the single value {shown(values)}")
    too_long = isinstance(values, Sized) and len(values) > limit
    items = [] if too_long else list(islice(_in_order(values), limit + 1))
    if too_long or len(items) > limit:
        raise InputError(f"{place}: more than {limit:,} entries, which is the limit")
    return items


def one_each(values: Any, name: str, size: int, owners: str) -> list[Any]:
    items = as_list(values, name, MAX_POINTS)
    if len(items) != size:
        raise InputError(f"there are {size} {owners} but {len(items)} {name}; give one each")
    return items


def is_frame(value: Any) -> bool:
    """Of pandas or Polars, or a table of Arrow."""
    kind = type(value)
    is_known = hasattr(kind, "iloc") or hasattr(kind, "get_column") or _is_arrow_table(value)
    return is_known and len(getattr(value, "shape", ())) == 2


def headings(table: Any) -> list[Any]:
    """The labels of its columns, if it has any."""
    labels = getattr(table, "column_names" if _is_arrow_table(table) else "columns", None)
    return values_of(labels) if isinstance(labels, Iterable) else []


def columns_of(frame: Any) -> list[Any]:
    """Each with its own type. As one array, long integers and narrow floats would be doubles."""
    if _is_arrow_table(frame):
        return list(frame.columns)
    by_position = frame.iloc if hasattr(frame, "iloc") else frame
    return [by_position[:, column] for column in range(frame.shape[1])]


def some_columns(frame: Any, positions: list[int]) -> Any:
    if _is_arrow_table(frame):
        return frame.select(positions)
    return (frame.iloc if hasattr(frame, "iloc") else frame)[:, positions]


def values_of(column: Any) -> list[Any]:
    """Of a column, an index or a row. Each number still stands for what it did there."""
    if hasattr(column, "iloc") and str(getattr(column, "dtype", None)) == "float32":
        column = column.to_numpy()  # Which is quicker.
    if type(column).__name__ == "ndarray":
        is_plain = column.ndim == 1 and column.dtype.kind == "f" and column.itemsize <= 8
        return list(map(float, decimals_of(column))) if is_plain else list(column)
    if not _is_column(column):
        return list(column)
    values = column.to_pylist() if hasattr(column, "to_pylist") else column.to_list()
    name = _type_name(column)
    if bits := _NARROW.get(name):
        values = _widened_within(values, bits)
    if _NUMERIC.match(name):  # The null of Polars and Arrow is missing, as NaN is.
        return [math.nan if value is None else value for value in values]
    return list(values)


def pairs_of(mapping: Any) -> Iterable[tuple[Any, Any]]:
    """The keys and values of a mapping or a Series."""
    if hasattr(mapping, "iloc") and mapping.ndim == 1:
        return zip(values_of(mapping.index), values_of(mapping), strict=True)
    return list(mapping.items())


def _in_order(values: Any) -> Iterable[Any]:
    if type(values) in (list, tuple):
        return iter(cast(Iterable[Any], values))
    if is_frame(values):
        return zip(*map(_in_order, columns_of(values)), strict=True)
    if _is_column(values):
        # A time that serves as a label keeps the name that NumPy gives it.
        is_time = _TIME.match(_type_name(values))
        return list(values.to_numpy()) if is_time else values_of(values)
    values = values.to_numpy() if hasattr(values, "to_numpy") else values
    return values_of(values) if type(values).__name__ == "ndarray" else values


def _is_arrow_table(value: Any) -> bool:
    return hasattr(type(value), "column_names")


def _is_column(value: Any) -> bool:
    return hasattr(type(value), "to_list") or hasattr(type(value), "to_pylist")


def _type_name(column: Any) -> str:
    """Of its single values, within any lists, categories and wrappers."""
    kind: Any = getattr(column, "type" if hasattr(column, "to_pylist") else "dtype", None)
    while True:
        if hasattr(getattr(kind, "categories", None), "dtype"):
            kind = kind.categories.dtype
        elif inner := [name for name in _INNER_TYPES if hasattr(kind, name)]:
            kind = getattr(kind, inner[0])
        else:
            return str(getattr(kind, "name", kind)).lower()


def _widened_within(value: Any, bits: int) -> Any:
    if type(value) is list:
        return [_widened_within(item, bits) for item in value]
    return widened(value, bits) if type(value) is float else value
