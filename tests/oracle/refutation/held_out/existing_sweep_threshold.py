"""Threshold greedy as a left-to-right sweep, with the threshold bisected to within 10 percent."""

import math
from collections import deque

OPTIONS = "--problem existing --ratio 2.2"


def sweep(points, order, gaps, reach, k):
    """Centers that cover within reach, or None, which shows that reach < 2 * optimum."""
    centers = []
    window = deque()
    for i in order:
        if gaps[i] <= reach:
            continue
        p = points[i]
        while window and p[0] - window[0][0] > reach:
            window.popleft()
        if all(math.dist(p, q) > reach for q in window):
            if len(centers) == k:
                return None
            centers.append(i)
            window.append(p)
    return centers


def solve(instance):
    points, k = instance["points"], instance["k"]
    fixed = [points[i] for i in instance["existing"]]
    gaps = [min((math.dist(p, q) for q in fixed), default=math.inf) for p in points]
    order = sorted(range(len(points)), key=points.__getitem__)
    best = sweep(points, order, gaps, 0, k)
    if best is not None:
        return {"centers": best}
    xs, ys = zip(*points, strict=True)
    high = 2 * math.hypot(max(xs) - min(xs), max(ys) - min(ys))
    best = sweep(points, order, gaps, high, k)
    low = 0.0
    while high > 1.1 * low:
        reach = (low + high) / 2
        centers = sweep(points, order, gaps, reach, k)
        if centers is None:
            low = reach
        else:
            high, best = reach, centers
    return {"centers": best}
