"""Put the places of the points and of the sites on one map, beside a table of distances."""

from collections.abc import Sequence
from dataclasses import replace

from ...basics.messages import Message, Option
from ...basics.number_table import NumberTable
from ...model.geography import Geography, Layer


def of_some(places: Geography, kept: Sequence[int]) -> Geography:
    return replace(places, points=places.points and places.points.some(kept))


def with_own_sites(places: Geography, order: Sequence[int], sites: int | None) -> Geography:
    """The sites are the points. If their number is given, those of dropped points remain, with no
    place, and `order` has each point's site."""
    if places.points is None or sites is None:
        return replace(places, sites=places.points)
    point_at = {site: point for point, site in enumerate(order)}
    return replace(places, sites=places.points.some([*map(point_at.get, range(sites))]))


def with_places_of_sites(points: Geography, sites: Geography, order: Sequence[int]) -> Geography:
    """`order` has the former position of each site in their table."""
    if points.points is None:
        lack: Message = (
            "the sites have coordinates, but the points have none; see ",
            Option("coords"),
        )
        return replace(points, why_no_map=points.why_no_map or (lack if sites.points else ()))
    if sites.points is None:
        own = points.sites and points.sites.some(order)
        return replace(points, sites=own, why_no_map=() if own else sites.why_no_map)
    both_named = points.crs and sites.crs and not (points.on_globe and sites.on_globe)
    own, other = points.points, sites.points
    if points.on_globe != sites.on_globe:
        # Columns x and y may hold degrees too. They do if they lie among the others.
        globe, plane = (points, sites) if points.on_globe else (sites, points)
        own, other = (own, _swapped(other)) if points.on_globe else (_swapped(own), other)
        if plane.crs is None and _lie_together(own.table, other.table):
            return replace(globe, points=own, sites=other)
    elif not both_named or points.crs == sites.crs:
        return replace(points, sites=other, crs=points.crs or sites.crs)
    clash = "the points and the sites are in different systems of coordinates; put both in one"
    return replace(points, sites=None, why_no_map=(clash,))


def _swapped(layer: Layer) -> Layer:
    table = layer.table
    return replace(layer, table=NumberTable([row[::-1] for row in table.rows], table.scale))


def _lie_together(one: NumberTable, other: NumberTable) -> bool:
    """Both are latitudes and longitudes, and their bounds meet."""
    return all(
        max(low, start) <= min(high, end) and max(-low, -start, high, end) <= limit
        for (low, high), (start, end), limit in zip(
            one.ranges(), other.ranges(), (90, 360), strict=True
        )
    )
