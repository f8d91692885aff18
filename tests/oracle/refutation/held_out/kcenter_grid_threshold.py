"""Threshold greedy with grid hashing, bisecting the separation to within a factor of 1.25."""

import math
from fractions import Fraction
from itertools import pairwise, product

OPTIONS = "--problem k-center --ratio 2.5"


def separated(points, reach, k):
    """A maximal set of points more than reach apart, or None if it outgrows k."""
    side = Fraction(reach)
    grid = {}
    chosen = []
    for i, p in enumerate(points):
        cx, cy = Fraction(p[0]) // side, Fraction(p[1]) // side
        cells = product((cx - 1, cx, cx + 1), (cy - 1, cy, cy + 1))
        if any(math.dist(p, q) <= reach for cell in cells for q in grid.get(cell, ())):
            continue
        if len(chosen) == k:
            return None
        chosen.append(i)
        grid.setdefault((cx, cy), []).append(p)
    return chosen


def solve(instance):
    points, k = instance["points"], instance["k"]
    distinct = {tuple(p): i for i, p in enumerate(points)}
    if len(distinct) <= k:
        return {"centers": list(distinct.values())}
    # Throughout, low is at most twice the optimum and best covers within high.
    low = min(b - a for axis in zip(*points, strict=True) for a, b in pairwise(sorted(set(axis))))
    high = max(math.dist(points[0], p) for p in points)
    best = [0]
    while high > 1.25 * low:
        reach = math.sqrt(low * high)
        chosen = separated(points, reach, k)
        if chosen is None:
            low = reach
        else:
            high, best = reach, chosen
    return {"centers": best}
