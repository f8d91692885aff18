"""What the name of a coordinate says that it holds."""

from collections.abc import Sequence

from .words import words_in

LATITUDE = ("latitude", "lat")
LONGITUDE = ("longitude", "lon", "long", "lng")

NORTH, EAST = "latitude", "longitude"
OPEN_SEA = 3  # No land lies within so many degrees of 0, 0.


def axis_of(name: str) -> str | None:
    """What a column's name says that it holds, as maps use x and y.

    >>> [axis_of(name) for name in ("POINT_X", "pickupLat", "INTPTLON", "max")]
    ['longitude', 'latitude', 'longitude', None]
    """
    if angle := angle_of(name):
        return angle
    words = words_in(name)
    for axis, letter, compass in (NORTH, "y", "north"), (EAST, "x", "east"):
        if {*words} & {letter, f"{letter}coord", compass, f"{compass}ing"}:
            return axis
    return None


def names_degrees(names: Sequence[str]) -> bool:
    """They are a latitude and a longitude, also as in `pickup_lat`."""
    return {*map(angle_of, names)} == {NORTH, EAST}


def angle_of(name: str) -> str | None:
    """Also in the languages that spell it as `latitud` or `longitudine`."""
    for axis, own in (NORTH, LATITUDE), (EAST, LONGITUDE):
        stem, census = own[0].removesuffix("e"), f"intpt{own[1]}"
        if any(word in (*own, census) or stem in word for word in words_in(name)):
            return axis
    return None


def longitude_is_first(names: Sequence[str]) -> bool:
    return len(names) == 2 and (names[0] in LONGITUDE or names[1] in LATITUDE)


def names_a_place(names: Sequence[str]) -> bool:
    return bool({*names} & {*LATITUDE} and {*names} & {*LONGITUDE})
