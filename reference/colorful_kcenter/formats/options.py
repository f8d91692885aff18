"""What the user says about the files, and what each file is read for."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, get_args

from ..basics import coerce
from ..basics.coerce import convert_fields, optional
from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import exact_text, is_integer
from ..distances.metrics import FEATURE_METRICS, OTHER_NAMES
from ..model.costs import checked_budget
from ..model.cover import Cover
from .cells.frames import Frame, source
from .decoding import Source, composed

Format = Literal[
    "json", "csv", "matrix", "site-matrix", "pairs", "geojson", "npy", "tsplib", "orlib"
]
Measure = Literal["durations", "distances"]

FORMATS, MEASURES = get_args(Format), get_args(Measure)
DISTANCE_FORMATS = ("matrix", "site-matrix", "pairs", "orlib")
# In the file of the sites, these options go by other names.
OF_SITES = {"coords": "site_coords", "id": "site_id"}
# Each names a column with a value for each site.
SITE_COLUMNS = ("site_group", "existing_column", "costs")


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
    existing_column: str | None = None
    existing_file: Source | Frame | None = None
    quotas: Any = None
    costs: str | None = None
    budget: Any = None
    distances: Source | Frame | None = None
    pairs: Sequence[str] | None = None
    measure: str | None = None
    transpose: bool = False
    symmetrize: bool = False
    ignore: Sequence[str] = ()
    strict: bool = False

    @property
    def asks_for_vectors(self) -> bool:
        """Then a table holds no distances, and each column of numbers may be a coordinate."""
        return self.metric in FEATURE_METRICS

    @property
    def site_columns(self) -> dict[str, Any]:
        """Those that are given, by option."""
        return {name: column for name in SITE_COLUMNS if (column := getattr(self, name))}

    def __post_init__(self) -> None:
        texts = "format", "encoding", "delimiter", "decimal", "measure"
        flags = "drop_incomplete", "transpose", "symmetrize", "strict"
        convert_fields(
            self,
            **dict.fromkeys(texts, optional(coerce.text)),
            **dict.fromkeys(["sites", "distances", "existing_file"], optional(source)),
            metric=optional(_metric),
            color_file=optional(coerce.path),
            **dict.fromkeys(flags, coerce.flag),
            **dict.fromkeys(["id", "site_id", *SITE_COLUMNS], optional(_column)),
            **dict.fromkeys(["coords", "site_coords", "pairs"], optional(_columns)),
            header=optional(coerce.flag),
            color=lambda value, place: _columns(value, place, separator=None),
            weights=_columns,
            budget=optional(lambda value, _: checked_budget(value)),
            ignore=_columns,
        )


class MapColumns(NamedTuple):
    named: Sequence[str] | None = None  # By an option.
    preferred: Sequence[str] | None = None  # Those of the points, for the sites.


@dataclass(frozen=True, kw_only=True)
class Purpose:
    """What a file is read for."""

    sites: bool = False  # Its rows are sites, not points.
    open_sites: bool = False  # And all of them are open already.
    coordinates: bool = True  # If not, distances come from elsewhere.
    drawn: MapColumns | None = None  # Then any coordinates that it has still draw the map.
    distances: bool = False  # It must hold distances.
    known_ids: Collection[str] = ()  # Those that it will be joined to.
    # The columns that were named for the points. The sites use them too, if they have them.
    points_coords: Sequence[str] = ()
    points_id: str | None = None

    @property
    def is_main(self) -> bool:
        return not (self.sites or self.distances)


def _metric(value: Any, place: str) -> str:
    name = coerce.text(value, place)
    return OTHER_NAMES.get(name, name)


def _column(value: Any, place: str) -> str:
    """By its name, or by its number from 1."""
    if getattr(value, "ndim", 0) or hasattr(value, "to_frame"):
        raise InputError(
            Option(place.partition("[")[0]),
            " takes the name of a column, not its values; add them to the frame as a column",
        )
    return exact_text(int(value)) if is_integer(value) else composed(coerce.text(value, place))


def _columns(value: Any, place: str, separator: str | None = ",") -> tuple[str, ...]:
    if value is None:
        return ()
    if isinstance(value, str):
        value = value.split(separator) if separator else [value] if value else []
    elif is_integer(value) or (hasattr(value, "to_frame") and not hasattr(value, "get_loc")):
        value = [value]  # A Series holds values, where the Index of a frame's columns holds names.
    if isinstance(value, set | frozenset | dict):
        coerce.refuse(value, place, "a list of columns")
    return coerce.each(_column)(value, place)
