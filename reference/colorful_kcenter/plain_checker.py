"""Check a certificate of colorful k-center. This file stands alone, so copy it anywhere:

    python -I plain_checker.py INSTANCE.json CERTIFICATE.json

The exit status is 0 if the certificate is valid, 1 if it is not, and 2 if a file cannot be read.
This is the specification of the format: exact, plain and slow. It has four parts: numbers,
distances, the instance, and the check. Every distance and radius is held as its square.
"""

import json
import math
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any


class Invalid(Exception):
    """Says what is wrong with a file."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Invalid(complaint)


# Part 1. JSON and numbers. No float is ever made.


class Numeral(str):
    """A JSON number with a point or an exponent, as it is written."""


def parse(text: str | bytes) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key appears twice in one object")
        return dict(pairs)

    try:
        return json.loads(
            text,
            parse_int=lambda digits: int(Decimal(digits)),  # `int` alone refuses long ones.
            parse_float=Numeral,
            parse_constant=Numeral,
            object_pairs_hook=without_repeats,
        )
    except (ValueError, RecursionError) as error:
        raise Invalid(f"not JSON: {error}") from None


DECIMAL = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?0*(\d{1,4}))?", re.ASCII)
RATIO = re.compile(r"([+-]?\d+)\s*/\s*(0*[1-9]\d*)", re.ASCII)


def number_in(value: Any) -> Fraction | None:
    if type(value) is int:
        return Fraction(value)
    text = value.strip() if isinstance(value, str) else ""
    if (decimal := DECIMAL.fullmatch(text)) and int(decimal[1] or 0) <= 5000:
        return Fraction(Decimal(text))
    if ratio := RATIO.fullmatch(text):
        return Fraction(Decimal(ratio[1])) / Fraction(Decimal(ratio[2]))
    return None


def number(value: Any, place: str, signed: bool = False) -> Fraction:
    if (found := number_in(value)) is None:
        raise Invalid(f"{place}: expected a number")
    require(signed or found >= 0, f"{place}: a number is negative")
    return found


def count(value: Any, place: str) -> int:
    require(number(value, place).denominator == 1, f"{place}: expected a whole number")
    return int(number(value, place))


def array(value: Any, place: str, length: int | None = None) -> list[Any]:
    require(type(value) is list, f"{place}: expected a list")
    require(length in (None, len(value)), f"{place}: expected {length} entries")
    return list(value)


def table(value: Any, place: str) -> list[list[Any]]:
    require(array(value, place) and array(value[0], place), f"{place} is empty")
    return [array(row, place, len(value[0])) for row in value]


def mapping(value: Any, place: str) -> dict[str, Any]:
    require(type(value) is dict, f"{place}: expected an object")
    return dict(value)


def check_keys(value: Any, place: str, required: str, optional: str = "") -> None:
    for key in required.split():
        require(key in mapping(value, place), f"{place}: the key {key!r} is missing")
    for key in mapping(value, place):
        require(key in f"{required} {optional}".split(), f"{place}: unknown key {key!r}")


# Part 2. Distances.

Place = Sequence[Fraction]


def squares(p: Sequence[Any], q: Sequence[Any]) -> Any:
    return sum((a - b) ** 2 for a, b in zip(p, q, strict=True))


def gaps(p: Place, q: Place) -> list[Fraction]:
    return [abs(a - b) for a, b in zip(p, q, strict=True)]


def root_rounded_up(square: Fraction) -> int:
    root = math.isqrt(math.floor(square))
    return root if root**2 == square else root + 1


def cosine(p: Sequence[Any], q: Sequence[Any]) -> Fraction:
    """1 − p·q / (|p| |q|), rounded up to a multiple of 10⁻¹⁵."""
    product = 10**15 * sum(a * b for a, b in zip(p, q, strict=True))
    square = Fraction(product**2, sum(a * a for a in p) * sum(b * b for b in q))
    rounded_down = math.isqrt(math.floor(square)) if product >= 0 else -root_rounded_up(square)
    return 1 - Fraction(rounded_down, 10**15)


def jaccard(p: Place, q: Place) -> Fraction:
    one, other = ({axis for axis, x in enumerate(place) if x} for place in (p, q))
    return Fraction(len(one ^ other), len(one | other) or 1)


def hamming(p: Sequence[Any], q: Sequence[Any]) -> Fraction:
    return Fraction(sum(a != b for a, b in zip(p, q, strict=True)), len(p))


# The squared distance between two places. The TSPLIB rules round to whole numbers, halves up.
FLAT_METRICS: dict[str, Callable[[Place, Place], Any]] = {
    "euclidean": squares,
    "manhattan": lambda p, q: sum(gaps(p, q)) ** 2,
    "chebyshev": lambda p, q: max(gaps(p, q)) ** 2,
    "cosine": lambda p, q: cosine(p, q) ** 2,
    "jaccard": lambda p, q: jaccard(p, q) ** 2,
    "hamming": lambda p, q: hamming(p, q) ** 2,
    "tsplib": lambda p, q: ((math.isqrt(math.floor(4 * squares(p, q))) + 1) // 2) ** 2,
    "tsplib-ceil": lambda p, q: root_rounded_up(squares(p, q)) ** 2,
    "tsplib-att": lambda p, q: root_rounded_up(squares(p, q) / 10) ** 2,
    "tsplib-manhattan": lambda p, q: math.floor(sum(gaps(p, q)) + Fraction(1, 2)) ** 2,
    "tsplib-chebyshev": lambda p, q: math.floor(max(gaps(p, q)) + Fraction(1, 2)) ** 2,
}
GLOBE_METRICS = "great-circle", "tsplib-geo"
SAME_AS = {
    "cityblock": "manhattan",
    "l1": "manhattan",
    "l2": "euclidean",
    "haversine": "great-circle",
}


class Globe:
    """Places as unit vectors in fixed point, where the integer `one` stands for 1.

    A distance is a whole number of steps: the fewest whose chord is as long as the pair's.
    """

    def __init__(self, metric: str, places: Sequence[Place]) -> None:
        """The places are the points, and after them any sites of their own."""
        if metric == "great-circle":
            finest = max(angle.denominator for place in places for angle in place)
            bits = max(128, 48 + 2 * finest.bit_length())
            self.step, self.steps_per_radian = Fraction(1, 10**6), Fraction(6_371_008_800)
        else:
            bits, self.step, self.steps_per_radian = 128, Fraction(1), Fraction("6378.388")
        self.bits = bits
        self.one: int = 2**bits
        self.pi = 3 * self.one
        for _ in range(bits.bit_length()):  # x + sin x triples the correct digits of π.
            self.pi += self.sine_and_cosine(self.pi)[0]
        turn = self.of_degrees if metric == "great-circle" else self.of_degrees_and_minutes
        self.vectors: list[tuple[int, ...]] = []
        for position, (latitude, longitude) in enumerate(places):
            (z, width), (sine, cosine) = turn(latitude), turn(longitude)
            vector = width * cosine // self.one, width * sine // self.one, z
            # TSPLIB sets coincident places 1 apart, which a tiny fourth coordinate does.
            self.vectors.append(vector if metric == "great-circle" else (*vector, position))

    def sine_and_cosine(self, angle: int) -> tuple[int, int]:
        """By their series, with each term rounded down. The angle is 0 or more."""
        sums, order, term = [0, 0, 0, 0], 0, self.one
        while term:
            sums[order % 4] += term
            order += 1
            term = (term * angle >> self.bits) // order
        return sums[1] - sums[3], sums[0] - sums[2]

    def of_degrees(self, angle: Fraction) -> tuple[int, int]:
        quarters, rest = divmod(angle, 90)
        sine, cosine = self.sine_and_cosine(rest * self.pi // 180)
        for _ in range(quarters % 4):
            sine, cosine = cosine, -sine
        return sine, cosine

    def of_degrees_and_minutes(self, angle: Fraction) -> tuple[int, int]:
        """TSPLIB writes DDD.MM, and has a π of its own."""
        degrees, minutes = divmod(abs(angle), 1)
        radians = (degrees + minutes * Fraction(100, 60)) * Fraction("3.141592") / 180
        sine, cosine = self.sine_and_cosine(math.floor(radians * self.one))
        return sine if angle >= 0 else -sine, cosine

    def squared_chord(self, steps: int) -> int:
        angle = steps / self.steps_per_radian * self.one
        if angle >= self.pi:
            return 5 * self.one**2  # Longer than any pair's.
        return (2 * self.sine_and_cosine(angle // 2)[0]) ** 2

    def steps(self, squared_chord: int) -> int:
        too_few, enough = -1, math.ceil(4 * self.steps_per_radian)
        while enough - too_few > 1:
            middle = (too_few + enough) // 2
            if self.squared_chord(middle) >= squared_chord:
                enough = middle
            else:
                too_few = middle
        return enough


# The squared distance from a point to a site, or None if there is no way.
Distance = Callable[[int, int], Fraction | None]


def read_coordinates(fields: dict[str, Any]) -> tuple[int, int, Distance]:
    """The number of points, the number of sites, and their distances."""
    points = table(fields["points"], "points")
    sites = table(fields["sites"], "sites") if "sites" in fields else []
    rows = table(points + sites, "points and sites")
    places = [[number(x, "coordinates", signed=True) for x in row] for row in rows]
    sizes, first_site = (len(points), len(sites or points)), len(points) if sites else 0
    metric = "euclidean" if fields.get("metric", "") == "" else fields["metric"]
    require(metric in [*FLAT_METRICS, *GLOBE_METRICS, *SAME_AS], "metric: there is no such name")
    metric = SAME_AS.get(metric, metric)
    require(metric != "cosine" or all(map(any, places)), "a zero vector has no cosine distance")
    if metric in FLAT_METRICS:
        return *sizes, lambda j, i: FLAT_METRICS[metric](places[j], places[first_site + i])
    require(len(places[0]) == 2, f"{metric} takes a latitude and a longitude")
    north = 90 if metric == "great-circle" else 360
    require(all(abs(a) <= north and abs(b) <= 360 for a, b in places), "an angle is out of range")
    globe = Globe(metric, places)

    def arc(j: int, i: int) -> Fraction:
        chord = squares(globe.vectors[j], globe.vectors[first_site + i])
        return (globe.steps(chord) * globe.step) ** 2

    return *sizes, arc


def read_matrix(fields: dict[str, Any], key: str) -> tuple[int, int, Distance]:
    require("sites" not in fields and "metric" not in fields, f"{key} takes no sites or metric")
    rows = [
        [None if d in (None, "inf", "Infinity") else number(d, key) ** 2 for d in row]
        for row in table(fields[key], key)
    ]
    if key == "distances":
        require(rows == list(map(list, zip(*rows, strict=True))), "distances is not symmetric")
        require(all(row[j] == 0 for j, row in enumerate(rows)), "distances: the diagonal is not 0")
    return len(rows), len(rows[0]), lambda j, i: rows[j][i]


# Part 3. The instance.

INSTANCES = [f"colorful-kcenter/instance/{version}" for version in (1, 2, 3, 4)]


@dataclass(frozen=True)
class Problem:
    points: range
    sites: range
    distance: Distance
    k: int
    weights: dict[str, list[Fraction]]  # For each color, how much of it each point holds.
    required: dict[str, Fraction]
    existing: set[int]
    quotas: dict[str, tuple[set[int], int, int | None]]  # A group's new sites, least and most.
    costs: list[Fraction]  # Of a new center at each site.
    budget: Fraction | None


def read_problem(fields: Any) -> Problem:
    keys = "format k cover colors points distances metric ids"
    keys += " radius radius_squared"  # Ignored, since the certificate has the question.
    version = mapping(fields, "the instance").get("format", INSTANCES[3])
    require(version in INSTANCES, "format: this is no known instance")
    is_newer = fields.get("metric") in ["cosine", "jaccard", "hamming", *SAME_AS]
    require(version in INSTANCES[2:] or not is_newer, "metric: this name needs version 3")
    if version != INSTANCES[0]:
        keys += " site_distances sites site_ids weights existing site_groups quotas"
    has_budget = version == INSTANCES[3] and ("costs" in fields or "budget" in fields)
    check_keys(fields, "the instance", "costs budget" if has_budget else "k", keys)
    given = [key for key in ("points", "distances", "site_distances") if key in fields]
    require(len(given) == 1, "give just one of points, distances and site_distances")
    n, m, distance = read_coordinates(fields) if "points" in given else read_matrix(fields, *given)

    def column(values: Any) -> list[Fraction]:
        flagged = [int(w) if type(w) is bool else w for w in array(values, "weights", n)]
        return [number(w, "weights") for w in flagged]

    if type(fields.get("weights")) is dict:
        require("colors" not in fields, "weights by color stand in place of colors")
        colors, weights = [], {color: column(own) for color, own in fields["weights"].items()}
    else:
        colors = names_of(array(fields.get("colors", ["all"] * n), "colors", n))
        own = column([1] * n if fields.get("weights") is None else fields["weights"])
        weights = {c: [own[j] * (colors[j] == c) for j in range(n)] for c in set(colors)}

    existing = {count(site, "existing") for site in array(fields.get("existing", []), "existing")}
    require(all(site < m for site in existing), "existing: there is no such site")
    groups = colors if "sites" not in fields and n == m else []
    if "site_groups" in fields:
        groups = names_of(array(fields["site_groups"], "site_groups", m))
    quotas: dict[str, tuple[set[int], int, int | None]] = {}
    for key, value in mapping(fields.get("quotas", {}), "quotas").items():
        group = named(key, groups, "quotas")
        quota = {i for i in range(m) if groups[i] == group} - existing, *read_range(value)
        require(quotas.setdefault(group, quota) == quota, f"quotas: {key!r} is given twice")

    listed = enumerate(array(fields.get("costs", [0] * m), "costs", m))
    costs = [number(0 if c is None and i in existing else c, "costs") for i, c in listed]
    budget = number(fields["budget"], "budget") if has_budget else None
    k, required = count(fields.get("k", m), "k"), read_cover(fields.get("cover"), weights)
    k = min(k, m) if has_budget else k
    return Problem(
        range(n), range(m), distance, k, weights, required, existing, quotas, costs, budget
    )


def names_of(labels: list[Any]) -> list[str]:
    """Equal numbers share a name: the integer if it is among them, else the first spelling."""
    require(all(isinstance(label, str | int) for label in labels), "a label is no text or number")
    spellings = {Fraction(label): str(Decimal(label)) for label in labels if type(label) is int}
    require(set(spellings.values()).isdisjoint(labels), "a label is both a number and text")
    names = []
    for label in labels:
        if type(label) in (int, Numeral):
            label = spellings.setdefault(number(label, "labels", signed=True), label)
        names.append(str(label))
    return names


def named(key: str, names: Sequence[str], place: str) -> str:
    """The label that a key means. "2.0" may mean the label 2, and "true" the label True."""
    if key in names:
        return key
    same = {name for name in names if (key, name) in [("true", "True"), ("false", "False")]}
    same |= {name for name in names if number_in(key) == number_in(name) is not None}
    require(len(same) == 1, f"{place}: there is no label {key!r}")
    return same.pop()


def read_range(quota: Any) -> tuple[int, int | None]:
    """From `most`, `[least, most]` or "least..most". An end may be left open."""
    if isinstance(quota, str) and ".." in quota:
        quota = [end.strip() or None for end in quota.split("..")]
    least, most = array(quota, "quotas", 2) if type(quota) is list else (0, count(quota, "quotas"))
    least = 0 if least is None else count(least, "quotas")
    require(most is None or least <= count(most, "quotas"), "quotas: a least is above its most")
    return least, None if most is None else count(most, "quotas")


def read_cover(cover: Any, weights: dict[str, list[Fraction]]) -> dict[str, Fraction]:
    """From an object, or from entries such as 12, "90%" and "red=12"; null means everything."""
    entries: list[tuple[str | None, Any]] = []  # None stands for every color that is not named.
    if type(cover) is dict:
        entries += cover.items()
    else:
        for entry in cover if type(cover) is list else ["100%" if cover is None else cover]:
            key, equals, amount = entry.rpartition("=") if type(entry) is str else ("", "", entry)
            entries.append((key.strip() if equals else None, amount))
    amounts: dict[str | None, list[Any]] = {}
    for name, amount in entries:
        color = None if name is None else named(name, list(weights), "cover")
        amounts.setdefault(color, []).append(amount)
    required = {}
    for color, held in weights.items():
        found = {read_amount(x, held) for x in amounts.get(color, amounts.get(None, [0]))}
        require(len(found) == 1, f"cover: {color!r} is given two amounts")
        required[color] = found.pop()
    return required


def read_amount(amount: Any, held: list[Fraction]) -> Fraction:
    is_a_count = set(held) <= {0, 1}
    if type(amount) is str and amount.strip().endswith("%"):
        share = number(amount.strip()[:-1], "cover") / 100
        require(share <= 1, "cover: a share is above 100%")
        return Fraction(math.ceil(share * sum(held))) if is_a_count else share * sum(held)
    require(number(amount, "cover") <= sum(held), "cover: more is required than there is")
    return Fraction(count(amount, "cover")) if is_a_count else number(amount, "cover")


# Part 4. The check.

# A case (a, b) says that Σ a[i] ≥ b, over the new centers i. A site that is left out of a has 0.
Case = tuple[dict[int, Any], Any]
FORMATS = [f"colorful-kcenter/certificate/{version}" for version in (1, 2, 3, 4)]


def version_of(certificate: Any) -> int:
    name = mapping(certificate, "the certificate").get("format", "")
    require(name in FORMATS, "format: this is no known certificate")
    return FORMATS.index(name) + 1


def has_given_radius(certificate: Any) -> bool:
    return version_of(certificate) == 3 or (version_of(certificate) == 4 and "find" in certificate)


def check(problem: Problem, certificate: Any) -> tuple[Fraction, Fraction | None]:
    """The squares of a lower and an upper bound on the optimum. Raises Invalid if it is not valid.

    There is no upper bound if the certificate declares more than k centers, and has them.
    """
    keys = "format centers lower_bound_squared proof"
    check_keys(certificate, "the certificate", keys, "extra_centers")
    require(not has_given_radius(certificate), "format: this one is for a given radius")
    centers = read_centers(problem, certificate["centers"])
    (extra,) = naturals([certificate.get("extra_centers", 0)], "extra_centers")
    require(len(centers) <= problem.k + extra, "there are too many centers")
    radius = radius_of(problem, centers | problem.existing)

    bound = number(certificate["lower_bound_squared"], "lower_bound_squared")
    if array(certificate["proof"], "proof") or bound:
        check_proof(problem, bound, certificate["proof"], version_of(certificate))
    return bound, radius if len(centers) <= problem.k else None


def check_question(problem: Problem, certificate: Any) -> tuple[Any, Fraction, Any, Any]:
    """For a given radius: what is to be found, the squared radius, the proven bound, and the number
    or the share that the centers achieve. The proof refutes the problem of beating the bound."""
    require((find := certificate.get("find")) in ("centers", "share"), "find: there is no such")
    keys = f"format find radius_squared {find}_bound centers lower_bound_squared proof"
    check_keys(certificate, "the certificate", keys)
    radius = number(certificate["radius_squared"], "radius_squared")
    beyond = number(certificate["lower_bound_squared"], "lower_bound_squared")
    require(beyond > radius, "the proof's bound is not above the given radius")
    centers = read_centers(problem, certificate["centers"])
    opened = centers | problem.existing
    bound: int | Fraction
    achieved: int | Fraction
    if find == "centers":
        (bound,), achieved = naturals([certificate["centers_bound"]], "centers_bound"), len(centers)
        require(radius_of(problem, opened) <= radius, "the radius is not enough for the centers")
        better = replace(problem, k=bound - 1) if bound > 0 else None
    else:
        bound, achieved = number(certificate["share_bound"], "share_bound"), Fraction(1)
        require(len(centers) <= problem.k, "there are too many centers")
        ways = [[problem.distance(j, i) for i in opened] for j in problem.points]
        reached = [j for j in problem.points if any(d is not None and d <= radius for d in ways[j])]
        required = dict.fromkeys(problem.weights, Fraction(0))
        for color, held in problem.weights.items():
            if total := sum(held):
                achieved = min(achieved, Fraction(sum(held[j] for j in reached), total))
                # Every amount of the color is a multiple of this.
                grain = Fraction(
                    math.gcd(*(w.numerator for w in held)), math.lcm(*(w.denominator for w in held))
                )
                required[color] = (bound * total // grain + 1) * grain
        better = replace(problem, required=required) if bound < 1 else None
    if better:
        check_proof(better, beyond, array(certificate["proof"], "proof"), version_of(certificate))
    else:
        require(certificate["proof"] == [], "this bound takes no proof")
    return find, radius, bound, achieved


def read_centers(problem: Problem, listed: Any) -> set[int]:
    centers = positions(listed, problem.sites, "centers")
    require(centers.isdisjoint(problem.existing), "a center exists already")
    for group, (sites, least, most) in problem.quotas.items():
        opened = len(centers & sites)
        require(least <= opened and (most is None or opened <= most), f"{group!r} breaks its quota")
    cost = sum(problem.costs[i] for i in centers)
    require(problem.budget is None or cost <= problem.budget, "the centers are over the budget")
    return centers


def radius_of(problem: Problem, centers: set[int]) -> Fraction:
    """The least at which closed balls around the centers meet every requirement."""
    reached = []
    for j in problem.points:
        if ways := [d for i in centers if (d := problem.distance(j, i)) is not None]:
            reached.append((min(ways), j))
    radius, lacking = Fraction(0), dict(problem.required)
    for distance, j in sorted(reached):
        if any(amount > 0 for amount in lacking.values()):
            radius = Fraction(distance)
            lacking = {color: lacking[color] - problem.weights[color][j] for color in lacking}
    require(all(amount <= 0 for amount in lacking.values()), "no radius is enough for the centers")
    return radius


def at_least(sites: set[int], least: int) -> Case:
    return dict.fromkeys(sites, 1), least


def at_most(sites: set[int], most: int) -> Case:
    return dict.fromkeys(sites, -1), -most


def check_proof(problem: Problem, bound: Fraction, proof: list[Any], version: int) -> None:
    """The proof is a tree in preorder. A split parts a case in two, and a leaf refutes one."""

    @cache
    def near(j: int) -> set[int]:
        """The sites whose open ball holds this point."""
        return {i for i in problem.sites if (d := problem.distance(j, i)) is not None and d < bound}

    pending: list[list[Case]] = [[]]  # For each subtree to come, the cases above it.
    for position, node in enumerate(proof):
        place = f"node {position} of the proof"
        require(pending, f"{place} comes after the tree is complete")
        cases = pending.pop()
        if "split" in mapping(node, place):
            check_keys(node, place, "split at_most")
            sites = positions(node["split"], problem.sites, place)
            (most,) = naturals([node["at_most"]], place)
            pending.append([*cases, at_least(sites, most + 1)])
            pending.append([*cases, at_most(sites, most)])
        else:
            optional = {1: "", 2: "quotas", 3: "quotas", 4: "quotas budget sites"}[version]
            check_keys(node, place, "colors points splits", optional)
            check_leaf(problem, near, cases, node, place)
    require(not pending, "the proof ends before every case has a leaf")


def check_leaf(
    problem: Problem, near: Callable[[int], set[int]], above: list[Case], leaf: Any, place: str
) -> None:
    """Any k centers in these cases that did better than the bound would give demand ≤ supply.

    For each point j that they cover, price(j) ≤ y[j] + max(0, price(j) − y[j]), and y[j] is 0 or
    in the score of a new center. Add that up over the covered points, and add w times each case.
    """
    lambdas = mapping(leaf["colors"], place)
    naturals(list(lambdas.values()), place)
    require(lambdas.keys() <= problem.weights.keys(), f"{place}: there is no such color")
    y = multipliers(leaf["points"], problem.points, place)
    cases = list(zip(above, naturals(leaf["splits"], place, len(above)), strict=True))
    for group, pair in mapping(leaf.get("quotas", {}), place).items():
        require(group in problem.quotas, f"{place}: {group!r} has no quota")
        (sites, least, most), (on_least, on_most) = problem.quotas[group], naturals(pair, place, 2)
        require(most is not None or on_most == 0, f"{place}: {group!r} has no most")
        cases += [(at_least(sites, least), on_least), (at_most(sites, most or 0), on_most)]
    for site, w in multipliers(leaf.get("sites", []), problem.sites, place).items():
        cases.append((at_most({site}, 1), w))
    (on_budget,) = naturals([leaf.get("budget", 0)], place)
    require(problem.budget is not None or on_budget == 0, f"{place}: there is no budget")
    if problem.budget is not None:
        cases.append((({i: -problem.costs[i] for i in problem.sites}, -problem.budget), on_budget))
    for j in y:
        require(near(j).isdisjoint(problem.existing), f"{place}: an existing center covers {j}")

    def price(j: int) -> Any:
        return sum(lambdas[color] * problem.weights[color][j] for color in lambdas)

    def score(i: int) -> Any:
        in_the_ball = sum(y[j] for j in y if i in near(j))
        return in_the_ball + sum(w * a[i] for (a, _), w in cases if i in a)

    demand = sum(lambdas[color] * problem.required[color] for color in lambdas)
    demand += sum(w * b for (_, b), w in cases)
    supply = sum(max(0, price(j) - y.get(j, 0)) for j in problem.points)
    supply += problem.k * max(0, *map(score, problem.sites))
    require(demand > supply, f"{place}: the leaf fails, as its demand is not above its supply")


def naturals(values: Any, place: str, length: int | None = None) -> list[int]:
    for value in array(values, place, length):
        require(type(value) is int and value >= 0, f"{place}: expected an integer, 0 or more")
    return list(values)


def positions(values: Any, among: range, place: str) -> set[int]:
    require(all(x in among for x in naturals(values, place)), f"{place}: there is no such position")
    require(len(set(values)) == len(values), f"{place}: a position is listed twice")
    return set(values)


def multipliers(listed: Any, among: range, place: str) -> dict[int, int]:
    """From pairs of a position and its multiplier. Those of 0 are left out."""
    pairs = [naturals(pair, place, 2) for pair in array(listed, place)]
    positions([position for position, _ in pairs], among, place)
    return {position: multiplier for position, multiplier in pairs if multiplier}


def verdict(problem: Problem, certificate: Any) -> str:
    if not has_given_radius(certificate):
        bound, radius = check(problem, certificate)
        return f"{bound} <= optimum^2" + ("" if radius is None else f" <= {radius}")
    find, radius, bound, achieved = check_question(problem, certificate)
    if find == "centers":
        return f"{bound} <= fewest centers <= {achieved} at radius^2 {radius}"
    return f"{achieved} <= greatest share <= {bound} at radius^2 {radius}"


def main(paths: list[str]) -> int:
    if len(paths) != 2:
        print("usage: python -I plain_checker.py INSTANCE.json CERTIFICATE.json", file=sys.stderr)
        return 2
    try:
        certificate = parse(Path(path := paths[1]).read_bytes())
        is_question = has_given_radius(certificate)
        fields = mapping(parse(Path(path := paths[0]).read_bytes()), "the instance")
        if is_question:  # Each question ignores one part of the instance.
            fields["cover" if certificate.get("find") == "share" else "k"] = 0
        problem = read_problem(fields)
    except (OSError, Invalid) as error:
        print(f"cannot read {path}: {error}", file=sys.stderr)
        return 2
    try:
        print(f"verified: {verdict(problem, certificate)}")
    except Invalid as error:
        print(f"refused: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    sys.exit(main(sys.argv[1:]))
