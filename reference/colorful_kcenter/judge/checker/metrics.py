"""Each metric as a norm on integer vectors, and a scale that turns the norm's keys into lengths.

A pair's *key* is an integer that grows with its distance. `plain_checker` defines the metrics
from a pair to its length; here they also run backward, from a length to the keys below it.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from operator import add, mul

from ...plain_checker import Globe, root_rounded_up

Columns = Sequence[Sequence[int]]  # For each axis, that coordinate of every vector.


@dataclass(frozen=True)
class Norm:
    """A key is the sum or the greatest of the differences along the axes, squared or not."""

    squared: bool
    combine: Callable[[int, int], int]

    def of(self, gaps: Sequence[int]) -> int:
        """The gaps are 0 or more. The key grows with each of them."""
        if self.squared:
            return sum(map(mul, gaps, gaps))
        return sum(gaps) if self.combine is add else max(gaps)

    def keys(self, origin: Iterable[int], columns: Columns) -> list[int]:
        """From the origin to each vector."""
        keys: list[int] = []
        for start, column in zip(origin, columns, strict=True):
            if self.squared:
                terms = [(x - start) * (x - start) for x in column]
            else:
                terms = [abs(x - start) for x in column]
            keys = list(map(self.combine, keys, terms)) if keys else terms
        return keys


SQUARES, SUM, GREATEST = Norm(True, add), Norm(False, add), Norm(False, max)


@dataclass(frozen=True)
class Scale:
    squared_length: Callable[[int], Fraction]  # Of a pair with this key.
    last_key_below: Callable[[Fraction], int]  # The greatest key whose squared length is less.


def exact_root(unit: int) -> Scale:
    """The length is √key / unit."""
    return Scale(lambda key: Fraction(key, unit**2), lambda bound: math.ceil(bound * unit**2) - 1)


def in_steps(step: Fraction, steps: Callable[[int], int], last_key: Callable[[int], int]) -> Scale:
    """For lengths that are whole steps. `last_key(s)` is the greatest key of s steps or fewer."""
    return Scale(
        lambda key: (steps(key) * step) ** 2,
        lambda bound: last_key(root_rounded_up(bound / step**2) - 1) if bound else -1,
    )


def exact(unit: int) -> Scale:
    """The length is key / unit."""
    return in_steps(Fraction(1, unit), int, int)


def to_nearest(unit: int) -> Scale:
    """The length is ⌊key / unit + 1/2⌋."""
    return in_steps(
        Fraction(1),
        lambda key: (2 * key + unit) // (2 * unit),
        lambda steps: ((2 * steps + 1) * unit - 1) // 2,
    )


def root_to_nearest(unit: int) -> Scale:
    """The length is ⌊√key / unit + 1/2⌋."""
    return in_steps(
        Fraction(1),
        lambda key: (math.isqrt(4 * key) + unit) // (2 * unit),
        lambda steps: (((2 * steps + 1) * unit) ** 2 - 1) // 4,
    )


def root_up(divisor: int, unit: int) -> Scale:
    """The length is ⌈√(key / divisor) / unit⌉."""
    return in_steps(
        Fraction(1),
        lambda key: root_rounded_up(Fraction(key, divisor * unit**2)),
        lambda steps: divisor * (steps * unit) ** 2,
    )


# A scale is made from the unit: the number by which the coordinates were multiplied.
FLAT_METRICS: dict[str, tuple[Norm, Callable[[int], Scale]]] = {
    "euclidean": (SQUARES, exact_root),
    "manhattan": (SUM, exact),
    "chebyshev": (GREATEST, exact),
    "tsplib": (SQUARES, root_to_nearest),
    "tsplib-ceil": (SQUARES, partial(root_up, 1)),
    "tsplib-att": (SQUARES, partial(root_up, 10)),
    "tsplib-manhattan": (SUM, to_nearest),
    "tsplib-chebyshev": (GREATEST, to_nearest),
}


def embedded(metric: str, columns: Columns, unit: int) -> tuple[Columns, Norm, Scale]:
    """From the coordinates, times the unit, of the points and then of any sites of their own."""
    if metric in FLAT_METRICS:
        norm, scale = FLAT_METRICS[metric]
        return columns, norm, scale(unit)
    places = [(Fraction(a, unit), Fraction(b, unit)) for a, b in zip(*columns, strict=True)]
    globe = Globe(metric, places)
    arcs = in_steps(globe.step, globe.steps, globe.squared_chord)
    return list(zip(*globe.vectors, strict=True)), SQUARES, arcs
