"""A second certificate checker, written from docs/certificates.md and docs/formats.md alone.

It shares no code with the package, so it tests that those pages are enough to check a proof.
"""

import re
from fractions import Fraction


def accepts(instance: dict, certificate: dict) -> bool:
    """Whether the certificate is valid for the instance. A malformed one is not.

    Both are as `json.loads(text, parse_float=Fraction)` gives them. The instance has Euclidean
    `points` or `distances`, and its `cover` maps colors to counts.
    """
    squared = _squared_distances(instance)
    colors = [str(color) for color in instance.get("colors", ["all"] * len(squared))]
    cover = {str(color): count for color, count in instance["cover"].items()}
    try:
        _check(squared, colors, cover, instance["k"], certificate)
    except (KeyError, ValueError, ZeroDivisionError):
        return False
    return True


def _squared_distances(instance):
    if "distances" in instance:
        return [[Fraction(d) ** 2 for d in row] for row in instance["distances"]]
    points = [[Fraction(x) for x in point] for point in instance["points"]]
    return [[sum((a - b) ** 2 for a, b in zip(p, q, strict=True)) for q in points] for p in points]


def _require(condition):
    if not condition:
        raise ValueError


def _naturals(values):
    return type(values) is list and all(type(value) is int and value >= 0 for value in values)


def _distinct_points(values, n):
    return _naturals(values) and len(set(values)) == len(values) and all(i < n for i in values)


def _check(squared, colors, cover, k, certificate):
    _require(type(certificate) is dict)
    _require(certificate["format"] == "colorful-kcenter/certificate/1")
    centers, extra = certificate["centers"], certificate.get("extra_centers", 0)
    _require(_distinct_points(centers, len(colors)) and _naturals([extra]))
    _require(len(centers) <= k + extra and (centers or not any(cover.values())))
    text, proof = certificate["lower_bound_squared"], certificate["proof"]
    _require(type(text) is str and re.fullmatch("[0-9]+(/[0-9]+)?", text) and type(proof) is list)
    bound = Fraction(text)
    balls = [[j for j, d in enumerate(row) if d < bound] for row in squared]

    # Each case that is still to be refuted is the (T, s, b) of its splits, from the root down.
    cases = [[]] if proof or bound else []
    for node in proof:
        _require(cases and type(node) is dict)
        above = cases.pop()
        if "split" in node:
            members, m = node["split"], node["at_most"]
            _require(_distinct_points(members, len(colors)) and _naturals([m]))
            cases += [[*above, (members, 1, m + 1)], [*above, (members, -1, m)]]
        else:
            _check_leaf(balls, colors, cover, k, above, node)
    _require(not cases)


def _check_leaf(balls, colors, cover, k, above, leaf):
    lambdas, pairs, weights = leaf["colors"], leaf["points"], leaf["splits"]
    _require(type(lambdas) is dict and _naturals(list(lambdas.values())))
    _require(set(lambdas) <= {*colors, *cover})
    _require(type(pairs) is list and all(_naturals(pair) and len(pair) == 2 for pair in pairs))
    _require(_distinct_points([j for j, _ in pairs], len(colors)))
    _require(_naturals(weights) and len(weights) == len(above))

    y = dict(pairs)
    scores = [sum(y.get(j, 0) for j in ball) for ball in balls]
    demand = sum(value * cover.get(color, 0) for color, value in lambdas.items())
    for (members, sign, count), weight in zip(above, weights, strict=True):
        demand += sign * weight * count
        for i in members:
            scores[i] += sign * weight
    supply = sum(max(0, lambdas.get(color, 0) - y.get(j, 0)) for j, color in enumerate(colors))
    _require(demand > supply + k * max([0, *scores]))
