"""Exact dynamic program over the sets of points left uncovered, lowest point first."""

import math
from bisect import bisect_left

OPTIONS = "--problem existing --ratio 1"


def complete(dist, existing, radius, k):
    balls = [sum(1 << j for j, d in enumerate(row) if d <= radius) for row in dist]
    start = (1 << len(dist)) - 1
    for i in existing:
        start &= ~balls[i]
    previous = {start: None}
    frontier = [start]
    for _ in range(k):
        if 0 in previous:
            break
        following = []
        for left in frontier:
            lowest = left & -left
            for center, ball in enumerate(balls):
                rest = left & ~ball
                if ball & lowest and rest not in previous:
                    previous[rest] = (left, center)
                    following.append(rest)
        frontier = following
    if 0 not in previous:
        return None
    centers, left = [], 0
    while left != start:
        left, center = previous[left]
        centers.append(center)
    return centers


def solve(instance):
    points, existing, k = instance["points"], instance["existing"], instance["k"]
    dist = [[math.dist(p, q) for q in points] for p in points]
    radii = sorted({d for i, row in enumerate(dist) for d in row[i:]})
    first = bisect_left(radii, True, key=lambda r: complete(dist, existing, r, k) is not None)
    return {"centers": complete(dist, existing, radii[first], k)}
