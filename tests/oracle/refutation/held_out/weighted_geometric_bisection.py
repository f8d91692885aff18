"""Geometric bisection of the radius down to a factor of 1.25, with an exact test of each guess."""

import numpy as np

OPTIONS = "--problem weighted --ratio 1.25 --colors 3"


def decide(inside, weights, needs, k):
    balls, owners = np.unique(inside, axis=0, return_index=True)
    stack = [(balls, owners, needs, [])]
    while stack:
        balls, owners, missing, chosen = stack.pop()
        if (missing <= 0).all():
            return chosen
        if (weights[balls.any(axis=0)].sum(axis=0) < missing).any():
            continue
        gains = balls.astype(object) @ weights
        top = np.sort(gains, axis=0)[::-1][: k - len(chosen)]
        if (top.sum(axis=0) < missing).any():
            continue
        pick = gains[:, missing.argmax()].argmax()
        beyond = balls & ~balls[pick]
        keep = beyond.any(axis=1)
        stack.append((balls[keep], owners[keep], missing, chosen))
        opened = [*chosen, int(owners[pick])]
        stack.append((beyond[keep], owners[keep], missing - gains[pick], opened))
    return None


def solve(instance):
    cover, k = instance["cover"], instance["k"]
    # Object arrays keep weights of any size exact.
    weights = np.array([instance["weights"][name] for name in cover], dtype=object).T
    needs = np.array(list(cover.values()), dtype=object)
    x, y = np.array(instance["points"], dtype=float).T
    dist = np.hypot(x[:, None] - x, y[:, None] - y)
    centers = decide(dist == 0, weights, needs, k)
    if centers is not None:
        return {"centers": centers}
    low, high = dist[dist > 0].min(), dist[0].max()
    best = [0]
    while high > 1.25 * low:
        guess = np.sqrt(low * high)
        centers = decide(dist <= guess, weights, needs, k)
        if centers is None:
            low = guess
        else:
            high, best = guess, centers
    return {"centers": best}
