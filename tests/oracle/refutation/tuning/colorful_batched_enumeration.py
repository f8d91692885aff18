"""Exact: score every set of k distinct locations, in vectorized batches."""

from itertools import combinations, islice

import numpy as np

OPTIONS = "--problem colorful --ratio 1 --colors 3 --space any"


def solve(instance):
    demands = [
        ([i for i, color in enumerate(instance["colors"]) if color == name], need)
        for name, need in instance["cover"].items()
        if need > 0
    ]
    if not demands:
        return {"centers": [], "radius": 0.0}
    if "distances" in instance:
        dist = np.array(instance["distances"], dtype=float)
    else:
        points = np.array(instance["points"], dtype=float)
        dist = np.array([np.sqrt(((points - p) ** 2).sum(axis=1)) for p in points])
    locations = [i for i in range(len(dist)) if dist[i, :i].all()]
    subsets = combinations(locations, min(instance["k"], len(locations)))
    best, best_radius = None, np.inf
    while best_radius > 0 and (batch := list(islice(subsets, 1024))):
        columns = np.array(batch).T
        gaps = dist[columns[0]]
        for column in columns[1:]:
            np.minimum(gaps, dist[column], out=gaps)
        radii = np.zeros(len(batch))
        for members, need in demands:
            ranked = np.partition(gaps[:, members], need - 1, axis=1)
            radii = np.maximum(radii, ranked[:, need - 1])
        winner = radii.argmin()
        if radii[winner] < best_radius:
            best, best_radius = list(batch[winner]), float(radii[winner])
    return {"centers": best, "radius": best_radius}
