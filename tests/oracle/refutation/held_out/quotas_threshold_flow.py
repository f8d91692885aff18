"""Threshold method: pivots more than 2r apart, routed to colors within r by augmenting paths."""

import numpy as np

OPTIONS = "--problem quotas --ratio 3 --colors 3 --space any"


def route(pivot, choices, holders, quotas, visited):
    for color in choices[pivot]:
        if color in visited:
            continue
        visited.add(color)
        if len(holders[color]) < quotas[color]:
            holders[color].append(pivot)
            return True
        for slot, other in enumerate(holders[color]):
            if route(other, choices, holders, quotas, visited):
                holders[color][slot] = pivot
                return True
    return False


def attempt(dist, radius, colors, quotas):
    near = dist <= radius
    left = np.ones(len(dist), dtype=bool)
    choices = {}
    holders = {color: [] for color in quotas}
    while left.any():
        pivot = int(left.argmax())
        choices[pivot] = {colors[i]: int(i) for i in np.flatnonzero(near[pivot])}
        if not route(pivot, choices, holders, quotas, set()):
            return None
        # Two hops in the threshold graph, so that the balls of the pivots are disjoint.
        left &= ~near[near[pivot]].any(axis=0)
    return [choices[pivot][color] for color, pivots in holders.items() for pivot in pivots]


def solve(instance):
    if "distances" in instance:
        dist = np.array(instance["distances"], dtype=float)
    else:
        points = np.array(instance["points"], dtype=float)
        dist = np.stack([np.linalg.norm(points - p, axis=1) for p in points])
    colors = instance["colors"]
    quotas = dict.fromkeys(colors, 0) | instance["quotas"]
    radii = np.unique(dist)
    low, high = 0, len(radii)
    best = None
    while low < high:
        middle = (low + high) // 2
        centers = attempt(dist, radii[middle], colors, quotas)
        if centers is None:
            low = middle + 1
        else:
            high, best = middle, centers
    return {"centers": best, "radius": float(dist[best].min(axis=0).max())}
