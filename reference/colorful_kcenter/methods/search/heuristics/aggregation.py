"""Demand point aggregation: cells of points that are alike, and one site for each place."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain

from ....basics.bitsets import bitset, members
from ....basics.effort import spend
from ....model.colors import Color
from ....model.limits import Limit, budget_in, costs_in
from ....model.need import Need
from ...lp.incidence import Incidence
from ..kernels.linear import Balls, Lists, Neighbors, transposed
from ..kernels.pure import Kernels

Cells = list[list[int]]

_LARGEST = Fraction(200)  # A greater size closes a site no better, and slows the rough LP.


@dataclass(frozen=True)
class Demand:
    """A target, as an aggregation shows it. A *mass* is in points of the color's mean weight."""

    target: Incidence
    mandatory: list[bool]  # By cell.
    loose: list[Need]  # The colors that may leave points out.
    masses: list[dict[int, float]]  # For each of those, by cell.
    allowances: list[float]  # The mass that each may leave out.
    limits: list[Limit]  # On the aggregation's sites.

    @cached_property
    def even_cost(self) -> Fraction:
        """What each of k centers could cost."""
        budget = budget_in(self.limits)
        return Fraction(max(1, -budget.bound if budget else 0), max(1, self.target.k))

    def size_of(self, site: int) -> float:
        """Its cost over the even one."""
        return float(min(costs_in(self.limits).of(site) / self.even_cost, _LARGEST))


class Grouping:
    """Cells of points and some sites. A cell stands at its first point."""

    def __init__(self, cells: Cells, sites: Sequence[int]) -> None:
        self.cells, self.sites, self.heads = cells, sites, [cell[0] for cell in cells]
        self.number_of = {site: number for number, site in enumerate(sites)}
        self._masses: dict[Color, tuple[frozenset[int], dict[int, float]]] = {}
        self._lists: tuple[int, tuple[Lists, Lists]] | None = None

    def lists(self, target: Incidence) -> tuple[Lists, Lists]:
        """The cells of each site, and the sites of each cell."""
        if self._lists is None or self._lists[0] != target.max_key:
            self._lists = target.max_key, self._listed(target)
        return self._lists[1]

    def demand(self, target: Incidence) -> Demand:
        mandatory = [False] * len(self.cells)
        for need in target.needs:
            if need.mandatory:
                mandatory = [
                    own or p in need.points for own, p in zip(mandatory, self.heads, strict=True)
                ]
        loose = [need for need in target.needs if not need.mandatory]
        allowances = [_mass(need, need.total - need.required) for need in loose]
        limits = [limit.renumbered(self.number_of) for limit in target.limits]
        return Demand(
            target, mandatory, loose, list(map(self._masses_of, loose)), allowances, limits
        )

    def _listed(self, target: Incidence) -> tuple[Lists, Lists]:
        kept, number_of = bitset(self.sites), self.number_of.__getitem__
        sites_of = [[*map(number_of, members(target.near(head) & kept))] for head in self.heads]
        return transposed(sites_of, len(self.sites)), sites_of

    @cached_property
    def _cell_of(self) -> dict[int, int]:
        return {point: number for number, cell in enumerate(self.cells) for point in cell}

    def _masses_of(self, need: Need) -> dict[int, float]:
        points, masses = self._masses.get(need.color, (None, {}))
        if points is not need.points:
            spend(2 * len(need.points))
            amounts = Counter(map(self._cell_of.get, () if need.weights else need.points))
            for point, weight in (need.weights or {}).items():
                amounts[self._cell_of.get(point)] += weight
            masses = {c: _mass(need, amount) for c, amount in amounts.items() if c is not None}
            self._masses[need.color] = need.points, masses
        return masses


class Aggregation(Grouping):
    """It keeps the distances up to a key. Cells that follow each other are near each other."""

    def __init__(self, kernels: Kernels, cells: Cells, sites: Sequence[int], max_key: int) -> None:
        super().__init__(cells, sites)
        self.kernels, self._max_key, space = kernels.part(self.heads, sites), max_key, kernels.space
        self.is_whole = len(cells) == space.size and len(sites) == space.sites
        self.merged_at: int | None = None  # The key at which a cell's points have the same sites.
        self._balls: tuple[int, Balls] | None = None

    @cached_property
    def order(self) -> list[int]:
        """Every so many points of this order are spread more evenly than a random draw."""
        return list(chain.from_iterable(self.cells))

    def balls(self, max_key: int) -> Balls:
        if self._balls is None or self._balls[0] != max_key:
            self._balls = max_key, self._neighbors.within(min(max_key, self._max_key))
        return self._balls[1]

    def _listed(self, target: Incidence) -> tuple[Lists, Lists]:
        return self.balls(target.max_key).lists()

    @cached_property
    def _neighbors(self) -> Neighbors:
        return self.kernels.neighbors(self._max_key)


def _mass(need: Need, amount: int) -> float:
    # Integers are divided before they meet a float: either may be too large for one.
    return amount * len(need.points) / need.total
