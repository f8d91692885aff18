"""Rows of exact numbers, which become Fractions only if someone asks for them."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import cached_property, reduce
from itertools import repeat
from typing import Any, Self

from .numbers import Exact, over_one_denominator

_SHORT_DECIMAL = r"[+-]?+(?:\d{1,40}+(?:\.\d{0,40}+)?+|\.\d{1,40}+)(?:[eE][+-]?+\d\d?+)?+"
_SHORT_DECIMALS = re.compile(rf"(?:{_SHORT_DECIMAL} )*+", re.ASCII)
_UNROUNDED = Context(MAX_PREC, Emin=-999, Emax=999, clamp=0, traps=[])


@dataclass(frozen=True, eq=False)
class NumberTable:
    rows: Sequence[Sequence[Exact]]
    scale: int | None = None  # If it is given, the rows are integers, to be divided by it.

    @classmethod
    def of_decimals(cls, cells: Sequence[str], width: int) -> Self | None:
        """The quick way for the usual file. None unless every cell is a short, plain decimal.

        >>> table = NumberTable.of_decimals(["1.50", "-2", "25e-2", "0"], 2)
        >>> table.rows, table.scale
        ([(6, -8), (1, 0)], 4)
        """
        text = " ".join(cells) + " "
        if text.count(" ") != len(cells) or not _SHORT_DECIMALS.fullmatch(text):
            return None
        # A sum has as many places as its finest term. Decimals are large, so none is kept.
        total = reduce(_UNROUNDED.add, map(Decimal, cells), Decimal(0))
        scale, decimals = 10 ** -int(total.as_tuple().exponent), map(Decimal, cells)
        values = list(map(int, map(_UNROUNDED.multiply, decimals, repeat(Decimal(scale)))))
        if (common := math.gcd(scale, *values)) > 1:
            values = [value // common for value in values]
        return cls(list(zip(*[iter(values)] * width, strict=True)), scale // common)

    def __len__(self) -> int:
        return len(self.rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, NumberTable) and self.fractions == other.fractions

    def __hash__(self) -> int:
        return hash(self.fractions[0])

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @cached_property
    def fractions(self) -> tuple[tuple[Fraction, ...], ...]:
        scale = None if self.scale == 1 else self.scale
        return tuple(tuple([Fraction(x, scale) for x in row]) for row in self.rows)

    def ranges(self) -> list[tuple[Fraction, Fraction]]:
        """The least and the greatest number of each column."""
        scale, columns = self.scale or 1, zip(*self.rows, strict=True)
        return [(Fraction(min(column), scale), Fraction(max(column), scale)) for column in columns]

    def some(self, rows: Sequence[int]) -> "NumberTable":
        return NumberTable([self.rows[row] for row in rows], self.scale)

    def floats(self) -> tuple[Any, float]:
        """Rows of floats, and the share of its size by which one may be off, unless it is tiny.

        Raises OverflowError if a number is too large for a float.
        """
        scale = self.scale or 1
        return [tuple([float(x / scale) for x in row]) for row in self.rows], 2.0**-53

    def row_by_row(self) -> tuple[Callable[[int], tuple[int, ...]], int]:
        """What gives a row as integers, and a denominator that all share; not always the least."""
        rows, scale = self.integers()
        return rows.__getitem__, scale

    def integers(self) -> tuple[Sequence[tuple[int, ...]], int]:
        """The rows as integers, and the denominator that they share."""
        if self.scale is None:
            return over_one_denominator(self.rows)
        return self.rows, self.scale  # type: ignore[return-value]
