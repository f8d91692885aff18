"""Rows of an LP, as SciPy takes them."""

from collections.abc import Sequence
from typing import Any

from ...lp.covering import SparseRow


def scipy_rows(
    rows: Sequence[SparseRow], units: Sequence[int], width: int
) -> tuple[Any, list[float]]:
    """The matrix and the least value of each row. Each is divided by its unit."""
    from scipy.sparse import csr_array

    entries, columns, starts, values = list[float](), list[int](), [0], list[float]()
    for (row, value), unit in zip(rows, units, strict=True):
        entries += [coefficient / unit for coefficient in row.values()]
        columns += row
        starts.append(len(columns))
        values.append(max(value, -unit << 40) / unit)
    return csr_array((entries, columns, starts), (len(rows), width), float), values
