"""A minimal solver for `colorful-kcenter test`: an instance in, centers out. It tries every set."""

import json
import math
import sys
from itertools import combinations

instance = json.load(sys.stdin)
points, colors, cover = instance["points"], instance["colors"], instance["cover"]
distances = [[math.dist(p, q) for q in points] for p in points]


def radius(centers):
    """The least radius at which these centers cover enough of each color."""
    nearest = [min((row[center] for center in centers), default=math.inf) for row in distances]
    needed = 0
    for color, required in cover.items():
        if required > 0:
            own = sorted(d for d, other in zip(nearest, colors, strict=True) if other == color)
            needed = max(needed, own[required - 1])
    return needed


best = min(combinations(range(len(points)), min(instance["k"], len(points))), key=radius)
print(json.dumps({"centers": best}))
