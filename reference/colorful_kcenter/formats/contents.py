"""What a reader finds in a file."""

from dataclasses import dataclass

from ..model.description import Description
from .places.crs import System


@dataclass(frozen=True, kw_only=True)
class Contents(Description):
    """With what it takes to join several files. `metric` already heeds the user's choice."""

    size: int  # The number of points.
    crs: System | None = None  # The system of coordinates, if the file states one.
