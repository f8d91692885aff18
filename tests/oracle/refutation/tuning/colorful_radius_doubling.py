"""Doubling of the radius, each guess decided by branching on a point: serve it or give it up."""

import math
from collections import Counter

OPTIONS = "--problem colorful --ratio 2 --colors 3 --space any"


def decide(dist, radius, colors, cover, k):
    balls = [frozenset(j for j, d in enumerate(row) if d <= radius) for row in dist]
    wanted = frozenset(i for i, color in enumerate(colors) if cover.get(color, 0) > 0)
    stack = [(wanted, +Counter(cover), frozenset(range(len(dist))), [])]
    while stack:
        left, missing, allowed, centers = stack.pop()
        if not missing:
            return centers
        left = frozenset(i for i in left if colors[i] in missing and balls[i] & allowed)
        if missing - Counter(colors[i] for i in left):
            continue
        sizes = sorted((len(balls[c] & left) for c in allowed), reverse=True)
        if sum(sizes[: k - len(centers)]) < missing.total():
            continue
        pivot = min(left, key=lambda i: len(balls[i] & allowed))
        # Giving the pivot up means that no center near it is ever opened.
        stack.append((left, missing, allowed - balls[pivot], centers))
        for center in balls[pivot] & allowed:
            allowed = allowed - {center}
            gained = Counter(colors[i] for i in balls[center] & left)
            stack.append((left - balls[center], missing - gained, allowed, [*centers, center]))
    return None


def solve(instance):
    if "points" in instance:
        dist = [[math.dist(p, q) for q in instance["points"]] for p in instance["points"]]
    else:
        dist = instance["distances"]
    radius = 0
    while True:
        centers = decide(dist, radius, instance["colors"], instance["cover"], instance["k"])
        if centers is not None:
            return {"centers": centers}
        # The optimum is a distance above the failed guess.
        radius = 2 * min(d for row in dist for d in row if d > radius)
