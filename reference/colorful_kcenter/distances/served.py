"""Which of some centers serves each point."""

from collections.abc import Sequence
from typing import NamedTuple


class Served(NamedTuple):
    centers: Sequence[int | None]  # For each point, the nearest; None beyond the radius.
    on_the_edge: set[int]  # The points that are within the radius, and within no smaller one.
    # For each point that is served, its distance in parts of 1/`unit`. It is rounded, for reading.
    lengths: Sequence[int]
    unit: int
