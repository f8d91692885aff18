"""Farthest-first pivots, each prefix shifted onto the quotas by a bottleneck matching."""

import math

OPTIONS = "--problem quotas --ratio 3 --colors 3"


def augment(offers, assigned, quotas):
    """Match the newest pivot along the alternating path whose longest edge is shortest."""
    new = len(assigned)
    assigned.append(None)
    frontier = {color: (d, new) for color, (d, _) in offers[new].items()}
    parent = {}
    while True:
        color = min(frontier, key=frontier.get)
        cost, parent[color] = frontier.pop(color)
        holders = [pivot for pivot, held in enumerate(assigned) if held == color]
        if len(holders) < quotas[color]:
            break
        for pivot in holders:
            for other in frontier:
                frontier[other] = min(frontier[other], (max(cost, offers[pivot][other][0]), pivot))
    while color is not None:
        pivot = parent[color]
        assigned[pivot], color = color, assigned[pivot]


def solve(instance):
    points, quotas = instance["points"], instance["quotas"]
    groups = {}
    for i, color in enumerate(instance["colors"]):
        if quotas.get(color, 0) > 0:
            groups.setdefault(color, []).append(i)
    gaps = [math.inf] * len(points)
    offers, assigned = [], []
    best, best_bound = None, math.inf
    for _ in range(min(len(points), sum(quotas[color] for color in groups))):
        pivot = points[gaps.index(max(gaps))]
        row = [math.dist(pivot, p) for p in points]
        gaps = list(map(min, gaps, row))
        offers.append({color: min((row[i], i) for i in group) for color, group in groups.items()})
        augment(offers, assigned, quotas)
        picks = [offer[color] for offer, color in zip(offers, assigned, strict=True)]
        bound = max(gaps) + max(d for d, _ in picks)
        if bound < best_bound:
            best, best_bound = {i for _, i in picks}, bound
    return {"centers": sorted(best)}
