"""Which coordinate is the latitude, and are degrees being taken for a plane?"""

from collections.abc import Sequence

from ...basics.axes import EAST, NORTH, OPEN_SEA, angle_of, axis_of, names_a_place, names_degrees
from ...basics.messages import Option
from ..cells.grid import plain
from ..cells.numbers import rough_numbers
from ..log import Log
from ..options import Options, Purpose
from .evidence import SAMPLE
from .roles import Role, Table

_GLOBE, _PLANE = Option("metric", "great-circle"), Option("metric", "euclidean")
IN_A_PLANE = "the coordinates are in a plane (", _PLANE, "), not on the globe (", _GLOBE, ")"


def latitude_first(
    table: Table, roles: list[Role], named: Sequence[str], log: Log
) -> tuple[list[Role], bool]:
    """The two coordinates in that order, and whether the order is a guess."""
    columns = [role.column for role in roles]
    names = [table.names[column] for column in columns]
    first, second = map(axis_of, names)
    swap = (first == EAST or second == NORTH) and first != second
    is_guess = False
    if not (any(map(angle_of, names)) or columns[0] in table.geometry):
        # Some people do call the latitude x, so such names only suggest an order.
        far = [_share_beyond_the_poles(table, column) for column in columns]
        if len(named) == 2 and all(map(_is_a_position, named)):
            swap = False
        elif far[1]:
            swap, is_guess = False, roles[0].is_guess or far[1] < 1 / 2
        else:
            swap, is_guess = swap or far[0] > 1 / 2, roles[0].is_guess or far[0] < 1 / 2
    north, east = columns[::-1] if swap else columns
    if not is_guess and not (table.crs and north in table.geometry):
        log.note(
            f"the latitude is column {table.label(north)}, and the longitude {table.label(east)}"
        )
    return roles[::-1] if swap else roles, is_guess


def by_position(table: Table, *columns: int) -> str:
    """As `coords` names them in this order. A name such as x would only suggest one."""
    names = table.names
    return ",".join(names[c] if _is_a_position(names[c]) else table.numbered(c) for c in columns)


def _is_a_position(name: str) -> bool:
    """Of a column, or of an entry in a column of lists. Positions put the latitude first."""
    return name.isdigit() or name.endswith("]")


def say_that_degrees_are_flat(
    table: Table, roles: list[Role], options: Options, purpose: Purpose, log: Log
) -> None:
    names = [table.names[role.column] for role in roles]
    is_settled = options.metric or purpose.sites
    if names_a_place(list(map(plain, names))):
        say = log.note if is_settled else log.warn
        say(
            "latitude and longitude are treated as a plane, which distorts distances; ",
            *(_GLOBE, " gives kilometers on the globe"),
            *(() if options.metric else (", and ", _PLANE, " keeps the plane")),
        )
    elif not is_settled and (names_degrees(names) or _may_be_degrees(table, roles)):
        log.assume(*IN_A_PLANE)


def _may_be_degrees(table: Table, roles: list[Role]) -> bool:
    """Whatever their names: in range, with decimals as places have, and none in the sea at 0, 0."""
    if len(roles) != 2:
        return False
    rows = (rough_numbers([row.at(role.column) for role in roles]) for row in table.rows[:SAMPLE])
    places = [[abs(angle) for angle in row] for row in rows if len(row) == 2 and any(row)]
    if not any(round(angle, 3) != angle for place in places for angle in place):
        return False
    smaller, greater = sorted(map(max, zip(*places, strict=True)))
    return smaller <= 90 and greater <= 180 and min(map(max, places)) > OPEN_SEA


def _share_beyond_the_poles(table: Table, column: int) -> float:
    angles = rough_numbers(table.cells(column))
    return sum(abs(angle) >= 91 for angle in angles) / max(1, len(angles))
