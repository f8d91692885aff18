"""The reading of a table with a row for each point, or for each site."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_POINTS
from ...basics.messages import Message, Option
from ...basics.words import listing
from ..cells.grid import Shapes, plain
from ..cells.numbers import looks_numeric
from ..log import Log
from ..options import Options, Purpose
from ..places.wkt import is_geometry
from .ambiguities import warn_of_ambiguities
from .evidence import SAMPLE, are_unique, counts_from, is_datum, mostly
from .geometry import metric_for, with_geometry
from .globe import latitude_first, say_that_degrees_are_flat
from .names import (
    attribute_roles,
    column_called,
    column_named,
    columns_named,
    coordinates_by_name,
    has_columns,
    names_ids,
)
from .pairs import pairs_by_values
from .roles import AS_ASKED, BY_NAME, Reading, Role, Table, Use, columns_for
from .rows import incomplete_rows
from .summaries import summary_rows
from .vectors import columns_of_lists, with_vectors

_SITE_MATRIX = Option("format", "site-matrix")


def points_reading(
    table: Table, shapes: Shapes | None, options: Options, purpose: Purpose, log: Log
) -> Reading:
    """What the options name; and where they are silent, the one reading that the table has."""
    if len(table.rows) > MAX_POINTS + 1:
        raise InputError(f"the table has more than {MAX_POINTS:,} rows, which is the limit")
    options = _with_names_of_the_points(table, options, purpose)
    named = options.coords or ()
    if purpose.open_sites and purpose.coordinates:
        by_id = not shapes and _has_only_ids(table, options, purpose)
        purpose = replace(purpose, coordinates=False) if by_id else replace(purpose, known_ids=())
    if purpose.coordinates:
        table, options = with_geometry(table, shapes, options, log)
        table, options = with_vectors(table, options)
        options = replace(options, metric=metric_for(table, options.metric, log))
    roles = attribute_roles(table, options, purpose) + _id(table, options, purpose)
    latitude_is_guess = False
    if purpose.coordinates:
        coordinates = _coordinates(table, roles, options, purpose)
        if options.metric != "great-circle":
            say_that_degrees_are_flat(table, coordinates, options, purpose, log)
        elif len(coordinates) == 2:
            coordinates, latitude_is_guess = latitude_first(table, coordinates, named, log)
        roles = coordinates + roles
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
        latitude_is_guess=latitude_is_guess,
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


def _has_only_ids(table: Table, options: Options, purpose: Purpose) -> bool:
    """One column holds the ids of sites that are known, and no other could be a coordinate."""
    ids = columns_for(_id(table, options, purpose), Use.ID)
    if not (ids and purpose.known_ids) or options.coords or coordinates_by_name(table, None):
        return False
    return not any(mostly(is_datum, table.cells(c, SAMPLE)) for c in table.columns if c not in ids)


def _id(table: Table, options: Options, purpose: Purpose) -> list[Role]:
    if options.id:
        return [Role(column_named(table, options.id, "id"), Use.ID, AS_ASKED)]
    named = column_called(table, ["id"], "id")
    if named is None and purpose.sites:
        named = _name_of_the_sites(table)

    def joining(column: int) -> int:
        return len({*table.cells(column)}.intersection(purpose.known_ids))

    if purpose.known_ids and (named is None or not joining(named)):
        # Only a column that joins completely takes over, since small numbers match by chance.
        whole = min(len(table.rows), len(purpose.known_ids))
        if found := [column for column in table.columns if joining(column) == whole]:
            differ = any(table.cells(other) != table.cells(found[0]) for other in found[1:])
            return [Role(found[0], Use.ID, "it holds the ids of the distances", is_guess=differ)]
    if named is not None:
        return [Role(named, Use.ID, BY_NAME)]
    return [Role(c, Use.ID, "it names the rows") for c in table.index if c not in table.ignored]


def _name_of_the_sites(table: Table) -> int | None:
    """Names that do not tell the sites apart give way to a column such as `object_id`."""
    named = column_called(table, ["name", "site", "site_id"], "id")
    if named is None:
        return None
    like_ids = [column for column in table.columns if names_ids(table.names[column])]
    distinct = (c for c in [named, *like_ids] if are_unique([*map(plain, table.cells(c))]))
    return next(distinct, named)


def _coordinates(table: Table, taken: list[Role], options: Options, purpose: Purpose) -> list[Role]:
    def roles(columns: list[int], why: str, is_guess: bool = False) -> list[Role]:
        return [Role(column, Use.COORDINATE, why, is_guess) for column in columns]

    if options.coords is not None:
        if not options.coords:
            raise InputError(Option("coords"), " must name at least one column, and none twice")
        return roles(columns_named(table, options.coords, "coords"), AS_ASKED)
    if table.geometry:
        size = 2 if options.metric == "great-circle" else 3
        return roles(list(table.geometry[:size]), "it is part of the geometry")
    if len(by_name := coordinates_by_name(table, options.metric)) == 1:
        return roles(by_name[0], BY_NAME)
    used = {role.column for role in taken}
    free = [column for column in table.columns if column not in used]
    # A frame that is made of an array has such names.
    if table.is_frame and counts_from(0, [name for name in table.names if name.isdigit()]):
        numbered = [column for column in free if table.names[column].isdigit()]
        return roles(numbered, "it has a number for a name", is_guess=True)
    numeric = [column for column in free if mostly(is_datum, table.cells(column, SAMPLE))]
    if not table.has_header or (options.header and all(map(looks_numeric, table.names))):
        if not numeric:
            raise _no_single_reading(table, purpose)
        return roles(numeric, "it holds numbers, and no column has a name", is_guess=True)
    if options.asks_for_vectors and numeric:
        return roles(numeric, "it holds numbers, and the metric is one of vectors", is_guess=True)
    order = ", latitude first" if options.metric == "great-circle" else ""
    raise InputError(
        "name the columns of the coordinates with ",
        Option("coords"),
        f"{order}; {table.listing()}",
        *(() if by_name else purpose.advice(*_other_kinds(table))),
    )


def _other_kinds(table: Table) -> Message:
    if columns_of_lists(table):
        return "; if the lists are distances from points to sites, say ", _SITE_MATRIX
    if len(table.names) < 3:
        return ()
    if columns := pairs_by_values(table):
        pairs = Option("pairs", table.spelled(*columns))
        return "; if each row is a point, a site and their distance, say ", pairs
    advice: Message = "; if these are distances from points to sites, say ", _SITE_MATRIX
    if len(table.names) > max(3, len(table.rows) - 3):
        return *advice, ", and if they are between the points, ", Option("format", "matrix")
    return *advice, ", and if they are pairs, ", Option("format", "pairs")


def _no_single_reading(table: Table, purpose: Purpose) -> InputError:
    return InputError(
        f"the table has no header, and its {len(table.names)} columns can be read in more than "
        "one way; number them from 1, as in ",
        Option("coords", "1,2"),
        *purpose.advice(Option("color", 3), *_other_kinds(table)),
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
    if table.has_header or not purpose.coordinates or purpose.sites:
        return []
    words = _columns_of_words(table, roles)
    if len(words) > 1 and options.coords is None and not columns_for(roles, Use.COLOR):
        raise _no_single_reading(table, purpose)
    if len(words) != 1 or not _lacks_colors(roles, options, purpose):
        return []
    if options.coords is None:
        return [Role(words[0], Use.COLOR, "it is the only column of words", is_guess=True)]
    return [Role(words[0], Use.UNUSED, "no option names it", is_guess=True)]


def _note_choices(
    table: Table, roles: list[Role], options: Options, purpose: Purpose, log: Log
) -> None:
    def chosen(use: Use) -> list[int]:
        ours = columns_for([r for r in roles if r.why != AS_ASKED and not r.is_guess], use)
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
        log.note("using ", "; ".join(choices), *advice)
