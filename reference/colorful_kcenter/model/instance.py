"""An instance of colorful k-center, and what can be asked of it. `building` makes one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..basics.bitsets import bitset, members
from ..basics.coerce import ReadOnly, items
from ..basics.effort import spend
from ..basics.errors import InputError
from ..basics.limits import MAX_K
from ..basics.number_table import NumberTable
from ..basics.numbers import Exact, is_integer, shown
from ..basics.radius import ZERO, Number, Radius
from ..basics.report import Report, Reported
from ..distances import metrics
from ..distances.space import Space
from .colors import Color
from .constructors import Constructors
from .costs import check_both_or_neither, checked_budget
from .document import instance_document, plain_json
from .geography import Geography
from .limits import Limit, limits_of
from .need import Need
from .obstacles import obstacle
from .quotas import Quota, Ranges, quotas_of
from .summary import headline, report
from .weights import PointWeights, holdings

# What an instance may have beyond the paper's problem, as messages name it.
SITES, WEIGHTS, EXISTING, QUOTAS = "sites or gaps", "weights", "existing centers", "quotas"
BUDGET = "a budget"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Instance(Constructors, Reported):
    """Colored points, a number of centers, and how much of each color to cover.

    Build one with `from_points`, `from_distances` or `from_site_distances`; `help` on each of
    those lists its arguments. A *point* is to be served, and a *site* is where a center may
    stand. Both are named by position, from 0. Unless sites are given, they are the points.
    Beside those three, `distance`, `ball`, `radius_of`, `covered` and `to_dict` are public. The
    other names serve the package itself, and may change.

    Attributes
    ----------
    k : int
        The most centers that may be opened. It is 10¹⁸ if it was left out.
    colors : tuple or None
        The color of each point. None if the weights name the colors.
    cover : mapping
        The required amount of each color.
    points, sites : tuple or None
        Coordinates, as Fractions. None for a matrix, and `sites` also if they are the points.
    metric : str
        The name of the distance.
    ids, site_ids, weights, existing, site_groups, quotas, costs, budget
        As they were given. `existing` holds positions.
    rows : tuple or None
        The row of each point in its file, if rows were dropped.
    radius, radius_squared
        The given radius, if a test or a JSON instance states one; otherwise None.

    Examples
    --------
    >>> instance = Instance.from_points([(0, 0), (3, 4), (9, 9)], ["a", "b", "b"], k=1, cover="50%")
    >>> dict(instance.cover), instance.radius_of([0]) == 5
    ({'a': 1, 'b': 1}, True)
    """

    k: int
    colors: tuple[Color, ...] | None  # None if the weights name the colors.
    metric: str
    ids: tuple[str, ...] | None
    weights: PointWeights | None
    site_ids: tuple[str, ...] | None  # The points' own, if they are the sites.
    existing: tuple[int, ...]
    site_groups: tuple[Color, ...] | None
    quotas: Ranges
    costs: tuple[Exact, ...] | None = None
    budget: Exact | None = None
    # If rows of a file were dropped, the row of each point and site. Our files name them by row.
    rows: tuple[int, ...] | None = None
    site_rows: tuple[int, ...] | None = None
    space: Space
    point_table: NumberTable | None = None
    site_table: NumberTable | None = None
    distance_table: metrics.Matrix | None = None  # As it was given. `verify` never asks `space`.
    axes: tuple[str, ...] | None = None  # The coordinates' names.
    geography: Geography = field(default=Geography())  # For maps alone.
    radius: Radius | None = None  # A given one.
    _cover: Mapping[Color, Exact]

    def __post_init__(self) -> None:
        """Here the budget is also checked if it comes by `dataclasses.replace`."""
        check_both_or_neither(self.costs, self.budget)
        if self.budget is not None:
            object.__setattr__(self, "budget", checked_budget(self.budget))

    def __len__(self) -> int:
        return self.space.size

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self is other or self._content() == other._content()

    def __hash__(self) -> int:
        return hash((self.k, len(self), self.metric, self.existing))

    @property
    def points(self) -> tuple[tuple[Fraction, ...], ...] | None:
        return self.point_table.fractions if self.point_table else None

    @property
    def sites(self) -> tuple[tuple[Fraction, ...], ...] | None:
        """Their coordinates, if they were given apart from the points'."""
        return self.site_table.fractions if self.site_table else None

    @property
    def cover(self) -> Mapping[Color, Exact]:
        """The required amount of each color, in order of first appearance."""
        return self._cover

    @property
    def radius_squared(self) -> Fraction | None:
        return None if self.radius is None else self.radius.squared

    def to_dict(self) -> dict[str, Any]:
        """Give the JSON instance, in the types that `json.loads` gives.

        No number is rounded: where a float would do that, it is text, such as "1/3". But
        `json.dumps` cuts each float to 17 digits, and `write_instance` does not.

        Returns
        -------
        dict

        Examples
        --------
        >>> document = Instance.from_points([(0, 0.5), ("1/3", 4)], k=1).to_dict()
        >>> document["points"], document["cover"]
        ([[0, 0.5], ['1/3', 4]], {'all': 2})
        """
        document: dict[str, Any] = plain_json(instance_document(self))
        return document

    def distance(self, point: int, other: int) -> Radius | None:
        """Give the exact distance from a point to a site.

        Parameters
        ----------
        point, other : int
            The positions of the point and of the site.

        Returns
        -------
        Radius or None
            None if the point cannot reach the site.

        Examples
        --------
        >>> print(Instance.from_points([(0, 0), (3, 4)], k=1).distance(0, 1))
        5
        """
        (site,) = self.checked_sites([other])
        (key,) = self.space.keys_to(site, _checked([point], len(self), "point"))
        return None if key == self.space.no_way else self.space.key_scale.radius(key)

    def ball(self, center: int, radius: Radius | Number) -> frozenset[int]:
        """Find the points within a radius of a site, the boundary included.

        Parameters
        ----------
        center : int
            The position of the site.
        radius : Radius or number

        Returns
        -------
        frozenset of int

        Examples
        --------
        >>> sorted(Instance.from_points([[0], [2], [7]], k=1).ball(0, 2))
        [0, 1]
        """
        (center,) = self.checked_sites([center])
        return frozenset(members(self.space.ball(center, self.max_key(Radius.of(radius)))))

    def radius_of(self, centers: Iterable[int]) -> Radius:
        """Find the least radius at which these centers meet every requirement.

        Parameters
        ----------
        centers : list of int
            Positions of sites. The existing centers are added to them.

        Returns
        -------
        Radius

        Raises
        ------
        InputError
            If they cannot meet the requirements at any radius.

        Examples
        --------
        >>> print(Instance.from_points([[0], [2], [7]], k=1).radius_of([1]))
        5
        """
        key = self.key_of(self.checked_sites(centers))
        if key is not None and key == self.space.no_way:
            raise InputError("these centers have no way to enough points, at any radius")
        return ZERO if key is None else self.space.key_scale.radius(key)

    def covered(self, centers: Iterable[int], radius: Radius | Number) -> dict[Color, Exact]:
        """Count how much of each color lies within a radius of these centers.

        Parameters
        ----------
        centers : list of int
            Positions of sites. The existing centers are added to them.
        radius : Radius or number

        Returns
        -------
        dict
            The amount of each color.

        Examples
        --------
        >>> Instance.from_points([[0], [2], [7]], ["a", "a", "b"], k=1).covered([0], 2)
        {'a': 2, 'b': 0}
        """
        sites = [*self.checked_sites(centers), *self.existing]
        max_key = self.max_key(Radius.of(radius))
        keys = self.space.nearest_keys(sites) if sites else ()
        reached = {point for point, key in enumerate(keys) if key <= max_key}
        return {color: need.unscaled(need.amount(reached)) for color, need in self.classes.items()}

    # The rest is for the package itself.

    @cached_property
    def classes(self) -> Mapping[Color, Need]:
        """Every color, whether or not any of it is required."""
        if self.weights is not None:
            held = holdings(self.colors, self.weights)
            return {color: Need.weighted(color, held[color], t) for color, t in self.cover.items()}
        groups: dict[Color, list[int]] = {color: [] for color in self.cover}
        for point, color in enumerate(self.colors or ()):
            groups[color].append(point)
        return {c: Need(c, frozenset(groups[c]), int(t)) for c, t in self.cover.items()}

    @cached_property
    def group_quotas(self) -> tuple[Quota, ...]:
        return quotas_of(self.quotas, self.site_groups or self.colors or (), self.existing)

    @cached_property
    def limits(self) -> tuple[Limit, ...]:
        costs = {site: self.costs[site] for site in members(self.new_sites)} if self.costs else {}
        return limits_of(self.group_quotas, costs, self.budget)

    @cached_property
    def new_sites(self) -> int:
        """The bit set of all but the existing centers."""
        return (1 << self.space.sites) - 1 - bitset(self.existing)

    @cached_property
    def obstacle(self) -> str | None:
        return obstacle(self)

    @property
    def features(self) -> list[str]:
        has = {
            SITES: not self.space.symmetric,
            WEIGHTS: self.weights is not None,
            EXISTING: self.existing,
            QUOTAS: self.quotas,
            BUDGET: self.costs,
        }
        return [name for name in has if has[name]]

    @property
    def is_wide(self) -> bool:
        """Its files need at least version 2 of their formats."""
        return bool(self.features or self.site_groups)

    @property
    def states_k(self) -> bool:
        """A radius or a budget may stand in its place."""
        return self.k < MAX_K or (self.radius is None and self.budget is None)

    @property
    def lacks_k(self) -> bool:
        """It states a radius in place of k, and so asks for the fewest centers."""
        return not self.states_k and self.budget is None

    @property
    def site_noun(self) -> str:
        return "point" if self.space.symmetric else "site"

    @property
    def summary(self) -> str:
        return headline(self)

    def length(self, point: int, site: int) -> Radius:
        """The distance of a pair that is known to have a way."""
        return self.space.key_scale.radius(self.space.keys_to(site, [point])[0])

    def max_key(self, radius: Radius) -> int:
        return self.space.with_a_way(self.space.key_scale.max_key(radius))

    def key_of(self, centers: Iterable[int]) -> int | None:
        """As `radius_of`, but it may be the key for no way. None if nothing is required."""
        if not (needs := [need for need in self.classes.values() if need.required]):
            return None
        if not (sites := [*centers, *self.existing]):
            raise InputError("there are no centers, so no radius meets the requirements")
        spend(len(self))
        return self.space.picked_key(
            sites, lambda keys: max(need.key_that_suffices(keys) for need in needs)
        )

    def checked_sites(self, sites: Iterable[int]) -> list[int]:
        return _checked(items(sites, "centers"), self.space.sites, self.site_noun)

    def _report(self) -> Report:
        return report(self)

    def _content(self) -> list[object]:
        beside = "space", "axes", "geography"
        content = [getattr(self, f.name) for f in fields(self) if f.name not in beside]
        return [*content, self.space.symmetric]


def with_cover(instance: Instance, amounts: Mapping[Color, Exact]) -> Instance:
    """With another amount required of each color. The caller sees to it that they exist."""
    return replace(instance, _cover=ReadOnly(amounts))


def _checked(positions: list[Any], count: int, noun: str) -> list[int]:
    for position in positions:
        if not is_integer(position) or not 0 <= int(position) < count:
            raise InputError(f"{shown(position)} is not a {noun}: they are 0 to {count - 1}")
    return list(map(int, positions))
