"""A data frame in place of a file: of pandas, GeoPandas, Polars or Arrow. None is imported."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from ...basics import coerce
from ...basics.arrays import columns_of, headings, is_frame, values_of
from ...basics.errors import InputError
from ...basics.floats import printed
from ...basics.limits import MAX_CELLS
from ...basics.numbers import exact_text, is_number, shown
from ...model.colors import is_missing
from ..decoding import composed
from ..places.crs import System, system_of
from ..places.shapes import Placing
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
        levels = [data.index.get_level_values(level) for level in range(len(self._levels))]
        return list(map(values_of, columns_of(data) + levels))

    def grid(self, placing: Placing) -> Grid:
        own = [composed(cell_text(name)) for name in headings(self.data)]
        # A level can be named like a column, which then keeps the name.
        names = [*own, *("" if name in own else name for name in self._levels)]
        # Older GeoPandas has no `active_geometry_name`.
        name = getattr(self.data, "_geometry_column_name", None)
        name = name if name is not None and name in list(self.data.columns) else None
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
            shapes=None
            if geometry is None
            else Shapes(geometry, partial(self._places, geometry, placing)),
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

    def _places(self, column: int, placing: Placing) -> tuple[list[Place], System | None]:
        return placing.places(self.columns[column], system_of(self.data.crs), "row")


def source(value: Any, place: str) -> str | Frame:
    """A file or a frame."""
    if isinstance(value, Frame):
        return value
    if hasattr(value, "geom_type") and hasattr(value, "to_frame"):
        value = value.to_frame(name="geometry")
    return Frame(value, place) if is_frame(value) else coerce.path(value, place)


def cell_text(value: Any) -> str:
    """As a file would hold it. A float is the decimal that it prints as."""
    if type(value) is str:
        return value
    if type(value) is list or getattr(value, "ndim", 0) == 1:  # An array prints only in part.
        return f"[{_listed(values_of(value))}]"
    if type(value) is tuple and len(value) > 1 and all(map(is_number, value)):
        return f"({_listed(value)})"
    if is_missing(value):
        return ""
    try:
        return exact_text(value) if type(value) is int else printed(value)
    except ValueError:
        return shown(value)


def _listed(values: Iterable[Any]) -> str:
    return ", ".join(repr(value) if type(value) is str else cell_text(value) for value in values)
