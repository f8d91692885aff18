"""A solver with a flaw, for docs/testing.md: farthest point first, which is within 2 times the
optimum only if every point must be covered."""

import json
import math
import sys

instance = json.load(sys.stdin)
points, centers = instance["points"], []


def gap(point):
    return min((math.dist(points[point], points[center]) for center in centers), default=0)


for _ in range(min(instance["k"], len(points))):
    centers.append(max((p for p in range(len(points)) if p not in centers), key=gap))
print(json.dumps({"centers": centers}))
