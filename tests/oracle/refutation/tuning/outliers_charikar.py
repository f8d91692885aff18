"""The greedy of Charikar, Khuller, Mount and Narasimhan: take the fullest disk, clear triple."""

import numpy as np

OPTIONS = "--problem outliers --ratio 3 --space any"


def greedy(dist, radius, k, need):
    inside = dist <= radius
    counts = inside.sum(axis=1)
    left = np.ones(len(dist), dtype=bool)
    centers = []
    while need > 0:
        if len(centers) == k:
            return None
        center = int(counts.argmax())
        centers.append(center)
        # The relative slack keeps the triangle inequality true after rounding.
        cleared = left & (dist[center] <= 3 * radius * (1 + 1e-13))
        counts -= inside[:, cleared].sum(axis=1)
        left &= ~cleared
        need -= int(cleared.sum())
    return centers


def solve(instance):
    if "distances" in instance:
        dist = np.array(instance["distances"], dtype=float)
    else:
        points = np.array(instance["points"], dtype=float)
        dist = np.array([np.linalg.norm(points - p, axis=1) for p in points])
    k, need = instance["k"], sum(instance["cover"].values())
    radii = np.unique(dist)
    low, high = 0, len(radii) - 1
    while low < high:
        middle = (low + high) // 2
        if greedy(dist, radii[middle], k, need) is None:
            low = middle + 1
        else:
            high = middle
    return {"centers": greedy(dist, radii[high], k, need)}
