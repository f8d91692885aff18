"""Points, balls and regions as floats for drawing. Nothing here decides anything."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..basics.radius import Radius
from ..distances.sphere import tsplib_degrees
from ..model.instance import Instance
from ..model.trace import GridEdge

Spot = tuple[float, float]

_TURN = [math.tau * step / 180 for step in range(181)]
_EARTH_RADIUS_KM = 6371.0088
_HEIGHT = math.sqrt(3) / 2


class Canvas:
    """Maps exact coordinates to floats. Far from 0 or beyond floats, it shifts and scales them."""

    def __init__(self, instance: Instance) -> None:
        points = instance.points or ()
        self.metric, self.dimension = instance.metric, len(points[0])
        self.on_globe = self.metric in ("great-circle", "tsplib-geo")
        if self.metric == "tsplib-geo":
            points = tuple(tuple(map(tsplib_degrees, point)) for point in points)
        pairs = [(p[1], p[0]) if self.on_globe else (*p, Fraction(0))[:2] for p in points]
        if self.on_globe:
            west = _western_edge([longitude for longitude, _ in pairs])
            pairs = [(west + (longitude - west) % 360, latitude) for longitude, latitude in pairs]
        lows, highs = (
            [extreme(axis) for axis in zip(*pairs, strict=True)] for extreme in (min, max)
        )
        span = max(high - low for low, high in zip(lows, highs, strict=True)) or Fraction(1)
        self._origin = [low if abs(low) > 10**9 * span and not self.on_globe else 0 for low in lows]
        exponent = Radius.of(span).decimal(1).adjusted()
        self._exponent = exponent if abs(exponent) > 12 and not self.on_globe else 0
        self._unit = Fraction(10) ** self._exponent
        self.spots = [self._spot(*pair) for pair in pairs]

    @property
    def labels(self) -> list[str]:
        names = (
            ["x", "y"]
            if self.dimension <= 2
            else [f"coordinate {i} of {self.dimension}" for i in (1, 2)]
        )
        return [
            name
            + " − its least value" * bool(origin)
            + f", in units of 1e{self._exponent}" * bool(self._exponent)
            for name, origin in zip(
                ["longitude", "latitude"] if self.on_globe else names, self._origin, strict=True
            )
        ]

    def ball(self, center: int, radius: Radius) -> list[Spot]:
        """The outline; in more than two dimensions, that of the ball's shadow."""
        (x, y), r = self.spots[center], float(radius / self._unit)
        if self.on_globe:
            return list(_circle_on_globe(x, y, min(math.pi, r / _EARTH_RADIUS_KM)))
        if self.metric == "manhattan":
            return [(x + r, y), (x, y + r), (x - r, y), (x, y - r), (x + r, y)]
        if self.metric == "chebyshev":
            return [(x + r, y + r), (x - r, y + r), (x - r, y - r), (x + r, y - r), (x + r, y + r)]
        r *= math.sqrt(10) if self.metric == "tsplib-att" else 1
        return [(x + r * math.cos(angle), y + r * math.sin(angle)) for angle in _TURN]

    def edge(self, edge: GridEdge, side: Fraction) -> list[Spot]:
        height = Fraction(
            math.isqrt(3 << 2 * (bits := 64 + abs(edge[0][1]).bit_length())), 2 << bits
        )
        return [self._spot(side * (a + Fraction(b, 2)), side * b * height) for a, b in edge]

    def region(self, edge: GridEdge, side: Fraction, radius: Radius) -> list[Spot]:
        return extended_rhombus(self.edge(edge, side), float(radius / self._unit))

    def _spot(self, x: Fraction, y: Fraction) -> Spot:
        return float((x - self._origin[0]) / self._unit), float((y - self._origin[1]) / self._unit)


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


def _western_edge(longitudes: Sequence[Fraction]) -> Fraction:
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
