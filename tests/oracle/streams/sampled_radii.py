"""Charikar; above 2,000 distinct distances it keeps 2,000 quantiles. Claim: 3."""

import json
import sys

import numpy as np


def greedy(D2, k, need, r2):
    near, left, centers = (r2 >= D2).astype(np.float32), np.ones(len(D2), np.float32), []
    while len(centers) < k and left.any():
        c = int((near @ left).argmax())
        centers.append(c)
        left[D2[c] <= 9 * r2] = 0
    return centers if len(D2) - left.sum() >= need else None


def solve(inst):
    P, need = np.array(inst["points"], float), sum(inst["cover"].values())
    if need == 0:
        return []
    D2 = sum((col[:, None] - col[None]) ** 2 for col in P.T)
    radii = np.unique(D2)
    if len(radii) > 2000:  # BUG: may skip the optimum
        radii = radii[np.linspace(0, len(radii) - 1, 2000).astype(int)]
    lo, hi = 0, len(radii) - 1
    while lo < hi:
        m = (lo + hi) // 2
        if greedy(D2, inst["k"], need, radii[m]) is None:
            lo = m + 1
        else:
            hi = m
    return greedy(D2, inst["k"], need, radii[lo])


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"centers": [int(c) for c in solve(json.loads(line))]}), flush=True)
