"""Test a function over NumPy arrays. This one has a flaw: it serves the outliers first."""

import numpy as np

from colorful_kcenter.oracle import Scope, assert_solver


def farthest_first(points, k):
    centers = [0]
    while len(centers) < k:
        distances = np.linalg.norm(points[:, None] - points[centers], axis=2)
        centers.append(distances.min(axis=1).argmax())
    return np.array(centers)


def adapter(instance):
    return farthest_first(np.array(instance.points, dtype=float), instance.k)


assert_solver(adapter, ratio=2, scope=Scope(problem="outliers"))
