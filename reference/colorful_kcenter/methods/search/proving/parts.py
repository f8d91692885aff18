"""A covering whose LP falls into parts that share no site, point, allowance or limit.

Each part needs some number of centers, and is searched alone. If those numbers add up to more than
k, the parts' proofs make one. For each part, a split says that either its sites hold too few
centers, which its own proof refutes, or enough. The last leaf adds up the second sides.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

from ....basics.bitsets import bitset, members
from ....model.certificate import Leaf, Proof, Split
from ....model.limits import Limit, multipliers_in, with_paths
from ....model.need import Need
from ...lp.covering import Covering
from ...lp.incidence import Incidence
from ...lp.refutation import leaf_with
from .tree import Found, Refuted, Tree, TreeSteps


class Part:
    """`least` centers are proven to be needed here, and `centers` are the fewest found to do."""

    def __init__(self, tree: Tree, stood_for: dict[int, list[int]]) -> None:
        """`stood_for` gives, for each of the part's sites, those that it stands in for."""
        self.tree, self._stood_for = tree, stood_for
        self.least = 0
        self.proof: Proof = ()
        self.centers: Sequence[int] | None = None
        self._steps: TreeSteps | None = None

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
        if (
            not isinstance(leaf, Leaf)
            or incidence.limits
            or incidence.mandatory != incidence.clients
        ):
            return []
        near = list(map(incidence.near, leaf.points))
        disjoint = sum(near).bit_count() == sum(sites.bit_count() for sites in near)
        return list(leaf.points) if disjoint and len(near) >= self.least else []

    def refutation_of_fewer(self, whole: Incidence, depth: int) -> Iterator[Split | Leaf]:
        """The split on this part's sites, below `depth` others, and its "at most" side."""
        yield Split(self._all_of(self._stood_for), self.least - 1)
        for node, path in with_paths(self.proof):
            if isinstance(node, Split):
                yield Split(self._all_of(node.sites), node.at_most)
                continue
            leaf = _of_the_whole(node, self.tree.covering.incidence.needs, whole.needs)
            multipliers = (0,) * depth + (self._top_score(node, path), *node.splits)
            yield replace(leaf, splits=multipliers)

    def _top_score(self, leaf: Leaf, path: Sequence[Limit]) -> int:
        """No site scores more, and `least` − 1 centers that score so much are too few."""
        covering = self.tree.covering
        return covering.top_score(leaf, multipliers_in(leaf, covering.incidence.limits, path))

    def _all_of(self, sites: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted(member for site in sites for member in self._stood_for[site]))


def parts_of(covering: Covering, tree_of: Callable[[Covering], Tree]) -> list[Part]:
    """There are none if it does not fall apart."""
    kept, whole = bitset(covering.centers), covering.incidence
    components = list(_components(_restricted(whole, kept, covering.clients), math.inf))
    if len(components) < 2:
        return []
    stood_for = defaultdict(list)
    for site, stand_in in covering.stand_ins.items():
        stood_for[stand_in].append(site)
    parts = []
    for sites, points in sorted(components, key=lambda component: component[1].bit_count()):
        own = Covering(_restricted(whole, sites, points))
        parts.append(Part(tree_of(own), {site: stood_for[site] for site in members(sites)}))
    return parts


def solve_as_parts(whole: Incidence, parts: Sequence[Part]) -> TreeSteps:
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
    return replace(leaf, colors=leaf_with(needs, leaf.points, prices).colors)


def _restricted(whole: Incidence, sites: int, points: int) -> Incidence:
    needs, listed = [], frozenset(members(points))
    for need in whole.needs:
        own = need.points & listed
        # A color may leave out as much of the part as it may of the whole.
        required = need.amount(own) - (need.total - need.required)
        if required > 0:
            weights = need.weights and {point: need.weights[point] for point in own}
            needs.append(replace(need, points=own, required=required, weights=weights))
    kept = {site: site for site in members(sites)}
    limits = [part for limit in whole.limits if (part := limit.renumbered(kept)).coefficients]
    return replace(
        whole, needs=needs, limits=limits, sites=sites, near=lambda point: whole.near(point) & sites
    )


def has_only_small_parts(incidence: Incidence, most: int) -> bool:
    """Whether at most so many rows hang together."""
    try:
        list(_components(incidence, most))
    except _TooLarge:
        return False
    return True


class _TooLarge(Exception):
    pass


def _components(incidence: Incidence, most_rows: float) -> Iterator[tuple[int, int]]:
    """The sites and the points of each piece that asks for something. A piece hangs together
    through balls, through the allowances of colors, and through limits."""
    links = [limit.sites for limit in incidence.limits]
    asked = sum(limit.sites for limit in incidence.limits if limit.asks)
    loose = [need.bits for need in incidence.needs if not need.mandatory]
    left = incidence.clients
    while left or asked:
        sites, points, rows = 0, 0, set[int]()
        new_points, new_sites = (left & -left, 0) if left else (0, asked & -asked)
        while new_points or new_sites:
            for point in members(new_points):
                rows.add(incidence.near(point))
                new_sites |= incidence.near(point) & ~sites
                if len(rows) > most_rows:
                    raise _TooLarge
            sites, points = sites | new_sites, points | new_points
            reached = incidence.covered_by(members(new_sites)) | _touched(loose, new_points)
            new_points, new_sites = reached & left & ~points, _touched(links, new_sites) & ~sites
        left, asked = left & ~points, asked & ~sites
        yield sites, points


def _touched(sets: Sequence[int], some: int) -> int:
    """The union of the sets that share a member with this one."""
    return reduce(or_, (own for own in sets if own & some), 0)
