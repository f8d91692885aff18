"""What a reader finds in a file."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..basics.number_table import NumberTable
from ..basics.radius import Radius
from ..model.cover import Cover
from ..model.geography import Geography
from .places.crs import System


@dataclass(frozen=True, kw_only=True)
class Contents:
    """Points or distances, and whatever else the file holds, by the keys of the JSON instance."""

    size: int  # The number of points.
    points: Sequence[Any] | NumberTable | None = None
    distances: Sequence[Any] | None = None
    site_distances: Sequence[Any] | None = None
    shortest_paths: bool = False  # The distances are a metric by construction.
    metric: str | None = None  # With the user's choice already taken into account.
    colors: Sequence[Any] | None = None
    weights: Any = None
    ids: Sequence[Any] | None = None
    sites: Sequence[Any] | NumberTable | None = None
    site_ids: Sequence[Any] | None = None
    site_groups: Sequence[Any] | None = None
    existing: Any = None
    open_flags: Sequence[bool] | None = None  # For each site, whether it too is open already.
    quotas: Any = None
    costs: Sequence[Any] | None = None
    budget: Any = None
    k: int | None = None
    cover: Cover = None
    radius: Radius | None = None
    rows: tuple[int, ...] | None = None  # If rows were dropped, those that were kept.
    site_rows: tuple[int, ...] | None = None
    axes: tuple[str, ...] | None = None  # The names of the coordinates.
    crs: System | None = None  # The system of coordinates, if the file states one.
    geography: Geography = field(default=Geography())  # For maps alone.
    sites_apart: bool = False  # The sites are known to be other places than the points.
