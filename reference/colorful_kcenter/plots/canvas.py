"""Points, balls and regions as floats for drawing. Nothing here decides anything."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..basics.number_table import NumberTable
from ..basics.numbers import Exact
from ..basics.radius import Radius
from ..distances.sphere import tsplib_degrees
from ..model.geography import geography_of
from ..model.instance import Instance
from ..model.trace import GridEdge
from .legend import short

Spot = tuple[float, float]

_TURN = [math.tau * step / 180 for step in range(181)]
_EARTH_RADIUS_KM = 6371.0088
_HEIGHT = math.sqrt(3) / 2


class Canvas:
    """Maps exact coordinates to floats. Far from 0 or beyond floats, it shifts and scales them."""

    def __init__(self, instance: Instance) -> None:
        places = geography_of(instance)
        tables = [layer.table for layer in places.layers]
        self.metric, self.dimension = places.metric, tables[0].width
        self.on_globe, self.sites_apart = places.on_globe, len(tables) > 1
        self._names = list(places.axes or _usual_names(self.dimension, self.on_globe))
        self._order = places.order
        self._origin: list[Exact] = [0, 0]
        self._exponent = 0
        spots = self._on_the_globe(tables) if self.on_globe else self._in_the_plane(tables)
        # Matplotlib leaves out what stands at NaN.
        self.spots, self.site_spots = (
            places.layers[i].spread(spots[i], (math.nan, math.nan)) for i in (0, -1)
        )

    @property
    def labels(self) -> list[str]:
        names = [short(self._names[i]) if i < self.dimension else "" for i in self._order]
        return [
            name and in_units(name + (" − its least value" if origin else ""), self._exponent)
            for name, origin in zip(names, self._origin, strict=True)
        ]

    def ball(self, site: int, radius: Radius) -> list[Spot]:
        """The outline; in more than two dimensions, that of the ball's shadow."""
        (x, y), r = self.site_spots[site], float(radius / self._unit)
        if self.on_globe:
            return list(_circle_on_globe(x, y, min(math.pi, r / _EARTH_RADIUS_KM)))
        if self.metric == "manhattan":
            return [(x + r, y), (x, y + r), (x - r, y), (x, y - r), (x + r, y)]
        if self.metric == "chebyshev":
            return [(x + r, y + r), (x - r, y + r), (x - r, y - r), (x + r, y - r), (x + r, y + r)]
        r *= math.sqrt(10) if self.metric == "tsplib-att" else 1
        return [(x + r * math.cos(angle), y + r * math.sin(angle)) for angle in _TURN]

    def vertex(self, vertex: tuple[int, int], side: Fraction) -> Spot:
        a, b = vertex
        unit = 2 ** (64 + abs(b).bit_length())
        height = Fraction(math.isqrt(3 * unit**2), 2 * unit)  # About √3/2.
        return self._spot(side * (a + Fraction(b, 2)), side * b * height)

    def edge(self, edge: GridEdge, side: Fraction) -> list[Spot]:
        return [self.vertex(end, side) for end in edge]

    def region(self, edge: GridEdge, side: Fraction, radius: Radius) -> list[Spot]:
        return extended_rhombus(self.edge(edge, side), float(radius / self._unit))

    @property
    def _unit(self) -> Fraction:
        return Fraction(10) ** self._exponent

    def _spot(self, *place: Fraction) -> Spot:
        x, y = ((place[i] - o) / self._unit for i, o in zip(self._order, self._origin, strict=True))
        return float(x), float(y)

    def _in_the_plane(self, tables: Sequence[NumberTable]) -> list[list[Spot]]:
        scaled = [
            ([[row[i] if i < self.dimension else 0 for row in rows] for i in self._order], scale)
            for rows, scale in (table.integers() for table in tables)
        ]
        lows, highs = (
            [pick(Fraction(pick(axes[i]), scale) for axes, scale in scaled) for i in (0, 1)]
            for pick in (min, max)
        )
        span = max(high - low for low, high in zip(lows, highs, strict=True)) or Fraction(1)
        self._origin = [low if abs(low) > 10**9 * span else 0 for low in lows]
        self._exponent = unit_exponent(Radius.of(span))

        def floats(values: list[int], scale: int, origin: Exact) -> list[float]:
            start, unit = Fraction(origin * scale), self._unit * scale
            up, down = unit.denominator, unit.numerator * start.denominator
            return [(x * start.denominator - start.numerator) * up / down for x in values]

        return [
            list(zip(*map(floats, axes, [scale] * 2, self._origin), strict=True))
            for axes, scale in scaled
        ]

    def _on_the_globe(self, tables: Sequence[NumberTable]) -> list[list[Spot]]:
        read = tsplib_degrees if self.metric == "tsplib-geo" else Fraction
        places = [[(float(read(x) % 360), float(read(y))) for y, x in t.fractions] for t in tables]
        west = _western_edge([x for own in places for x, _ in own])
        # The slack keeps rounding from sending the westernmost place once around the globe.
        return [[(x - (x - west + 1e-9) // 360 * 360, y) for x, y in own] for own in places]


def unit_exponent(length: Radius) -> int:
    """Lengths that floats or tick labels would not hold are drawn in a power of ten."""
    exponent = length.decimal(1).adjusted()
    return exponent if abs(exponent) > 12 else 0


def in_units(label: str, exponent: int) -> str:
    return label + (f", in units of 1e{exponent}" if exponent else "")


def degrees(angle: float, sides: str) -> str:
    """
    >>> degrees(-120.0, "WE"), degrees(60.25, "SN"), degrees(-180.0, "WE")
    ('120°W', '60.25°N', '180°')
    """
    size = round(abs(angle), 7)
    if size in (0, 180):
        return f"{size:.10g}°"
    return f"{size:.10g}°{sides[1] if angle > 0 else sides[0]}"


def extended_rhombus(ends: Sequence[Spot], radius: float) -> list[Spot]:
    """The outline of all that is within the radius of an edge's rhombus."""
    start, end = (complex(*spot) for spot in ends)
    middle, across = (start + end) / 2, (end - start) * 1j / (4 * _HEIGHT)
    outline = []
    for angle in _TURN:
        toward = complex(math.cos(angle), math.sin(angle))
        corner = max(
            [start, middle + across, end, middle - across], key=lambda c: (c / toward).real
        )
        outline.append(((corner + radius * toward).real, (corner + radius * toward).imag))
    return outline


def _usual_names(dimension: int, on_globe: bool) -> list[str]:
    if on_globe:
        return ["latitude", "longitude"]
    return ["x", "y"] if dimension <= 2 else [f"coordinate {i} of {dimension}" for i in (1, 2)]


def _western_edge(longitudes: Sequence[float]) -> float:
    """The map is cut in the widest gap, so that places across the date line stay together."""
    ordered = sorted({(longitude + 180) % 360 - 180 for longitude in longitudes})
    gaps = zip([ordered[-1] - 360, *ordered], ordered, strict=False)
    return max(gaps, key=lambda gap: gap[1] - gap[0])[1]


def _circle_on_globe(longitude: float, latitude: float, arc: float) -> Iterator[Spot]:
    sine, cosine = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    last = None
    for bearing in _TURN:
        height = max(
            -1.0, min(1.0, sine * math.cos(arc) + cosine * math.sin(arc) * math.cos(bearing))
        )
        east = math.degrees(
            math.atan2(math.sin(bearing) * math.sin(arc) * cosine, math.cos(arc) - sine * height)
        )
        if last is not None and abs(east - last) > 180:
            yield math.nan, math.nan  # Lift the pen where the circle leaves the map's edge.
        last = east
        yield longitude + east, math.degrees(math.asin(height))
