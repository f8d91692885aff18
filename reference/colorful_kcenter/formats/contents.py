"""What the user says about a file, and what a reader finds in it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from ..basics import doors
from ..basics.doors import convert_fields, optional
from ..basics.number_table import NumberTable
from ..basics.numbers import exact_text, is_integer
from ..model.cover import Cover
from .frames import Frame, source
from .reading import Source, composed


@dataclass(frozen=True, kw_only=True)
class Options:
    """The instance options of the command line (docs/inputs.md). They override the file."""

    k: int | None = None
    cover: Cover = None
    metric: str | None = None
    format: str | None = None
    coords: Sequence[str] | None = None
    color: Sequence[str] = ()
    id: str | None = None
    color_file: Source | None = None
    drop_incomplete: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    weights: Sequence[str] = ()
    sites: Source | Frame | None = None
    site_coords: Sequence[str] | None = None
    site_id: str | None = None
    site_group: str | None = None
    existing: Any = None
    quotas: Any = None
    distances: Source | Frame | None = None
    pairs: Sequence[str] | None = None
    measure: str | None = None
    transpose: bool = False
    symmetrize: bool = False

    def __post_init__(self) -> None:
        texts = "metric", "format", "encoding", "delimiter", "decimal", "measure"
        convert_fields(
            self,
            **dict.fromkeys(texts, optional(doors.text)),
            **dict.fromkeys(["sites", "distances"], optional(source)),
            color_file=optional(doors.path),
            **dict.fromkeys(["drop_incomplete", "transpose", "symmetrize"], doors.flag),
            **dict.fromkeys(["id", "site_id", "site_group"], optional(_column)),
            **dict.fromkeys(["coords", "site_coords", "pairs"], optional(_columns)),
            header=optional(doors.flag),
            color=lambda value, place: _columns(value, place, separator=None),
            weights=_columns,
        )


@dataclass(frozen=True, kw_only=True)
class Role:
    """What a file is read for."""

    sites: bool = False  # Its rows are sites, not points.
    coordinates: bool = True  # If not, distances come from elsewhere.
    distances: bool = False  # It must hold distances.
    known_ids: Collection[str] = ()  # Those that it will be joined to.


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
    quotas: Any = None
    k: int | None = None
    cover: Cover = None
    rows: tuple[int, ...] | None = None  # If rows were dropped, those that were kept.
    site_rows: tuple[int, ...] | None = None
    axes: tuple[str, ...] | None = None  # The names of the coordinates.
    crs: str | None = None  # The system of coordinates, if the file states one.


def _column(value: Any, place: str) -> str:
    """By its name, or by its number from 1."""
    return exact_text(int(value)) if is_integer(value) else composed(doors.text(value, place))


def _columns(value: Any, place: str, separator: str | None = ",") -> tuple[str, ...]:
    if value is None or is_integer(value):
        value = [] if value is None else [value]
    elif isinstance(value, str):
        value = value.split(separator) if separator else [value] * bool(value)
    if isinstance(value, set | frozenset | dict):
        doors.refuse(value, place, "a list of columns")
    return doors.each(_column)(value, place)
