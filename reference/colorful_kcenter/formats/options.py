"""What the user says about the files, and what each file is read for.

Each option is declared here. The command's flags, and the files that it reaches, follow from that.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, NamedTuple, get_args

from ..basics import coerce
from ..basics.coerce import Converter, convert_fields, optional
from ..basics.errors import InputError
from ..basics.messages import Message, Option, Part
from ..basics.numbers import exact_text, is_integer
from ..distances.metrics import FEATURE_METRICS, OTHER_NAMES, POINT_METRICS
from ..model.costs import checked_budget
from ..model.cover import Cover
from .cells.frames import Frame, source
from .decoding import Source, composed

Format = Literal[
    "json", "csv", "matrix", "site-matrix", "pairs", "geojson", "npy", "tsplib", "orlib"
]
Measure = Literal["durations", "distances"]
File = Literal["main", "sites", "distances", "every"]

FORMATS, MEASURES = get_args(Format), get_args(Measure)
DISTANCE_FORMATS = ("matrix", "site-matrix", "pairs", "orlib")
# In the file of the sites, these options go by other names.
OF_SITES = {"coords": "site_coords", "id": "site_id"}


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


def _columns(value: Any, place: str) -> tuple[str, ...]:
    if value is None:
        return ()
    if isinstance(value, str):
        value = value.split(",")
    elif is_integer(value) or (hasattr(value, "to_frame") and not hasattr(value, "get_loc")):
        value = [value]  # A Series holds values, where the Index of a frame's columns holds names.
    if isinstance(value, set | frozenset | dict):
        coerce.refuse(value, place, "a list of columns")
    return coerce.each(_column)(value, place)


def _colors(value: Any, place: str) -> tuple[str, ...]:
    """A text is one name, commas and all."""
    if isinstance(value, str):
        value = [value] if value else []
    return _columns(value, place)


class Value(NamedTuple):
    """What an option takes, and what a repeat of it does on the command line."""

    metavar: str | None
    convert: Converter[Any] | None = None
    repeat: Literal["replace", "append", "extend", "coordinates"] = "replace"
    has_commas: bool = False
    choices: Sequence[str] | None = None
    default: Any = None


class Declaration(NamedTuple):
    value: Value
    help: str
    file: File  # If that one is not given, the option speaks of the main file.


def _option(value: Value, help: str, file: File = "main") -> Any:
    return field(default=value.default, metadata={Declaration: Declaration(value, help, file)})


def _text(metavar: str | None, choices: Sequence[str] | None = None) -> Value:
    return Value(metavar, optional(coerce.text), choices=choices)


FLAG = Value(None, coerce.flag, default=False)
_FILE, _PATH = Value("FILE", optional(source)), Value("PATH", optional(coerce.path))
_COLUMN = Value("COLUMN", optional(_column))
_COLUMNS = Value("COLUMNS", _columns, "extend", has_commas=True, default=())
_COLORS = Value("COLUMN", _colors, "append", default=())
_COORDS = Value("X,Y", optional(_columns), "coordinates", has_commas=True)
_PAIRS = Value("POINT,SITE,DISTANCE", optional(_columns), has_commas=True)
_SPECS, _IDS = Value("SPEC", repeat="append"), Value("IDS", repeat="extend", has_commas=True)
_METRIC = Value("M", optional(_metric), choices=[*POINT_METRICS, *OTHER_NAMES])
_BUDGET = Value("B", optional(lambda value, _: checked_budget(value)))
_YES_OR_NO = Value(None, optional(coerce.flag), choices=["yes", "no"])


@dataclass(frozen=True, kw_only=True)
class Options:
    """They override the file (docs/inputs.md), and stand in the order of --help."""

    k: int | None = _option(Value("K"), "at most K centers")
    cover: Cover = _option(_SPECS, "90%, red=12 or red=75%; may repeat (default: all)")
    coords: Sequence[str] | None = _option(_COORDS, "or e0:e99; on the globe, the latitude first")
    color: Sequence[str] = _option(_COLORS, "the column of the colors; may repeat")
    id: str | None = _option(_COLUMN, "the column of the ids")
    metric: str | None = _option(
        _METRIC,
        "euclidean (default), manhattan, chebyshev, great-circle, cosine, jaccard, hamming "
        "or tsplib",
    )

    weights: Sequence[str] = _option(_COLUMNS, "how much each point counts, by color")
    sites: Source | Frame | None = _option(_FILE, "where centers may stand (default: the points)")
    site_coords: Sequence[str] | None = _option(_COORDS, "of that file")
    site_id: str | None = _option(_COLUMN, "of that file")
    existing: Any = _option(_IDS, "sites that are open already, beside the K")
    existing_column: str | None = _option(_COLUMN, "the same, as a flag for each site", "sites")
    existing_file: Source | Frame | None = _option(_FILE, "the same, as a table of places or ids")
    site_group: str | None = _option(_COLUMN, "each site's group (default: the colors)", "sites")
    quotas: Any = _option(_SPECS, "new centers from a group: f=2 at most, or m=1..3; may repeat")
    costs: str | None = _option(_COLUMN, "what each site costs to open", "sites")
    budget: Any = _option(_BUDGET, "the most that the new centers may cost; then -k is optional")

    distances: Source | Frame | None = _option(_FILE, "a matrix or pairs, joined to FILE by id")
    pairs: Sequence[str] | None = _option(_PAIRS, "the columns of the pairs", "distances")
    measure: str | None = _option(
        _text(None, MEASURES), "of a router's reply (default: durations)", "distances"
    )
    transpose: bool = _option(FLAG, "the rows are the sites, not the points", "distances")
    symmetrize: bool = _option(FLAG, "take the greater of there and back", "distances")

    format: str | None = _option(_text("F", FORMATS), ", ".join(FORMATS))
    color_file: Source | None = _option(_PATH, "the colors, one on each line")
    drop_incomplete: bool = _option(FLAG, "leave out rows that lack a value", "every")
    encoding: str | None = _option(_text("NAME"), "such as cp1251", "every")
    delimiter: str | None = _option(_text("CHAR"), "one character, tab or blanks")
    decimal: str | None = _option(_text("MARK"), "the decimal mark, . or ,", "every")
    header: bool | None = _option(_YES_OR_NO, "whether the table has one")
    ignore: Sequence[str] = _option(_COLUMNS, "leave these out", "every")
    centroids: bool = _option(FLAG, "take each polygon for its centroid", "every")
    sheet: str | None = _option(
        _text("NAME"),
        "of a workbook that has several; or for each file, as in Towns,sites=Clinics",
        "every",
    )
    layer: str | None = _option(
        _text("NAME"), "likewise, of a GeoPackage or a zip of shapefiles", "every"
    )
    strict: bool = _option(FLAG, "every warning about the input is an error")

    def __post_init__(self) -> None:
        convert_fields(self, **_CONVERTERS)

    def only(self, *files: File) -> "Options":
        """Those that speak of these files."""
        names = (name for name, declared in DECLARED.items() if declared.file in files)
        return Options(**{name: getattr(self, name) for name in names})

    def without(self, file: File) -> "Options":
        unset = {name: own.value.default for name, own in DECLARED.items() if own.file == file}
        return replace(self, **unset)

    @property
    def asks_for_vectors(self) -> bool:
        """Then a table holds no distances, and each column of numbers may be a coordinate."""
        return self.metric in FEATURE_METRICS

    @property
    def site_columns(self) -> dict[str, Any]:
        """Those that are given, by option."""
        return {name: column for name in SITE_COLUMNS if (column := getattr(self, name))}


DECLARED: dict[str, Declaration] = {own.name: own.metadata[Declaration] for own in fields(Options)}
SITE_COLUMNS = tuple(name for name, declared in DECLARED.items() if declared.file == "sites")
FILES = tuple(name for name, declared in DECLARED.items() if declared.value in (_FILE, _PATH))
_CONVERTERS = {name: own.value.convert for name, own in DECLARED.items() if own.value.convert}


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

    def implies_distances(self, options: Options) -> bool:
        """Whatever its format, the file is meant to hold them."""
        return self.distances or options.transpose or options.symmetrize

    def passes_over_shapes(self, options: Options) -> bool:
        """A GIS draws each pair of a table of distances, which says nothing more."""
        return self.distances or options.format in DISTANCE_FORMATS

    def advice(self, *message: Part) -> Message:
        """The message, unless an option in it does not reach this file."""
        options = [part for part in message if isinstance(part, Option)]
        return message if self.is_main or all(map(self._takes, options)) else ()

    def _takes(self, option: Option) -> bool:
        file = DECLARED[option.name].file
        if file == "every":  # A column's number counts in the main file alone.
            return not (option.name == "ignore" and str(option.value).isdigit())
        if self.sites:
            return file == "sites" or option.name in OF_SITES
        return file == "distances" or (option.name == "format" and option.value in DISTANCE_FORMATS)
