"""Which columns of a table hold the coordinates, the color and the id?"""

from collections.abc import Sequence
from dataclasses import dataclass

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...distances.sphere import LATITUDE, LONGITUDE, longitude_is_first, names_a_place
from ..contents import Options
from ..reading import Note
from .header import COLOR, Table, plain


@dataclass(frozen=True)
class Columns:
    coords: list[int]
    color: int | None
    id: int | None


def choose_columns(table: Table, options: Options, note: Note) -> Columns:
    """What the options name; and where they are silent, the one reading that the table has."""
    color = (
        _column(table, options.color, "--color")
        if options.color
        else _only(table, COLOR, "--color")
    )
    id_ = _column(table, options.id, "--id") if options.id else _only(table, ["id"], "--id")
    free = [column for column in range(len(table.names)) if column not in (color, id_)]
    if options.coords is not None:
        coords = [_column(table, name, "--coords") for name in options.coords]
        if not coords or len(set(coords)) < len(coords):
            raise InputError("--coords must name at least one column, and none twice")
    else:
        coords = (
            _named_coords(table, options)
            if table.has_header
            else [c for c in free if table.is_numeric(c)]
        )
    words = [c for c in free if c not in coords and not table.is_numeric(c)]
    if not table.has_header and options.coords is None:
        if not coords or (len(words) > 1 and color is None):
            raise InputError(
                f"the table has no header, and its {len(table.names)} columns can be read in more "
                "than one way; number them from 1, as in --coords 1,2 --color 3"
            )
        if color is None and words and not options.color_file:
            color = words[0]
    columns = Columns(_latitude_first(table, coords, options, note), color, id_)
    _say_what_was_chosen(table, columns, options, bool(words), note)
    return columns


def _column(table: Table, name: str, option: str) -> int:
    exact = [column for column, other in enumerate(table.names) if other == name]
    if (found := exact[0] if len(exact) == 1 else _only(table, [plain(name)], option)) is not None:
        return found
    if (number := name.strip()) in map(str, range(1, len(table.names) + 1)):
        return int(number) - 1
    raise InputError(f"{option}: there is no column {shown(name)}; {_listing(table)}")


def _only(table: Table, names: Sequence[str], option: str) -> int | None:
    found = [column for column, name in enumerate(table.names) if plain(name) in names]
    if len(found) > 1:
        raise InputError(
            f"columns {found[0] + 1} and {found[1] + 1} are both called "
            f"{table.label(found[0])}; give {option} the number of one"
        )
    return found[0] if found else None


def _named_coords(table: Table, options: Options) -> list[int]:
    x, y, z, latitude, longitude = (
        _only(table, n, "--coords") for n in (["x"], ["y"], ["z"], LATITUDE, LONGITUDE)
    )
    readings = []
    if x is not None and y is not None and options.metric != "great-circle":
        readings.append([x, y] if z is None else [x, y, z])
    if latitude is not None and longitude is not None:
        readings.append([latitude, longitude])
    if len(readings) != 1:
        order = ", latitude first" * (options.metric == "great-circle")
        square = len(table.names) > max(3, len(table.rows) - 3)
        raise InputError(
            f"name the columns of the coordinates with --coords{order}; {_listing(table)}"
            + "; if these are distances, say --format matrix" * square
        )
    return readings[0]


def _latitude_first(table: Table, coords: list[int], options: Options, note: Note) -> list[int]:
    names = [plain(table.names[column]) for column in coords]
    if options.metric == "great-circle" and longitude_is_first(names):
        note(f"great-circle takes the latitude first, so {table.label(coords[1])} goes first")
        return coords[::-1]
    if options.metric != "great-circle" and names_a_place(names):
        note(
            "latitude and longitude are treated as a plane, which distorts distances; "
            "--metric great-circle gives kilometers on the globe"
        )
    return coords


def _say_what_was_chosen(
    table: Table, columns: Columns, options: Options, has_words: bool, note: Note
) -> None:
    chosen = []
    if options.coords is None:
        chosen.append(f"coordinates from columns {', '.join(map(table.label, columns.coords))}")
    if columns.color is not None and not options.color:
        chosen.append(f"colors from column {table.label(columns.color)}")
    if columns.id is not None and not options.id:
        chosen.append(f"ids from column {table.label(columns.id)}")
    if columns.color is None and has_words and not options.color_file:
        chosen.append("one color for all points, as no --color is given")
    if chosen:
        note(("using " if table.has_header else "no header; using ") + "; ".join(chosen))


def _listing(table: Table) -> str:
    labels = [table.label(column) for column in range(min(len(table.names), 30))]
    return f"the columns are {', '.join(labels)}" + ", ..." * (len(table.names) > 30)
