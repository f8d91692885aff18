"""Lazy-heap greedy: the client farthest from the open sites opens its nearest site. While the
radius exceeds three times the optimum, each such client lies in a new optimal cluster."""

import heapq
import math

OPTIONS = "--problem supplier --ratio 3"


def nearest_site(point, sites):
    return min(range(len(sites)), key=lambda j: math.dist(point, sites[j]))


def solve(instance):
    points, sites = instance["points"], instance["sites"]
    centers = [nearest_site(points[0], sites)]
    # Each entry: minus the distance, the client, and how many centers it has been compared with.
    heap = [(-math.dist(p, sites[centers[0]]), i, 1) for i, p in enumerate(points)]
    heapq.heapify(heap)
    while True:
        key, client, seen = heap[0]
        if seen < len(centers):
            fresh = min(math.dist(points[client], sites[c]) for c in centers[seen:])
            heapq.heapreplace(heap, (max(key, -fresh), client, len(centers)))
            continue
        site = nearest_site(points[client], sites)
        if len(centers) == instance["k"] or site in centers:
            return {"centers": centers, "radius": -key}
        centers.append(site)
