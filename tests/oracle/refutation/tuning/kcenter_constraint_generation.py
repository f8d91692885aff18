"""Exact constraint generation: solve for a few witness points, then add the worst served."""

import numpy as np

OPTIONS = "--problem k-center --ratio 1"


def hitting_set(allowed, k):
    """At most k columns that between them have a true entry in every row, or None."""
    stack = [(allowed, [])]
    while stack:
        rows, chosen = stack.pop()
        if len(rows) == 0:
            return chosen
        if len(chosen) == k:
            continue
        rows = rows.copy()
        for column in np.flatnonzero(rows[rows.sum(axis=1).argmin()]):
            stack.append((rows[~rows[:, column]], [*chosen, int(column)]))
            rows[:, column] = False
    return None


def solve(instance):
    points = np.array(instance["points"], dtype=float)

    def distances(i):
        return np.linalg.norm(points - points[i], axis=1)

    witnesses = distances(0)[None, :]
    bound = 0.0
    while True:
        centers = hitting_set(witnesses <= bound, instance["k"])
        if centers is None:
            bound = witnesses[witnesses > bound].min()
            continue
        gap = np.min([distances(c) for c in centers], axis=0)
        worst = gap.argmax()
        if gap[worst] <= bound:
            return {"centers": centers}
        witnesses = np.vstack([witnesses, distances(worst)])
