"""Exact: binary search on the radius, with bit-set branching on the least connected point."""

import math

OPTIONS = "--problem k-center --ratio 1 --space any"


def dominate(dist, radius, k):
    n = len(dist)
    near = [[j for j in range(n) if row[j] <= radius] for row in dist]
    balls = [sum(1 << j for j in members) for members in near]
    order = sorted(range(n), key=lambda i: len(near[i]))
    stack = [((1 << n) - 1, [])]
    while stack:
        left, chosen = stack.pop()
        if not left:
            return chosen
        # Points whose balls are disjoint each need a center of their own.
        apart, used = [], 0
        for i in order:
            if left >> i & 1 and not balls[i] & used:
                apart.append(i)
                used |= balls[i]
        if len(chosen) + len(apart) > k:
            continue
        options = {left & ~balls[c]: c for c in near[apart[0]]}
        for rest in sorted(options, key=int.bit_count, reverse=True):
            stack.append((rest, [*chosen, options[rest]]))
    return None


def solve(instance):
    if "distances" in instance:
        dist = instance["distances"]
    else:
        points = instance["points"]
        dist = [[math.dist(p, q) for q in points] for p in points]
    radii = sorted({d for row in dist for d in row})
    low, high = 0, len(radii) - 1
    best = [0]
    while low < high:
        middle = (low + high) // 2
        centers = dominate(dist, radii[middle], instance["k"])
        if centers is None:
            low = middle + 1
        else:
            high, best = middle, centers
    return {"centers": best}
