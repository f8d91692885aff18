"""Geometries in well-known text, such as `POINT (25.0 60.2)`."""

import re
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import Numeral, shown
from .crs import system_named
from .shapes import Placing

_KINDS = "(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION"
_START = re.compile(
    rf"(?:SRID=([0-9]{{1,9}});)? ?({_KINDS}) ?(ZM|Z|M)? ?(?=\(|EMPTY)", re.IGNORECASE | re.ASCII
)
_WHOLE = re.compile(
    rf"\b(?:SRID=[0-9]{{1,9}};)? ?(?:{_KINDS}) ?(?:ZM|Z|M)? ?\([-+.\deE ,()]*\)", re.IGNORECASE
)
_RING = r"\([^()]++\)"
_POLYGON = rf"\({_RING}(?:,{_RING})*+\)"
_BODIES = {"POLYGON": _POLYGON, "MULTIPOLYGON": rf"\({_POLYGON}(?:,{_POLYGON})*+\)"}


def is_geometry(cell: str) -> bool:
    return bool(_START.match(cell))


def without_geometries(text: str) -> str:
    """Each becomes one number, as its own blanks, commas and semicolon separate no cells."""
    return _WHOLE.sub("0", text)


def read_point(cell: str, place: str, placing: Placing) -> tuple[str | None, list[str]]:
    """The name of its system, if it states one; and x, y and any height."""
    cell = " ".join(cell.split())
    no_wkt = InputError(f"{place}: expected WKT such as POINT (25 60), found {shown(cell)}")
    if not (start := _START.match(cell)):
        raise no_wkt
    srid, kind, extras = (part.upper() for part in start.groups(default=""))
    system, body = f"EPSG:{int(srid)}" if srid else None, cell[start.end() :]
    if body.upper() == "EMPTY":
        return system, []
    if kind == "POINT" or (kind == "MULTIPOINT" and "," not in body):
        numbers = body.strip("() ").split()
        if not body.endswith(")") or "," in body or not 2 <= len(numbers) <= 4:
            raise no_wkt
        return system, numbers[: 2 if extras == "M" else 3]
    parts: Any = None
    if kind in _BODIES and placing.centroids:
        body = re.sub(" ?([(),]) ?", r"\1", body)
        if not re.fullmatch(_BODIES[kind], body):
            raise no_wkt
        polygons = [_rings(polygon) for polygon in re.findall(_POLYGON, body)]
        parts = polygons[0] if kind == "POLYGON" else polygons
    crs = system_named(system) if system else None
    return system, placing.place({"type": kind, "coordinates": parts}, crs, place)


def _rings(polygon: str) -> list[list[list[Numeral]]]:
    rings = [ring[1:-1].split(",") for ring in re.findall(_RING, polygon)]
    return [[list(map(Numeral, corner.split())) for corner in ring] for ring in rings]
