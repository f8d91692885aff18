"""A map for distances that are given: there are no balls, so it shows who goes where."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..basics.words import counted
from ..model.answer import Answer
from ..model.instance import Instance
from ..model.reports.tallies import Tally, open_sites
from .canvas import Canvas, Spot
from .legend import PALETTE, PLAIN, Entry, color_entries, mark, styles
from .map import CROWD, draw_sites, finish_map, point_areas

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The first two of the palette come last, as the curves of the colors have them. Black is left out.
_HUES = [PALETTE[i] for i in (2, 4, 3, 5, 7, 1, 0)]
_LEFT_OUT = "0.4"
_NEIGHBORS = 300  # A center's hue is set off from those of so many before it.


def draw_roads(
    axes: Axes, instance: Instance, answer: Answer, found: Sequence[Tally]
) -> tuple[list[str], list[Entry]]:
    """Returns the names of the axes, and the legend."""
    from matplotlib.collections import LineCollection

    canvas, sites = Canvas(instance), open_sites(instance, answer.centers)
    spots, crowded = canvas.spots, len(instance) >= CROWD
    centers = instance.space.served(sites, answer.radius).centers if sites else [None] * len(spots)
    hues = dict(zip(sites, _hues([canvas.site_spots[site] for site in sites]), strict=True))
    own, areas = styles(found), point_areas(instance)
    groups: dict[tuple[int | None, str], list[int]] = {}
    for point, center in enumerate(centers):
        style = own.get(instance.colors[point], PLAIN) if instance.colors else PLAIN
        hue = None if center is None else _HUES.index(hues[center])
        groups.setdefault((hue, style.marker), []).append(point)
    for (hue, marker), points in groups.items():
        color = _LEFT_OUT if hue is None else _HUES[hue]
        axes.scatter(
            [spots[point][0] for point in points],
            [spots[point][1] for point in points],
            s=[areas[point] for point in points] if instance.weights else areas[0],
            marker=marker,
            facecolors="none" if hue is None and not crowded else color,
            edgecolors=color,
            linewidths=0 if crowded else 0.7,
            alpha=0.3 if crowded and hue is None else None,
            rasterized=crowded,
            zorder=3,
        )
    legend = color_entries(found, "shapes" if instance.colors else "nothing")
    trips = [(point, center) for point, center in enumerate(centers) if center is not None]
    look: dict[str, Any] = {"marker": "o", "color": _HUES[0], "linewidth": 0.7}
    if trips and crowded:
        legend.append(mark("covered: its center's hue", **look))
    elif trips:
        lines = [(spots[point], canvas.site_spots[center]) for point, center in trips]
        colors = [hues[center] for _, center in trips]
        axes.add_collection(LineCollection(lines, colors=colors, linewidths=0.6, alpha=0.55))
        legend.append(mark("covered: its center's hue, and a line to it", linestyle="-", **look))
    if len(trips) < len(spots):
        look = {"alpha": 0.3} if crowded else {"fillstyle": "none"}
        legend.append(mark("not covered", marker="o", color=_LEFT_OUT, **look))
    if instance.weights:
        legend.append(mark("area: weight"))
    legend += draw_sites(axes, canvas, instance, answer)
    for noun, places in ("point", spots), ("site", canvas.site_spots):
        lost = sum(math.isnan(x) for x, _ in places)
        if lost and (noun == "point" or canvas.sites_apart):
            legend.append(mark(f"not shown: {counted(lost, noun)}\nwith no coordinates"))
    return finish_map(axes, canvas, instance, answer), legend


def _hues(centers: Sequence[Spot]) -> list[str]:
    """Each takes the hue whose nearest use so far is farthest."""
    chosen: list[str] = []
    for spot in centers:
        gaps, start = dict.fromkeys(_HUES, math.inf), max(0, len(chosen) - _NEIGHBORS)
        for earlier in range(start, len(chosen)):
            gaps[chosen[earlier]] = min(gaps[chosen[earlier]], math.dist(spot, centers[earlier]))
        chosen.append(max(gaps, key=gaps.__getitem__))
    return chosen
