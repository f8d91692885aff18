"""An instance as someone gave it: one plain value, with nothing checked yet."""

from dataclasses import dataclass, field
from typing import Any

from ..basics.radius import Radius
from .cover import Cover
from .geography import Geography


@dataclass(frozen=True, kw_only=True)
class Description:
    """By the keys of the JSON instance. It has `points`, `distances` or `site_distances`.

    What is typed `Any` may be a list, an array or a frame, or None if it is not given.
    """

    points: Any = None
    sites: Any = None
    metric: str | None = None  # Of the points; by default, the Euclidean one.
    distances: Any = None
    site_distances: Any = None
    shortest_paths: bool = False  # The distances are a metric by construction.
    sites_apart: bool = False  # The sites are known to be other places than the points.

    k: int | None = None
    cover: Cover = None
    radius: Radius | None = None
    colors: Any = None
    weights: Any = None
    existing: Any = None
    open_flags: Any = None  # For each site, whether it too is open already.
    site_groups: Any = None
    quotas: Any = None
    costs: Any = None
    budget: Any = None

    ids: Any = None
    site_ids: Any = None
    rows: tuple[int, ...] | None = None  # If rows were dropped, those that were kept.
    site_rows: tuple[int, ...] | None = None
    axes: tuple[str, ...] | None = None  # The names of the coordinates.
    geography: Geography = field(default=Geography())  # For maps alone.
