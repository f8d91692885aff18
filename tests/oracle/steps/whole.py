"""The whole algorithm of Section 3.3, for one or two colors in the plane, from given steps."""

import functools
import itertools
import math
from fractions import Fraction

from tests.oracle.steps import exact

ALPHA = Fraction(81, 10)
NOISE = 1e-9  # A float from an LP solver is positive only above this.


def grid_side(radius_squared):
    """A rational side with 4 * rho < side <= ALPHA * rho / 2."""
    scale = 100
    while True:
        side = Fraction(math.isqrt(int(radius_squared * (ALPHA * scale / 2) ** 2)), scale)
        if side**2 > 16 * radius_squared:
            return side
        scale *= 10


def positive(value):
    """Whether a coordinate of a vertex is positive."""
    return value > NOISE if isinstance(value, float) else exact.number(value) > 0


def tally(instance, members):
    """How many of these points have each color."""
    colors = [instance["colors"][i] for i in members]
    return {color: colors.count(color) for color in instance["cover"]}


def choose(instance, groups, ends):
    """At most k groups of points that share no end and meet the cover, by position; or None."""
    counts = [tuple(tally(instance, group).values()) for group in groups]
    clashes = [{j for j, other in enumerate(ends) if own & other} for own in ends]
    holding = [
        {j for j, group in enumerate(groups) if i in group} for i in range(len(instance["colors"]))
    ]

    @functools.cache
    def search(usable, needs, left):
        if not any(needs):
            return ()
        options = next((held & usable for held in holding if held & usable), None)
        if not left or options is None:
            return None
        for j in sorted(options):
            rest = tuple(max(0, need - got) for need, got in zip(needs, counts[j], strict=True))
            tail = search(usable - options - clashes[j], rest, left - 1)
            if tail is not None:
                return (j, *tail)
        return search(usable - options, needs, left)

    return search(frozenset(range(len(groups))), tuple(instance["cover"].values()), instance["k"])


def rounding_run(steps, instance, radii):
    """Section 2 for k - (c - 1) centers, at the least radius where the LP is feasible."""
    k = instance["k"] - (len(instance["cover"]) - 1)
    if k <= 0:
        return None
    for radius in radii:
        data = {**instance, "k": k, "radius_squared": exact.show(radius)}
        lp = steps["lp"](data).get("lp")
        if lp is not None:
            break
    else:
        return None
    run = {"kind": "rounding", "radius_squared": exact.show(radius), "k": k, "lp": lp}
    clusters = steps["clusters"]({**data, "lp": lp}).get("clusters")
    if clusters is None:
        return run
    run["clusters"] = clusters
    if not clusters:
        return run
    counts = [tally(instance, cluster["members"]) for cluster in clusters]
    x = steps["vertex"]({"k": k, "cover": instance["cover"], "counts": counts}).get("x")
    if x is None or len(x) != len(clusters):
        return run
    by_head = {cluster["head"]: value for cluster, value in zip(clusters, x, strict=True)}
    run["vertex"] = {str(head): value for head, value in by_head.items()}
    run["centers"] = sorted(head for head, value in by_head.items() if positive(value))
    return run


def locations_run(instance, matrix):
    """Radius 0: at most k of the distinct locations, if some meet the cover."""
    groups = sorted({tuple(i for i, d in enumerate(row) if d == 0) for row in matrix})
    chosen = choose(instance, groups, [set(group) for group in groups])
    if chosen is None:
        return None
    centers = sorted(groups[j][0] for j in chosen)
    return {"kind": "locations", "radius_squared": 0, "centers": centers}


def matching_run(steps, instance, radius):
    """Section 3.2 at one radius, if at most k edges of G' match and meet the cover."""
    sizes = {"radius_squared": exact.show(radius), "side": exact.show(grid_side(radius))}
    run = {"kind": "matching", "alpha": float(ALPHA), **sizes}
    regions = steps["regions"]({"points": instance["points"], **sizes}).get("regions")
    if regions is None:
        return run
    groups = [region["points"] for region in regions]
    chosen = choose(instance, groups, [set(map(tuple, region["edge"])) for region in regions])
    if chosen is None:
        return None
    run["regions"] = regions
    run["matching"] = [regions[j]["edge"] for j in chosen]
    run["centers"] = sorted({min(groups[j]) for j in chosen})
    return run


def cost(instance, matrix, centers):
    """The squared radius at which these centers meet the cover; infinite if they are too many."""
    if len(centers) > instance["k"]:
        return math.inf
    apart = [min((row[c] for c in centers), default=math.inf) for row in matrix]
    worst = 0
    for color, need in instance["cover"].items():
        own = [d for d, label in zip(apart, instance["colors"], strict=True) if label == color]
        if need:
            worst = max(worst, sorted(own)[need - 1] if need <= len(own) else math.inf)
    return worst


def solver(steps):
    """The algorithm that these steps make, as a function from an instance to an answer.

    The run that gave the answer is listed last. If no run gave one, there are no centers.
    """

    def solve(data):
        colors, needs = exact.requirements(data)
        instance = {
            "k": int(exact.number(data["k"])),
            "points": data["points"],
            "colors": colors,
            "cover": {color: math.ceil(needs.get(color, 0)) for color in [*needs, *colors]},
        }
        matrix = exact.squared_distances(instance)
        radii = sorted({d for row in matrix for d in row})
        rounding = rounding_run(steps, instance, radii)
        runs = [rounding] if rounding else []
        attempts = itertools.chain(
            [locations_run(instance, matrix)],
            (matching_run(steps, instance, radius) for radius in radii[1:]),
        )
        for run in filter(None, attempts):
            runs.append(run)
            if "centers" in run:
                break
        finished = [run for run in runs if "centers" in run]
        if not finished:
            return {"centers": [], "trace": {"runs": runs}}
        best = min(finished, key=lambda run: cost(instance, matrix, run["centers"]))
        runs.sort(key=lambda run: run is best)
        return {"centers": list(best["centers"]), "trace": {"runs": runs}}

    return solve
