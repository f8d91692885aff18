"""Farthest-first traversal, started from the existing centers."""

import numpy as np

OPTIONS = "--problem existing --ratio 2 --space any"


def row_reader(instance):
    """The number of points, and a function giving the distances from one of them."""
    if "distances" in instance:
        matrix = np.array(instance["distances"], dtype=float)
        return len(matrix), lambda i: matrix[i]
    points = np.array(instance["points"], dtype=float)
    return len(points), lambda i: np.linalg.norm(points - points[i], axis=1)


def solve(instance):
    n, row = row_reader(instance)
    gaps = np.full(n, np.inf)
    for i in instance["existing"]:
        np.minimum(gaps, row(i), out=gaps)
    centers = []
    while len(centers) < instance["k"] and gaps.max() > 0:
        farthest = int(gaps.argmax())
        centers.append(farthest)
        np.minimum(gaps, row(farthest), out=gaps)
    return {"centers": centers, "radius": float(gaps.max())}
