"""How near `auto` comes to its proven bound under a budget."""

import time
from collections.abc import Iterator

import numpy

import colorful_kcenter as ck

from .layouts import LAYOUTS
from .measure import Bench
from .rows import Row, as_time
from .workloads import Workloads

HEADER = ("Input", "Costs", "Question", "Centers", "Over its bound", "Time")

# The layout, the points, the sites if they are apart, the costs, the cover, the budget in sites of
# the mean cost, k, and the question.
_INPUTS = [
    ("roads", 400, 0, "random", "90%", 5, None, "radius"),
    ("towns", 3_000, 0, "land", "100%", 12, None, "radius"),
    ("uniform", 5_000, 0, "land", "85%", 15, None, "radius"),
    ("city", 8_000, 0, "random", "95%", 25, 50, "radius"),
    ("countryside", 30_000, 400, "land", "90%", 20, None, "radius"),
    ("clustered", 100_000, 0, "random", "100%", 8, None, "radius"),
    ("roads", 6_000, 0, "land", "90%", 10, None, "share"),
    ("clustered", 5_000, 500, "random", "80%", 14, None, "centers"),
]
_RADIUS = 6_000  # For the last two questions. The points lie in a square of 100,000.


def budgets(bench: Bench, work: Workloads) -> Iterator[Row]:
    for seed, (layout, size, sites, prices, cover, worth, k, find) in enumerate(_INPUTS):
        random = numpy.random.default_rng(seed)
        places = (LAYOUTS[layout](random, size + sites, 2) * 100_000).astype(int)
        points, apart = places[:size], places[size:] if sites else None
        costs = _costs(random, points, points if apart is None else apart, prices)
        instance = ck.Instance.from_points(
            points,
            random.integers(0, 2, size),
            k=k,
            cover=cover,
            sites=apart,
            costs=costs,
            budget=int(worth * costs.mean()),
        )
        start = time.process_time()
        answer, ratio = _answered(instance, find)
        name = f"{size:,} points, {layout}{f', {sites} sites' * bool(sites)}, {cover}"
        name += f", k = {k}" * bool(k)
        gap = "optimal" if answer.optimal else f"{ratio:.3f}"
        yield (
            name,
            prices,
            find,
            str(len(answer.centers)),
            gap,
            as_time(time.process_time() - start),
        )


def _costs(random, points, sites, prices):
    """From 100 to 1,000: at random, or like the price of land, which falls away from the middle."""
    if prices == "random":
        return random.integers(100, 1_000, len(sites))
    away = numpy.linalg.norm(sites - points.mean(0), axis=1) / points.std(0).mean()
    return ((100 + 900 * numpy.exp(-away)) * random.lognormal(0, 0.2, len(sites))).astype(int)


def _answered(instance: ck.Instance, find: str) -> tuple[ck.Answer, float]:
    if find == "share":
        answer = ck.greatest_share(instance, _RADIUS)
        return answer, float(answer.share_bound / answer.share)
    if find == "centers":
        answer = ck.fewest_centers(instance, 2 * _RADIUS)
        return answer, len(answer.centers) / answer.centers_bound
    answer = ck.solve(instance)
    return answer, float(answer.radius / answer.lower_bound)
