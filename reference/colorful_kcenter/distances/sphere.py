"""Distances on a sphere, in integer arithmetic, so that every machine gives the same ones.

A place becomes a unit vector in fixed point, and a pair's key is its squared chord. With at least
128 binary places, an arc is misrounded only if it lies within 10⁻⁹ steps of a whole step, and
within 10⁻²⁰ steps unless its ends are almost opposite.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial

from ..basics.errors import InputError
from ..basics.number_table import NumberTable
from ..basics.numbers import shown
from .key_scales import SteppedScale
from .norms import EUCLIDEAN, Vector
from .space import Space, VectorSpace

_EARTH_RADIUS_MM = 6_371_008_800
_MM_PER_KM = 1_000_000
_MAX_DEGREE_DECIMALS = 100
_TSPLIB_RADIUS_KM = Fraction("6378.388")
_TSPLIB_PI = Fraction("3.141592")


def great_circle_space(points: NumberTable, sites: NumberTable | None) -> Space:
    """Kilometers between (latitude, longitude) pairs, rounded up to a whole millimeter."""
    for noun, table in ("point", points), ("site", sites):
        for number, (latitude, longitude) in enumerate(table.fractions if table else ()):
            check_place(latitude, longitude, f"{noun} {number}")
    places = points.fractions + (sites.fractions if sites else ())
    finest = max(angle.denominator for place in places for angle in place)
    sphere = _Sphere(bits=max(128, 48 + 2 * finest.bit_length()))
    vectors = [sphere.vector(*map(sphere.of_degrees, place)) for place in places]
    key_scale = sphere.key_scale(Fraction(_EARTH_RADIUS_MM), _MM_PER_KM)
    return VectorSpace(vectors[: len(points)], vectors[len(points) :], EUCLIDEAN, key_scale)


def check_place(latitude: Fraction, longitude: Fraction, place: str) -> None:
    for name, angle, limit in ("latitude", latitude, 90), ("longitude", longitude, 360):
        if abs(angle) > limit:
            raise InputError(
                f"{place}: the {name} {shown(angle)} is outside −{limit} to {limit}; "
                "great-circle takes degrees, latitude first"
            )
        if angle.denominator > 10**_MAX_DEGREE_DECIMALS:
            raise InputError(
                f"{place}: the {name} has more than {_MAX_DEGREE_DECIMALS} decimals; round it"
            )


def tsplib_degrees(angle: Fraction) -> Fraction:
    """From DDD.MM, degrees and minutes."""
    return math.trunc(angle) + (angle - math.trunc(angle)) * Fraction(5, 3)


def tsplib_geo_space(points: NumberTable, sites: NumberTable | None) -> Space:
    """TSPLIB's GEO rule: angles written DDD.MM, and the whole kilometers of the arc plus one."""
    sphere, places = _Sphere(bits=128), points.fractions + (sites.fractions if sites else ())

    def sine_and_cosine(angle: Fraction) -> tuple[int, int]:
        if abs(angle) > 360:
            raise InputError(f"the GEO coordinate {shown(angle)} is outside −360 to 360")
        return sphere.of_radians(tsplib_degrees(angle) * _TSPLIB_PI / 180)

    # The rule sets coincident places 1 apart; a last, tiny coordinate tells them from each other.
    vectors = [(*sphere.vector(*map(sine_and_cosine, p)), i) for i, p in enumerate(places)]
    key_scale = sphere.key_scale(_TSPLIB_RADIUS_KM, 1)
    return VectorSpace(vectors[: len(points)], vectors[len(points) :], EUCLIDEAN, key_scale)


@dataclass(frozen=True)
class _Sphere:
    """Trigonometry on integers that stand for multiples of 2^−bits."""

    bits: int

    @cached_property
    def pi(self) -> Fraction:
        # x + sin x triples the number of correct digits of π.
        angle = Fraction(3)
        for _ in range(self.bits.bit_length()):
            angle += Fraction(self.of_radians(angle)[0], 1 << self.bits)
        return angle

    @property
    def _beyond_chords(self) -> int:
        """A key above that of any pair."""
        return 5 << (2 * self.bits)

    def of_radians(self, angle: Fraction) -> tuple[int, int]:
        """The sine and the cosine, by their series."""
        sums, order, term = [0, 0, 0, 0], 0, 1 << self.bits
        fixed = math.floor(abs(angle) * term)
        while term:
            sums[order % 4] += term
            order += 1
            term = ((term * fixed) >> self.bits) // order
        return (sums[1] - sums[3]) * (1 if angle >= 0 else -1), sums[0] - sums[2]

    def of_degrees(self, angle: Fraction) -> tuple[int, int]:
        """Quarter turns are exact, so each pole and each meridian has one vector."""
        quarters, rest = divmod(angle, 90)
        sine, cosine = self.of_radians(rest * self.pi / 180)
        for _ in range(quarters % 4):
            sine, cosine = cosine, -sine
        return sine, cosine

    def vector(self, latitude: tuple[int, int], longitude: tuple[int, int]) -> Vector:
        height, width = latitude
        return (width * longitude[1]) >> self.bits, (width * longitude[0]) >> self.bits, height

    def key_scale(self, radius_in_steps: Fraction, scale: int) -> SteppedScale:
        last_key, steps = (partial(f, radius_in_steps) for f in (self._last_key, self._steps))
        return SteppedScale(scale, last_key, steps, readable=True)

    def _last_key(self, radius_in_steps: Fraction, steps: int) -> int:
        angle = steps / radius_in_steps
        if angle >= self.pi:
            # No pair is so far apart, but keys must go on growing, so that each has a radius.
            return self._beyond_chords + steps
        return (2 * self.of_radians(angle / 2)[0]) ** 2

    def _steps(self, radius_in_steps: Fraction, key: int) -> int:
        diameter_key = 4 << (2 * self.bits)
        half_chord = math.sqrt(min(key, diameter_key) / diameter_key)
        arc = math.ceil(2 * math.asin(half_chord) * float(radius_in_steps))
        return max(arc, key - self._beyond_chords)
