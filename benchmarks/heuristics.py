"""Cheap choices of k centers that keep to the quotas, with nothing from this package's solvers."""

import numpy
from numpy.random import Generator

from .shape_model import Array, Shape

_SAMPLED_POINTS, _SAMPLED_SITES = 4_000, 1_000
_HALVINGS = 8


def farthest_first(shape: Shape) -> list[int]:
    """Again and again, the allowed site that is nearest to the farthest point."""
    centers: list[int] = []
    nearest = shape.nearest(centers)
    for _ in range(shape.k):
        point = int(nearest.argmax())
        lengths = shape.distances([point], slice(None))[0]
        centers.append(int(numpy.where(_allowed(shape, centers), lengths, numpy.inf).argmin()))
        nearest = numpy.minimum(nearest, shape.distances(slice(None), centers[-1:])[:, 0])
        nearest[point] = 0  # No site serves it better, so it must not be the farthest again.
    return centers


def feasible_radius(shape: Shape, random: Generator) -> float:
    """A radius within which k centers reach the cover, by greedy covering of a sample."""
    points = random.permutation(len(shape.points))[:_SAMPLED_POINTS]
    sites = random.permutation(len(shape.places))[:_SAMPLED_SITES]
    lengths = shape.distances(points, sites)
    best = shape.radius_of(farthest_first(shape))
    low, high = 0.0, best
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        centers, enough = _greedy(shape, points, sites, lengths, middle)
        best = min(best, shape.radius_of(centers))
        low, high = (low, middle) if enough else (middle, high)
    return best


def _greedy(
    shape: Shape, points: Array, sites: Array, lengths: Array, radius: float
) -> tuple[list[int], bool]:
    """Take the site that adds most of what is missing. Say if the sample's cover is reached."""
    amounts, balls = shape.amounts[:, points], lengths <= radius
    shares = amounts / numpy.maximum(1, amounts.sum(axis=1, keepdims=True))
    spare = shares.sum(axis=1) * (1 - numpy.array(shape.cover) / 100)
    waiting = shape.nearest([])[points] > radius
    gains, missing = shares[:, waiting] @ balls[waiting], shares @ waiting - spare
    centers: list[int] = []
    for _ in range(shape.k):
        useful = numpy.minimum(gains, missing.clip(0)[:, None]).sum(axis=0)
        best = numpy.where(_allowed(shape, centers)[sites], useful, -1).argmax()
        centers.append(int(sites[best]))
        reached = waiting & balls[:, best]
        missing -= gains[:, best]
        gains -= shares[:, reached] @ balls[reached]
        waiting &= ~reached
    return centers, bool((missing < 1e-9).all())


def _allowed(shape: Shape, centers: list[int]) -> Array:
    """The sites that may come next, if k centers are to meet the quotas."""
    allowed = numpy.ones(len(shape.places), dtype=bool)
    allowed[[*centers, *shape.existing]] = False
    taken = {group: (shape.groups[centers] == group).sum() for group in shape.quotas}
    owed = sum(max(0, least - taken[group]) for group, (least, _) in shape.quotas.items())
    for group, (least, most) in shape.quotas.items():
        if taken[group] >= (least if owed >= shape.k - len(centers) else most):
            allowed &= shape.groups != group
    return allowed
