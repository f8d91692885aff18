"""Lists, NumPy arrays and data frames as plain lists, without importing NumPy or pandas."""

from collections.abc import Iterable, Mapping, Set, Sized
from itertools import islice
from typing import Any

from .errors import InputError
from .limits import MAX_POINTS
from .numbers import shown


def as_list(values: Any, place: str, limit: int) -> list[Any]:
    """The items in order: for a data frame, its rows."""
    if isinstance(values, str | bytes | Mapping | Set) or not isinstance(values, Iterable):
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


def _in_order(values: Any) -> Iterable[Any]:
    if hasattr(values, "iloc") and values.ndim == 2:
        # Column by column, since a whole frame's array would turn large integers into floats.
        return zip(*(_in_order(values.iloc[:, i]) for i in range(values.shape[1])), strict=True)
    items: Iterable[Any] = values.to_numpy() if hasattr(values, "to_numpy") else values
    return items
