"""Exact: keep asking a hitting-set search for centers that strictly beat the current radius."""

import math

OPTIONS = "--problem existing --ratio 1 --space any"


def hit(clauses, k):
    stack = [(clauses, [])]
    while stack:
        clauses, chosen = stack.pop()
        if not clauses:
            return chosen
        clauses = sorted(clauses, key=len)
        if not clauses[0]:
            continue
        disjoint, used = 0, set()
        for clause in clauses:
            if used.isdisjoint(clause):
                disjoint += 1
                used |= clause
        if len(chosen) + disjoint > k:
            continue
        pick = max(clauses[0], key=lambda c: sum(c in clause for clause in clauses))
        stack.append(([clause - {pick} for clause in clauses], chosen))
        stack.append(([clause for clause in clauses if pick not in clause], [*chosen, pick]))
    return None


def solve(instance):
    if "distances" in instance:
        dist = instance["distances"]
    else:
        dist = [[math.dist(p, q) for q in instance["points"]] for p in instance["points"]]
    existing = set(instance["existing"])
    free = [i for i in range(len(dist)) if i not in existing]
    gaps = [min((row[i] for i in existing), default=math.inf) for row in dist]
    best = []
    while True:
        radius = max(
            min([gap] + [row[c] for c in best]) for row, gap in zip(dist, gaps, strict=True)
        )
        clauses = [
            {c for c in free if row[c] < radius}
            for row, gap in zip(dist, gaps, strict=True)
            if gap >= radius
        ]
        better = hit(clauses, instance["k"])
        if better is None:
            return {"centers": best, "radius": float(radius)}
        best = better
