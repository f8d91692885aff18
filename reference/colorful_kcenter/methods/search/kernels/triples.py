"""The little of SciPy's sparse arrays that we use, in NumPy, for when SciPy fails to load."""

from __future__ import annotations

from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from ....distances.float_keys import Floats, Indices


@dataclass(frozen=True)
class Triples:
    """Each entry, with its row and its column."""

    entries: Floats
    rows: Indices
    columns: Indices
    height: int
    width: int

    @classmethod
    def of_rows(cls, entries: Floats, columns: Indices, starts: Indices, width: int) -> Triples:
        height = len(starts) - 1
        return cls(entries, np.arange(height).repeat(np.diff(starts)), columns, height, width)

    @property
    def T(self) -> Triples:
        return Triples(self.entries, self.columns, self.rows, self.width, self.height)

    def __matmul__(self, vector: Floats) -> Any:
        products = self.entries * vector[self.columns]
        return np.bincount(self.rows, products, self.height).astype(float)

    def tocsc(self) -> SimpleNamespace:
        """The rows of each column in turn, and where each column starts."""
        order = self.columns.argsort(kind="stable")
        starts = self.columns[order].searchsorted(np.arange(self.width + 1))
        return SimpleNamespace(indices=self.rows[order], indptr=starts)
