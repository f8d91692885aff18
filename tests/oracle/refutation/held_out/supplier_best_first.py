"""Exact best-first search over sets of sites, keyed by the longest assignment made so far."""

import heapq
import math

OPTIONS = "--problem supplier --ratio 1"


def solve(instance):
    points, sites, k = instance["points"], instance["sites"], instance["k"]
    dist = [[math.dist(s, p) for p in points] for s in sites]
    floor = max(min(column) for column in zip(*dist, strict=True))
    heap = [(floor, 0, (), [math.inf] * len(points))]
    expanded = set()
    while True:
        bound, _, opened, gaps = heapq.heappop(heap)
        worst = max(gaps)
        if worst <= bound:
            return {"centers": list(opened), "radius": worst}
        if opened in expanded:
            continue
        expanded.add(opened)
        # Either these sites are final, or a further one serves the farthest client.
        heapq.heappush(heap, (worst, -len(opened), opened, gaps))
        if len(opened) == k:
            continue
        client = gaps.index(worst)
        for site, row in enumerate(dist):
            if row[client] >= worst:
                continue
            child = tuple(sorted((*opened, site)))
            key = max(bound, row[client])
            heapq.heappush(heap, (key, -len(child), child, list(map(min, gaps, row))))
