"""What the user says about a file, and what a reader finds in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..model.cover import Cover
from .reading import Source


@dataclass(frozen=True, kw_only=True)
class Options:
    """The instance options of the command line (docs/inputs.md). They override the file."""

    k: int | None = None
    cover: Cover = None
    metric: str | None = None
    format: str | None = None
    coords: Sequence[str] | None = None
    color: str | None = None
    id: str | None = None
    color_file: Source | None = None
    drop_incomplete: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None


@dataclass(frozen=True, kw_only=True)
class Contents:
    """Points or distances, and whatever else the file holds."""

    points: Sequence[Any] | None = None
    distances: Sequence[Any] | None = None
    shortest_paths: bool = False  # The distances are a metric by construction.
    metric: str | None = None  # With the user's choice already taken into account.
    colors: Sequence[Any] | None = None
    ids: Sequence[Any] | None = None
    k: int | None = None
    cover: Cover = None
    rows: tuple[int, ...] | None = None  # If rows were dropped, those that were kept.
