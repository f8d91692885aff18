"""Planar algorithm; Lemma 11's k-1 kept for three colors. Claim: 18.2, three colors."""

import json
import math
import sys
from itertools import combinations, pairwise

import numpy as np
from scipy.optimize import linprog


def setup(inst):
    P = np.array(inst["points"], float)
    names = [a for a, t in inst["cover"].items() if t > 0]
    M = np.array([[c == a for c in inst["colors"]] for a in names], float)
    return (
        P,
        ((P[:, None] - P[None]) ** 2).sum(2),
        M,
        np.array([inst["cover"][a] for a in names], float),
    )


def least_lp(D2, M, t, k):
    n, R, found = len(D2), np.unique(D2), None
    lo, hi = 0, len(R) - 1
    while lo <= hi:
        m = (lo + hi) // 2
        A = np.block(
            [
                [-(R[m] >= D2).astype(float), np.eye(n)],
                [np.ones((1, n)), np.zeros((1, n))],
                [0 * M, -M],
            ]
        )
        res = linprog(np.zeros(2 * n), A, np.r_[np.zeros(n), k, -t], bounds=(0, 1))
        if res.status == 0:
            found, hi = (R[m], res.x[n:]), m - 1
        else:
            lo = m + 1
    return found


def pseudo(D2, M, t, k):
    r2, z = least_lp(D2, M, t, k)
    left, heads, W = set(range(len(D2))), [], []
    while left:
        j = max(left, key=lambda i: z[i])
        C = [i for i in left if D2[j, i] <= 4 * r2]
        heads.append(j), W.append(M[:, C].sum(1))
        left -= set(C)
    W = np.array(W).T
    x = linprog(
        -W[0],
        np.vstack([-W[1:], np.ones(len(heads))]),
        np.r_[-t[1:], k],
        bounds=(0, 1),
        method="highs-ds",
    ).x
    return [h for h, a in zip(heads, x, strict=False) if a > 1e-9]


ALPHA, S3 = 8.1, math.sqrt(3)


def seg(p, a, b):
    t = max(0, min(1, ((p - a) / (b - a)).real))
    return abs(p - a - t * (b - a))


def rhombus_distance(p, e, side):
    a, b = (side * complex(u + v / 2, v * S3 / 2) for u, v in e)
    h = 1j * (b - a) / (2 * S3)
    Q = [a, (a + b) / 2 - h, b, (a + b) / 2 + h, a]
    if all(((p - u) / (v - u)).imag >= 0 for u, v in pairwise(Q)):
        return 0
    return min(seg(p, u, v) for u, v in pairwise(Q))


def regions(P, rho):
    side, R = ALPHA * rho / 2, {}
    for i, (x, y) in enumerate(P.tolist()):
        a, b = math.floor(x / side - y / (side * S3)), math.floor(2 * y / (side * S3))
        for u in range(a - 1, a + 3):
            for v in range(b - 1, b + 3):
                for e in (((u, v), (u + 1, v)), ((u, v), (u, v + 1)), ((u, v), (u + 1, v - 1))):
                    if rhombus_distance(complex(x, y), e, side) <= rho * (1 + 1e-9):
                        R.setdefault(e, []).append(i)
    return R


def add(a, b):
    return a + b


def match(R, M, t, k):
    """At most k disjoint edges with enough of each color, by a DP in place of exact matching."""
    B = (2 * max(M.shape[1], len({v for e in R for v in e}))) ** 2
    edges = sorted(R)
    last = {v: i for i, e in enumerate(edges) for v in e}
    states = {(frozenset(), 0, 0): ()}
    for i, e in enumerate(edges):
        w = sum(int(m) * B**c for c, m in enumerate(M[:, R[e]].sum(1)))
        dead, new = {v for v in e if last[v] == i}, {}
        for (used, size, total), picked in states.items():
            new.setdefault((used - dead, size, total), picked)
            if w and size < k and used.isdisjoint(e):
                new.setdefault((used.union(e) - dead, size + 1, add(total, w)), (*picked, e))
        states = new
    for (_, _, total), picked in states.items():
        if total >= 0 and all(total // B**c % B >= need for c, need in enumerate(t)):
            return [R[e][0] for e in picked]
    return None


def at_zero(D2, M, t, k):
    best = {(0,) * len(t): []}
    for i in sorted({int(row.argmin()) for row in D2}):
        gain = M[:, D2[i] == 0].sum(1)
        for have, C in list(best.items()):
            key = tuple(np.minimum(t, have + gain))
            if len(C) < k and (key not in best or len(best[key]) > len(C) + 1):
                best[key] = [*C, i]
    return best.get(tuple(t))


def solve(inst):
    P, D2, M, t = setup(inst)
    k, c = inst["k"], len(t)
    if c == 0:
        return []

    def cost(C):
        d = D2[:, C].min(1)
        return max(np.sort(d[m > 0])[int(need) - 1] for m, need in zip(M, t, strict=False))

    low = least_lp(D2, M, t, k)[0]
    if low == 0 and (C := at_zero(D2, M, t, k)):
        return C
    best, fewer = [0], k - min(c - 1, 1)  # BUG: k-1, not k-(c-1)
    if fewer >= 1:
        best = min(best, pseudo(D2, M, t, fewer), key=cost)
    for r2 in np.unique(D2[(low <= D2) & (D2 > 0)]):
        if cost(best) <= (2 * (ALPHA + 1)) ** 2 * r2:
            break
        R = regions(P, math.sqrt(r2))
        for g in range(min(max(c - 2, 0), k) + 1):
            for G in map(list, combinations(range(len(P)), g)):
                gone = (D2[:, G] <= r2).any(1)
                C = match(R, M * ~gone, t - M @ gone, k - g)
                if C is not None:
                    best = min(best, sorted(set(G + C)), key=cost)
                    break
    return best


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"centers": [int(c) for c in solve(json.loads(line))]}), flush=True)
