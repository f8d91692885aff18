"""Made-up inputs with their questions: random shapes, and two common kinds."""

import math
from dataclasses import replace
from typing import TypeVar

import numpy
from numpy.random import Generator, default_rng
from scipy.spatial.distance import cdist

from .heuristics import feasible_radius
from .layouts import LAYOUTS
from .shape_model import Array, Shape

Choice = TypeVar("Choice")

_SIDE = 100_000  # Meters.
_MOST_ENTRIES = 4_000_000
# Each choice with its odds.
_FINDS = {"radius": 2, "centers": 1, "share": 1}
_METRICS = {"euclidean": 16, "matrix": 8, "great-circle": 6, "manhattan": 3, "chebyshev": 2}
_METRICS |= {"cosine": 3, "jaccard": 1, "hamming": 1}
_DIMENSIONS = {1: 1, 2: 12, 3: 2, 5: 2, 10: 2, 30: 1}
_OWN_DIMENSIONS = {"matrix": {2: 1}, "great-circle": {2: 1}, "cosine": {3: 1, 5: 1, 10: 2, 30: 2}}
_OWN_DIMENSIONS |= {"jaccard": {30: 1}, "hamming": {30: 1}}
_COLORS = {1: 4, 2: 6, 3: 4, 4: 2, 5: 1, 6: 1, 7: 1, 8: 1}


def drawn(seed: int) -> Shape:
    """Each trait is drawn on its own, as far as the others allow."""
    random = default_rng(seed)
    size, layout = _log_uniform(random, 200, 20_000), str(random.choice(list(LAYOUTS)))
    metric = _pick(random, _METRICS)
    dimension = _pick(random, _OWN_DIMENSIONS.get(metric, _DIMENSIONS))
    own_sites = _log_uniform(random, 20, 2_000) if random.random() < 0.5 else 0
    if metric == "matrix" and size * (own_sites or size) > _MOST_ENTRIES:
        own_sites = _log_uniform(random, 20, _MOST_ENTRIES // size)
    raw = LAYOUTS[layout](random, size + own_sites, dimension)
    if random.random() < 0.25:  # The sites need not follow the points.
        raw[size:] = random.random((own_sites, dimension))
    points, sites = numpy.split(_coordinates(random, raw, metric), [size])
    colors = _labels(random, raw[:size], _pick(random, _COLORS))
    shape = Shape(
        layout,
        points,
        colors,
        cover=_cover(random, colors.max() + 1),
        k=_log_uniform(random, 2, min(200, size // 5, (own_sites or size) // 3)),
        sites=sites if own_sites else None,
        metric=metric,
        weights=_weights(random, size),
    )
    if metric == "matrix":
        shape = _by_road(random, shape)
    if random.random() < 0.2:
        count = random.integers(1, shape.k // 2 + 1, endpoint=True)
        existing = random.choice(len(shape.places), count, replace=False)
        shape = replace(shape, existing=tuple(sorted(existing.tolist())))
    if random.random() < 0.2:
        shape = _with_quotas(random, shape)
    return _asking(random, shape, _pick(random, _FINDS), share=int(random.integers(40, 93)))


def planner(points: int, sites: int, k: int, matrix: bool, find: str, seed: int) -> Shape:
    """Many points and few sites; uniform for an even seed, and clustered for an odd one."""
    random = default_rng(seed)
    layout, homes, places = _in_the_plane(random, points, sites, seed)
    colors = (random.random(points) < 0.3).astype(int)
    shape = Shape(layout, homes, colors, cover=(95, 95), k=k, sites=places)
    return _asking(random, _by_road(random, shape) if matrix else shape, find, share=85)


def maximal_covering(points: int, seed: int) -> Shape:
    """One color, with populations; uniform for an even seed, and clustered for an odd one."""
    random = default_rng(seed)
    layout, homes, places = _in_the_plane(random, points, 2_000, seed)
    people = numpy.ceil(random.lognormal(7, 1, points)).astype(int)
    colors, k = numpy.zeros(points, dtype=int), int(random.integers(5, 26))
    shape = Shape(layout, homes, colors, cover=(100,), k=k, sites=places, weights=people)
    return _asking(random, shape, "share", share=int(random.integers(58, 91)))


def _pick(random: Generator, odds: dict[Choice, int]) -> Choice:
    chances = numpy.array(list(odds.values())) / sum(odds.values())
    return list(odds)[random.choice(len(odds), p=chances)]


def _log_uniform(random: Generator, low: int, high: int) -> int:
    return round(low * (high / low) ** random.random())


def _in_the_plane(
    random: Generator, points: int, sites: int, seed: int
) -> tuple[str, Array, Array]:
    layout = "clustered" if seed % 2 else "uniform"
    both = _coordinates(random, LAYOUTS[layout](random, points + sites, 2), "euclidean")
    return layout, both[:points], both[points:]


def _coordinates(random: Generator, raw: Array, metric: str) -> Array:
    """The layout in units that suit the metric."""
    if metric == "great-circle":  # From a city to a continent.
        middle = random.uniform((-40, -120), (40, 120))
        return (middle + (raw - 0.5).clip(-1, 1) * _log_uniform(random, 1, 80) / 2).round(5)
    if metric == "cosine":
        return (raw - 0.5).round(6)
    if metric in ("jaccard", "hamming"):  # Without noise, a town would be one row many times.
        return (raw + random.normal(0, 0.15, raw.shape) > 0.6).astype(int)
    return (raw * _SIDE).round().astype(int)


def _labels(random: Generator, places: Array, count: int) -> Array:
    """At most `count` labels of unequal frequency, mixed or by region."""
    if random.random() < 0.5:
        labels = random.choice(count, len(places), p=random.dirichlet([2] * count))
    else:
        labels = cdist(places, random.choice(places, count, replace=False)).argmin(axis=1)
    return numpy.unique(labels, return_inverse=True)[1]


def _cover(random: Generator, colors: int) -> tuple[int, ...]:
    """Every point is required more often than any other share."""
    percents = numpy.where(random.random(colors) < 0.2, 100, random.integers(50, 100, colors))
    return tuple(percents.tolist()) if random.random() < 0.35 else (int(percents[0]),) * colors


def _weights(random: Generator, size: int) -> Array | None:
    match _pick(random, {"none": 2, "mild": 1, "heavy": 1}):
        case "mild":
            return random.integers(50, 151, size)
        case "heavy":
            return numpy.ceil(random.lognormal(4, 2, size)).astype(int)
    return None


def _by_road(random: Generator, shape: Shape) -> Shape:
    """Whole meters, each up to 40% longer than the straight line."""
    lengths = cdist(shape.points, shape.places)
    lengths *= random.uniform(1, 1.4, lengths.shape)
    if shape.sites is None:
        lengths = numpy.triu(lengths) + numpy.triu(lengths).T
    return replace(shape, metric="matrix", matrix=lengths.round().astype(int))


def _with_quotas(random: Generator, shape: Shape) -> Shape:
    """Each group gets at most a little over its part of k, and sometimes at least half of it."""
    groups = _labels(random, shape.places, int(random.integers(2, 6)))
    free = numpy.bincount(numpy.delete(groups, list(shape.existing)), minlength=groups.max() + 1)
    least, most = random.choice([0, 0.5]), random.uniform(1, 1.3)
    parts = enumerate(shape.k * free / free.sum())
    quotas = {group: (int(least * part), math.ceil(most * part)) for group, part in parts}
    return replace(shape, groups=groups, quotas=quotas)


def _asking(random: Generator, shape: Shape, find: str, share: int) -> Shape:
    """With a radius within which k greedy centers reach the cover, or else `share` percent."""
    if find == "radius":
        return shape
    goal = replace(shape, cover=(share,) * len(shape.cover)) if find == "share" else shape
    # A little more than that distance, so that floats and exact numbers agree on what is within.
    radius = float(f"{1.0001 * feasible_radius(goal, random):.6g}")
    return replace(shape, find=find, radius=radius)
