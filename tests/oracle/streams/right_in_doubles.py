"""Farthest-first in doubles, which reports its radius. Right, at the ratio 2."""

import json
import math
import sys

if __name__ == "__main__":
    for line in sys.stdin:
        i = json.loads(line)
        P = i["points"]
        centers, near = [0], [math.dist(p, P[0]) for p in P]
        while len(centers) < i["k"] and max(near) > 0:
            centers.append(far := near.index(max(near)))
            near = [min(d, math.dist(p, P[far])) for d, p in zip(near, P, strict=False)]
        print(json.dumps({"centers": centers, "radius": max(near)}), flush=True)
