"""Exact: memoized search over undominated balls, inside a binary search on the radius."""

import math
from functools import cache

OPTIONS = "--problem weighted --ratio 1 --colors 3"


def decide(masks, demands, k):
    @cache
    def satisfied(mask):
        members = [i for i in range(mask.bit_length()) if mask >> i & 1]
        return all(sum(weights[i] for i in members) >= need for weights, need in demands)

    kept = []
    for c in sorted(range(len(masks)), key=lambda c: masks[c].bit_count(), reverse=True):
        if not any(masks[c] | masks[other] == masks[other] for other in kept):
            kept.append(c)
    tail = [0] * (len(kept) + 1)
    for at in reversed(range(len(kept))):
        tail[at] = tail[at + 1] | masks[kept[at]]
    fewest = {}
    stack = [(0, 0, [])]
    while stack:
        at, covered, chosen = stack.pop()
        if satisfied(covered):
            return chosen
        if len(chosen) >= fewest.get((at, covered), k) or not satisfied(covered | tail[at]):
            continue
        fewest[at, covered] = len(chosen)
        stack.append((at + 1, covered, chosen))
        stack.append((at + 1, covered | masks[kept[at]], [*chosen, kept[at]]))
    return None


def solve(instance):
    points = instance["points"]
    demands = [(instance["weights"][name], need) for name, need in instance["cover"].items()]
    useful = [j for j in range(len(points)) if any(w[j] and need for w, need in demands)]
    dist = [{j: math.dist(p, points[j]) for j in useful} for p in points]
    radii = sorted({0.0}.union(*(row.values() for row in dist)))
    low, high = 0, len(radii) - 1
    best = None
    while low <= high:
        middle = (low + high) // 2
        masks = [sum(1 << j for j, d in row.items() if d <= radii[middle]) for row in dist]
        centers = decide(masks, demands, instance["k"])
        if centers is None:
            low = middle + 1
        else:
            best, high = centers, middle - 1
    return {"centers": best}
