"""A correct solver for each problem, which no test may fail. Each takes the JSON document, works in
doubles with no tolerance, and on some instances meets its ratio exactly."""

from bisect import bisect_left
from functools import cache, reduce
from itertools import combinations
from math import dist, inf
from operator import or_


def _lengths(instance):
    """By site and point."""
    points = instance["points"]
    return [[dist(site, point) for point in points] for site in instance.get("sites", points)]


def _at_the_least_radius(lengths, attempt):
    """An attempt gives None only below the optimum, so bisection ends at it or below."""
    radii, attempt = sorted({0, *(d for row in lengths for d in row)}), cache(attempt)
    return attempt(radii[bisect_left(radii, True, key=lambda r: attempt(r) is not None)])


def _heads(lengths, apart):
    heads = []
    for point, row in enumerate(lengths):
        if all(row[head] > apart for head in heads):
            heads.append(point)
    return heads


def first_within_three_times(instance):
    """Finds the optimum by enumeration, then takes the first centers that are just good enough."""
    lengths, colors = _lengths(instance), instance.get("colors")
    weights = instance.get("weights") or {c: [c == own for own in colors] for c in colors}

    @cache
    def is_enough(covered):
        return all(
            sum(w for point, w in enumerate(weights[color]) if covered >> point & 1) >= required
            for color, required in instance["cover"].items()
        )

    def first_within(radius):
        balls = [sum(1 << p for p, d in enumerate(row) if d <= radius) for row in lengths]
        distinct = sorted(set(balls), key=balls.index)
        for chosen in combinations(distinct, min(instance["k"], len(distinct))):
            if is_enough(reduce(or_, chosen, 0)):
                return [balls.index(ball) for ball in chosen]
        return None

    optimum = _at_the_least_radius(lengths, lambda r: None if first_within(r) is None else r)
    return first_within(3 * optimum)


def gonzalez(instance):
    lengths, existing, centers = _lengths(instance), instance.get("existing", []), []

    def gap(point):
        return min((lengths[center][point] for center in existing + centers), default=inf)

    free = [point for point in range(len(lengths)) if point not in existing]
    while free and len(centers) < instance["k"]:
        centers.append(max(free, key=gap))
        free.remove(centers[-1])
    return centers


def charikar(instance):
    lengths, (required,) = _lengths(instance), instance["cover"].values()

    def attempt(radius):
        balls = [{p for p, d in enumerate(row) if d <= radius} for row in lengths]
        left, centers = set(range(len(lengths))), set()
        while left and len(centers) < instance["k"]:
            center = max(range(len(balls)), key=lambda c: len(balls[c] & left))
            centers.add(center)
            left = {point for point in left if lengths[center][point] > 3 * radius}
        return sorted(centers) if len(lengths) - len(left) >= required else None

    return _at_the_least_radius(lengths, attempt)


def hochbaum_shmoys_with_sites(instance):
    lengths, between = _lengths(instance), _lengths({"points": instance["points"]})

    def attempt(radius):
        near = [
            next((site for site, row in enumerate(lengths) if row[head] <= radius), None)
            for head in _heads(between, 2 * radius)
        ]
        return sorted({*near}) if None not in near and len(near) <= instance["k"] else None

    return _at_the_least_radius(lengths, attempt)


def chen_with_quotas(instance):
    """Each head takes a point near it, of a color that still has room."""
    lengths, colors = _lengths(instance), instance["colors"]

    def assigned(heads, room, radius):
        if not heads:
            return []
        near = {colors[p]: p for p, d in enumerate(lengths[heads[0]]) if d <= radius}
        for color in filter(room.get, near):
            rest = assigned(heads[1:], room | {color: room[color] - 1}, radius)
            if rest is not None:
                return [near[color], *rest]
        return None

    return _at_the_least_radius(
        lengths, lambda radius: assigned(_heads(lengths, 2 * radius), instance["quotas"], radius)
    )


def exact_within_a_budget(instance):
    # The tests of streams import this file with the standard library alone.
    from colorful_kcenter.model.document import plain_json
    from tests.oracle import budget_solvers

    return budget_solvers.exact(plain_json(instance))


# By problem, with the ratio.
RIGHT_SOLVERS = {
    "colorful": (first_within_three_times, 3),
    "k-center": (gonzalez, 2),
    "outliers": (charikar, 3),
    "supplier": (hochbaum_shmoys_with_sites, 3),
    "weighted": (first_within_three_times, 3),
    "quotas": (chen_with_quotas, 3),
    "existing": (gonzalez, 2),
    "budget": (exact_within_a_budget, 1),
}
