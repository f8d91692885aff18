"""What the paper allows, by enumeration. Only the records of a trace come from the package."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product

from colorful_kcenter import Instance
from colorful_kcenter.judge import Cluster, MatchingRun, Region, RoundingRun


class TooClose(Exception):
    """Floats cannot tell whether a point lies in a region."""


@dataclass(frozen=True)
class Map:
    """An instance as plain data."""

    points: tuple
    colors: tuple
    cover: dict
    k: int

    def instance(self):
        return Instance.from_points(self.points, self.colors, k=self.k, cover=self.cover)

    def ball(self, center, square):
        a, b = self.points[center]
        return {j for j, (x, y) in enumerate(self.points) if (x - a) ** 2 + (y - b) ** 2 <= square}

    def balls(self, centers, square):
        return frozenset(point for center in centers for point in self.ball(center, square))

    def count(self, color, points):
        return sum(self.colors[point] == color for point in points)

    def is_met_by(self, points):
        return all(self.count(color, points) >= due for color, due in self.cover.items())

    def left(self, run):
        return frozenset(range(len(self.points))) - run.removed

    def still_due(self, run):
        return {color: due - self.count(color, run.removed) for color, due in self.cover.items()}


def allows(world, run):
    """Whether a complete run is one that the paper, or its repair, may have made."""
    if not guess_is_legal(world, run):
        return False
    if isinstance(run, RoundingRun):
        return (
            lp_is_feasible(world, run)
            and frozenset(run.clusters) in clusterings(world, run)
            and {h: x for h, x in run.vertex.items() if x} in best_vertices(world, run)
            and sorted(run.centers) == sorted(h for h, x in run.vertex.items() if x)
        )
    if isinstance(run, MatchingRun):
        return grid_is_legal(run) and matching_is_legal(world, run)
    covered = run.removed | world.balls(run.centers, 0)
    return (
        not run.radius and len({*run.centers}) == len(run.centers) <= run.k
    ) and world.is_met_by(covered)


def guess_is_legal(world, run):
    c, square = len(world.cover), run.radius.squared
    own = square if run.guessed_radius is None else run.guessed_radius.squared
    spare = world.k - len(run.guessed) - run.k
    if isinstance(run, RoundingRun):
        most, stretch, most_spare = c - 1, (run.alpha or 20) + 1, c - 1
    else:
        most, stretch, most_spare = max(0, c - 2), getattr(run, "alpha", 0) / 2 + 2, math.inf
    return (
        len({*run.guessed}) == len(run.guessed) <= most
        and 0 <= spare <= most_spare
        and square <= own <= stretch**2 * square
        and run.removed == world.balls(run.guessed, own)
    )


def opened_near(world, run, x, point):
    return min(1, sum(x.get(i, 0) for i in world.ball(point, run.radius.squared)))


def lp_is_feasible(world, run):
    x, z, left = run.lp.opening, run.lp.coverage, world.left(run)
    return (
        all(0 <= value <= 1 for value in [*x.values(), *z.values()])
        and sum(x.values()) <= run.k
        and all(z[j] <= opened_near(world, run, x, j) for j in left)
        and all(
            sum(z[j] for j in left if world.colors[j] == color) >= due
            for color, due in world.still_due(run).items()
        )
    )


def clusterings(world, run):
    """What Algorithm 1 returns under every tie-break."""
    x, z = run.lp.opening, run.lp.coverage

    @cache
    def of(left):
        found = set() if left else {frozenset()}
        for head in (j for j in left if z[j] == max(map(z.get, left))):
            members = left & world.ball(head, 4 * run.radius.squared)
            first = Cluster(head, members, opened_near(world, run, x, head))
            found |= {rest | {first} for rest in of(left - members)}
        return found

    return of(world.left(run))


def best_vertices(world, run):
    """The optimal vertices of Figure 2 for every objective, by their positive values."""
    heads, due = [cluster.head for cluster in run.clusters], world.still_due(run)
    held = {c: tuple(world.count(c, cluster.members) for cluster in run.clusters) for c in due}
    found = [{}] if max(due.values()) <= 0 else []
    for objective in due:
        rows = [(held[c], due[c]) for c in due if c != objective] + [((-1,) * len(heads), -run.k)]
        corners = vertices(tuple(rows))
        best = max(dot(held[objective], x) for x in corners)
        found += [
            {head: value for head, value in zip(heads, x, strict=True) if value}
            for x in corners
            if dot(held[objective], x) == best
        ]
    return found


@cache
def vertices(rows):
    """Of the unit cube cut by each (a, b), which stands for a·x ≥ b. By Cramer's rule."""
    size, found = len(rows[0][0]), set()
    for count in range(len(rows) + 1):
        for tight, free in product(combinations(rows, count), combinations(range(size), count)):
            columns = [[a[j] for a, _ in tight] for j in free]
            if not (divisor := determinant(columns)):
                continue
            for fixed in product(*([0] if j in free else [0, 1] for j in range(size))):
                rest, x = [b - dot(a, fixed) for a, b in tight], list(fixed)
                for i, j in enumerate(free):
                    x[j] = Fraction(determinant([*columns[:i], rest, *columns[i + 1 :]]), divisor)
                if all(0 <= value <= 1 for value in x) and all(dot(a, x) >= b for a, b in rows):
                    found.add(tuple(x))
    return sorted(found)


def determinant(matrix):
    return sum(
        (-1) ** sum(a > b for a, b in combinations(order, 2))
        * math.prod(row[j] for row, j in zip(matrix, order, strict=True))
        for order in permutations(range(len(matrix)))
    )


def dot(one, other):
    return sum(a * b for a, b in zip(one, other, strict=True))


def grid_is_legal(run):
    square, widest = run.radius.squared, run.alpha**2 / 4 * run.radius.squared
    return run.alpha > 8 and 16 * square < (widest if run.side is None else run.side**2) <= widest


def matching_is_legal(world, run):
    graph = regions(world, run)
    points = {region.edge: region.points for region in graph}
    ends = [end for edge in run.matching for end in edge]
    if sorted(run.regions, key=lambda region: region.edge) != graph:
        return False
    if len(run.matching) > run.k or len({*ends}) < len(ends) or {*run.matching} - points.keys():
        return False
    matched = [points[edge] for edge in run.matching]
    picks = map(sorted, product(*matched))
    return world.is_met_by(run.removed.union(*matched)) and sorted(run.centers) in picks


def regions(world, run):
    """G′, in the order of its edges."""
    radius, found = math.sqrt(run.radius.squared), {}
    side = float(run.side or run.alpha / 2 * radius)
    for point in world.left(run):
        for edge in edges_near(complex(*world.points[point]) / side, radius / side):
            found.setdefault(edge, set()).add(point)
    return [
        Region(edge, found[edge], Counter(world.colors[point] for point in found[edge]))
        for edge in sorted(found)
    ]


@cache
def edges_near(point, reach):
    """In the complex plane, on the grid of side 1."""
    slant, found = complex(1, math.sqrt(3)) / 2, []
    row = round(point.imag / slant.imag)
    column = round(point.real - row / 2)
    for a, b in product(range(column - 2, column + 3), range(row - 2, row + 3)):
        for c, d in (a + 1, b), (a, b + 1), (a + 1, b - 1):
            start, end = a + b * slant, c + d * slant
            if abs(point - (start + end) / 2) < 1:
                distance = to_the_rhombus((point - start) / (end - start))
                if abs(distance - reach) < 1e-9:
                    raise TooClose
                found += [((a, b), (c, d))] * (distance < reach)
    return found


def to_the_rhombus(point):
    """That of the edge from 0 to 1, whose other corners are the centroids beside it."""
    corners = [0, complex(1, -1 / math.sqrt(3)) / 2, 1, complex(1, 1 / math.sqrt(3)) / 2]
    seen = [(point - p) / (q - p) for p, q in zip(corners, [*corners[1:], 0], strict=True)]
    if all(view.imag >= 0 for view in seen):
        return 0
    return min(abs(view - min(1, max(0, view.real))) for view in seen) / math.sqrt(3)
