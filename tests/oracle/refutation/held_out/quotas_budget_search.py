"""Exact: memoized search on the uncovered points and the unspent quotas, for each radius tried."""

import math

OPTIONS = "--problem quotas --ratio 1 --colors 3"


def search(dist, radius, kinds, budget):
    balls = [sum(1 << j for j, d in enumerate(row) if d <= radius) for row in dist]
    servers = [[c for c in kinds if row[c] <= radius] for row in dist]
    order = sorted(range(len(dist)), key=lambda i: len(servers[i]))
    start = ((1 << len(dist)) - 1, budget)
    centers = {start: []}
    stack = [start]
    while stack:
        state = left, budget = stack.pop()
        if left == 0:
            return centers[state]
        point = next(i for i in order if left >> i & 1)
        for c in servers[point]:
            kind = kinds[c]
            if budget[kind] == 0:
                continue
            child = (left & ~balls[c], (*budget[:kind], budget[kind] - 1, *budget[kind + 1 :]))
            if child not in centers:
                centers[child] = [*centers[state], c]
                stack.append(child)
    return None


def solve(instance):
    points = instance["points"]
    quotas = {name: most for name, most in instance["quotas"].items() if most > 0}
    number = {name: kind for kind, name in enumerate(quotas)}
    kinds = {i: number[name] for i, name in enumerate(instance["colors"]) if name in number}
    dist = [[math.dist(p, q) for q in points] for p in points]
    radii = sorted({row[c] for row in dist for c in kinds})
    failed, passed = -1, len(radii)
    best = None
    while failed + 1 < passed:
        middle = (failed + passed) // 2
        centers = search(dist, radii[middle], kinds, tuple(quotas.values()))
        if centers is None:
            failed = middle
        else:
            passed, best = middle, centers
    return {"centers": best}
