"""A stated system of coordinates decides between the globe and the plane."""

import re
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import shown
from ..reading import Note
from ..tables.header import Table

WGS84 = "EPSG:4326"

# EPSG's codes of the common systems in degrees. Most others from 4000 to 4999 are such too.
_DEGREES = {4326, 4979, 4269, 4267, 4258, 4283, 4167, 4171, 4277, 4490, 4612, 4617, 4674}
_DEGREES |= {6318, 6668, 7844}
_PROJECTED = " (projected)"
_MERCATOR = {3857, 3785, 3395, 900913, 102100, 102113}


def normal_name(name: str) -> str:
    """
    >>> normal_name("urn:ogc:def:crs:EPSG::3067"), normal_name("urn:ogc:def:crs:OGC:1.3:CRS84")
    ('EPSG:3067', 'EPSG:4326')
    """
    if own := re.search(r"CRS:?(84|83|27)h?$", name, re.IGNORECASE):
        return {"84": WGS84, "83": "EPSG:4269", "27": "EPSG:4267"}[own[1]]
    code = re.search(r"(?:EPSG|ESRI)\b.{0,40}?\b([0-9]{4,6})$", name, re.IGNORECASE)
    return f"EPSG:{int(code[1])}" if code else name


def name_of_system(crs: Any) -> str | None:
    """Of pyproj's object, which knows for itself whether it is in degrees."""
    if crs is None:
        return None
    name = f"EPSG:{code}" if (code := crs.to_epsg()) else str(crs.name)
    if crs.is_projected and in_degrees(name) is not False:
        return name + _PROJECTED
    if crs.is_geographic and crs.axis_info[0].unit_name != "degree":
        raise InputError(f"the crs {name} is not in degrees; convert it with to_crs(4326)")
    return WGS84 if crs.is_geographic and not in_degrees(name) else name


def in_degrees(crs: str | None) -> bool | None:
    """None if we cannot tell."""
    if crs and crs.endswith(_PROJECTED):
        return False
    if (code := _code(crs)) is None:
        return None
    return code in _DEGREES or (None if 4000 <= code < 5000 else False)


def metric_for(table: Table, chosen: str | None, note: Note) -> str | None:
    if table.crs is None:
        return chosen
    degrees = in_degrees(table.crs)
    if degrees is None and chosen is None:
        raise InputError(
            f"the crs {shown(table.crs)} is not known to us; say --metric great-circle if the "
            "coordinates are degrees, and --metric euclidean if they are projected"
        )
    if degrees is False and chosen == "great-circle":
        raise InputError(f"great-circle takes degrees, but the crs {table.crs} is projected")
    if _code(table.crs) in _MERCATOR:
        note(f"the crs {table.crs} stretches distances away from the equator; use degrees instead")
    if chosen is None:
        unit = "kilometers on the globe" if degrees else "straight lines, in its own unit"
        note(f"the crs is {table.crs}, so distances are {unit}")
    return chosen or ("great-circle" if degrees else None)


def _code(crs: str | None) -> int | None:
    code = re.fullmatch("EPSG:([0-9]{1,9})", crs or "")
    return int(code[1]) if code else None
