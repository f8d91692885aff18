"""Exact branch and bound: some new center must bring the farthest point below the incumbent."""

import math
from collections import Counter

OPTIONS = "--problem quotas --ratio 1 --colors 3 --space any"


def distance_rows(instance):
    if "distances" in instance:
        return instance["distances"]
    points = instance["points"]
    return [[math.dist(p, q) for q in points] for p in points]


def solve(instance):
    dist = distance_rows(instance)
    colors, quotas = instance["colors"], instance["quotas"]
    best, limit = None, math.inf
    stack = [([], [math.inf] * len(dist), list(range(len(dist))))]
    while stack:
        chosen, gaps, free = stack.pop()
        worst = max(gaps)
        if worst < limit:
            best, limit = chosen, worst
        used = Counter(colors[c] for c in chosen)
        free = [c for c in free if used[colors[c]] < quotas.get(colors[c], 0)]
        urgent = [row for row, gap in zip(dist, gaps, strict=True) if gap >= limit]
        if not all(any(row[c] < limit for c in free) for row in urgent):
            continue
        row = dist[gaps.index(worst)]
        pick = min(free, key=row.__getitem__)
        rest = [c for c in free if c != pick]
        stack.append((chosen, gaps, rest))
        stack.append(([*chosen, pick], list(map(min, gaps, dist[pick])), rest))
    return {"centers": best, "radius": float(limit)}
