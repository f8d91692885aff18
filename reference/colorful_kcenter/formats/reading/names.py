"""What the names of columns show, and which columns the options name."""

import re
from collections.abc import Sequence

from ...basics.axes import LATITUDE, LONGITUDE
from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import words_in
from ..cells.grid import plain
from ..options import Options, Purpose
from .roles import AS_ASKED, BY_NAME, Role, Table, Use

COLOR = ("color", "colour")

_LABELS = {"name", "point", "label", "index", "from", "origin", "source"}
_IDS = {"id", "fid", "oid", "gid", "geoid", "objectid"}
_ROW_NUMBERS = re.compile(
    r"|unnamed: 0(\.\d+)?|level_0|index|x(\.\d+)?|\.\.\.1|field_?1|#|no\.?|nr"
)
_AMOUNTS = {"weight", "weights", "population", "pop", "people", "demand", "households"}
OF_A_SITE = {"site_group": Use.GROUP, "existing_column": Use.EXISTING, "costs": Use.COST}


def names_labels(name: str) -> bool:
    return plain(name) in _LABELS or names_ids(name)


def names_ids(name: str) -> bool:
    return name[-1:].isalpha() and bool(_IDS & {*words_in(name)[-1:]})


def names_row_numbers(name: str) -> bool:
    """As pandas, R and QGIS head a column that had no name."""
    return bool(_ROW_NUMBERS.fullmatch(plain(name)))


def names_an_amount(name: str) -> bool:
    return bool(_AMOUNTS & {*words_in(name)})


def find_column(table: Table, name: str, option: str) -> int | None:
    """By its name, in any letter case, or else by its number from 1."""
    exact = [column for column, other in enumerate(table.names) if other == name]
    if len(exact) == 1:
        return exact[0]
    if (found := column_called(table, [plain(name)], option)) is not None:
        return found
    return _by_number(name, len(table.names))


def _by_number(name: str, count: int) -> int | None:
    number = name.strip().lstrip("0")
    return int(number) - 1 if number in map(str, range(1, count + 1)) else None


def column_called(table: Table, names: Sequence[str], option: str) -> int | None:
    found = [c for c in table.columns if plain(table.names[c]) in names and c not in table.geometry]
    if len(found) > 1:
        raise InputError(
            f"columns {found[0] + 1} and {found[1] + 1} are both called {table.label(found[0])}; "
            "give the number of one to ",
            Option(option),
        )
    return found[0] if found else None


def column_named(table: Table, name: str, option: str) -> int:
    if (found := find_column(table, name, option)) is None:
        raise InputError(Option(option), f": there is no column {shown(name)}; {table.listing()}")
    if found in table.ignored:
        raise InputError(Option(option), " and ", Option("ignore"), f" both name {shown(name)}")
    return found


def columns_named(table: Table, names: Sequence[str], option: str) -> list[int]:
    """`e0:e3` stands for those two and all between them."""
    found: list[int] = []
    for name in names:
        first, colon, last = name.partition(":")
        if colon and find_column(table, name, option) is None:
            start, end = (column_named(table, part, option) for part in (first, last))
            if start > end:
                raise InputError(
                    Option(option), f": in {shown(name)}, the first column is after the last"
                )
            found += [column for column in range(start, end + 1) if column not in table.ignored]
        else:
            found.append(column_named(table, name, option))
    if len({*found}) < len(found):
        raise InputError(Option(option), " must name at least one column, and none twice")
    return found


def has_columns(table: Table, names: Sequence[str], option: str) -> bool:
    return all(
        find_column(table, name, option) is not None
        or all(find_column(table, end, option) is not None for end in name.split(":", 1))
        for name in names
    )


def ignored_columns(names: Sequence[str], options: Options, purpose: Purpose) -> dict[int, str]:
    """A name counts in every file that has it, and a number in the main file alone."""

    def called(name: str) -> list[int]:
        found = [column for column, own in enumerate(names) if own == name]
        found = found or [column for column, own in enumerate(names) if plain(own) == plain(name)]
        numbered = _by_number(name, len(names)) if purpose.is_main else None
        return found or ([] if numbered is None else [numbered])

    ignored: dict[int, str] = {}
    for name in options.ignore:
        columns = called(name)
        if not columns and all(ends := [called(end) for end in name.split(":", 1)]):
            columns = [*range(ends[0][0], ends[-1][-1] + 1)]
        ignored = dict.fromkeys(columns, name) | ignored
    return ignored


def coordinates_by_name(table: Table, metric: str | None) -> list[list[int]]:
    """Each way in which the header names coordinates."""
    x, y, z, latitude, longitude = (
        column_called(table, names, "coords")
        for names in (["x"], ["y"], ["z"], LATITUDE, LONGITUDE)
    )
    on_globe = [] if latitude is None or longitude is None else [[latitude, longitude]]
    if x is None or y is None or (metric == "great-circle" and on_globe):
        return on_globe
    return [[x, y] if z is None or metric == "great-circle" else [x, y, z], *on_globe]


def attribute_roles(table: Table, options: Options, purpose: Purpose) -> list[Role]:
    """The colors, the weights, the groups and the flags, in a table of any kind."""
    colors = dict.fromkeys(column_named(table, name, "color") for name in options.color)
    weights = columns_named(table, options.weights, "weights")
    if colors and len(weights) > 1:
        raise InputError(
            "several columns of ",
            Option("weights"),
            " are colors of their own; name only one column beside ",
            Option("color"),
        )
    roles = [Role(column, Use.COLOR, AS_ASKED) for column in colors]
    if not colors and len(weights) < 2 and not purpose.sites:
        usual = column_called(table, COLOR, "color")
        if usual is not None and usual not in weights:
            roles.append(Role(usual, Use.COLOR, BY_NAME))
    roles += [Role(column, Use.WEIGHT, AS_ASKED) for column in weights]
    for option, name in options.site_columns.items():
        roles.append(Role(column_named(table, name, option), OF_A_SITE[option], AS_ASKED))
    return roles
