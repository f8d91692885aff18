"""Farthest-first traversal that skips the clusters the triangle inequality rules out."""

import math

OPTIONS = "--problem k-center --ratio 2"


def solve(instance):
    points = instance["points"]
    gap = [math.dist(points[0], p) for p in points]
    centers = [0]
    clusters = [list(range(len(points)))]
    farthest = [max(clusters[0], key=gap.__getitem__)]
    while len(centers) < instance["k"]:
        new = max(farthest, key=gap.__getitem__)
        if gap[new] == 0:
            break
        taken = []
        for slot, center in enumerate(centers):
            if math.dist(points[center], points[new]) >= 2 * gap[farthest[slot]]:
                continue
            kept = []
            for i in clusters[slot]:
                d = math.dist(points[i], points[new])
                if d < gap[i]:
                    gap[i] = d
                    taken.append(i)
                else:
                    kept.append(i)
            clusters[slot] = kept
            farthest[slot] = max(kept, key=gap.__getitem__)
        centers.append(new)
        clusters.append(taken)
        farthest.append(max(taken, key=gap.__getitem__))
    return {"centers": centers, "radius": max(gap)}
