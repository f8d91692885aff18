"""Our files name a point or a site by its row in the input, also when some rows were dropped."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...model.instance import Instance


@dataclass(frozen=True)
class Numbering:
    rows: Sequence[int]  # Ascending.
    noun: str

    @classmethod
    def of_points(cls, instance: Instance) -> Self:
        return cls(instance.rows or range(len(instance)), "point")

    @classmethod
    def of_sites(cls, instance: Instance) -> Self:
        return cls(instance.site_rows or range(instance.space.sites), instance.site_noun)

    def row(self, position: int) -> int:
        if not 0 <= position < len(self.rows):
            last = len(self.rows) - 1
            raise InputError(f"{shown(position)} is not a {self.noun}: they are 0 to {last}")
        return self.rows[position]

    def rows_of(self, positions: Iterable[int]) -> list[int]:
        return list(map(self.row, positions))

    def position(self, row: Any, place: str) -> int:
        """What is in a row, or an error if there is nothing."""
        rows = self.rows
        if type(row) is int and 0 <= row < len(rows) and rows[row] == row:
            return row
        found = bisect_left(rows, row) if type(row) is int else len(rows)
        if found == len(rows) or rows[found] != row:
            why = (
                "row was dropped" if found < len(rows) and row >= 0 else f"they are 0 to {rows[-1]}"
            )
            raise InputError(f"{place}: {shown(row)} is not a {self.noun} ({why})")
        return found
