"""A second certificate checker, written from docs/certificates.md and docs/formats.md alone.

It shares no code with the package, so it tests that those pages are enough to check a proof.
"""

import re
from fractions import Fraction

VERSION_1, VERSION_2 = "colorful-kcenter/certificate/1", "colorful-kcenter/certificate/2"
NUMBER = re.compile(r"[+-]?([0-9]+/[0-9]+|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,4})?)")


def accepts(instance: dict, certificate: dict) -> bool:
    """Whether the certificate is valid for the instance. A malformed one is not.

    Both are as `json.loads(text, parse_float=Fraction)` gives them. The instance is valid. It has
    Euclidean `points` (perhaps with `sites`), `distances` or `site_distances`, and its `cover`
    maps colors to amounts.
    """
    try:
        _check(_Problem(instance), certificate)
    except (ValueError, ZeroDivisionError):
        return False
    return True


class _Problem:
    """Any instance, in the terms of the wider problem."""

    def __init__(self, instance):
        rows = _squared_distances(instance)
        self.k = Fraction(instance["k"])
        self.points, self.sites = range(len(rows)), range(len(rows[0]))
        self.existing = set(instance.get("existing", []))
        self.cover = {color: Fraction(amount) for color, amount in instance["cover"].items()}

        # For each site, the squared distance of each point that has a way to it.
        self.reach = [
            {j: row[i] for j, row in enumerate(rows) if row[i] is not None} for i in self.sites
        ]

        # For each color, the weight of each point in it.
        colors = [str(color) for color in instance.get("colors", ["all"] * len(rows))]
        weights = instance.get("weights", [1] * len(rows))
        if type(weights) is list:
            weights = {
                color: [w if own == color else 0 for own, w in zip(colors, weights, strict=True)]
                for color in set(colors)
            }
        self.weights = {color: [Fraction(w) for w in row] for color, row in weights.items()}

        # For each group with a quota: its sites that may be opened, the least and the most.
        groups = [str(group) for group in instance.get("site_groups", colors)]
        self.quotas = {}
        for group, quota in instance.get("quotas", {}).items():
            members = {i for i, own in enumerate(groups) if own == group} - self.existing
            least, most = quota if type(quota) is list else (0, quota)
            self.quotas[group] = members, Fraction(least), None if most is None else Fraction(most)

        # The docs give names only to text and integer labels. Never lose a constraint on another.
        _require(self.cover.keys() <= self.weights.keys() and self.quotas.keys() <= set(groups))


def _squared_distances(instance):
    """A row for each point and a column for each site, with None where there is no way."""
    if "points" not in instance:
        rows = instance.get("site_distances") or instance["distances"]
        return [[None if d is None else Fraction(d) ** 2 for d in row] for row in rows]
    points = [[Fraction(x) for x in point] for point in instance["points"]]
    sites = [[Fraction(x) for x in site] for site in instance.get("sites", points)]
    return [[sum((a - b) ** 2 for a, b in zip(p, q, strict=True)) for q in sites] for p in points]


def _require(condition):
    if not condition:
        raise ValueError


def _has_keys(value, required, optional=()):
    return type(value) is dict and value.keys() - optional == required


def _naturals(values):
    return type(values) is list and all(type(value) is int and value >= 0 for value in values)


def _pairs(values):
    return type(values) is list and all(_naturals(pair) and len(pair) == 2 for pair in values)


def _distinct(values, among):
    return _naturals(values) and len(set(values)) == len(values) and all(i in among for i in values)


def _check(problem, certificate):
    keys = {"format", "centers", "lower_bound_squared", "proof"}
    _require(_has_keys(certificate, keys, {"extra_centers"}))
    _require(certificate["format"] in (VERSION_1, VERSION_2))
    _check_centers(problem, certificate["centers"], certificate.get("extra_centers", 0))

    number, proof = certificate["lower_bound_squared"], certificate["proof"]
    _require(NUMBER.fullmatch(number) if type(number) is str else type(number) in (int, Fraction))
    bound = Fraction(number)
    _require(bound >= 0 and type(proof) is list)
    balls = [[j for j, d in reach.items() if d < bound] for reach in problem.reach]
    optional = {"quotas"} if certificate["format"] == VERSION_2 else set()

    # Each subtree that is still to come is the (T, s, b) of its splits, from the root down.
    pending = [[]] if proof or bound else []
    for node in proof:
        _require(pending)
        above = pending.pop()
        if _has_keys(node, {"split", "at_most"}):
            members, m = node["split"], node["at_most"]
            _require(_distinct(members, problem.sites) and _naturals([m]))
            pending += [[*above, (members, 1, m + 1)], [*above, (members, -1, m)]]
        else:
            _require(_has_keys(node, {"colors", "points", "splits"}, optional))
            _check_leaf(problem, balls, above, node)
    _require(not pending)


def _check_centers(problem, centers, extra):
    _require(_distinct(centers, problem.sites) and problem.existing.isdisjoint(centers))
    _require(_naturals([extra]) and len(centers) <= problem.k + extra)
    for members, least, most in problem.quotas.values():
        count = len(members.intersection(centers))
        _require(least <= count and (most is None or count <= most))
    reached = {j for i in problem.existing.union(centers) for j in problem.reach[i]}
    for color, amount in problem.cover.items():
        _require(sum(problem.weights[color][j] for j in reached) >= amount)


def _cases(problem, above, leaf):
    """The (T, s, b, w) of each case of a leaf."""
    splits, quotas = leaf["splits"], leaf.get("quotas", {})
    _require(_naturals(splits) and len(splits) == len(above))
    _require(type(quotas) is dict and quotas.keys() <= problem.quotas.keys())
    _require(_pairs(list(quotas.values())))
    cases = [(*split, w) for split, w in zip(above, splits, strict=True)]
    for group, (w_least, w_most) in quotas.items():
        members, least, most = problem.quotas[group]
        _require(most is not None or w_most == 0)
        cases += [(members, 1, least, w_least), (members, -1, most or 0, w_most)]
    return cases


def _check_leaf(problem, balls, above, leaf):
    lambdas, pairs = leaf["colors"], leaf["points"]
    _require(type(lambdas) is dict and lambdas.keys() <= problem.weights.keys())
    _require(_naturals(list(lambdas.values())))
    _require(_pairs(pairs) and _distinct([j for j, _ in pairs], problem.points))
    y = dict.fromkeys(problem.points, 0) | dict(pairs)
    _require(not any(y[j] for i in problem.existing for j in balls[i]))

    prices = [sum(x * problem.weights[c][j] for c, x in lambdas.items()) for j in problem.points]
    scores = [sum(y[j] for j in ball) for ball in balls]
    demand = sum(x * problem.cover.get(c, 0) for c, x in lambdas.items())
    for members, sign, count, w in _cases(problem, above, leaf):
        demand += sign * w * count
        for i in members:
            scores[i] += sign * w
    supply = sum(max(0, price - y[j]) for j, price in enumerate(prices))
    _require(demand > supply + problem.k * max(0, *scores))
