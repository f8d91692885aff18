"""Which columns of a table hold the coordinates, the colors, the weights and the id?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...basics.errors import InputError
from ...basics.numbers import shown
from ...basics.words import listing
from ...distances.sphere import EAST, LATITUDE, LONGITUDE, NORTH, axis_of, names_a_place
from ..contents import Options, Role
from ..reading import Note
from .cells import cell_at
from .header import COLOR, Table, plain

_SITE_IDS = (["id"], ["name", "site", "site_id"])


@dataclass(frozen=True, kw_only=True)
class Columns:
    coords: Sequence[int] = ()
    colors: Sequence[int] = ()
    weights: Sequence[int] = ()
    id: int | None = None
    group: int | None = None

    @property
    def labels(self) -> list[int]:
        """The columns of text that no row may leave empty."""
        return [*self.colors, *([] if self.group is None else [self.group])]


def choose_columns(table: Table, options: Options, role: Role, note: Note) -> Columns:
    """What the options name; and where they are silent, the one reading that the table has."""
    columns = replace(attribute_columns(table, options, role), id=_id(table, options, role))
    taken = {*columns.labels, *columns.weights, columns.id}
    free = [column for column in range(len(table.names)) if column not in taken]
    coords = _coords(table, options, free) if role.coordinates else []
    words = [c for c in free if c not in coords and not table.is_numeric(c)]
    colorless = not (columns.colors or columns.weights or options.color_file or role.sites)
    if not table.has_header and options.coords is None and role.coordinates:
        if not coords or (len(words) > 1 and not columns.colors and not role.sites):
            raise InputError(
                f"the table has no header, and its {len(table.names)} columns can be read in more "
                "than one way; number them from 1, as in --coords 1,2 --color 3"
            )
        if colorless and words:
            columns = replace(columns, colors=words[:1])
    columns = replace(columns, coords=_latitude_first(table, coords, options, note))
    _say_what_was_chosen(table, columns, options, colorless and bool(words), note)
    return columns


def attribute_columns(table: Table, options: Options, role: Role) -> Columns:
    colors = columns_named(table, options.color, "--color", ranges=False)
    weights = columns_named(table, options.weights, "--weights")
    if colors and len(weights) > 1:
        raise InputError(
            "several --weights columns are colors of their own; with --color, name one column"
        )
    if not colors and len(weights) < 2 and not role.sites:
        usual = only(table, COLOR, "--color")
        colors = [] if usual is None or usual in weights else [usual]
    group = column_named(table, options.site_group, "--site-group") if options.site_group else None
    return Columns(colors=colors, weights=weights, group=group)


def columns_named(
    table: Table, names: Sequence[str], option: str, ranges: bool = True
) -> list[int]:
    """`e0:e3` stands for those two and all between them."""
    found: list[int] = []
    for name in names:
        first, colon, last = name.partition(":")
        if ranges and colon and find_column(table, name, option) is None:
            start, end = (column_named(table, part, option) for part in (first, last))
            if start > end:
                raise InputError(f"{option}: in {shown(name)}, the first column is after the last")
            found += range(start, end + 1)
        else:
            found.append(column_named(table, name, option))
    if len({*found}) < len(found) and ranges:
        raise InputError(f"{option} must name at least one column, and none twice")
    return list(dict.fromkeys(found))


def column_named(table: Table, name: str, option: str) -> int:
    if (found := find_column(table, name, option)) is None:
        raise InputError(f"{option}: there is no column {shown(name)}; {table.listing()}")
    return found


def find_column(table: Table, name: str, option: str) -> int | None:
    exact = [column for column, other in enumerate(table.names) if other == name]
    if (found := exact[0] if len(exact) == 1 else only(table, [plain(name)], option)) is not None:
        return found
    number = name.strip()
    return int(number) - 1 if number in map(str, range(1, len(table.names) + 1)) else None


def only(table: Table, names: Sequence[str], option: str) -> int | None:
    found = [
        column
        for column, name in enumerate(table.names)
        if plain(name) in names and column not in table.geometry
    ]
    if len(found) > 1:
        raise InputError(
            f"columns {found[0] + 1} and {found[1] + 1} are both called "
            f"{table.label(found[0])}; give {option} the number of one"
        )
    return found[0] if found else None


def coordinates_by_name(table: Table, metric: str | None) -> list[list[int]]:
    """Each way in which the header names coordinates."""
    x, y, z, latitude, longitude = (
        only(table, n, "--coords") for n in (["x"], ["y"], ["z"], LATITUDE, LONGITUDE)
    )
    on_globe = [] if latitude is None or longitude is None else [[latitude, longitude]]
    if x is None or y is None or (metric == "great-circle" and on_globe):
        return on_globe
    return [[x, y] if z is None or metric == "great-circle" else [x, y, z], *on_globe]


def _id(table: Table, options: Options, role: Role) -> int | None:
    option = "--site-id" if role.sites else "--id"
    if options.id:
        return column_named(table, options.id, option)
    usual = (only(table, names, option) for names in _SITE_IDS[: 1 + role.sites])
    found = next((column for column in usual if column is not None), None)
    if not role.known_ids:
        return found

    def joining(column: int) -> int:
        return len({cell_at(row, column) for row in table.rows}.intersection(role.known_ids))

    # Only a column that joins completely takes over, since small numbers match by chance.
    whole = min(len(table.rows), len({*role.known_ids}))
    if found is not None and joining(found):
        return found
    return next((c for c in range(len(table.names)) if joining(c) == whole), found)


def _coords(table: Table, options: Options, free: list[int]) -> list[int]:
    if options.coords is not None:
        if not options.coords:
            raise InputError("--coords must name at least one column, and none twice")
        return columns_named(table, options.coords, "--coords")
    if table.geometry:
        return list(table.geometry[: 2 if options.metric == "great-circle" else 3])
    if not table.has_header:
        return [column for column in free if table.is_numeric(column)]
    if len(readings := coordinates_by_name(table, options.metric)) == 1:
        return readings[0]
    hint = ""
    if not readings and len(table.names) > 2:
        square = len(table.names) > max(3, len(table.rows) - 3)
        kinds = "matrix, or else site-matrix" if square else "site-matrix or --format pairs"
        hint = f"; if these are distances, say --format {kinds}"
    order = ", latitude first" * (options.metric == "great-circle")
    raise InputError(
        f"name the columns of the coordinates with --coords{order}; {table.listing()}{hint}"
    )


def _latitude_first(table: Table, coords: list[int], options: Options, note: Note) -> list[int]:
    names = [table.names[column] for column in coords]
    if options.metric != "great-circle":
        if names_a_place(list(map(plain, names))):
            note(
                "latitude and longitude are treated as a plane, which distorts distances; "
                "--metric great-circle gives kilometers on the globe"
            )
        return coords
    if len(coords) != 2:
        return coords
    first, second = map(axis_of, names)
    swap = (first == EAST or second == NORTH) and first != second
    certain = {*map(plain, names)} & {*LATITUDE, *LONGITUDE} or coords[0] in table.geometry
    # Some people do call the latitude x. Numbers for the columns, or the values, may say so.
    by_number = options.coords and not {*map(plain, options.coords)} & {*map(plain, names)}
    if swap and not certain and (by_number or _beyond_the_poles(table, coords[1])):
        swap = False
    north, east = coords[::-1] if swap else coords
    if table.crs and north in table.geometry:
        return [north, east]
    note(
        f"the latitude is column {table.label(north)}, and the longitude {table.label(east)}"
        + ("" if certain else f"; --coords {east + 1},{north + 1} reads them the other way")
    )
    return [north, east]


def _beyond_the_poles(table: Table, column: int) -> bool:
    degrees = (cell_at(row, column).lstrip("+-−").replace(",", ".") for row in table.rows)
    wholes = {text.partition(".")[0][:9] for text in degrees}
    return any(whole.isascii() and whole.isdigit() and int(whole) > 90 for whole in wholes)


def _say_what_was_chosen(
    table: Table, columns: Columns, options: Options, overlooked_words: bool, note: Note
) -> None:
    chosen = []
    if options.coords is None and columns.coords and not table.geometry:
        chosen.append(f"coordinates from columns {listing(map(table.label, columns.coords), 30)}")
    if columns.colors and not options.color:
        chosen.append(f"colors from column {table.label(columns.colors[0])}")
    if columns.id is not None and not options.id:
        chosen.append(f"ids from column {table.label(columns.id)}")
    if overlooked_words and not columns.colors:
        chosen.append("one color for all points, as no --color is given")
    if chosen:
        note(("using " if table.has_header else "no header; using ") + "; ".join(chosen))
