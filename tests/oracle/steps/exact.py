"""The six steps of "A Constant Approximation for Colorful k-Center", in exact arithmetic."""

import functools
import math
from fractions import Fraction

DIRECTIONS = ((1, 0), (0, 1), (-1, 1))


def number(value):
    """Read a JSON number as it is written, or decimal or p/q text."""
    return Fraction(str(value) if isinstance(value, float) else value)


def show(value):
    """An integer as itself, and any other rational as p/q text."""
    return int(value) if value.denominator == 1 else str(value)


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
            needs[color] = math.ceil(number(need[:-1]) * colors.count(color) / 100)
        else:
            needs[color] = number(need)
    return colors, needs


def squared_distances(data):
    """The matrix of squared distances."""
    if "points" not in data:
        return [[number(d) ** 2 for d in row] for row in data["distances"]]
    points = [[number(value) for value in point] for point in data["points"]]
    scale = math.lcm(*(value.denominator for point in points for value in point))
    points = [[int(value * scale) for value in point] for point in points]
    return [
        [Fraction(sum((a - b) ** 2 for a, b in zip(p, q, strict=True)), scale**2) for q in points]
        for p in points
    ]


def balls(data, factor=1):
    """For each point j, the points of B(j, factor * rho)."""
    limit = factor**2 * number(data["radius_squared"])
    return [[i for i, d in enumerate(row) if d <= limit] for row in squared_distances(data)]


class Simplex:
    """Maximize gain . x over x >= 0 with rows . x <= limits, by Bland's rule.

    The tableau holds integers over one common denominator. Its last row is the objective,
    and its last column the right side.
    """

    def __init__(self, gain, rows, limits):
        table = [[*row, limit] for row, limit in zip(rows, limits, strict=True)]
        table.append([*(-g for g in gain), 0])
        self.table = []
        for row in table:
            scale = math.lcm(*(value.denominator for value in row))
            self.table.append([int(value * scale) for value in row])
        self.denominator = 1
        self.nonbasic = list(range(len(gain)))
        self.basic = list(range(len(gain), len(gain) + len(rows)))

    def pivot(self, r, s):
        """Exchange the variables of row r and column s."""
        lead, old = self.table[r], self.denominator
        new = lead[s]
        for i, row in enumerate(self.table):
            factor = row[s]
            if i != r and (factor or new != old):
                row[:] = [(a * new - factor * b) // old for a, b in zip(row, lead, strict=True)]
                row[s] = -factor
        lead[s] = old
        if new < 0:
            self.table = [[-a for a in row] for row in self.table]
        self.denominator = abs(new)
        self.basic[r], self.nonbasic[s] = self.nonbasic[s], self.basic[r]

    def entering(self, row):
        """The column of the least variable that is negative in this row, or None."""
        columns = (j for j, a in enumerate(row[:-1]) if a < 0)
        return min(columns, key=self.nonbasic.__getitem__, default=None)

    def make_feasible(self):
        """Move to a feasible vertex by dual pivots, and say whether there is one."""
        while short := [i for i, row in enumerate(self.table[:-1]) if row[-1] < 0]:
            r = min(short, key=self.basic.__getitem__)
            s = self.entering(self.table[r])
            if s is None:
                return False
            self.pivot(r, s)
        return True

    def improve(self):
        """Make one primal pivot of a bounded LP; say False at an optimum."""
        s = self.entering(self.table[-1])
        if s is None:
            return False
        _, _, r = min(
            (Fraction(row[-1], row[s]), self.basic[i], i)
            for i, row in enumerate(self.table[:-1])
            if row[s] > 0
        )
        self.pivot(r, s)
        return True

    def point(self):
        """The current vertex."""
        values = {v: self.table[i][-1] for i, v in enumerate(self.basic)}
        return [Fraction(values.get(v, 0), self.denominator) for v in range(len(self.nonbasic))]


def unit(n, i):
    """The i-th unit vector of length n."""
    return [int(j == i) for j in range(n)]


def figure1(data, near):
    """Solve Figure 1 over the given balls. Capping x at 1 afterwards spoils no constraint."""
    colors, needs = requirements(data)
    n = len(colors)
    rows = [[-int(i in ball) for i in range(n)] + unit(n, j) for j, ball in enumerate(near)]
    rows += [unit(2 * n, n + j) for j in range(n)]
    rows.append([1] * n + [0] * n)
    rows += [[0] * n + [-int(own == color) for own in colors] for color in needs]
    limits = [0] * n + [1] * n + [number(data["k"])] + [-need for need in needs.values()]
    simplex = Simplex([0] * (2 * n), rows, limits)
    if not simplex.make_feasible():
        return {"lp": None}
    point = [show(min(1, value)) for value in simplex.point()]
    return {"lp": {"x": point[:n], "z": point[n:]}}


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
        opening = min(1, sum(x[i] for i in near[head]))
        found.append({"head": head, "members": members, "opening": show(opening)})
        left.difference_update(members)
    return {"clusters": found}


def figure2(data):
    """The tableau of Figure 2, for the first color."""
    counts, m = data["counts"], len(data["counts"])
    first, *others = data["cover"]
    rows = [[-number(count.get(c, 0)) for count in counts] for c in others]
    rows += [[1] * m, *(unit(m, i) for i in range(m))]
    limits = [-number(data["cover"][c]) for c in others] + [number(data["k"])] + [1] * m
    return Simplex([number(count.get(first, 0)) for count in counts], rows, limits)


def vertex(data):
    """An optimal vertex of Figure 2, for the first color."""
    simplex = figure2(data)
    if not simplex.make_feasible():
        return {"x": None}
    while simplex.improve():
        pass
    return {"x": [show(value) for value in simplex.point()]}


def sign(a, b):
    """The sign of a + b * sqrt(3)."""
    larger = a if a * a > 3 * b * b else b
    return (larger > 0) - (larger < 0)


def magnitude(a, b):
    """The absolute value of a + b * sqrt(3), as a pair."""
    return (a, b) if sign(a, b) >= 0 else (-a, -b)


def floor(a, b, denominator):
    """The floor of (a + b * sqrt(3)) / denominator, for integers."""
    root = math.isqrt(3 * b * b)
    return (a + (root if b >= 0 else -root - 1)) // denominator


def within(limit, *parts):
    """Whether the squares of these numbers a + b * sqrt(3) add up to at most the limit."""
    rational = sum(a * a + 3 * b * b for a, b in parts)
    return sign(rational - limit, sum(2 * a * b for a, b in parts)) <= 0


def in_region(x, y, edge, side, limit):
    """Whether (x, y) is within sqrt(limit) of the edge's rhombus. Lengths are multiples of 24."""
    (a, b), (c, d) = edge
    # From the edge's midpoint the point is at (px, y + py * sqrt(3)).
    px, py = x - side * (2 * (a + c) + b + d) // 4, -side * (b + d) // 4
    # The edge's direction is (ex, ey * sqrt(3)) / 2. Fold the point into one quadrant.
    ex, ey = 2 * (c - a) + d - b, d - b
    t0, t1 = magnitude((px * ex + 3 * py * ey) // 2, y * ey // 2)
    s0, s1 = magnitude(y * ex // 2, (py * ex - px * ey) // 2)
    # There the rhombus ends at the segment from (side / 2, 0) to (0, side * sqrt(3) / 6).
    t0 -= side // 2
    beyond = (t0 + 3 * s1, t1 + s0)  # Twice the distance past the segment's line.
    if sign(*beyond) <= 0:
        return True
    along = (s0 - 3 * t1, s1 - t0)  # Twice the way along it.
    if sign(*along) <= 0:
        return within(limit, (t0, t1), (s0, s1))
    if sign(along[0], along[1] - 2 * side // 3) >= 0:
        return within(limit, (t0 + side // 2, t1), (s0, s1 - side // 6))
    return within(4 * limit, beyond)


def nearby_edges(x, y, side):
    """The edges that touch the point's cell of the grid; by Lemma 12 no other is in reach."""
    a, b = floor(3 * x, -y, 3 * side), floor(0, 2 * y, 3 * side)
    edges = set()
    for p, q in ((a, b), (a + 1, b), (a, b + 1), (a + 1, b + 1)):
        for dp, dq in DIRECTIONS:
            edges.update((((p, q), (p + dp, q + dq)), ((p - dp, q - dq), (p, q))))
    return edges


def regions(data):
    """The graph G': each edge whose extended Voronoi region holds a point, with its points."""
    points = [[number(value) for value in point] for point in data["points"]]
    side, limit = number(data["side"]), number(data["radius_squared"])
    denominators = (value.denominator for point in points for value in point)
    scale = 24 * math.lcm(side.denominator, limit.denominator, *denominators)
    side, limit = int(side * scale), int(limit * scale**2)
    found = {}
    for i, point in enumerate(points):
        x, y = (int(value * scale) for value in point)
        for edge in nearby_edges(x, y, side):
            if in_region(x, y, edge, side, limit):
                found.setdefault(edge, []).append(i)
    return {"regions": [{"edge": [*map(list, e)], "points": found[e]} for e in sorted(found)]}


def weights(data):
    """The edge weights of Remark 17."""
    base = number(data["N"])
    return {
        "weights": [
            show(sum(number(count) * base ** (2 * i) for i, count in enumerate(counts)))
            for counts in data["counts"]
        ]
    }


def graph(data):
    """For each vertex its edges upward, as (end, weight, position); and the target weight.

    The weights are scaled to integers.
    """
    edges = [[number(value) for value in edge] for edge in data["edges"]]
    target = number(data["weight"])
    scale = math.lcm(target.denominator, *(weight.denominator for _, _, weight in edges))
    incident = [[] for _ in range(int(number(data["vertices"])))]
    for position, (u, v, weight) in enumerate(edges):
        incident[int(min(u, v))].append((int(max(u, v)), int(weight * scale), position))
    return incident, int(target * scale)


def matching(data):
    """A perfect matching of just the given weight, if there is one."""
    incident, target = graph(data)

    def choices(free):
        u = (free & -free).bit_length() - 1
        for v, weight, position in incident[u]:
            if free >> v & 1:
                yield free ^ (1 << u) ^ (1 << v), weight, position

    @functools.cache
    def totals(free):
        if not free:
            return {0}
        return {w + t for rest, w, _ in choices(free) for t in totals(rest) if w + t <= target}

    free, chosen = (1 << len(incident)) - 1, []
    if len(incident) % 2 or target not in totals(free):
        return {"matching": None}
    while free:
        free, weight, position = next(c for c in choices(free) if target - c[1] in totals(c[0]))
        target -= weight
        chosen.append(position)
    return {"matching": chosen}


STEPS = {
    "lp": lp,
    "clusters": clusters,
    "vertex": vertex,
    "regions": regions,
    "weights": weights,
    "matching": matching,
}
