"""Exact: set cover with row and column dominance at every node, inside a binary search."""

import numpy as np

OPTIONS = "--problem supplier --ratio 1"


def undominated(sets):
    """The rows contained in no other row, keeping the first of equal ones."""
    within = np.array([(row <= sets).all(axis=1) for row in sets])
    beaten = within & (~within.T | np.tri(len(sets), k=-1, dtype=bool))
    return ~beaten.any(axis=1)


def set_cover(serves, k):
    stack = [(serves, np.arange(len(serves)), [])]
    while stack:
        table, names, chosen = stack.pop()
        if table.shape[1] == 0:
            return chosen
        if (k - len(chosen)) * table.sum(axis=1).max() < table.shape[1]:
            continue
        keep = undominated(table)
        table, names = table[keep], names[keep]
        table = table[:, undominated(~table.T)]
        client = table.sum(axis=0).argmin()
        for site in np.flatnonzero(table[:, client]):
            stack.append((table[:, ~table[site]], names, [*chosen, int(names[site])]))
    return None


def solve(instance):
    points = np.array(instance["points"], dtype=float)
    sites = np.array(instance["sites"], dtype=float)
    dist = np.array([np.hypot(*(points - site).T) for site in sites])
    radii = np.unique(dist[dist >= dist.min(axis=0).max()])
    low, high = 0, len(radii) - 1
    best = [0]
    while low < high:
        middle = (low + high) // 2
        centers = set_cover(dist <= radii[middle], instance["k"])
        if centers is None:
            low = middle + 1
        else:
            high, best = middle, centers
    return {"centers": best}
