"""Exact search for centers on a farthest-first net, refined until its mesh is at most a third
of the radius found. As radius <= optimum + mesh, the ratio is 1.5."""

import math

OPTIONS = "--problem colorful --ratio 1.5 --colors 3"


def radius_of(gaps, demands):
    return max(sorted([gaps[i] for i in members])[need - 1] for members, need in demands)


def best_on_net(rows, demands, k):
    """The least radius of at most k rows, and their places in the list."""
    far = [math.inf] * len(rows[0])
    tails = [far]
    for row in reversed(rows):
        tails.append(list(map(min, row, tails[-1])))
    tails.reverse()
    best, best_radius = None, math.inf
    stack = [(0, far, [])]
    while stack:
        start, gaps, chosen = stack.pop()
        if len(chosen) == k or start == len(rows):
            radius = radius_of(gaps, demands)
            if radius < best_radius:
                best, best_radius = chosen, radius
        elif radius_of(list(map(min, gaps, tails[start])), demands) < best_radius:
            stack.append((start + 1, gaps, chosen))
            stack.append((start + 1, list(map(min, gaps, rows[start])), [*chosen, start]))
    return best_radius, best


def solve(instance):
    points, colors, k = instance["points"], instance["colors"], instance["k"]
    demands = [
        ([i for i, color in enumerate(colors) if color == name], need)
        for name, need in instance["cover"].items()
        if need
    ]
    if not demands:
        return {"centers": []}
    net, rows = [], []
    gaps = [math.inf] * len(points)
    target = max(math.dist(points[0], p) for p in points)
    while True:
        while max(gaps) > target:
            net.append(gaps.index(max(gaps)))
            rows.append([math.dist(points[net[-1]], p) for p in points])
            gaps = list(map(min, gaps, rows[-1]))
        radius, chosen = best_on_net(rows, demands, k)
        target = radius / 3
        if radius == 0 or max(gaps) <= target:
            return {"centers": [net[slot] for slot in chosen]}
