"""Exact search on a greedy net that carries the merged weights of its points. A guess r with
mesh r / 4 succeeds if r >= optimum, and then covers within 1.75 r."""

import math

OPTIONS = "--problem weighted --ratio 1.75 --colors 3"


def merge(points, loads, mesh):
    net = {}
    for i, p in enumerate(points):
        home = next((j for j in net if math.dist(p, points[j]) <= mesh), None)
        if home is None:
            net[i] = loads[i]
        else:
            net[home] = [a + b for a, b in zip(net[home], loads[i], strict=True)]
    return net


def attempt(points, loads, needs, k, guess):
    net = merge(points, loads, guess / 4)
    reach = 1.5 * guess * (1 + 1e-13)
    balls = [(c, {j for j in net if math.dist(points[c], points[j]) <= reach}) for c in net]
    stack = [(balls, needs, [])]
    while stack:
        balls, missing, centers = stack.pop()
        if all(amount <= 0 for amount in missing):
            return centers
        gains = [[sum(net[j][t] for j in ball) for _, ball in balls] for t in range(len(needs))]
        slots = k - len(centers)
        if any(
            sum(sorted(g, reverse=True)[:slots]) < m for g, m in zip(gains, missing, strict=True)
        ):
            continue
        neediest = gains[missing.index(max(missing))]
        at = neediest.index(max(neediest))
        center, taken = balls[at]
        rest = [(c, ball) for c, ball in balls if not ball <= taken]
        stack.append((rest, missing, centers))
        reduced = [m - g[at] for g, m in zip(gains, missing, strict=True)]
        stack.append(([(c, ball - taken) for c, ball in rest], reduced, [*centers, center]))
    return None


def solve(instance):
    points, cover, k = instance["points"], instance["cover"], instance["k"]
    loads = [[instance["weights"][name][i] for name in cover] for i in range(len(points))]
    needs = list(cover.values())
    radii = sorted({math.dist(p, q) for i, p in enumerate(points) for q in points[: i + 1]})
    low, high = 0, len(radii) - 1
    while low < high:
        middle = (low + high) // 2
        if attempt(points, loads, needs, k, radii[middle]) is None:
            low = middle + 1
        else:
            high = middle
    return {"centers": attempt(points, loads, needs, k, radii[low])}
