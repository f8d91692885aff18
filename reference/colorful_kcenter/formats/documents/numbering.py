"""Our files name a point by its row in the input, also when some rows were dropped."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...model.instance import Instance


def row_of(instance: Instance, point: int) -> int:
    if not 0 <= point < len(instance):
        raise InputError(f"{shown(point)} is not a point: they are 0 to {len(instance) - 1}")
    return instance.rows[point] if instance.rows else point


def rows_of(instance: Instance, points: Iterable[int]) -> list[int]:
    return [row_of(instance, point) for point in points]


def point_at(instance: Instance, row: Any, place: str) -> int:
    """The point in a row, or an error if there is none."""
    rows = instance.rows or range(len(instance))
    point = bisect_left(rows, row) if type(row) is int else len(rows)
    if point == len(rows) or rows[point] != row:
        dropped = (
            "row was dropped" if point < len(rows) and row >= 0 else f"they are 0 to {rows[-1]}"
        )
        raise InputError(f"{place}: {shown(row)} is not a point ({dropped})")
    return point
