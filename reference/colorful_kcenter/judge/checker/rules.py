"""The rules that a certificate must meet. docs/certificates.md has the format.

Why a leaf is a proof. Suppose that a set C of at most k new centers obeys the quotas and the splits
above the leaf, costs at most B, and meets every requirement t with open balls of radius R. Each
quota and split is a *case* s·|C ∩ T| ≥ s·b, with a sign s and a multiplier m. So is the fact that a
site has at most one center. The budget has the multiplier w. Let

    price(j) = Σ{λ · j's weight in the color : colors}
    score(i) = Σ{y_j : d(j, i) < R} + Σ{s·m : cases whose T holds i} − w·cost(i).

Each covered point j has price(j) ≤ y_j + max(0, price(j) − y_j), and its y_j is 0 or in the score
of some center of C. Summing over the covered points, and adding the cases and the budget, gives

    Σ λ·t + Σ s·m·b − w·B  ≤  Σ_j max(0, price(j) − y_j) + Σ{score(i) : i in C}
                           ≤  Σ_j max(0, price(j) − y_j) + k · max(0, max_i score(i)).

A leaf whose left side is greater shows that there is no such C. The two sides of a split leave
out no case, so a complete tree of such leaves shows that the optimum is at least R.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate

from ...basics.numbers import Exact, shown, simplest
from ...basics.words import counted
from ...model.certificate import Certificate, Leaf, Proof, Split
from ...model.colors import Color
from .geometry import Balls, Geometry

# The splits above a node, each with the side taken: False is "at most", True is "at least".
Path = list[tuple[Split, bool]]


@dataclass(frozen=True)
class Requirement:
    """Of one color. Its amounts are multiplied by `unit`, which makes them integers."""

    weights: Mapping[int, int]  # By point, unless the weight is 0.
    total: int
    required: int
    unit: int


@dataclass(frozen=True)
class Facts:
    """All that the check knows of an instance."""

    geometry: Geometry
    k: int
    colors: Mapping[Color, Requirement]
    existing: Sequence[int]
    quotas: Mapping[Color, tuple[Sequence[int], int, int | None]]  # New sites, least and most.
    site_noun: str  # For messages.
    costs: Sequence[Exact] = ()
    budget: Exact | None = None


@dataclass(frozen=True)
class Case:
    """At least `count` centers are among the sites if `factor` is positive; else at most."""

    sites: Sequence[int]
    count: int
    factor: int


class Refused(Exception):
    pass


def check_centers(facts: Facts, certificate: Certificate) -> Fraction:
    """Returns the square of their radius."""
    centers = certificate.centers
    _check_positions(centers, facts.geometry.sites, facts.site_noun, "the centers")
    _check_counts([certificate.extra_centers], "extra_centers")
    if len(centers) > facts.k + certificate.extra_centers:
        raise Refused(f"there are {len(centers)} centers, but k is {facts.k}")
    chosen = set(centers)
    if again := chosen.intersection(facts.existing):
        raise Refused(f"the center {min(again)} exists already")
    for group, (sites, least, most) in facts.quotas.items():
        opened = len(chosen.intersection(sites))
        has = f"the group {shown(group)} has {counted(opened, 'center')}"
        if opened < least:
            raise Refused(f"{has}, and its quota is at least {shown(least)}")
        if most is not None and opened > most:
            raise Refused(f"{has}, and its quota is at most {shown(most)}")
    if facts.budget is not None and (cost := sum(facts.costs[c] for c in centers)) > facts.budget:
        raise Refused(f"the centers cost {shown(cost)}, and the budget is {shown(facts.budget)}")
    return _squared_radius(facts, [*centers, *facts.existing])


def _squared_radius(facts: Facts, centers: Sequence[int]) -> Fraction:
    colors = [color for color in facts.colors.values() if color.required]
    if not colors:
        return Fraction(0)
    if not centers:
        raise Refused("there are no centers, but some points must be covered")

    def suffices(nearest: Sequence[Exact | None]) -> Exact:
        return max(_key_that_suffices(color, nearest) for color in colors)

    geometry, rough = facts.geometry, facts.geometry.rough_nearest(centers)
    return geometry.squared_length(geometry.exactly(suffices, centers, rough))


def _key_that_suffices(color: Requirement, nearest: Sequence[Exact | None]) -> Exact:
    keys = {point: key for point in color.weights if (key := nearest[point]) is not None}
    nearest_first = sorted(keys, key=keys.__getitem__)
    amounts = accumulate(map(color.weights.__getitem__, nearest_first))
    for point, covered in zip(nearest_first, amounts, strict=True):
        if covered >= color.required:
            return keys[point]
    raise Refused("these centers have no way to enough points, at any radius")


def check_tree(facts: Facts, bound: Fraction, proof: Proof) -> None:
    """Refuses the proof unless it shows that the squared optimum is at least the bound."""
    geometry = facts.geometry
    balls = geometry.balls(bound)
    served = geometry.rough_nearest(facts.existing) if facts.existing else None
    for path, leaf, place in _leaves(facts, proof):
        _check_leaf(facts, balls, _cases(facts, path, leaf, place), leaf, place)
        if served is not None:
            points = [j for j, y in leaf.points.items() if y and served[j] is not None]
            least = partial(geometry.exactly, partial(_least_key, points), facts.existing, served)
            if points and geometry.squared_length(least()) < bound:
                raise Refused(f"{place}: a point that an existing center covers has a multiplier")


def _least_key(points: Sequence[int], nearest: Sequence[Exact | None]) -> Exact:
    return min(key for point in points if (key := nearest[point]) is not None)


def _leaves(facts: Facts, proof: Proof) -> Iterator[tuple[Path, Leaf, str]]:
    """Each leaf with the splits above it. Refuses a list that is not exactly one tree."""
    path: Path = []
    for position, node in enumerate(proof):
        place = f"node {position} of the proof"
        if position and not path:
            raise Refused(f"{place} comes after the tree is complete")
        if isinstance(node, Split):
            _check_positions(node.sites, facts.geometry.sites, facts.site_noun, place)
            _check_counts([node.at_most], place)
            path.append((node, False))
            continue
        yield path, node, place
        # On to the other side of the deepest split that has one left.
        while path and path[-1][1]:
            path.pop()
        if path:
            path[-1] = (path[-1][0], True)
    if path or not proof:
        raise Refused("the proof ends before every case has a leaf")


def _cases(facts: Facts, path: Path, leaf: Leaf, place: str) -> list[Case]:
    _check_counts(leaf.splits, place)
    if len(leaf.splits) != len(path):
        raise Refused(f"{place}: {len(leaf.splits)} multipliers for {len(path)} splits")
    found = [
        Case(split.sites, split.at_most + 1, m)
        if at_least
        else Case(split.sites, split.at_most, -m)
        for (split, at_least), m in zip(path, leaf.splits, strict=True)
    ]
    for group, (on_least, on_most) in leaf.quotas.items():
        _check_counts([on_least, on_most], place)
        if group not in facts.quotas or (on_most and facts.quotas[group][2] is None):
            raise Refused(f"{place}: the group {shown(group)} has no such quota")
        sites, least, most = facts.quotas[group]
        found.append(Case(sites, least, on_least))
        if most is not None:
            found.append(Case(sites, most, -on_most))
    _check_positions(list(leaf.sites), facts.geometry.sites, facts.site_noun, place)
    _check_counts(leaf.sites.values(), place)
    found += [Case([site], 1, -m) for site, m in leaf.sites.items()]
    return [case for case in found if case.factor]


def _check_leaf(facts: Facts, balls: Balls, cases: list[Case], leaf: Leaf, place: str) -> None:
    _check_positions(list(leaf.points), facts.geometry.points, "point", place)
    _check_counts([*leaf.colors.values(), *leaf.points.values(), leaf.budget], place)
    if unknown := [color for color in leaf.colors if color not in facts.colors]:
        raise Refused(f"{place}: no point has the color {shown(unknown[0])}")
    if leaf.budget and facts.budget is None:
        raise Refused(f"{place}: there is no budget")

    demand: Exact = sum(case.factor * case.count for case in cases)
    demand -= leaf.budget * (facts.budget or 0)
    supply: Exact = 0
    prices: dict[int, Exact] = {}
    for name, multiplier in leaf.colors.items():
        color = facts.colors[name]
        price = simplest(Fraction(multiplier, color.unit))
        demand += price * color.required
        supply += price * color.total
        for point in leaf.points.keys() & color.weights.keys():
            prices[point] = prices.get(point, 0) + price * color.weights[point]
    # Σ max(0, price − y) is Σ price − Σ min(price, y), which passes over the points with no y.
    supply -= sum(min(price, leaf.points[point]) for point, price in prices.items())

    if facts.k and demand > supply:
        bonus: list[Exact] = [0] * facts.geometry.sites  # A site's score beside its ball.
        if leaf.budget:
            bonus = [-leaf.budget * cost for cost in facts.costs]
        for case in cases:
            for site in case.sites:
                bonus[site] += case.factor
        # The leaf fails once a score reaches this. Any such score is as bad as the highest.
        too_high = Fraction(demand - supply, facts.k)
        room = {own: math.ceil(too_high - own) - 1 for own in set(bonus)}
        if found := balls.overfull(leaf.points, [room[own] for own in bonus]):
            site, held = found
            supply += facts.k * (held + bonus[site])
    if demand <= supply:
        raise Refused(f"{place}: the leaf fails, as {shown(demand)} is not above {shown(supply)}")


def _check_positions(positions: Sequence[int], count: int, noun: str, place: str) -> None:
    _check_counts(positions, place)
    if max(positions, default=0) >= count:
        raise Refused(f"{place}: there is no {noun} {shown(max(positions))}")
    if len(set(positions)) < len(positions):
        raise Refused(f"{place}: a {noun} is listed twice")


def _check_counts(numbers: Iterable[object], place: str) -> None:
    for number in numbers:
        if type(number) is not int or number < 0:
            raise Refused(f"{place}: {shown(number)} is not a whole number, 0 or more")
