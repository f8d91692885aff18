"""Exact: maximum coverage by branch and bound on marginal gains, inside a binary search."""

import math
from bisect import bisect_left

OPTIONS = "--problem outliers --ratio 1"


def cover(dist, radius, k, need):
    balls = {}
    for i, row in enumerate(dist):
        balls.setdefault(sum(1 << j for j, d in enumerate(row) if d <= radius), i)
    stack = [(list(balls.items()), need, [])]
    while stack:
        offers, missing, chosen = stack.pop()
        if missing <= 0:
            return chosen
        offers = sorted(offers, key=lambda offer: -offer[0].bit_count())
        slots = k - len(chosen)
        if sum(ball.bit_count() for ball, _ in offers[:slots]) < missing:
            continue
        taken, center = offers[0]
        # A ball inside the largest one is useless whether or not that one is taken.
        others = [(ball, i) for ball, i in offers if ball & ~taken]
        stack.append((others, missing, chosen))
        trimmed = [(ball & ~taken, i) for ball, i in others]
        stack.append((trimmed, missing - taken.bit_count(), [*chosen, center]))
    return None


def solve(instance):
    points, k = instance["points"], instance["k"]
    need = sum(instance["cover"].values())
    dist = [[math.dist(p, q) for q in points] for p in points]
    radii = sorted({d for row in dist for d in row})
    first = bisect_left(radii, True, key=lambda r: cover(dist, r, k, need) is not None)
    return {"centers": cover(dist, radii[first], k, need)}
