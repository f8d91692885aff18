"""A data frame in place of a file: of pandas, GeoPandas or Polars, none of which is imported."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..basics import doors
from ..basics.arrays import as_list
from ..basics.errors import InputError
from ..basics.limits import MAX_CELLS, MAX_ROWS
from ..basics.numbers import exact_text, shown
from ..model.colors import is_missing

_OPTION = re.compile(
    r"(?<![\w'-])--?(k|[a-z]{2,}(?:-[a-z]+)?)\b"
    r"(?: (\d+(?:,\d+)*|great-circle|euclidean|site-matrix|matrix|pairs|csv)\b)?"
)


@dataclass(frozen=True, eq=False)
class Frame:
    data: Any
    role: str  # The keyword that it was given for.

    def __str__(self) -> str:
        return "the frame" if self.role == "path" else f"the frame of {self.role}"

    @cached_property
    def names(self) -> list[str]:
        return list(map(cell_text, self.data.columns))

    @cached_property
    def columns(self) -> list[list[Any]]:
        data, width = self.data, len(self.names)
        if not width or not len(data):
            raise InputError("it is empty")
        if width * len(data) > MAX_CELLS:
            raise InputError(f"it has more than {MAX_CELLS:,} cells; leave out the unused columns")
        by_position = data.iloc if hasattr(data, "iloc") else data
        return [_values(by_position[:, column]) for column in range(width)]

    @cached_property
    def index(self) -> dict[str, list[Any]]:
        """Its levels by name. One that only counts the rows says nothing."""
        index = self.data.index if hasattr(self.data, "iloc") else None
        if index is None or (index.names == [None] and list(index) == [*range(len(index))]):
            return {}
        return {
            f"level_{level}" if name is None else cell_text(name): _values(
                index.get_level_values(level)
            )
            for level, name in enumerate(index.names)
        }

    @property
    def ids(self) -> list[str] | None:
        levels = [map(cell_text, values) for values in self.index.values()]
        return list(map(" ".join, zip(*levels, strict=True))) or None

    @property
    def geometry(self) -> int | None:
        """The position of the active column of geometries."""
        name = (
            getattr(type(self.data), "active_geometry_name", None)
            and self.data.active_geometry_name
        )
        return None if name is None else self.names.index(cell_text(name))


def source(value: Any, place: str) -> str | Frame:
    """The door for a file or a frame."""
    if isinstance(value, Frame):
        return value
    if hasattr(value, "geom_type") and hasattr(value, "to_frame"):
        value = value.to_frame(name="geometry")
    is_frame = len(getattr(value, "shape", ())) == 2 and (
        hasattr(value, "iloc") or hasattr(value, "get_column")
    )
    return Frame(value, place) if is_frame else doors.path(value, place)


def cell_text(value: Any) -> str:
    """As a file would hold it. A float is the decimal that it prints as."""
    if type(value) is str:
        return value
    if is_missing(value):
        return ""
    try:
        return exact_text(value) if type(value) is int else str(value)
    except ValueError:
        return shown(value)


def with_keywords(message: str, keywords: Sequence[str]) -> str:
    """Messages name the command's options, which the holder of a frame never sees.

    >>> with_keywords("say --metric great-circle, -k 5 or --site-id", ["metric", "k", "site_id"])
    'say metric="great-circle", k=5 or site_id='
    """

    def keyword(option: re.Match[str]) -> str:
        name, value = option[1].replace("-", "_"), option[2] or ""
        name = "quotas" if name == "quota" else name
        if name not in keywords:
            return option[0]
        if name in ("drop_incomplete", "transpose", "symmetrize"):
            return f"{name}=True"
        return f"{name}={value}" if name == "k" or not value else f'{name}="{value}"'

    return _OPTION.sub(keyword, message)


def _values(column: Any) -> list[Any]:
    kind = str(column.dtype).lower()
    if re.match("float(16|32)", kind):
        # As Python floats, they would gain digits.
        narrow = column.to_numpy() if kind == "float32" else column
        return as_list(narrow, "a column", MAX_ROWS)
    return list(column.to_list())
