"""A covering whose LP falls into parts that share no site, point, allowance or quota.

Each part needs some number of centers, and is searched alone. If those numbers add up to more than
k, the parts' proofs make one. For each part, a split says that either its sites hold too few
centers, which its own proof refutes, or enough. The last leaf adds up the second sides.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from ....basics.bitsets import bitset, members
from ....basics.effort import spend
from ....model.certificate import Leaf, Proof, Split
from ....model.need import Need
from ...lp.covering import Covering
from ...lp.incidence import Incidence
from ...lp.refutation import demand, leaf_with
from .tree import Found, Refuted, Steps, Tree


class Part:
    """`least` centers are proven to be needed here, and `centers` are the fewest found to do."""

    def __init__(self, tree: Tree, stood_for: dict[int, list[int]]) -> None:
        """`stood_for` gives, for each of the part's sites, those that it stands in for."""
        self.tree, self._stood_for = tree, stood_for
        self.least = 0
        self.proof: Proof = ()
        self.centers: Sequence[int] | None = None
        self._steps: Steps | None = None

    @property
    def is_settled(self) -> bool:
        return self.centers is not None and len(self.centers) == self.least

    def advance(self, spare: int) -> None:
        """One node of a search for `least` and the spare centers, or for fewer than were found."""
        if self._steps is None:
            k = self.least + spare
            self._steps = self.tree.steps(
                k if self.centers is None else min(k, len(self.centers) - 1)
            )
        if result := next(self._steps):
            self._steps = None
        if isinstance(result, Found):
            self.centers = result.centers
        elif isinstance(result, Refuted):
            self.least, self.proof = result.least, result.proof

    def packing(self) -> list[int]:
        """Points of which no site reaches two, if the proof is just that. They need no split."""
        leaf, incidence = self.proof[0], self.tree.covering.incidence
        if not isinstance(leaf, Leaf) or incidence.quotas or incidence.firm != incidence.clients:
            return []
        near = list(map(incidence.near, leaf.points))
        disjoint = sum(near).bit_count() == sum(sites.bit_count() for sites in near)
        return list(leaf.points) if disjoint and len(near) >= self.least else []

    def refutation_of_fewer(self, whole: Incidence, depth: int) -> Iterator[Split | Leaf]:
        """The split on this part's sites, below `depth` others, and its "at most" side."""
        yield Split(self._all_of(self._stood_for), self.least - 1)
        path: list[tuple[Split, bool]] = []
        for node in self.proof:
            if isinstance(node, Split):
                path.append((node, False))
                yield Split(self._all_of(node.sites), node.at_most)
                continue
            leaf = _of_the_whole(node, self.tree.covering.incidence.needs, whole.needs)
            multipliers = (0,) * depth + (self._top_score(node, path), *node.splits)
            yield replace(leaf, splits=multipliers)
            while path and path[-1][1]:
                path.pop()
            if path:
                path[-1] = path[-1][0], True

    def _top_score(self, leaf: Leaf, path: Sequence[tuple[Split, bool]]) -> int:
        """No site scores more, and `least` − 1 centers that score so much are too few."""
        if self.least == 1:
            return (
                sum(leaf.points.values()) + sum(leaf.splits) + sum(map(sum, leaf.quotas.values()))
            )
        incidence = self.tree.covering.incidence
        needed = demand(incidence.needs, incidence.quotas, leaf)
        for (split, at_least), multiplier in zip(path, leaf.splits, strict=True):
            needed += multiplier * (split.at_most + 1 if at_least else -split.at_most)
        return (needed - 1) // (self.least - 1)

    def _all_of(self, sites: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted(member for site in sites for member in self._stood_for[site]))


def parts_of(covering: Covering, tree_of: Callable[[Covering], Tree]) -> list[Part]:
    """There are none if it does not fall apart."""
    components = _components(covering)
    if len(components) < 2:
        return []
    stood_for = defaultdict(list)
    for site, stand_in in covering.stand_ins.items():
        stood_for[stand_in].append(site)
    parts = []
    for columns, rows in sorted(components, key=lambda component: len(component[1])):
        sites = [covering.centers[c] for c in columns if c < len(covering.centers)]
        points = [p for row in rows if row < len(covering.groups) for p in covering.groups[row]]
        own = Covering(_restricted(covering.incidence, bitset(sites), frozenset(points)))
        parts.append(Part(tree_of(own), {site: stood_for[site] for site in sites}))
    return parts


def solve_as_parts(whole: Incidence, parts: Sequence[Part]) -> Steps:
    """None after each turn of the open parts, and the result last."""
    least, first = 0, True
    while unsettled := [part for part in parts if not part.is_settled]:
        spare = 0 if first else (whole.k - least) // len(unsettled)
        for part in unsettled:
            least -= part.least
            part.advance(spare)
            if (least := least + part.least) > whole.k:
                yield Refuted(_joined(whole, parts), whole.k + 1)
                return
        if sum(math.inf if p.centers is None else len(p.centers) for p in parts) <= whole.k:
            break
        if not first:
            yield None
        first = False
    yield Found([center for part in parts for center in part.centers or ()])


def _joined(whole: Incidence, parts: Sequence[Part]) -> Proof:
    nodes, packed, depth = list[Split | Leaf](), list[int](), 0
    for part in filter(lambda part: part.least, parts):
        if points := part.packing():
            packed += points
        else:
            nodes += part.refutation_of_fewer(whole, depth)
            depth += 1
    last = leaf_with(whole.needs, dict.fromkeys(packed, 1))
    return (*nodes, replace(last, splits=(1,) * depth))


def _of_the_whole(leaf: Leaf, own: Sequence[Need], needs: Sequence[Need]) -> Leaf:
    prices = {need.color: leaf.colors.get(need.color, 0) // need.scale for need in own}
    return leaf_with(needs, leaf.points, prices, leaf.quotas)


def _restricted(whole: Incidence, sites: int, points: frozenset[int]) -> Incidence:
    needs = []
    for need in whole.needs:
        own = need.points & points
        # A color may leave out as much of the part as it may of the whole.
        required = need.amount(own) - (need.total - need.required)
        if required > 0:
            weights = need.weights and {point: need.weights[point] for point in own}
            needs.append(replace(need, points=own, required=required, weights=weights))
    quotas = [
        replace(quota, sites=tuple(site for site in quota.sites if sites >> site & 1))
        for quota in whole.quotas
        if quota.bits & sites
    ]
    return Incidence(whole.k, needs, quotas, sites, whole.ball, lambda p: whole.near(p) & sites)


def _components(covering: Covering) -> list[tuple[list[int], list[int]]]:
    """The columns and the rows of each connected piece of the LP that asks for something."""
    rows_of = defaultdict(list)
    for row, (columns, _) in enumerate(covering.rows):
        spend(len(columns) // 2)
        for column in columns:
            rows_of[column].append(row)
    components, seen = [], set[int]()
    for start, (_, value) in enumerate(covering.rows):
        if start in seen or value <= 0:
            continue
        seen.add(start)
        own_columns, rows = [], [start]
        for row in rows:
            for column in covering.rows[row][0]:
                if column in rows_of:
                    own_columns.append(column)
                    rows += (new := [other for other in rows_of.pop(column) if other not in seen])
                    seen.update(new)
        components.append((sorted(own_columns), sorted(rows)))
    return components


def has_only_small_parts(incidence: Incidence, most: int) -> bool:
    """Whether at most so many points hang together, through sites or the colors' allowances."""
    left = incidence.clients
    while left:
        part = news = left & -left
        sites = 0
        while news:
            point = news.bit_length() - 1
            fresh, reached = incidence.near(point) & ~sites, 0
            sites |= fresh
            for site in members(fresh):
                reached |= incidence.ball(site)
            for need in incidence.needs:
                if not need.firm and point in need.points:
                    reached |= need.bits
            news = news ^ 1 << point | reached & left & ~part
            if (part := part | news).bit_count() > most:
                return False
        left &= ~part
    return True
