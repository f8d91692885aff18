"""Where the points and the sites are on a map. It is no part of the problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeVar

from ..basics.axes import EAST, NORTH, axis_of
from ..basics.messages import Message, Option
from ..basics.number_table import NumberTable
from ..distances.metrics import FEATURE_METRICS

if TYPE_CHECKING:
    from .instance import Instance

Item = TypeVar("Item")


@dataclass(frozen=True)
class Layer:
    """The places of the points, or of the sites."""

    table: NumberTable
    # For each, its row of the table, or None if it has no place. By default, row by row.
    rows: Sequence[int | None] | None = None

    def spread(self, by_row: Sequence[Item], absent: Item) -> Sequence[Item]:
        """From a value for each row of the table, one for each point or site."""
        if self.rows is None:
            return by_row
        return [absent if row is None else by_row[row] for row in self.rows]

    def some(self, positions: Sequence[int | None]) -> Layer:
        rows = self.rows or range(len(self.table))
        return Layer(self.table, [None if at is None else rows[at] for at in positions])


@dataclass(frozen=True, kw_only=True)
class Geography:
    """An instance holds what its problem does not tell, and `geography_of` adds the rest."""

    points: Layer | None = None
    sites: Layer | None = None  # The very layer of the points, if they are the sites.
    axes: tuple[str, ...] | None = None
    metric: str = "euclidean"  # It says how the coordinates are written.
    crs: str | None = None  # The code or the definition of the system that the input named.
    in_degrees: bool | None = None  # As that system says.
    why_no_map: Message = ()  # If the tables beside the distances have coordinates, or should.

    @property
    def layers(self) -> list[Layer]:
        """That of the points, and last that of the sites. With no map, none."""
        if self.points is None or self.sites is None:
            return []
        return [self.points] if self.sites is self.points else [self.points, self.sites]

    @property
    def on_globe(self) -> bool:
        return self.metric in ("great-circle", "tsplib-geo")

    @property
    def order(self) -> tuple[int, int]:
        """The coordinate that runs east, and the one that runs north."""
        north_first = [*map(axis_of, (self.axes or ())[:2])] == [NORTH, EAST]
        return (1, 0) if self.on_globe or north_first else (0, 1)


def geography_of(instance: Instance) -> Geography:
    if not instance.point_table or instance.metric in FEATURE_METRICS:
        return instance.geography
    points = Layer(instance.point_table)
    sites = Layer(instance.site_table) if instance.site_table else points
    return replace(
        instance.geography, points=points, sites=sites, axes=instance.axes, metric=instance.metric
    )


def why_no_map(instance: Instance) -> Message:
    if instance.point_table:
        return (f"under {instance.metric}, the rows are no places",)
    if reason := instance.geography.why_no_map:
        return reason
    if instance.geography.points:
        return (
            *("the sites have no coordinates; give a table of them with ", Option("sites")),
            *(", and if need be name its columns with ", Option("site_coords")),
        )
    return (
        *("the input has only distances; give those with ", Option("distances")),
        *(
            ", beside a table of points with the columns x and y, lat and lon, or ",
            Option("coords"),
        ),
    )
