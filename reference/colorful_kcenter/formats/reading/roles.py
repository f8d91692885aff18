"""A reading: what each row and column of a table is taken for, and why."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal, NamedTuple

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...basics.words import listing
from ..cells.grid import Row, Skipped
from ..cells.numbers import NumberStyle
from ..places.crs import System

Kind = Literal["csv", "pairs", "matrix", "site-matrix"]
Half = Literal["lower", "upper"]

AS_ASKED, BY_NAME, HEADER = "an option names it", "its name says so", "the header"
_LONGEST_LIST = 8


class Use(StrEnum):
    COORDINATE = "coordinate"
    COLOR = "color"
    WEIGHT = "weight"
    ID = "id"
    GROUP = "group"
    EXISTING = "existing"
    COST = "cost"
    POINT = "point"  # Of a pair.
    SITE = "site"
    DISTANCE = "distance"
    UNUSED = "unused"


class Role(NamedTuple):
    column: int
    use: Use
    why: str
    is_guess: bool = False  # Neither an option nor a header confirms it.


@dataclass(frozen=True)
class Table:
    """A grid whose header has been found. With none, the names are 1, 2, 3, …"""

    names: list[str]
    rows: list[Row]
    has_header: bool
    delimiter: str | None = None
    noun: str = "line"
    skipped: Sequence[Skipped] = ()  # The header, and lines that are no data.
    ignored: Mapping[int, str] = field(default_factory=dict)  # With the name that was given.
    index: tuple[int, ...] = ()  # A frame's index, or R's row names.
    geometry: tuple[int, ...] = ()  # Columns made from a geometry: east, north and any height.
    crs: System | None = None
    empty_rows: Sequence[Row] = ()  # They are not among the rows.
    header_is_guess: bool = False  # That it has one, or that it has none.

    @property
    def is_frame(self) -> bool:
        """Or any other source that keeps the names apart from the rows."""
        return self.has_header and not any(why == HEADER for _, why in self.skipped)

    @property
    def columns(self) -> list[int]:
        return [column for column in range(len(self.names)) if column not in self.ignored]

    def cells(self, column: int, most: int | None = None) -> list[str]:
        rows = self.rows if most is None else self.rows[:most]
        return [row.cells[column] if column < len(row.cells) else "" for row in rows]

    def evened(self, row: Row) -> list[str]:
        """A cell for each column, so that more columns can follow."""
        if row.width > len(self.names):
            raise InputError(f"line {row.line} has more cells than the header; check its quotes")
        return [row.at(column) for column in range(len(self.names))]

    def place(self, row: Row, column: int | None = None) -> str:
        where = f"{self.noun} {row.line}"
        return where if column is None else f"{where}, column {self.label(column)}"

    def label(self, column: int) -> str:
        """The column as a message names it."""
        named = self.has_header and self.names[column]
        return shown(self.names[column]) if named else str(column + 1)

    def listing(self) -> str:
        return f"the columns are {listing(map(self.label, range(len(self.names))), 30)}"

    def spelled(self, *columns: int) -> str:
        """The columns as an option names them."""
        first, last = columns[0], columns[-1]
        if len(columns) > _LONGEST_LIST and columns == tuple(range(first, last + 1)):
            return f"{self._spelled(first)}:{self._spelled(last)}"
        return ",".join(map(self._spelled, columns))

    def _spelled(self, column: int) -> str:
        name = self.names[column]
        usable = name.isprintable() and 0 < len(name) < 60 and "," not in name and name[0] != "-"
        return name if usable and self.names.count(name) == 1 else self.numbered(column)

    def numbered(self, column: int) -> str:
        """Its number. Zeros go before it while that is the name of another column."""
        number = str(column + 1)
        while number in self.names and self.names.index(number) != column:
            number = f"0{number}"
        return number


@dataclass(frozen=True, kw_only=True)
class Reading:
    kind: Kind
    table: Table
    roles: Sequence[Role]  # Coordinates and distances stand in the order in which they are used.
    left_out: Mapping[int, str] = field(default_factory=dict)  # Why, by position among the rows.
    has_dropped: bool = False  # Some of those are incomplete points, and not totals.
    metric: str | None = None
    styles: Mapping[Use, NumberStyle] = field(default_factory=dict)  # How numbers are written.
    is_guess: bool = False  # Its kind is.
    latitude_is_guess: bool = False
    # Of distances:
    filled_half: Half | None = None  # The other half of the matrix is its mirror image.
    zero_to_itself: bool = False  # The distance from a place to itself is left out, and is 0.
    matrix_if_symmetric: bool = False  # If so, the sites of this site-matrix are its points.
    names_sites: bool = False  # The header holds the ids of the sites.
    lists: int | None = None  # The column that has a list of them in each row, if any.

    def columns(self, *uses: Use) -> list[int]:
        return columns_for(self.roles, *uses)

    def guessed(self, *uses: Use) -> list[int]:
        return columns_for([role for role in self.roles if role.is_guess], *uses)

    @property
    def body(self) -> list[Row]:
        """The rows that are read."""
        if not self.left_out:
            return self.table.rows
        return [row for i, row in enumerate(self.table.rows) if i not in self.left_out]

    @property
    def positions(self) -> tuple[int, ...] | None:
        """Those of the rows that are read, unless they are all but some totals at the end."""
        size = len(self.table.rows)
        if min(self.left_out, default=size) == size - len(self.left_out) and not self.has_dropped:
            return None
        return tuple(i for i in range(size) if i not in self.left_out)


def columns_for(roles: Sequence[Role], *uses: Use) -> list[int]:
    return [role.column for role in roles if role.use in uses]
