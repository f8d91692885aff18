"""Exact: one depth-first search whose incumbent radius shrinks the balls used in its bounds."""

import math

OPTIONS = "--problem weighted --ratio 1 --colors 3 --space any"


def radius_of(gaps, demands):
    order = sorted(range(len(gaps)), key=gaps.__getitem__)
    radius = 0.0
    for weights, need in demands:
        for i in order:
            if need <= 0:
                break
            need -= weights[i]
            radius = max(radius, gaps[i])
    return float(radius)


def branch_center(dist, gaps, free, slots, demands, limit):
    """A center to branch on, or None if no completion has a radius below limit."""
    left = [i for i, gap in enumerate(gaps) if gap >= limit]
    balls = [[i for i in left if dist[c][i] < limit] for c in free]
    reachable = set().union(*balls)
    pick = None
    for weights, need in demands:
        missing = need - sum(w for w, gap in zip(weights, gaps, strict=True) if gap < limit)
        if missing <= 0:
            continue
        gains = [sum(weights[i] for i in ball) for ball in balls]
        top = sum(sorted(gains, reverse=True)[:slots])
        if min(top, sum(weights[i] for i in reachable)) < missing:
            return None
        pick = free[gains.index(max(gains))]
    return pick


def solve(instance):
    if "distances" in instance:
        dist = instance["distances"]
    else:
        points = instance["points"]
        dist = [[math.dist(p, q) for q in points] for p in points]
    demands = [(instance["weights"][name], need) for name, need in instance["cover"].items()]
    best, limit = [], math.inf
    stack = [([math.inf] * len(dist), list(range(len(dist))), [])]
    while stack:
        gaps, free, chosen = stack.pop()
        radius = radius_of(gaps, demands)
        if radius < limit:
            best, limit = chosen, radius
        pick = branch_center(dist, gaps, free, instance["k"] - len(chosen), demands, limit)
        if pick is not None:
            rest = [c for c in free if c != pick]
            stack.append((gaps, rest, chosen))
            stack.append((list(map(min, gaps, dist[pick])), rest, [*chosen, pick]))
    return {"centers": best, "radius": limit}
