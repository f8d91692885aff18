"""Where made-up points lie. A layout gives `size` independent points around the unit cube."""

import numpy
from numpy.random import Generator

from .shape_model import Array


def uniform(random: Generator, size: int, dimension: int) -> Array:
    return random.random((size, dimension))


def clustered(random: Generator, size: int, dimension: int) -> Array:
    """Overlapping clusters of unequal size and spread."""
    return _blobs(random, size, dimension, random.uniform(0.02, 0.1, random.integers(5, 41)))


def towns(random: Generator, size: int, dimension: int) -> Array:
    """Tight and far apart, with nobody between them."""
    return _blobs(random, size, dimension, random.uniform(0.001, 0.008, random.integers(4, 81)))


def roads(random: Generator, size: int, dimension: int) -> Array:
    """Along roads, each from a junction to the nearest earlier one."""
    junctions = random.random((random.integers(6, 41), dimension))
    starts = junctions[1:]
    ends = junctions[
        [((junctions[: i + 1] - start) ** 2).sum(1).argmin() for i, start in enumerate(starts)]
    ]
    lengths = numpy.linalg.norm(ends - starts, axis=1)
    road = random.choice(len(starts), size, p=lengths / lengths.sum())
    along = starts[road] + random.random((size, 1)) * (ends - starts)[road]
    return along + random.normal(0, 0.003, (size, dimension))


def city(random: Generator, size: int, dimension: int) -> Array:
    """One dense core that thins out."""
    directions = random.normal(size=(size, dimension))
    directions /= numpy.linalg.norm(directions, axis=1, keepdims=True)
    return 0.5 + directions * random.gamma(2, 0.06, (size, 1))


def countryside(random: Generator, size: int, dimension: int) -> Array:
    """Towns, with a fifth of the points scattered between them."""
    scattered = random.random((size, 1)) < 0.2
    return numpy.where(scattered, uniform(random, size, dimension), towns(random, size, dimension))


def _blobs(random: Generator, size: int, dimension: int, spreads: Array) -> Array:
    middles = random.random((len(spreads), dimension))
    sizes = random.lognormal(0, 1, len(spreads))
    blob = random.choice(len(spreads), size, p=sizes / sizes.sum())
    return middles[blob] + spreads[blob, None] * random.normal(size=(size, dimension))


LAYOUTS = {own.__name__: own for own in (uniform, clustered, towns, roads, city, countryside)}
