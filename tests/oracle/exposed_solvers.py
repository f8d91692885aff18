"""For each of these families, a solver with the fault that it exposes. Each takes the document."""

import math

from colorful_kcenter import Instance, solve
from tests.oracle.documents import plain
from tests.oracle.noisy_solvers import colorful_lp_flowers, supplier_edge_cover
from tests.oracle.right_solvers import first_within_three_times, gonzalez


def _heads(document, apart):
    """Points more than so far apart. None if they outnumber k."""
    points, heads = document["points"], []
    for position, point in enumerate(points):
        if all(math.dist(point, points[head]) > apart for head in heads):
            heads.append(position)
    return heads if len(heads) <= document["k"] else None


def _distances(document):
    return sorted({math.dist(p, q) for p in document["points"] for q in document["points"]})


def a_thousand_equal_steps(document):
    step = _distances(document)[-1] / 1000
    return next(filter(None, (_heads(document, 2 * step * count) for count in range(1001))))


def ten_halvings(document):
    low, high = 0, _distances(document)[-1]
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (low, middle) if _heads(document, 2 * middle) else (middle, high)
    return _heads(document, 2 * high)


def a_margin_for_safety(document):
    return next(filter(None, (_heads(document, 2.1 * r) for r in _distances(document))))


def first_of_the_lp_centers(document):
    instance = Instance.from_points(**_without(document, "format"))
    return list(solve(instance, "pseudo").centers[: instance.k])


def centers_moved_to_sites(document):
    """Its ratio is 3, and not the 2 that it has among the points."""
    return sorted({_nearest_site(document, head) for head in gonzalez(_without(document, "sites"))})


def _nearest_site(document, point):
    row = plain(document).squares[point]
    return row.index(min(row))


def points_counted(document):
    points = document["points"]
    share = sum(document["cover"].values()) / sum(map(sum, document["weights"].values()))
    cover = {"all": max(1, int(share * len(points)))}
    counted = _without(document, "weights") | {"colors": ["all"] * len(points), "cover": cover}
    return first_within_three_times(counted)


def quotas_spent_in_order(document):
    """Farthest first, each moved to the nearest point of a color that has room."""
    room, colors, centers = dict(document["quotas"]), document["colors"], []
    for head in gonzalez(document):
        free = [p for p, color in enumerate(colors) if room[color] and p not in centers]
        centers.append(min(free, key=plain(document).squares[head].__getitem__))
        room[colors[centers[-1]]] -= 1
    return centers


def existing_ignored(document):
    return [c for c in gonzalez(_without(document, "existing")) if c not in document["existing"]]


def _without(document, key):
    return {name: value for name, value in document.items() if name != key}


# By family: the solver, its problem, and the ratio that it would claim.
EXPOSED = {
    "scales": (a_thousand_equal_steps, "k-center", 2),
    "ladder": (ten_halvings, "k-center", 2),
    "touching": (a_margin_for_safety, "k-center", 2),
    "fractional-lure": (first_of_the_lp_centers, "colorful", 3),
    "trails": (colorful_lp_flowers, "colorful", 3),
    "off-center-sites": (centers_moved_to_sites, "supplier", 2),
    "touching-sites": (supplier_edge_cover, "supplier", "2.7321"),
    "heavy-points": (points_counted, "weighted", 3),
    "scarce-quotas": (quotas_spent_in_order, "quotas", 3),
    "beside-existing": (existing_ignored, "existing", 2),
}
