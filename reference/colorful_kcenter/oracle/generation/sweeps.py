"""What `--stress` tries: series of plans, each of which grows in one way."""

from collections.abc import Iterator
from dataclasses import replace

from .families.catalog import seeded_dice
from .planted import LAYOUTS, PLACES, Plan, fewest_points
from .relations import RELATIONS
from .scope import Scope

MOST_CENTERS, MOST_DIMENSIONS, WIDEST_SCALE = 500, 256, 6
_EXTREME_SCALES = -12, -9, 9, 12  # For tolerances and finite infinities. No mixture has them.

_MIXTURES = 24
_MOST_WORK = 500_000  # Of a mixture, as points times centers times dimensions.
_MOST_IN_A_MATRIX = 300


def around_powers_of_two(least: int, most: int) -> list[int]:
    """
    >>> around_powers_of_two(5, 20)
    [5, 8, 9, 16, 17, 20]
    """
    steps = {2**power + extra for power in range(most.bit_length()) for extra in (0, 1)}
    return sorted(step for step in {least, most, *steps} if least <= step <= most)


def work(plan: Plan) -> int:
    return plan.n * (plan.n if plan.layout == "matrix" else plan.k * plan.dimension)


def sweeps(scope: Scope, seed: int) -> dict[str, list[Plan]]:
    """By what grows. Each series starts with its least work."""
    found = {}
    for name, plans in _wishes(scope, seed).items():
        fitting = dict.fromkeys(filter(None, (fitted(plan, scope) for plan in plans)))
        found[name] = sorted((replace(plan, seed=seed) for plan in fitting), key=work)
    return found


def fitted(plan: Plan, scope: Scope) -> Plan | None:
    """The nearest plan within the user's limits, if there is one."""
    most_points = scope.most_stress_points
    if plan.layout == "matrix":
        if scope.space == "plane" or scope.problem == "supplier":
            return None
        most_points = min(most_points, _MOST_IN_A_MATRIX)
    least_k = max(1, scope.min_k, scope.min_colors if scope.problem == "quotas" else 1)
    k = max(least_k, min(plan.k, scope.max_k or MOST_CENTERS, most_points - 4))
    n = max(fewest_points(k, scope), min(plan.n, most_points))
    dimension = 2 if scope.space == "plane" else min(plan.dimension, most_dimensions(scope))
    if n > most_points or k > (scope.max_k or k) or (plan.layout == "copies" and scope.distinct):
        return None
    if plan.layout in RELATIONS and dimension < (3 if plan.layout == "padded" else 2):
        return None
    return replace(plan, n=n, k=k, dimension=dimension)


def most_dimensions(scope: Scope) -> int:
    return min(scope.max_dimensions or MOST_DIMENSIONS, MOST_DIMENSIONS)


def _wishes(scope: Scope, seed: int) -> dict[str, list[Plan]]:
    sizes = [*around_powers_of_two(8, max(8, scope.most_stress_points)), 101, 1001]
    counts = around_powers_of_two(2, MOST_CENTERS)
    dimensions = [*around_powers_of_two(1, most_dimensions(scope)), 6, 7, 15, 63, 255]
    scales = [scale for scale in range(-WIDEST_SCALE, WIDEST_SCALE + 1) if scale != 1]
    small = Plan(n=24, k=5)
    return {
        "size": [Plan(n=n, k=min(n // 3, 24)) for n in sizes],
        "k": [Plan(layout=layout, n=2 * k + 5, k=k) for k in counts for layout in ("line", "even")],
        "dimension": [
            *(
                Plan(layout="axes", n=min(d, 8) + 9, k=min(d, 8) + 1, dimension=d)
                for d in dimensions
            ),
            *(Plan(layout="axes", n=d + 6, k=d + 1, dimension=d) for d in (33, 130)),
        ],
        "scale": [
            replace(small, layout=("lone", "even")[s % 2], scale=s)
            for s in (*scales, *_EXTREME_SCALES)
        ],
        "position": [
            replace(small, place=place, scale=scale, dimension=3)
            for place in PLACES
            for scale in ([-WIDEST_SCALE] if place == "very-far" else [None, -2])
        ],
        "layout": [
            Plan(layout=layout, n=n, k=k, dimension=dimension)
            for layout in LAYOUTS
            for n, k, dimension in ((12, 4, 256), (300, 12, 3))
        ],
        "relation": list(_relations()),
        "mixture": list(_mixtures(sizes, counts, dimensions, scales, seed)),
    }


def _relations() -> Iterator[Plan]:
    for n, k in (40, 5), (700, 20):
        yield Plan(layout="shuffled", n=n, k=k)
        yield Plan(layout="shifted", n=n, k=k, place="far" if n < 100 else "negative")
        yield Plan(layout="scaled", n=n, k=k, scale=-WIDEST_SCALE if n < 100 else WIDEST_SCALE - 2)
        yield Plan(layout="padded", n=n, k=k, dimension=67 if n < 100 else 5)


def _mixtures(
    sizes: list[int], counts: list[int], dimensions: list[int], scales: list[int], seed: int
) -> Iterator[Plan]:
    """Some faults need two things at once, such as many points and many dimensions."""
    dice = seeded_dice("mixtures", seed)
    for _ in range(_MIXTURES):
        n, dimension = dice.pick(sizes), dice.pick(dimensions)
        dimension = max(1, min(dimension, _MOST_WORK // (4 * n)))
        yield Plan(
            layout=dice.pick([layout for layout in LAYOUTS if layout != "matrix"]),
            n=n,
            k=max(2, min(dice.pick(counts), n // 2, _MOST_WORK // (n * dimension))),
            dimension=dimension,
            scale=dice.pick([None, *scales]),
            place=dice.pick([place for place in PLACES if place != "very-far"]),
        )
    yield Plan(layout="axes", n=1030, k=4, dimension=MOST_DIMENSIONS)
    yield Plan(layout="even", n=4100, k=260)
    # Large inputs get compressed or put on a grid, which one remote point makes too coarse.
    yield Plan(layout="remote", n=8200, k=4)
    yield Plan(layout="remote", n=1030, k=4, dimension=128)
