"""Section 3.2 of the paper in doubles, in the order in which one would write and test it.

`python3 section_3_2.py STEP` answers each line of standard input with a line. STEP is `regions`,
`weights`, `matching`, or `whole` for all of them together.
"""

import cmath
import json
import math
import sys
from functools import cache
from itertools import combinations, product

ALPHA = 8.1
SIXTH = cmath.rect(1, math.pi / 3)  # The vertex (a, b) stands at side·(a + b·SIXTH).
SLACK = 1e-12  # A share of a length, so that a boundary counts as inside.


def regions(case):
    """The edges of G′, each with the points within ρ of its rhombus."""
    radius, side, found = math.sqrt(case["radius_squared"]), case["side"], {}
    for point, (x, y) in enumerate(case["points"]):
        spot = complex(x, y) / side
        row = spot.imag / SIXTH.imag
        a, b = round(spot.real - row / 2), round(row)
        for i, j in product(range(a - 2, a + 2), range(b - 2, b + 3)):
            for di, dj in (1, 0), (0, 1), (1, -1):
                seen_from_the_edge = (spot - i - j * SIXTH) / (di + dj * SIXTH)
                if to_the_rhombus(seen_from_the_edge) <= radius / side + SLACK:
                    found.setdefault(((i, j), (i + di, j + dj)), []).append(point)
    return {"regions": [{"edge": edge, "points": points} for edge, points in found.items()]}


def to_the_rhombus(spot):
    """Of the edge from 0 to 1. By symmetry, only the side from 0 to a centroid matters."""
    folded = complex(0.5 - abs(spot.real - 0.5), abs(spot.imag))
    centroid = (1 + SIXTH) / 3
    along = folded / centroid
    if along.imag <= 0:
        return 0
    return abs(folded - centroid * min(1, max(0, along.real)))


def weights(case):
    """One number for each edge, which holds its count of every color."""
    base = case["N"] ** 2
    return {"weights": [sum(n * base**i for i, n in enumerate(own)) for own in case["counts"]]}


def matching(case):
    """A plain search, which is enough for small graphs. The paper's method is polynomial."""
    edges_at = [{} for _ in range(case["vertices"])]
    for position, (u, v, weight) in enumerate(case["edges"]):
        edges_at[u][v] = edges_at[v][u] = position, weight
    # Vertices with the same neighbors at the same weights, as G's auxiliary ones, are alike.
    kinds = [frozenset((v, weight) for v, (_, weight) in own.items()) for own in edges_at]

    @cache
    def search(free, left):
        if not free:
            return None if left else []
        u = min(free)
        for v in {kinds[v]: v for v in sorted(free & edges_at[u].keys())}.values():
            position, weight = edges_at[u][v]
            if weight <= left and (rest := search(free - {u, v}, left - weight)) is not None:
                return [position, *rest]
        return None

    return {"matching": search(frozenset(range(case["vertices"])), case["weight"])}


def run_at(instance, square):
    """The three steps at one guess of ρ², as a run of a trace. None if no matching is enough."""
    points, colors, cover = instance["points"], instance["colors"], instance["cover"]
    grid = {"radius_squared": square, "side": ALPHA / 2 * math.sqrt(square)}
    graph = regions({"points": points, **grid})["regions"]
    ends = sorted({end for region in graph for end in region["edge"]})
    size = 2 * max(len(points), len(ends))
    counts = [[sum(colors[p] == c for p in own["points"]) for c in cover] for own in graph]
    edges = [
        (*map(ends.index, region["edge"]), weight)
        for region, weight in zip(
            graph, weights({"N": size, "counts": counts})["weights"], strict=True
        )
    ]
    enough = product(*(range(cover[color], colors.count(color) + 1) for color in cover))
    targets = weights({"N": size, "counts": enough})["weights"]
    for k, target in product(range(min(instance["k"], len(ends) // 2) + 1), targets):
        vertices = 2 * len(ends) - 2 * k
        auxiliary = [(u, v, 0) for u in range(len(ends)) for v in range(len(ends), vertices)]
        case = {"vertices": vertices, "edges": edges + auxiliary, "weight": target}
        if (chosen := matching(case)["matching"]) is not None:
            matched = [graph[position] for position in chosen if position < len(graph)]
            return {
                "kind": "matching",
                "alpha": ALPHA,
                **grid,
                "regions": graph,
                "matching": [region["edge"] for region in matched],
                "centers": [region["points"][0] for region in matched],
            }
    return None


def whole(instance):
    """Within α/2 + 2 times the optimum. Section 3.2 promises that only for a separated instance."""
    if not is_separated(instance):
        return {"skip": "not separated, or an optimum of 0"}
    pairs = combinations(instance["points"], 2)
    squares = sorted({(x - a) ** 2 + (y - b) ** 2 for (x, y), (a, b) in pairs} - {0})
    run = next(filter(None, (run_at(instance, square) for square in squares)))
    return {"centers": run["centers"], "trace": {"runs": [run]}}


def is_separated(instance):
    """Definition 10, by trying every set of centers. Only the test needs this."""
    points, cover = instance["points"], instance["cover"]

    def cost(centers):
        nearest = {color: [0] for color in cover}
        for point, color in zip(points, instance["colors"], strict=True):
            nearest[color].append(min((math.dist(point, c) for c in centers), default=math.inf))
        return max(sorted(nearest[color])[cover[color]] for color in cover)

    choices = [own for k in range(instance["k"] + 1) for own in combinations(points, k)]
    optimum = min(map(cost, choices))
    return optimum > 0 and any(
        all(math.dist(*pair) > ALPHA * optimum for pair in combinations(centers, 2))
        for centers in choices
        if cost(centers) == optimum
    )


if __name__ == "__main__":
    step = {"regions": regions, "weights": weights, "matching": matching, "whole": whole}[
        sys.argv[1]
    ]
    for line in sys.stdin:
        print(json.dumps(step(json.loads(line))), flush=True)
