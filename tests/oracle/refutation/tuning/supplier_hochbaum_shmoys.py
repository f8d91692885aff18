"""Hochbaum and Shmoys: open the nearest site of each client in a maximal 2r-separated set."""

import math

OPTIONS = "--problem supplier --ratio 3"


def pivots_for(points, radius, k):
    # The relative slack keeps the triangle inequality true after rounding.
    reach = 2 * radius * (1 + 1e-13)
    pivots = []
    for i, p in enumerate(points):
        if all(math.dist(p, points[j]) > reach for j in pivots):
            pivots.append(i)
            if len(pivots) > k:
                return None
    return pivots


def solve(instance):
    points, sites, k = instance["points"], instance["sites"], instance["k"]
    nearest = [min((math.dist(p, s), j) for j, s in enumerate(sites)) for p in points]
    floor = max(d for d, _ in nearest)
    radii = sorted({d for p in points for s in sites if (d := math.dist(p, s)) >= floor})
    low, high = 0, len(radii) - 1
    while low < high:
        middle = (low + high) // 2
        if pivots_for(points, radii[middle], k) is None:
            low = middle + 1
        else:
            high = middle
    return {"centers": sorted({nearest[i][1] for i in pivots_for(points, radii[low], k)})}
