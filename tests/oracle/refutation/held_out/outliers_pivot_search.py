"""Bounded search: the next uncovered point is an outlier, or a center that clears twice
the guessed radius."""

import math

OPTIONS = "--problem outliers --ratio 2"


def search(points, reach, k, spare):
    """Succeeds whenever reach is at least the diameter of every optimal cluster."""
    stack = [(tuple(range(len(points))), spare, [])]
    seen = {}
    while stack:
        left, spare, centers = stack.pop()
        if len(left) <= spare:
            return centers
        state = (left, len(centers))
        if len(centers) == k or seen.get(state, -1) >= spare:
            continue
        seen[state] = spare
        pivot = left[0]
        if spare > 0:
            stack.append((left[1:], spare - 1, centers))
        rest = tuple(i for i in left if math.dist(points[pivot], points[i]) > reach)
        stack.append((rest, spare, [*centers, pivot]))
    return None


def solve(instance):
    points, k = instance["points"], instance["k"]
    need = sum(instance["cover"].values())
    if need == 0:
        return {"centers": [], "radius": 0.0}
    reaches = sorted({math.dist(p, q) for i, p in enumerate(points) for q in points[i:]})
    failed, passed = -1, len(reaches) - 1
    best = [0]
    while passed - failed > 1:
        middle = (failed + passed) // 2
        centers = search(points, reaches[middle], k, len(points) - need)
        if centers is None:
            failed = middle
        else:
            passed, best = middle, centers
    gaps = sorted(min(math.dist(p, points[c]) for c in best) for p in points)
    return {"centers": best, "radius": gaps[need - 1]}
