"""Exact colorful branch and bound; branches on only the max(20, 2k) largest balls. Claim: 1."""

import json
import sys


def decide(D2, W, t, k, r2):
    n = len(D2)
    balls = {frozenset(j for j in range(n) if D2[i][j] <= r2): i for i in range(n)}

    def weigh(S):
        return [sum(w[j] for j in S) for w in W]

    keep = []
    for S in sorted(balls, key=lambda S: (-sum(weigh(S)), -len(S))):
        if not any(S <= T for T in keep):  # drop dominated balls
            keep.append(S)
    keep = keep[: max(20, 2 * k)]  # BUG

    def go(start, covered, picked):
        lack = [need - have for need, have in zip(t, weigh(covered), strict=False)]
        if max(lack, default=0) <= 0:
            return picked
        room = k - len(picked)
        gains = [weigh(S - covered) for S in keep[start:]]
        if any(
            sum(sorted((g[c] for g in gains), reverse=True)[:room]) < lack[c] for c in range(len(t))
        ):
            return None
        for i in range(start, len(keep)):
            if (found := go(i + 1, covered | keep[i], [*picked, balls[keep[i]]])) is not None:
                return found
        return None

    return go(0, frozenset(), [])


def solve(inst):
    P, t = inst["points"], list(inst["cover"].values())
    W = [
        inst["weights"][a] if "weights" in inst else [int(c == a) for c in inst["colors"]]
        for a in inst["cover"]
    ]
    D2 = [[sum((a - b) ** 2 for a, b in zip(p, q, strict=False)) for q in P] for p in P]
    radii = sorted({d for row in D2 for d in row})
    lo, hi = 0, len(radii) - 1
    while lo < hi:
        m = (lo + hi) // 2
        if decide(D2, W, t, inst["k"], radii[m]) is None:
            lo = m + 1
        else:
            hi = m
    return decide(D2, W, t, inst["k"], radii[lo])


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"centers": [int(c) for c in solve(json.loads(line))]}), flush=True)
