"""Exact: bit-set branch and bound with a marginal-gain bound for each color."""

import math
from heapq import nlargest

OPTIONS = "--problem colorful --ratio 1 --colors 3"


def feasible(balls, demands, k):
    stack = [(0, list(range(len(balls))), [])]
    while stack:
        covered, candidates, chosen = stack.pop()
        short = []
        for members, need in demands:
            missing = need - (members & covered).bit_count()
            if missing > 0:
                short.append((members & ~covered, missing))
        if not short:
            return chosen
        slots = k - len(chosen)
        if any(
            sum(nlargest(slots, [(balls[c] & left).bit_count() for c in candidates])) < missing
            for left, missing in short
        ):
            continue
        wanted = sum(left for left, _ in short)
        _, pick = max(((balls[c] & wanted).bit_count(), c) for c in candidates)
        rest = [c for c in candidates if balls[c] & wanted & ~balls[pick]]
        stack.append((covered, rest, chosen))
        stack.append((covered | balls[pick], rest, [*chosen, pick]))
    return None


def solve(instance):
    points, colors = instance["points"], instance["colors"]
    demands = [
        (sum(1 << i for i, color in enumerate(colors) if color == name), need)
        for name, need in instance["cover"].items()
    ]
    dist = [[math.dist(p, q) for q in points] for p in points]
    radii = sorted({d for row in dist for d in row})
    low, high = 0, len(radii)
    best = None
    while low < high:
        middle = (low + high) // 2
        balls = [sum(1 << j for j, d in enumerate(row) if d <= radii[middle]) for row in dist]
        centers = feasible(balls, demands, instance["k"])
        if centers is None:
            low = middle + 1
        else:
            high, best = middle, centers
    return {"centers": best, "radius": radii[high]}
