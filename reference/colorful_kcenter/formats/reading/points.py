"""The reading of a table with a row for each point, or for each site."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.messages import Message, Option
from ...basics.words import listing
from ...distances.sphere import EAST, LATITUDE, LONGITUDE, NORTH, axis_of, names_a_place
from ..cells.grid import Grid, plain
from ..cells.numbers import looks_numeric, rough_numbers
from ..log import Log
from ..options import Options, Purpose
from ..places.wkt import is_geometry
from .ambiguities import warn_of_ambiguities
from .evidence import SAMPLE, counts_from, is_datum, mostly
from .geometry import metric_for, with_geometry
from .header import find_table
from .names import (
    attribute_roles,
    column_called,
    column_named,
    columns_named,
    coordinates_by_name,
    has_columns,
)
from .pairs import pairs_by_values
from .roles import AS_ASKED, Reading, Role, Table, Use, columns_for
from .rows import incomplete_rows
from .summaries import summary_rows
from .vectors import with_vectors

_ID_NAMES = (["id"], ["name", "site", "site_id"])  # The second are for sites alone.
_SITE_MATRIX, _EUCLIDEAN = Option("format", "site-matrix"), Option("metric", "euclidean")


def points_reading(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Reading:
    """What the options name; and where they are silent, the one reading that the table has."""
    table = find_table(grid, options, purpose, log)
    if len(table.rows) > MAX_POINTS + 1:
        raise InputError(f"the table has more than {MAX_POINTS:,} rows, which is the limit")
    options = _with_names_of_the_points(table, options, purpose)
    if purpose.coordinates:
        table, options = with_geometry(table, grid.shapes, options, log)
        table, options = with_vectors(table, options)
        options = replace(options, metric=metric_for(table, options.metric, log))
    roles = attribute_roles(table, options, purpose) + _id(table, options, purpose)
    if purpose.coordinates:
        coordinates = _coordinates(table, roles, options)
        roles = _latitude_first(table, coordinates, options, purpose, log) + roles
    roles += _colors_of_a_bare_table(table, roles, options, purpose)
    _note_choices(table, roles, options, purpose, log)
    places, weights = columns_for(roles, Use.COORDINATE), columns_for(roles, Use.WEIGHT)
    totals = summary_rows(table, places, weights, log)
    dropped = incomplete_rows(table, roles, totals, options.drop_incomplete, log)
    reading = Reading(
        kind="csv",
        table=table,
        roles=roles,
        left_out=totals | dropped,
        has_dropped=bool(dropped),
        metric=options.metric,
    )
    warn_of_ambiguities(reading, options, purpose, log)
    return reading


def _with_names_of_the_points(table: Table, options: Options, purpose: Purpose) -> Options:
    coords, name = purpose.points_coords, purpose.points_id
    if coords and not options.coords and has_columns(table, coords, "coords"):
        options = replace(options, coords=coords)
    if name and not options.id and has_columns(table, [name], "id"):
        options = replace(options, id=name)
    return options


def _id(table: Table, options: Options, purpose: Purpose) -> list[Role]:
    if options.id:
        return [Role(column_named(table, options.id, "id"), Use.ID, AS_ASKED)]
    usual = (column_called(table, names, "id") for names in _ID_NAMES[: 1 + purpose.sites])
    named = next((column for column in usual if column is not None), None)

    def joining(column: int) -> int:
        return len({*table.cells(column)}.intersection(purpose.known_ids))

    if purpose.known_ids and (named is None or not joining(named)):
        # Only a column that joins completely takes over, since small numbers match by chance.
        whole = min(len(table.rows), len({*purpose.known_ids}))
        for column in table.columns:
            if joining(column) == whole:
                return [Role(column, Use.ID, "it holds the ids of the distances")]
    if named is not None:
        return [Role(named, Use.ID, "its name says so")]
    return [Role(c, Use.ID, "it names the rows") for c in table.index if c not in table.ignored]


def _coordinates(table: Table, taken: list[Role], options: Options) -> list[Role]:
    def roles(columns: list[int], why: str) -> list[Role]:
        return [Role(column, Use.COORDINATE, why) for column in columns]

    if options.coords is not None:
        if not options.coords:
            raise InputError(Option("coords"), " must name at least one column, and none twice")
        return roles(columns_named(table, options.coords, "coords"), AS_ASKED)
    if table.geometry:
        size = 2 if options.metric == "great-circle" else 3
        return roles(list(table.geometry[:size]), "it is part of the geometry")
    used = {role.column for role in taken}
    free = [column for column in table.columns if column not in used]
    if not table.has_header or (options.header and all(map(looks_numeric, table.names))):
        if numeric := [column for column in free if mostly(is_datum, table.cells(column, SAMPLE))]:
            return roles(numeric, "it holds numbers, and no column has a name")
        raise _no_single_reading(table)
    # A frame that is made of an array has such names.
    numbered = [name for name in table.names if name.isdigit()]
    if table.delimiter is None and counts_from(0, numbered):
        return roles([c for c in free if table.names[c].isdigit()], "it has a number for a name")
    if len(by_name := coordinates_by_name(table, options.metric)) == 1:
        return roles(by_name[0], "its name says so")
    if options.asks_for_vectors:
        numeric = [column for column in free if mostly(is_datum, table.cells(column, SAMPLE))]
        if numeric:
            return roles(numeric, "it holds numbers, and the metric is one of vectors")
    order = ", latitude first" if options.metric == "great-circle" else ""
    raise InputError(
        "name the columns of the coordinates with ",
        Option("coords"),
        f"{order}; {table.listing()}",
        *(() if by_name else _other_kinds(table)),
    )


def _other_kinds(table: Table) -> Message:
    if len(table.names) < 3:
        return ()
    if columns := pairs_by_values(table):
        pairs = Option("pairs", table.spelled(*columns))
        return "; if each row is a point, a site and their distance, say ", pairs
    advice: Message = "; if these are distances from points to sites, say ", _SITE_MATRIX
    if len(table.names) > max(3, len(table.rows) - 3):
        return *advice, ", and if they are between the points, ", Option("format", "matrix")
    return *advice, ", and if they are pairs, ", Option("format", "pairs")


def _no_single_reading(table: Table) -> InputError:
    return InputError(
        f"the table has no header, and its {len(table.names)} columns can be read in more than "
        "one way; number them from 1, as in ",
        Option("coords", "1,2"),
        Option("color", 3),
        *(_other_kinds(table) if pairs_by_values(table) else ()),
    )


def _columns_of_words(table: Table, roles: list[Role]) -> list[int]:
    used = {role.column for role in roles}
    free = {column: table.cells(column, SAMPLE) for column in table.columns if column not in used}
    return [
        c for c in free if not mostly(looks_numeric, free[c]) and not mostly(is_geometry, free[c])
    ]


def _lacks_colors(roles: list[Role], options: Options, purpose: Purpose) -> bool:
    return not (columns_for(roles, Use.COLOR, Use.WEIGHT) or options.color_file or purpose.sites)


def _colors_of_a_bare_table(
    table: Table, roles: list[Role], options: Options, purpose: Purpose
) -> list[Role]:
    if table.has_header or options.coords is not None or not purpose.coordinates:
        return []
    words = _columns_of_words(table, roles)
    if len(words) > 1 and not columns_for(roles, Use.COLOR) and not purpose.sites:
        raise _no_single_reading(table)
    if words and _lacks_colors(roles, options, purpose):
        return [Role(words[0], Use.COLOR, "it is the only column of words")]
    return []


def _latitude_first(
    table: Table, roles: list[Role], options: Options, purpose: Purpose, log: Log
) -> list[Role]:
    coords = [role.column for role in roles]
    names = [table.names[column] for column in coords]
    if options.metric != "great-circle":
        if names_a_place(list(map(plain, names))):
            say = log.note if options.metric or purpose.sites else log.warn
            say(
                "latitude and longitude are treated as a plane, which distorts distances; ",
                Option("metric", "great-circle"),
                " gives kilometers on the globe",
                *(() if options.metric else (", and ", _EUCLIDEAN, " keeps the plane")),
            )
        return roles
    if len(coords) != 2:
        return roles
    first, second = map(axis_of, names)
    swap = (first == EAST or second == NORTH) and first != second
    certain = {*map(plain, names)} & {*LATITUDE, *LONGITUDE} or coords[0] in table.geometry
    # Some people do call the latitude x. Numbers for the columns, or the values, may say so.
    by_number = options.coords and not {*map(plain, options.coords)} & {*map(plain, names)}
    if swap and not certain:
        beyond_the_poles = any(abs(angle) >= 91 for angle in rough_numbers(table.cells(coords[1])))
        swap = not (by_number or beyond_the_poles)
    north, east = coords[::-1] if swap else coords
    if not (table.crs and north in table.geometry):
        other_way = "; ", Option("coords", f"{east + 1},{north + 1}"), " reads them the other way"
        log.note(
            f"the latitude is column {table.label(north)}, and the longitude {table.label(east)}",
            *(() if certain else other_way),
        )
    return roles[::-1] if swap else roles


def _note_choices(
    table: Table, roles: list[Role], options: Options, purpose: Purpose, log: Log
) -> None:
    def chosen(use: Use) -> list[int]:
        ours = (role.column for role in roles if role.use == use and role.why != AS_ASKED)
        return [column for column in ours if column not in (*table.geometry, *table.index)]

    choices = []
    if coordinates := chosen(Use.COORDINATE):
        choices.append(f"coordinates from columns {listing(map(table.label, coordinates), 30)}")
    choices += [f"colors from column {table.label(column)}" for column in chosen(Use.COLOR)]
    choices += [f"ids from column {table.label(column)}" for column in chosen(Use.ID)]
    advice: Message = ()
    if _lacks_colors(roles, options, purpose) and _columns_of_words(table, roles):
        choices.append("one color for all points, as no ")
        advice = Option("color"), " is given"
    if choices:
        log.note("using " if table.has_header else "no header; using ", "; ".join(choices), *advice)
