"""Eighteen wrong steps, each with one slip and an input that shows it.

WRONG maps a name to (step, function, witness).
"""

import math

from tests.oracle.steps import doubles, exact

WRONG = {}


def slip(step, **witness):
    """Enter the decorated function in WRONG, with its step and its witness."""

    def register(function):
        WRONG[function.__name__] = (step, function, witness)
        return function

    return register


@slip(
    "lp",
    k=1,
    cover={"red": 1, "blue": 1},
    colors=["red", "blue"],
    points=[[0, 0], [2, 3]],
    radius_squared=13,
)
def lp_root_squared_again(data):
    """Squares the rounded root of the radius again, and compares with it without any slack."""
    rho = math.sqrt(doubles.number(data["radius_squared"]))
    matrix = exact.squared_distances(data)
    near = [[i for i, d in enumerate(row) if float(d) <= rho * rho] for row in matrix]
    return doubles.figure1(data, near)


@slip(
    "lp",
    k=1,
    cover={"red": 2, "blue": 0},
    colors=["red", "blue", "red"],
    points=[[0, 0], [2, 0], [4, 0]],
    radius_squared=5,
)
def lp_unneeded_colors_dropped(data):
    """Presolves away the points of colors that need no cover, though they may be centers."""
    colors, needs = exact.requirements(data)
    near = [[i for i in ball if needs.get(colors[i], 0) > 0] for ball in exact.balls(data)]
    return exact.figure1(data, near)


@slip(
    "lp",
    k=1,
    cover={"red": 2, "blue": 2},
    colors=["red", "red", "red", "blue", "blue", "blue", "blue", "red"],
    points=[[0, 0], [1, 0], [0, 1], [1, 1], [20, 0], [21, 0], [20, 1], [21, 1]],
    radius_squared=4,
)
def lp_not_relaxed(data):
    """Leaves the variables declared binary, and so solves the integer program."""
    return doubles.figure1(data, doubles.balls(data), method="highs", integrality=1)


@slip(
    "clusters",
    k=2,
    cover={"red": 1, "blue": 1},
    colors=["red", "blue", "blue"],
    points=[[0, 0], [7, 0], [10, 0]],
    radius_squared=16,
    lp={"x": [1, "1/2", "1/2"], "z": [1, "1/2", "3/4"]},
)
def clusters_opening_from_unclustered(data):
    """Sums a head's opening over the unclustered points of its ball, not over the whole ball."""
    x = [exact.number(value) for value in data["lp"]["x"]]
    near = exact.balls(data)
    found = exact.clusters(data)["clusters"]
    for cluster in found:
        total = sum(x[i] for i in near[cluster["head"]] if i in cluster["members"])
        cluster["opening"] = exact.show(min(1, total))
    return {"clusters": found}


@slip(
    "clusters",
    k=2,
    cover={"red": 1, "blue": 1},
    colors=["red", "blue", "blue"],
    points=[[0, 0], [7, 0], [12, 0]],
    radius_squared=16,
    lp={"x": [1, "1/4", "3/4"], "z": [1, "1/4", "3/4"]},
)
def clusters_nearest_head(data):
    """Picks the heads first, then gives each point to its nearest head, not its earliest."""
    found = exact.clusters(data)["clusters"]
    for cluster in found:
        cluster["members"] = []
    for i, row in enumerate(exact.squared_distances(data)):
        apart = [row[cluster["head"]] for cluster in found]
        found[apart.index(min(apart))]["members"].append(i)
    return {"clusters": found}


@slip(
    "clusters",
    k=1,
    cover={"red": 1},
    colors=["red", "red"],
    points=[[0, 0], [3, 0]],
    radius_squared=4,
    lp={"x": ["62/125", "63/125"], "z": ["62/125", "63/125"]},
)
def clusters_rounded_priorities(data):
    """Rounds z to two decimals, against the solver's noise, before it picks the heads."""
    z = [round(doubles.number(value), 2) for value in data["lp"]["z"]]
    return doubles.clusters({**data, "lp": {"x": data["lp"]["x"], "z": z}})


@slip(
    "vertex",
    k=1,
    cover={"red": 2, "blue": 1},
    counts=[{"red": 2, "blue": 1}, {"red": 1, "blue": 1}, {"red": 2, "blue": 1}],
)
def vertex_twins_share(data):
    """Treats clusters with equal counts as one variable, and shares its value out evenly."""
    x = exact.vertex(data)["x"]
    if x is None:
        return {"x": None}
    kinds = [tuple(exact.number(c.get(name, 0)) for name in data["cover"]) for c in data["counts"]]
    totals = dict.fromkeys(kinds, 0)
    for kind, value in zip(kinds, x, strict=True):
        totals[kind] += exact.number(value)
    return {"x": [exact.show(totals[kind] / kinds.count(kind)) for kind in kinds]}


@slip(
    "vertex",
    k=1,
    cover={"red": 1, "blue": 1, "green": 1},
    counts=[{"red": 3, "blue": 1, "green": 0}, {"red": 1, "blue": 1, "green": 2}],
)
def vertex_two_colors_only(data):
    """Writes constraint (6) for the second color alone, as in the two-color figure."""
    return doubles.vertex({**data, "cover": dict(list(data["cover"].items())[:2])})


@slip(
    "vertex",
    k=1,
    cover={"red": 2, "blue": 1},
    counts=[{"red": 1, "blue": 1}, {"red": 2, "blue": 0}, {"red": 3, "blue": 1}],
)
def vertex_stops_when_stalled(data):
    """Ends the simplex method at the first pivot that does not move, as if it had converged."""
    simplex = exact.figure2(data)
    if not simplex.make_feasible():
        return {"x": None}
    point = simplex.point()
    while simplex.improve() and simplex.point() != point:
        point = simplex.point()
    return {"x": [exact.show(value) for value in point]}


@slip("regions", points=[[81, 0], [81, 40]], radius_squared=1600, side=162)
def regions_hollow_rhombus(data):
    """Measures the distance to the rhombus's four sides, with no test for being inside it."""
    return doubles.regions(data, lambda p, corners: min(doubles.side_distances(p, corners)[1]))


@slip("regions", points=[[-12, 1], [-2, 1]], radius_squared=100, side="81/2")
def regions_mitered_corners(data):
    """Extends the rhombus by moving its sides outward, so the corners are sharp, not round."""
    return doubles.regions(data, lambda p, corners: max(doubles.side_distances(p, corners)[0]))


@slip("regions", points=[[3, 1], [5, 1], [3, 1]], radius_squared=4, side="81/10")
def regions_keyed_by_location(data):
    """Keeps the points in a table by location, so that coincident points become one."""
    kept = set({tuple(p): i for i, p in enumerate(doubles.coordinates(data))}.values())
    found = exact.regions(data)["regions"]
    return {"regions": [{**r, "points": [i for i in r["points"] if i in kept]} for r in found]}


@slip("weights", N=32, counts=[[1, 2, 1, 4], [2, 1, 1, 1]])
def weights_in_32_bits(data):
    """Accumulates each weight in an unsigned 32-bit integer."""
    return {"weights": [weight % 2**32 for weight in exact.weights(data)["weights"]]}


@slip("weights", N=20, counts=[[1, 1, 1, 1], [2, 1, 1, 0]])
def weights_repeated_squaring(data):
    """Squares the place value to get the next, which gives 1, N^2, N^4 and then N^8."""
    base = exact.number(data["N"])
    found = []
    for counts in data["counts"]:
        total, place = 0, 1
        for i, count in enumerate(counts):
            total += exact.number(count) * place
            place = (place if i else base) ** 2
        found.append(exact.show(total))
    return {"weights": found}


@slip("weights", N=12, counts=[[0, 2], [1, 1]])
def weights_absent_colors_skipped(data):
    """Numbers only the colors that occur on an edge, so an absent one shifts the rest down."""
    present = [[count for count in counts if exact.number(count)] for counts in data["counts"]]
    return exact.weights({**data, "counts": present})


@slip(
    "matching",
    vertices=6,
    edges=[[0, 2, 1], [1, 3, 1], [0, 3, 2], [1, 2, 2], [4, 5, 1]],
    weight=5,
)
def matching_memo_without_weight(data):
    """Remembers dead ends by their free vertices alone, without the weight that was left."""
    incident, target = exact.graph(data)
    dead = set()

    def search(free, rest):
        if not free:
            return [] if rest == 0 else None
        if free in dead:
            return None
        u = min(free)
        for v, weight, position in incident[u]:
            if v in free and weight <= rest:
                tail = search(free - {u, v}, rest - weight)
                if tail is not None:
                    return [position, *tail]
        dead.add(free)
        return None

    return {"matching": search(frozenset(range(len(incident))), target)}


def perfect_matchings(incident, hopeless):
    """Yield (weight, positions) for the perfect matchings, cutting off hopeless partial weights."""

    def search(free, total, chosen):
        if not free:
            yield total, chosen
        elif not hopeless(total):
            u = min(free)
            for v, weight, position in incident[u]:
                if v in free:
                    yield from search(free - {u, v}, total + weight, [*chosen, position])

    if len(incident) % 2 == 0:
        yield from search(frozenset(range(len(incident))), 0, [])


@slip(
    "matching",
    vertices=4,
    edges=[[0, 1, 4 * 32**6 + 1], [1, 2, 4 * 32**6 + 2], [2, 3, 1], [0, 3, 1]],
    weight=4 * 32**6 + 3,
)
def matching_close_enough(data):
    """Compares the total with the target by math.isclose, which blurs large weights."""
    incident, target = exact.graph(data)
    found = perfect_matchings(incident, lambda total: total > target)
    return {"matching": next((m for total, m in found if math.isclose(total, target)), None)}


@slip(
    "matching",
    vertices=4,
    edges=[[0, 1, 37], [1, 2, 1], [0, 3, 0], [1, 3, 0], [2, 3, 0]],
    weight=37,
)
def matching_prunes_at_target(data):
    """Cuts off a partial matching once it reaches the target, as if no edge could weigh 0."""
    incident, target = exact.graph(data)
    found = perfect_matchings(incident, lambda total: total >= target)
    return {"matching": next((m for total, m in found if total == target), None)}
