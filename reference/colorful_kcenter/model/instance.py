"""An instance of colorful k-center, checked as it is built."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..basics.arrays import one_each
from ..basics.bitsets import bitset, members
from ..basics.coerce import ReadOnly, items
from ..basics.effort import spend
from ..basics.errors import InputError, warn_caller
from ..basics.limits import MAX_K
from ..basics.messages import Option
from ..basics.number_table import NumberTable
from ..basics.numbers import Exact, is_integer, shown, simplest, whole_number
from ..basics.radius import ZERO, Number, Radius
from ..basics.report import Report, Reported
from ..basics.words import MOST_COLORS, amount, counted, listing
from ..distances import metrics
from ..distances.space import Space
from . import alignment, conversions
from .colors import ONLY_COLOR, Color, color_labels
from .costs import check_both_or_neither, checked_budget, checked_costs
from .cover import Cover, requirements, share_meant
from .document import instance_document, plain_json
from .geography import Geography
from .limits import Limit, limits_of, open_to
from .need import Need
from .obstacles import obstacle
from .quotas import Quota, Ranges, checked_ranges, quotas_of
from .weights import PointWeights, checked_weights, holdings

# What an instance may have beyond the paper's problem, as messages name it.
SITES, WEIGHTS, EXISTING, QUOTAS = "sites or gaps", "weights", "existing centers", "quotas"
BUDGET = "a budget"

Values = Iterable[Any] | None

_PUBLIC = {
    *("from_points", "from_distances", "from_site_distances"),
    *("k", "colors", "cover", "points", "sites", "metric", "ids", "site_ids", "rows"),
    *("weights", "existing", "site_groups", "quotas", "costs", "budget"),
    *("radius", "radius_squared"),
    *("distance", "ball", "radius_of", "covered", "to_dict"),
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Instance(Reported):
    """Colored points, a number of centers, and how much of each color to cover.

    Build one with `from_points`, `from_distances` or `from_site_distances`; `help` on each of
    those lists its arguments. A *point* is to be served, and a *site* is where a center may
    stand. Both are named by position, from 0. Unless sites are given, they are the points.
    Beside those three, `distance`, `ball`, `radius_of`, `covered` and `to_dict` are public. The
    other methods serve the package itself, and may change.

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

    @classmethod
    def from_points(
        cls,
        points: Iterable[Any] | NumberTable,
        colors: Values = None,
        *,
        k: int | None = None,
        cover: Cover = None,
        metric: metrics.MetricName = "euclidean",
        ids: Values = None,
        weights: Values = None,
        sites: Values | NumberTable = None,
        site_ids: Values = None,
        existing: Values = None,
        site_groups: Values = None,
        quotas: Values = None,
        costs: Values = None,
        budget: Number | str | None = None,
    ) -> Instance:
        """Build an instance from coordinates in any dimension.

        Numbers are taken exactly: a float stands for the decimal that it prints as. Frames and
        Series are matched by their labels.

        Parameters
        ----------
        points : list, array or data frame
            A row of coordinates for each point.
        colors : list, optional
            A label for each point. By default all points have one color.
        k : int
            The most centers that may be opened. With a budget it may be left out.
        cover : int, str or mapping, optional
            How much of each color to cover: an amount such as 12, a share such as "90%", or a
            mapping from colors to those. A share of a count is rounded up. A color that the
            mapping omits needs nothing. By default everything must be covered.
        metric : str, default "euclidean"
            Also "manhattan", "chebyshev", "cosine", "jaccard" or "hamming"; or "great-circle",
            which takes latitude and longitude, and gives kilometers.
        ids : list, optional
            A name for each point.
        weights : list or mapping of lists, optional
            How much each point counts toward its color. Or, in place of `colors`, a list for each
            color, so that a point can hold several.
        sites : list, array or data frame, optional
            The coordinates of the places where centers may stand. By default, the points.
        site_ids : list, optional
            A name for each site.
        existing : list, optional
            Sites that are open already, and do not count toward k: positions, ids, or True or
            False for each site.
        site_groups : list, optional
            A group for each site. If the sites are the points, the default is their colors.
        quotas : mapping, optional
            For each group, the most new centers, or a pair (least, most).
        costs : list, optional
            What each site costs to open. An existing center costs nothing.
        budget : number, optional
            The most that the new centers may cost together.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If an argument is wrong, or no radius would be enough.

        Examples
        --------
        >>> towns, clinics = [(0, 0), (6, 8), (50, 0)], [(3, 4), (40, 0)]
        >>> people = [500, 400, 100]
        >>> instance = Instance.from_points(towns, k=1, cover="90%", weights=people, sites=clinics)
        >>> print(instance.radius_of([0]))
        5
        """
        metric = metrics.metric_named(metric)
        sites = alignment.with_columns_like(sites, points)
        labels = alignment.row_labels(points)
        ids, colors, weights = alignment.aligned(labels, ids, colors=colors, weights=weights)
        site_ids, existing, site_groups, costs = alignment.aligned(
            labels if sites is None else alignment.row_labels(sites),
            site_ids,
            existing=existing,
            site_groups=site_groups,
            costs=costs,
        )
        own = conversions.coordinates(points, "points", metric)
        other = None if sites is None else conversions.coordinates(sites, "sites", metric)
        space = metrics.space_of_points(own, other, metric)
        wider = weights, site_ids, existing, site_groups, quotas, costs, budget
        axes = conversions.column_names(points) or None
        instance = build(
            space, metric, colors, k, cover, ids, *wider, points=own, sites=other, axes=axes
        )
        return _with_slips_told(instance, cover, existing)

    @classmethod
    def from_distances(
        cls,
        matrix: Iterable[Any],
        colors: Values = None,
        *,
        k: int | None = None,
        cover: Cover = None,
        ids: Values = None,
        weights: Values = None,
        existing: Values = None,
        site_groups: Values = None,
        quotas: Values = None,
        costs: Values = None,
        budget: Number | str | None = None,
    ) -> Instance:
        """Build an instance from the distances between the points.

        A method that needs the triangle inequality checks it; `auto` and `exact` do not need it.

        Parameters
        ----------
        matrix : list, array or data frame
            Square and symmetric, with zeros on the diagonal. A frame's labels become the ids.
        colors : list, optional
            A label for each point. By default all points have one color.
        k : int
            The most centers that may be opened. With a budget it may be left out.
        cover : int, str or mapping, optional
            How much of each color to cover: an amount such as 12, a share such as "90%", or a
            mapping from colors to those. A share of a count is rounded up. A color that the
            mapping omits needs nothing. By default everything must be covered.
        ids : list, optional
            A name for each point.
        weights : list or mapping of lists, optional
            How much each point counts toward its color. Or, in place of `colors`, a list for each
            color, so that a point can hold several.
        existing : list, optional
            Sites that are open already, and do not count toward k: positions, ids, or True or
            False for each site.
        site_groups : list, optional
            A group for each site. If the sites are the points, the default is their colors.
        quotas : mapping, optional
            For each group, the most new centers, or a pair (least, most).
        costs : list, optional
            What each site costs to open. An existing center costs nothing.
        budget : number, optional
            The most that the new centers may cost together.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If an argument is wrong, or no radius would be enough.

        Examples
        --------
        >>> print(Instance.from_distances([[0, 4], [4, 0]], k=1).radius_of([0]))
        4
        """
        labels = alignment.row_labels(matrix)
        ids, colors, weights, existing, site_groups, costs = alignment.aligned(
            labels,
            ids,
            colors=colors,
            weights=weights,
            existing=existing,
            site_groups=site_groups,
            costs=costs,
        )
        ids = alignment.as_ids(labels) if ids is None else ids
        table = conversions.square_matrix(alignment.with_columns_like_rows(matrix))
        space = metrics.space_of_matrix(table, known_metric=False)
        wider = weights, None, existing, site_groups, quotas, costs, budget
        instance = build(space, metrics.MATRIX, colors, k, cover, ids, *wider, distances=table)
        return _with_slips_told(instance, cover, existing)

    @classmethod
    def from_site_distances(
        cls,
        matrix: Iterable[Any],
        colors: Values = None,
        *,
        k: int | None = None,
        cover: Cover = None,
        ids: Values = None,
        weights: Values = None,
        site_ids: Values = None,
        existing: Values = None,
        site_groups: Values = None,
        quotas: Values = None,
        costs: Values = None,
        budget: Number | str | None = None,
    ) -> Instance:
        """Build an instance from the distance of each point to each site.

        Parameters
        ----------
        matrix : list, array or data frame
            A row for each point and a column for each site. Use None, NaN or infinity where a
            point cannot reach a site. A frame's labels become the ids.
        colors : list, optional
            A label for each point. By default all points have one color.
        k : int
            The most centers that may be opened. With a budget it may be left out.
        cover : int, str or mapping, optional
            How much of each color to cover: an amount such as 12, a share such as "90%", or a
            mapping from colors to those. A share of a count is rounded up. A color that the
            mapping omits needs nothing. By default everything must be covered.
        ids : list, optional
            A name for each point.
        weights : list or mapping of lists, optional
            How much each point counts toward its color. Or, in place of `colors`, a list for each
            color, so that a point can hold several.
        site_ids : list, optional
            A name for each site.
        existing : list, optional
            Sites that are open already, and do not count toward k: positions, ids, or True or
            False for each site.
        site_groups : list, optional
            A group for each site. If the sites are the points, the default is their colors.
        quotas : mapping, optional
            For each group, the most new centers, or a pair (least, most).
        costs : list, optional
            What each site costs to open. An existing center costs nothing.
        budget : number, optional
            The most that the new centers may cost together.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If an argument is wrong, or no radius would be enough.

        Examples
        --------
        >>> minutes = [[10, None], [25, 5], [30, 12]]
        >>> print(Instance.from_site_distances(minutes, k=1).radius_of([0]))
        30
        """
        labels, site_labels = alignment.row_labels(matrix), alignment.column_labels(matrix)
        ids, colors, weights = alignment.aligned(labels, ids, colors=colors, weights=weights)
        site_ids, existing, site_groups, costs = alignment.aligned(
            site_labels, site_ids, existing=existing, site_groups=site_groups, costs=costs
        )
        if site_ids is None and site_labels != labels:
            site_ids = alignment.as_ids(site_labels)
        ids = alignment.as_ids(labels) if ids is None else ids
        table = conversions.site_matrix(matrix)
        space = metrics.space_of_site_matrix(table)
        wider = weights, site_ids, existing, site_groups, quotas, costs, budget
        instance = build(space, metrics.MATRIX, colors, k, cover, ids, *wider, distances=table)
        return _with_slips_told(instance, cover, existing)

    def __dir__(self) -> list[str]:
        """Completion offers the public names alone."""
        return [name for name in super().__dir__() if name in _PUBLIC or name.startswith("__")]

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
        return None if key == self.space.no_way else self.space.ruler.radius(key)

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
        return frozenset(members(self.space.ball(center, self.reach(Radius.of(radius)))))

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
        return ZERO if key is None else self.space.ruler.radius(key)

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
        sites, reach = [*self.checked_sites(centers), *self.existing], self.reach(Radius.of(radius))
        keys = self.space.nearest_keys(sites) if sites else ()
        reached = {point for point, key in enumerate(keys) if key <= reach}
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

    def open_to(self, centers: Sequence[int]) -> int:
        return open_to(centers, self.k, self.limits, self.new_sites)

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
        parts = [counted(len(self), "point")]
        if not self.space.symmetric:
            parts.append(counted(self.space.sites, "site"))
        if self.existing:
            parts.append(f"{len(self.existing)} existing")
        if self.states_k or self.budget is None:
            parts.append(f"k = {self.k}")
        if self.budget is not None:
            parts.append(f"a budget of {amount(self.budget)}")
        return f"{', '.join(parts)}, metric {metrics.DESCRIPTIONS.get(self.metric, self.metric)}"

    def length(self, point: int, site: int) -> Radius:
        """The distance of a pair that is known to have a way."""
        return self.space.ruler.radius(self.space.keys_to(site, [point])[0])

    def reach(self, radius: Radius) -> int:
        return self.space.with_a_way(self.space.ruler.reach(radius))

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
        needs = list(self.classes.values())
        lines = [
            f"{n.color}: {amount(n.unscaled(n.required))} of {amount(n.unscaled(n.total))}"
            for n in needs[:MOST_COLORS]
        ]
        if more := len(needs) - len(lines):
            lines.append(f"and {counted(more, 'more color')}")
        quotas = [f"{quota.group}: {quota}" for quota in self.group_quotas]
        axes = listing(self.axes or ()) or None
        return Report(self.summary, {"coordinates": axes, "to cover": lines, "quotas": quotas})

    def _content(self) -> list[object]:
        beside = "space", "axes", "geography"
        content = [getattr(self, f.name) for f in fields(self) if f.name not in beside]
        return [*content, self.space.symmetric]


def build(
    space: Space,
    metric: str,
    colors: Values,
    k: int | None,
    cover: Cover,
    ids: Values,
    weights: Values = None,
    site_ids: Values = None,
    existing: Values = None,
    site_groups: Values = None,
    quotas: Values = None,
    costs: Values = None,
    budget: Any = None,
    *,
    points: NumberTable | None = None,
    sites: NumberTable | None = None,
    distances: metrics.Matrix | None = None,
    rows: tuple[int, ...] | None = None,
    site_rows: tuple[int, ...] | None = None,
    axes: tuple[str, ...] | None = None,
    open_flags: Sequence[bool] = (),
) -> Instance:
    """Check all that is not a distance."""
    amounts = checked_weights(weights, space.size)
    labels = _labels(colors, amounts, space.size)
    names = conversions.names(ids, "ids", space.size, "points")
    site_names = conversions.names(site_ids, "site_ids", space.sites, "sites")
    if space.symmetric and site_names not in (None, names):
        raise InputError("site_ids are given, but the sites are the points; give ids, or sites")
    # A square matrix is taken to be between the points, unless its labels say otherwise.
    if same := sites is None and space.size == space.sites and site_names in (None, names):
        site_names, site_rows = names, site_rows or rows
    groups = None
    if site_groups is not None:
        given = one_each(site_groups, "site_groups", space.sites, "sites")
        groups = color_labels(given, "site_groups")
        requirements(dict.fromkeys(groups, 0), None)  # Refuses 1 beside "1".
    check_both_or_neither(costs, budget)
    if k is None and budget is None:
        raise InputError(
            "the number of centers is not given; say ", Option("k"), ", as in ", Option("k", 5)
        )
    if (k := MAX_K if k is None else whole_number(k, "k")) > MAX_K:
        raise InputError(f"k is {shown(k)}, above the limit of {MAX_K:,}")
    opened = {*conversions.open_sites(existing, site_names, site_rows or range(space.sites))}
    opened |= {site for site, is_open in enumerate(open_flags) if is_open}
    known_as = site_names or site_rows or range(space.sites)
    instance = Instance(
        k=k,
        colors=labels,
        metric=metric,
        ids=names,
        weights=amounts,
        site_ids=site_names,
        existing=tuple(sorted(opened)),
        site_groups=groups,
        quotas=checked_ranges(quotas, groups or (labels if same else None)),
        costs=None if costs is None else checked_costs(costs, known_as, opened),
        budget=budget,
        rows=rows,
        site_rows=site_rows,
        space=space,
        point_table=points,
        site_table=sites,
        distance_table=distances,
        axes=axes,
        _cover=ReadOnly(_required(labels, amounts, cover)),
    )
    if reason := obstacle(instance):
        raise InputError(reason)
    return instance


def with_cover(instance: Instance, amounts: Mapping[Color, Exact]) -> Instance:
    """With another amount required of each color. The caller sees to it that they exist."""
    return replace(instance, _cover=ReadOnly(amounts))


def likely_slips(instance: Instance, cover: Cover, existing: Values) -> list[str]:
    """Warnings about arguments that are valid, but were hardly meant as they stand."""
    weighted = instance.classes.values() if instance.weights and cover is not None else ()
    found = share_meant(cover, weighted), conversions.flags_meant(existing, instance.space.sites)
    return [message for message in found if message]


def _with_slips_told(instance: Instance, cover: Cover, existing: Values) -> Instance:
    for message in likely_slips(instance, cover, existing):
        warn_caller(message)
    return instance


def _labels(colors: Values, weights: PointWeights | None, size: int) -> tuple[Color, ...] | None:
    if isinstance(weights, Mapping):
        if colors is not None:
            raise InputError("weights by color stand in place of colors; give only one of the two")
        return None
    if colors is None:
        return (ONLY_COLOR,) * size
    return color_labels(one_each(colors, "colors", size, "points"), "colors")


def _required(
    colors: tuple[Color, ...] | None, weights: PointWeights | None, cover: Cover
) -> dict[Color, Exact]:
    if weights is None:
        return requirements(Counter(colors), cover)
    held = holdings(colors, weights)
    weighted = {color for color in held if any(w != 1 for w in held[color].values())}
    totals = {color: simplest(sum(held[color].values())) for color in held}
    return requirements(totals, cover, weighted)


def _checked(positions: list[Any], count: int, noun: str) -> list[int]:
    for position in positions:
        if not is_integer(position) or not 0 <= int(position) < count:
            raise InputError(f"{shown(position)} is not a {noun}: they are 0 to {count - 1}")
    return list(map(int, positions))
