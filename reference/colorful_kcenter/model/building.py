"""From a description to an instance, with every part checked. All instances are made here."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..basics.arrays import one_each
from ..basics.coerce import ReadOnly
from ..basics.errors import InputError, warn_caller
from ..basics.limits import MAX_K
from ..basics.messages import Option
from ..basics.number_table import NumberTable
from ..basics.numbers import Exact, shown, simplest, whole_number
from ..distances import metrics
from ..distances.space import Space
from . import conversions
from .colors import ONLY_COLOR, Color, color_labels
from .costs import check_both_or_neither, checked_costs
from .cover import Cover, requirements
from .description import Description
from .instance import Instance
from .obstacles import check_no_obstacle
from .quotas import checked_ranges
from .slips import likely_slips
from .weights import PointWeights, checked_weights, holdings


class _Distances(NamedTuple):
    metric: str
    space: Space
    points: NumberTable | None = None
    sites: NumberTable | None = None
    matrix: metrics.Matrix | None = None


def build(given: Description) -> Instance:
    distances = _distances(given)
    space = distances.space
    weights = checked_weights(given.weights, space.size)
    colors = _colors(given.colors, weights, space.size)

    ids = conversions.names(given.ids, "ids", space.size, "points")
    site_ids, site_rows = _site_ids(given, ids, space), given.site_rows
    # A square matrix is taken to be between the points, unless its labels say otherwise.
    sites_are_points = given.sites is None and space.size == space.sites and site_ids in (None, ids)
    if sites_are_points:
        site_ids, site_rows = ids, site_rows or given.rows
    site_numbers = site_rows or range(space.sites)

    groups = _groups(given.site_groups, space.sites)
    check_both_or_neither(given.costs, given.budget)
    k = _k(given)
    existing = {*conversions.open_sites(given.existing, site_ids, site_numbers)}
    existing |= {site for site, is_open in enumerate(given.open_flags or ()) if is_open}
    quotas = checked_ranges(given.quotas, groups or (colors if sites_are_points else None))
    costs = None
    if given.costs is not None:
        costs = checked_costs(given.costs, site_ids or site_numbers, existing)

    instance = Instance(
        k=k,
        colors=colors,
        metric=distances.metric,
        ids=ids,
        weights=weights,
        site_ids=site_ids,
        existing=tuple(sorted(existing)),
        site_groups=groups,
        quotas=quotas,
        costs=costs,
        budget=given.budget,
        rows=given.rows,
        site_rows=site_rows,
        space=space,
        point_table=distances.points,
        site_table=distances.sites,
        distance_table=distances.matrix,
        axes=given.axes,
        geography=given.geography,
        radius=given.radius,
        _cover=ReadOnly(_required(colors, weights, given.cover)),
    )
    check_no_obstacle(instance)
    return instance


def build_and_warn(given: Description) -> Instance:
    """For a caller's own arguments."""
    instance = build(given)
    for message in likely_slips(instance, given.cover, given.existing):
        warn_caller(message)
    return instance


def _distances(given: Description) -> _Distances:
    if given.points is not None:
        metric = metrics.metric_named(given.metric or "euclidean")
        points, sites = conversions.coordinates(given.points, "points", metric), None
        if given.sites is not None:
            sites = conversions.coordinates(given.sites, "sites", metric)
        return _Distances(metric, metrics.space_of_points(points, sites, metric), points, sites)
    if given.metric is not None:
        raise InputError(
            f"the metric {shown(given.metric)} needs coordinates, and this file has distances"
        )
    if given.site_distances is not None:
        matrix = conversions.site_matrix(given.site_distances)
        return _Distances(metrics.MATRIX, metrics.space_of_site_matrix(matrix), matrix=matrix)
    matrix = conversions.square_matrix(given.distances)
    space = metrics.space_of_matrix(matrix, known_metric=given.shortest_paths)
    name = metrics.SHORTEST_PATH if space.known_metric else metrics.MATRIX
    return _Distances(name, space, matrix=matrix)


def _site_ids(
    given: Description, ids: tuple[str, ...] | None, space: Space
) -> tuple[str, ...] | None:
    site_ids = given.site_ids
    if given.sites_apart and site_ids is None and ids and space.sites == space.size:
        site_ids = range(space.sites)  # With none, they would get the points' ids.
    names = conversions.names(site_ids, "site_ids", space.sites, "sites")
    if space.symmetric and names not in (None, ids):
        raise InputError("site_ids are given, but the sites are the points; give ids, or sites")
    return names


def _groups(given: Any, sites: int) -> tuple[Color, ...] | None:
    if given is None:
        return None
    groups = color_labels(one_each(given, "site_groups", sites, "sites"), "site_groups")
    requirements(dict.fromkeys(groups, 0), None)  # Refuses 1 beside "1".
    return groups


def _k(given: Description) -> int:
    """A budget or a radius may stand in its place."""
    if given.k is None:
        if given.budget is None and given.radius is None:
            missing = "the number of centers is not given; say "
            raise InputError(missing, Option("k"), ", as in ", Option("k", 5))
        return MAX_K
    if (k := whole_number(given.k, "k")) > MAX_K:
        raise InputError(f"k is {shown(k)}, above the limit of {MAX_K:,}")
    return k


def _colors(colors: Any, weights: PointWeights | None, size: int) -> tuple[Color, ...] | None:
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
