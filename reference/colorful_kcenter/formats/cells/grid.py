"""Rows of cells, before anything is known of what they mean."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS, MAX_POINTS, MAX_ROWS
from ..places.crs import System

BLANKS = " "  # As a delimiter, any run of blanks and tabs.
SPARE_ROWS = 100  # Beyond a limit, for titles, headers and totals.

Place = list[str]  # x, y and perhaps a height; or nothing, if the place is missing.


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def width(self) -> int:
        """Up to the last cell that is not empty."""
        return next((i for i in range(len(self.cells), 0, -1) if self.cells[i - 1]), 0)

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Skipped(NamedTuple):
    row: Row
    why: str


@dataclass(frozen=True)
class Shapes:
    """A geometry for each row. They are read only if the coordinates are to come from them."""

    column: int | None
    read: Callable[[], tuple[list[Place], System | None]]
    is_unstated: bool = False  # The file could name their system of coordinates, and does not.


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # The empty ones too.
    names: list[str] | None = None  # If the source keeps them apart from the rows.
    noun: str = "line"  # What messages call a row.
    delimiter: str | None = None  # None unless the source is text.
    starts_quoted: bool = False  # Its first and last rows start with a quote, as R writes them.
    index: tuple[int, ...] = ()  # The columns that hold a frame's index.
    is_pivot: bool = False  # A frame that has a name for what its columns are.
    shapes: Shapes | None = None
    skipped: Sequence[Skipped] = ()  # Lines that only draw the table.

    @cached_property
    def filled(self) -> list[Row]:
        return [row for row in self.rows if any(row.cells)]


def plain(name: str) -> str:
    """A name without its letter case and stray blanks."""
    return re.sub(r"\s+", " ", unicodedata.normalize("NFKC", name)).strip().casefold()


def usual_length(rows: Sequence[Row]) -> int:
    """The commonest number of cells. On a tie, later rows win, as titles come first."""
    return Counter(len(row.cells) for row in reversed(rows)).most_common(1)[0][0]


def check_size(rows: int, cells: int, most_rows: int) -> None:
    if rows > most_rows + SPARE_ROWS:
        raise InputError(
            f"the table is too long: the limit is {MAX_POINTS:,} rows, or {MAX_ROWS:,} of pairs"
        )
    if cells > MAX_CELLS:
        raise InputError(f"the table has more than {MAX_CELLS:,} cells, which is the limit")
