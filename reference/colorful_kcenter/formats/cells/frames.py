"""A data frame in place of a file: of pandas, GeoPandas or Polars, none of which is imported."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...basics import coerce
from ...basics.arrays import as_list
from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS, MAX_ROWS
from ...basics.numbers import exact_text, shown
from ...model.colors import is_missing
from ..decoding import composed
from ..places.crs import System, system_of
from ..places.wkt import no_point
from .grid import Grid, Place, Row, Shapes


@dataclass(frozen=True, eq=False)
class Frame:
    data: Any
    keyword: str  # The one that it was given for.

    def __str__(self) -> str:
        return "the frame" if self.keyword == "path" else f"the frame of {self.keyword}"

    @cached_property
    def columns(self) -> list[list[Any]]:
        """The frame's own, then the levels of its index."""
        data, width = self.data, len(self.data.columns)
        if not width or not len(data):
            raise InputError("it is empty")
        if width * len(data) > MAX_CELLS:
            raise InputError(f"it has more than {MAX_CELLS:,} cells; leave out the unused columns")
        by_position = data.iloc if hasattr(data, "iloc") else data
        own = [_values(by_position[:, column]) for column in range(width)]
        return own + [_values(data.index.get_level_values(i)) for i in range(len(self._levels))]

    def grid(self) -> Grid:
        own = [composed(cell_text(name)) for name in self.data.columns]
        # A level can be named like a column, which then keeps the name.
        names = [*own, *("" if name in own else name for name in self._levels)]
        active = getattr(type(self.data), "active_geometry_name", None)
        name = self.data.active_geometry_name if active else None
        geometry = None if name is None else own.index(composed(cell_text(name)))
        texts = [
            [""] * len(values) if column == geometry else list(map(cell_text, values))
            for column, values in enumerate(self.columns)
        ]
        return Grid(
            [Row(number, list(cells)) for number, cells in enumerate(zip(*texts, strict=True))],
            names,
            noun="row",
            index=tuple(range(len(own), len(names))),
            is_pivot=getattr(self.data.columns, "name", None) is not None,
            shapes=None if geometry is None else Shapes(geometry, lambda: self._places(geometry)),
        )

    @cached_property
    def _levels(self) -> list[str]:
        """The names of the index's levels. An index that only counts the rows says nothing."""
        index = self.data.index if hasattr(self.data, "iloc") else None
        if index is None or (index.names == [None] and list(index) == [*range(len(index))]):
            return []
        return [
            f"level_{level}" if name is None else composed(cell_text(name))
            for level, name in enumerate(index.names)
        ]

    def _places(self, column: int) -> tuple[list[Place], System | None]:
        shapes = enumerate(self.columns[column])
        return [_place(shape, f"row {row}") for row, shape in shapes], system_of(self.data.crs)


def source(value: Any, place: str) -> str | Frame:
    """A file or a frame."""
    if isinstance(value, Frame):
        return value
    if hasattr(value, "geom_type") and hasattr(value, "to_frame"):
        value = value.to_frame(name="geometry")
    is_frame = len(getattr(value, "shape", ())) == 2 and (
        hasattr(value, "iloc") or hasattr(value, "get_column")
    )
    return Frame(value, place) if is_frame else coerce.path(value, place)


def cell_text(value: Any) -> str:
    """As a file would hold it. A float is the decimal that it prints as."""
    if type(value) is str:
        return value
    if type(value) is list or getattr(value, "ndim", 0) == 1:  # An array prints only in part.
        return f"[{', '.join(repr(x) if type(x) is str else cell_text(x) for x in value)}]"
    if is_missing(value):
        return ""
    try:
        return exact_text(value) if type(value) is int else str(value)
    except ValueError:
        return shown(value)


def _values(column: Any) -> list[Any]:
    kind = str(column.dtype).lower()
    if re.match("float(16|32)", kind):
        # As Python floats, they would gain digits.
        narrow = column.to_numpy() if kind == "float32" else column
        return as_list(narrow, "a column", MAX_ROWS)
    if re.match(r"(list|array)\(float32", kind):  # Of Polars.
        return [None if vector is None else vector.to_numpy() for vector in column]
    return list(column.to_list())


def _place(shape: Any, place: str) -> Place:
    if shape is None or shape.is_empty:
        return []
    if shape.geom_type == "MultiPoint" and len(shape.geoms) == 1:
        shape = shape.geoms[0]
    if shape.geom_type != "Point":
        raise no_point(shape.geom_type, place)
    return list(map(repr, shape.coords[0][: 2 + shape.has_z]))
