"""The six steps of "A Constant Approximation for Colorful k-Center", in ordinary doubles."""

import functools
import math

import numpy as np
from scipy.optimize import linprog

ROOT3 = math.sqrt(3)
DIRECTIONS = ((1, 0), (0, 1), (-1, 1))
RELATIVE = 1e-13  # Slack on a length, so that a point on a boundary counts as inside.
ROUNDING = 1e-15  # Further slack, for each unit of the coordinates' size.


def number(value):
    """Read a JSON number, or decimal or p/q text."""
    if isinstance(value, str) and "/" in value:
        top, bottom = value.split("/")
        return int(top) / int(bottom)
    return float(value)


def color_name(label):
    """The name that a color goes by as a key."""
    return str(int(label) if isinstance(label, float) and label.is_integer() else label)


def requirements(data):
    """Each point's color, and how many points each color needs."""
    n = len(data["points"] if "points" in data else data["distances"])
    colors = [color_name(label) for label in data.get("colors", ["all"] * n)]
    cover = data.get("cover", "100%")
    if not isinstance(cover, dict):
        cover = dict.fromkeys(colors, cover)
    needs = {}
    for color, need in cover.items():
        if isinstance(need, str) and need.endswith("%"):
            needs[color] = math.ceil(number(need[:-1]) * colors.count(color) / 100 - 1e-9)
        else:
            needs[color] = number(need)
    return colors, needs


def coordinates(data):
    """The points, as lists of floats."""
    return [[number(value) for value in point] for point in data["points"]]


def slack(radius, *points):
    """How far rounding may have moved a distance near this radius among these points."""
    return RELATIVE * radius + ROUNDING * max(math.hypot(*point) for point in points)


def balls(data, factor=1):
    """For each point j, the points of B(j, factor * rho)."""
    radius = factor * math.sqrt(number(data["radius_squared"]))
    if "points" not in data:
        limit = radius * (1 + RELATIVE)
        return [[i for i, d in enumerate(row) if number(d) <= limit] for row in data["distances"]]
    points = coordinates(data)
    return [
        [i for i, q in enumerate(points) if math.dist(p, q) <= radius + slack(radius, p, q)]
        for p in points
    ]


def solve(cost, rows, limits, **options):
    """A vertex that minimizes the cost over the unit cube under rows <= limits, or None."""
    options = {"method": "highs-ds", **options}
    result = linprog(cost, A_ub=rows, b_ub=limits, bounds=(0, 1), **options)
    if result.status == 2:
        return None
    if not result.success:
        raise ArithmeticError(result.message)
    return result.x.tolist()


def figure1(data, near, **options):
    """Solve Figure 1 over the given balls; the variables are x and then z."""
    colors, needs = requirements(data)
    n = len(colors)
    rows = np.zeros((n + 1 + len(needs), 2 * n))
    for j, ball in enumerate(near):
        rows[j, ball] = -1
        rows[j, n + j] = 1
    rows[n, :n] = 1
    for row, color in enumerate(needs, n + 1):
        rows[row, n:] = [-float(own == color) for own in colors]
    limits = [0] * n + [number(data["k"])] + [-need for need in needs.values()]
    point = solve(np.zeros(2 * n), rows, limits, **options)
    return {"lp": None if point is None else {"x": point[:n], "z": point[n:]}}


def lp(data):
    """A point of Figure 1, if it has one."""
    return figure1(data, balls(data))


def clusters(data):
    """Algorithm 1."""
    x, z = ([number(value) for value in data["lp"][key]] for key in "xz")
    near, far = balls(data), balls(data, 2)
    left, found = set(range(len(z))), []
    while left:
        head = max(sorted(left), key=z.__getitem__)
        members = [i for i in far[head] if i in left]
        opening = min(1.0, math.fsum(x[i] for i in near[head]))
        found.append({"head": head, "members": members, "opening": opening})
        left.difference_update(members)
    return {"clusters": found}


def vertex(data):
    """An optimal vertex of Figure 2, for the first color."""
    counts = data["counts"]
    first, *others = data["cover"]
    minus = {c: [-number(count.get(c, 0)) for count in counts] for c in data["cover"]}
    rows = [[1.0] * len(counts), *(minus[c] for c in others)]
    limits = [number(data["k"]), *(-number(data["cover"][c]) for c in others)]
    return {"x": solve(minus[first], rows, limits)}


def nearby_edges(point, side):
    """The edges that touch the point's cell of the grid; by Lemma 12 no other is in reach."""
    height = point[1] / (side * ROOT3 / 2)
    a, b = math.floor(point[0] / side - height / 2), math.floor(height)
    edges = set()
    for p, q in ((a, b), (a + 1, b), (a, b + 1), (a + 1, b + 1)):
        for dp, dq in DIRECTIONS:
            edges.update((((p, q), (p + dp, q + dq)), ((p - dp, q - dq), (p, q))))
    return edges


def rhombus(edge, side):
    """The corners of an edge's Voronoi region, counterclockwise."""
    (ux, uy), (vx, vy) = ((side * (a + b / 2), side * b * ROOT3 / 2) for a, b in edge)
    mx, my = (ux + vx) / 2, (uy + vy) / 2
    nx, ny = (uy - vy) / (2 * ROOT3), (vx - ux) / (2 * ROOT3)
    return [(ux, uy), (mx - nx, my - ny), (vx, vy), (mx + nx, my + ny)]


def side_distances(point, corners):
    """For each side, how far the point is outside its line, and how far from its segment."""
    beyond, apart = [], []
    for (ax, ay), (bx, by) in zip(corners, corners[1:] + corners[:1], strict=True):
        dx, dy, px, py = bx - ax, by - ay, point[0] - ax, point[1] - ay
        share = min(1.0, max(0.0, (px * dx + py * dy) / (dx * dx + dy * dy)))
        beyond.append((px * dy - py * dx) / math.hypot(dx, dy))
        apart.append(math.hypot(px - share * dx, py - share * dy))
    return beyond, apart


def polygon_distance(point, corners):
    """The distance from a point to a filled convex polygon."""
    beyond, apart = side_distances(point, corners)
    return 0.0 if max(beyond) <= 0 else min(apart)


def regions(data, distance=polygon_distance):
    """The graph G': each edge whose extended Voronoi region holds a point, with its points."""
    radius, side = math.sqrt(number(data["radius_squared"])), number(data["side"])
    found = {}
    for i, point in enumerate(coordinates(data)):
        limit = radius + slack(side, point)
        for edge in nearby_edges(point, side):
            if distance(point, rhombus(edge, side)) <= limit:
                found.setdefault(edge, []).append(i)
    return {"regions": [{"edge": [*map(list, e)], "points": found[e]} for e in sorted(found)]}


def weights(data):
    """The edge weights of Remark 17."""
    base = number(data["N"])
    return {
        "weights": [
            math.fsum(number(count) * base ** (2 * i) for i, count in enumerate(counts))
            for counts in data["counts"]
        ]
    }


def matching(data):
    """A perfect matching of just the given weight, if there is one."""
    n = int(number(data["vertices"]))
    incident = [[] for _ in range(n)]
    for position, (u, v, weight) in enumerate(data["edges"]):
        low, high = sorted((int(number(u)), int(number(v))))
        incident[low].append((high, number(weight), position))

    @functools.cache
    def search(free, rest):
        if not free:
            return () if rest == 0 else None
        u = min(free)
        for v, weight, position in incident[u]:
            if v in free and weight <= rest:
                tail = search(free - {u, v}, rest - weight)
                if tail is not None:
                    return (position, *tail)
        return None

    found = None if n % 2 else search(frozenset(range(n)), number(data["weight"]))
    return {"matching": None if found is None else list(found)}


STEPS = {
    "lp": lp,
    "clusters": clusters,
    "vertex": vertex,
    "regions": regions,
    "weights": weights,
    "matching": matching,
}
