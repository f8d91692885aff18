"""Points in well-known text, such as `POINT (25.0 60.2)`."""

import re

from ...basics.errors import InputError
from ...basics.numbers import shown

_KINDS = "(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION"
_START = re.compile(
    rf"(?:SRID=([0-9]{{1,9}});)? ?({_KINDS}) ?(ZM|Z|M)? ?(?=\(|EMPTY)", re.IGNORECASE | re.ASCII
)
_WHOLE = re.compile(
    rf"\b(?:SRID=[0-9]{{1,9}};)? ?(?:{_KINDS}) ?(?:ZM|Z|M)? ?\(++[-+.\deE ]*+\)++", re.IGNORECASE
)


def is_geometry(cell: str) -> bool:
    return bool(_START.match(cell))


def without_geometries(text: str) -> str:
    """Each point becomes one number, as its own blanks and semicolon separate no cells."""
    return _WHOLE.sub("0", text)


def read_point(cell: str, place: str) -> tuple[str | None, list[str]]:
    """The name of its system, if it states one; and x, y and any height."""
    cell = " ".join(cell.split())
    no_wkt = InputError(f"{place}: expected a point such as POINT (25 60), found {shown(cell)}")
    if not (start := _START.match(cell)):
        raise no_wkt
    srid, kind, extras = (part.upper() for part in start.groups(default=""))
    system, body = f"EPSG:{int(srid)}" if srid else None, cell[start.end() :]
    if body.upper() == "EMPTY":
        return system, []
    if kind != "POINT" and (kind != "MULTIPOINT" or "," in body):
        raise no_point(kind, place)
    numbers = body.strip("() ").split()
    if not body.endswith(")") or "," in body or not 2 <= len(numbers) <= 4:
        raise no_wkt
    return system, numbers[: 2 if extras == "M" else 3]


def no_point(kind: str, place: str) -> InputError:
    return InputError(
        f"{place}: the geometry is a {kind}, and we take only points; "
        "replace each by a point, such as its centroid"
    )
