"""The place of a geometry, in GeoJSON's terms: a point's own, or a polygon's centroid."""

from collections.abc import Iterable
from decimal import Context, Decimal, localcontext
from itertools import pairwise
from typing import Any, NamedTuple

from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import Numeral, shown
from ..documents.json_text import as_object
from .crs import System

_Ring = list[tuple[Decimal, Decimal]]

# Sums are exact for all but absurd numbers. Only the quotient is rounded, since the exact
# centroids of many polygons have no common denominator of a usable length.
_SUMS, _QUOTIENT = Context(prec=500), Context(prec=17)


class Placing(NamedTuple):
    """What the options say of geometries."""

    centroids: bool = False
    on_globe: bool = False

    def places(
        self, geometries: Iterable[Any], crs: System | None, noun: str
    ) -> tuple[list[list[str]], System | None]:
        return [self.place(shape, crs, f"{noun} {i}") for i, shape in enumerate(geometries)], crs

    def place(self, geometry: Any, crs: System | None, where: str) -> list[str]:
        """Of an object of GeoJSON or of Shapely. It is empty if the geometry is."""
        if geometry is None or getattr(geometry, "is_empty", False):
            return []
        size = 3 if getattr(geometry, "has_z", True) else 2
        geometry = getattr(geometry, "__geo_interface__", geometry)
        kind = as_object(geometry, f"{where}, geometry", ["type"])["type"]
        parts = geometry.get("coordinates")
        name, kind = shown(kind).strip("'"), str(kind).upper()
        if kind == "MULTIPOINT" and isinstance(parts, list | tuple) and len(parts) == 1:
            kind, parts = "POINT", parts[0]
        if kind == "POINT":
            return _position(parts, where)[:size]
        if kind not in ("POLYGON", "MULTIPOLYGON"):
            raise InputError(
                f"{where}: the geometry is a {name}, and we take only points and polygons; "
                "replace each by a point, or if each row is a pair with its distance, say ",
                Option("format", "pairs"),
            )
        if not self.centroids:
            raise InputError(
                f"{where}: the geometry is a {name}; to take each for its centroid, say ",
                Option("centroids", True),
            )
        in_degrees = self.on_globe or bool(crs and crs.in_degrees)
        try:
            with localcontext(_SUMS):
                return _centroid([parts] if kind == "POLYGON" else parts, in_degrees, where)
        except (TypeError, ArithmeticError):
            raise InputError(f"{where}: a polygon is a list of rings of finite numbers") from None


def _position(numbers: Any, where: str) -> list[str]:
    is_list = isinstance(numbers, list | tuple) and len(numbers) != 1
    if not is_list or any(type(number) not in (int, float, Numeral) for number in numbers):
        raise InputError(f"{where}: a point's coordinates are two or three numbers")
    return list(map(str, numbers))


def _centroid(polygons: Any, in_degrees: bool, where: str) -> list[str]:
    """In the plane of the coordinates. All rings of a polygon but the first are holes."""
    rings: list[tuple[_Ring, bool]] = []
    for polygon in polygons:
        for number, ring in enumerate(polygon):
            corners = [_position(corner or None, where) for corner in ring]
            rings.append(([(Decimal(x), Decimal(y)) for x, y, *_ in corners], number > 0))
    if not any(ring for ring, _ in rings):
        return []
    wraps = in_degrees and _spans_the_antimeridian([x for ring, _ in rings for x, _ in ring])
    area = east = north = Decimal(0)  # Twice the area, and six times its moments.
    for ring, is_hole in rings:
        if wraps:
            ring = [(x + 360 if x < 0 else x, y) for x, y in ring]
        own_area = own_east = own_north = Decimal(0)
        for (x0, y0), (x1, y1) in pairwise([*ring, *ring[:1]]):
            cross = x0 * y1 - x1 * y0
            own_area += cross
            own_east += (x0 + x1) * cross
            own_north += (y0 + y1) * cross
        sign = -1 if (own_area < 0) != is_hole else 1  # A ring may run either way.
        area, east, north = area + sign * own_area, east + sign * own_east, north + sign * own_north
    if area <= 0:
        raise InputError(f"{where}: the polygon has no area, and so no centroid; mend it")
    x, y = _QUOTIENT.divide(east, 3 * area), _QUOTIENT.divide(north, 3 * area)
    return [str(x - 360 if wraps and x > 180 else x), str(y)]


def _spans_the_antimeridian(longitudes: list[Decimal]) -> bool:
    """It takes up less than half of the globe's width only if it does."""
    turned = [x + 360 if x < 0 else x for x in longitudes]
    return 0 < max(turned) - min(turned) < 180 < max(longitudes) - min(longitudes)
