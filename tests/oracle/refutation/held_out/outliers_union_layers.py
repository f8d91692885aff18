"""Exact dynamic program over the unions of 1, 2, ..., k maximal balls, layer by layer."""

import math

OPTIONS = "--problem outliers --ratio 1 --space any"


def maximal_balls(dist, radius):
    masks = [sum(1 << j for j, d in enumerate(row) if d <= radius) for row in dist]
    kept = []
    for i in sorted(range(len(masks)), key=lambda i: -masks[i].bit_count()):
        if all(masks[i] & ~mask for mask, _ in kept):
            kept.append((masks[i], i))
    return kept


def reach(balls, k, need):
    """Balls come largest first; each union keeps the earliest place it can continue from."""
    layer = {0: (0, ())}
    for slots in range(k - 1, -1, -1):
        following = {}
        for union, (start, centers) in layer.items():
            for after, (mask, center) in enumerate(balls[start:], start + 1):
                grown = union | mask
                size = grown.bit_count()
                if size >= need:
                    return [*centers, center]
                if size + min(slots, len(balls) - after) * mask.bit_count() < need:
                    continue
                if grown not in following or after < following[grown][0]:
                    following[grown] = (after, (*centers, center))
        layer = following
    return None


def solve(instance):
    (need,) = instance["cover"].values()
    if need == 0:
        return {"centers": []}
    dist = instance.get("distances")
    if dist is None:
        dist = [[math.dist(p, q) for q in instance["points"]] for p in instance["points"]]
    radii = sorted(set().union(*dist))
    best = None
    while radii:
        middle = len(radii) // 2
        centers = reach(maximal_balls(dist, radii[middle]), instance["k"], need)
        if centers is None:
            radii = radii[middle + 1 :]
        else:
            best, radii = centers, radii[:middle]
    return {"centers": best}
