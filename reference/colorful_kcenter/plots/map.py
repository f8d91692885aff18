"""The points where they are, with the centers and their balls."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from statistics import fmean
from typing import TYPE_CHECKING, Any

from ..algebra.triangular_grid import DIRECTIONS
from ..basics.words import counted
from ..model.answer import Answer
from ..model.instance import Instance
from ..model.reports.tallies import Tally
from ..model.trace import GridEdge, MatchingRun
from .canvas import Canvas, Spot, degrees
from .labels import MOST_LABELS, draw_labels
from .legend import PALETTE, PLAIN, Entry, Style, color_entries, mark, styles

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# From so many on, points are too small to be hollow, and a vector file holds them as pixels.
CROWD = 5_000
_LAYERS = 16
_MANY_EDGES = 1_000
_SHORT_EDGE, _UNSEEN_EDGE = 1 / 40, 1 / 300  # As shares of the map's longer side.
_PALE = 0.2
_CENTER = {"marker": "*", "color": "black", "markeredgecolor": "white", "markeredgewidth": 0.6}
_EXISTING = _CENTER | {"marker": "P"}
# An edge is hardly longer than a cluster is wide, so it goes on top of the marks.
_MATCHED: dict[str, Any] = {"color": "#8E24AA", "marker": "o", "markersize": 3.5, "zorder": 5}
_SITE = {"marker": "x", "color": "0.25", "markersize": 4, "markeredgewidth": 0.8}


def draw_map(
    axes: Axes, instance: Instance, answer: Answer, found: Sequence[Tally]
) -> tuple[list[str], list[Entry]]:
    """Returns the names of the axes, and the legend."""
    canvas = Canvas(instance)
    legend = color_entries(found, "points" if instance.colors else "nothing")
    legend += _draw_points(axes, canvas, instance, answer, found)
    legend += draw_sites(axes, canvas, instance, answer)
    legend += _draw_balls(axes, canvas, instance, answer)
    if answer.trace and isinstance(run := answer.trace[-1], MatchingRun):
        legend += _draw_grid(axes, canvas, run)
    return finish_map(axes, canvas, instance, answer), legend


def finish_map(axes: Axes, canvas: Canvas, instance: Instance, answer: Answer) -> list[str]:
    """Label the centers and shape the axes. Returns the names of those."""
    opened = [*instance.existing, *answer.centers]
    if len(opened := [s for s in opened if not math.isnan(canvas.site_spots[s][0])]) <= MOST_LABELS:
        names = instance.site_ids or instance.site_rows or range(instance.space.sites)
        draw_labels(axes, [canvas.site_spots[s] for s in opened], [names[s] for s in opened])
    if canvas.on_globe:
        # A degree of longitude is shorter than one of latitude.
        latitude = fmean([y for _, y in canvas.spots if not math.isnan(y)] or [0])
        axes.set_aspect(1 / max(0.2, math.cos(math.radians(latitude))), adjustable="box")
        low, high = axes.get_ylim()
        axes.set_ylim(max(-90, low), min(90, high))
        axes.xaxis.set_major_formatter(lambda x, _: degrees((x + 180) % 360 - 180, "WE"))
        axes.yaxis.set_major_formatter(lambda y, _: degrees(y, "SN"))
        # A tall map has room for fewer longitudes.
        west, east = axes.get_xlim()
        wide = (east - west) / (float(axes.get_aspect()) * (high - low))
        axes.locator_params(axis="x", nbins=max(2, min(6, int(6 * wide))), steps=[1, 2, 3, 6, 10])
    else:
        axes.set_aspect(1, adjustable="datalim")
    return canvas.labels


def _draw_points(
    axes: Axes, canvas: Canvas, instance: Instance, answer: Answer, found: Sequence[Tally]
) -> list[Entry]:
    sites, max_key = [*answer.centers, *instance.existing], instance.max_key(answer.radius)
    covered = [key <= max_key for key in instance.space.nearest_keys(sites)] if sites else []
    covered = covered or [False] * len(instance)
    own, areas, crowded = styles(found), point_areas(instance), len(instance) >= CROWD
    groups: dict[tuple[int, bool, Style], list[int]] = {}
    for point, inside in enumerate(covered):
        style = (
            own.get(instance.colors[point], PLAIN) if instance.colors else Style(PALETTE[1], "o")
        )
        # In a crowd the colors take turns, so that the last does not hide the others.
        layer = -1 if style is PLAIN else point % _LAYERS * crowded
        groups.setdefault((layer, inside, style), []).append(point)
    for (_, inside, style), points in sorted(groups.items(), key=lambda group: group[0][:2]):
        axes.scatter(
            [canvas.spots[point][0] for point in points],
            [canvas.spots[point][1] for point in points],
            s=[areas[point] for point in points] if instance.weights else areas[0],
            marker=style.marker,
            facecolors=style.hue if inside or crowded else "none",
            edgecolors=style.hue,
            linewidths=0 if crowded else 0.7,
            alpha=_PALE if crowded and not inside else None,
            rasterized=crowded,
            zorder=0.5 if crowded else 3,
        )
    look: dict[str, Any] = {"alpha": _PALE} if crowded else {"fillstyle": "none"}
    left_out = mark(f"{'pale' if crowded else 'hollow'}: not covered", marker="o", **look)
    return ([left_out] if not all(covered) else []) + (
        [mark("area: weight")] if instance.weights else []
    )


def point_areas(instance: Instance) -> list[float]:
    usual = max(1.5, min(30.0, 9000 / len(instance)))
    if not instance.weights:
        return [usual]
    # Colors may overlap, so a point is as large as the most that it holds of any one.
    columns = (
        instance.weights.values() if isinstance(instance.weights, Mapping) else [instance.weights]
    )
    weights = list(map(max, zip(*columns, strict=True)))
    heaviest = max(weights) or 1
    shares = [float(weight / heaviest) for weight in weights]
    largest = min(12 * usual, usual * len(shares) / (sum(shares) or 1))
    return [max(usual / 8, largest * share) for share in shares]


def draw_sites(axes: Axes, canvas: Canvas, instance: Instance, answer: Answer) -> list[Entry]:
    opened, legend = {*answer.centers, *instance.existing}, []
    idle = [s for s in range(instance.space.sites) if s not in opened] if canvas.sites_apart else []
    size = _mark_size(len(opened))
    for label, sites, style in (
        ("unused site", idle, _SITE),
        ("existing center", instance.existing, _EXISTING | {"markersize": 0.8 * size}),
        ("center", answer.centers, _CENTER | {"markersize": size}),
    ):
        if sites:
            look: dict[str, Any] = {"linestyle": "", **style}
            look |= {"markeredgewidth": 0} if size < 6 and style is not _SITE else {}
            spots = zip(*(canvas.site_spots[site] for site in sites), strict=True)
            axes.plot(*spots, **look, zorder=4, rasterized=len(sites) >= CROWD // 10)
            legend.append(mark(label, **look | {"markersize": 5 if style is _SITE else 11}))
    return legend


def _mark_size(centers: int) -> float:
    return max(2.5, min(13.0, 60 / math.sqrt(1 + centers)))


def _draw_balls(axes: Axes, canvas: Canvas, instance: Instance, answer: Answer) -> list[Entry]:
    from matplotlib.collections import LineCollection

    if not (opened := {*answer.centers, *instance.existing}) or not answer.radius:
        return []
    hidden = canvas.dimension - 2
    line: dict[str, Any] = {"color": "0.25", "linestyle": "--" if hidden > 0 else "-"}
    line["linewidth"] = _mark_size(len(opened)) / 14
    outlines = [canvas.ball(site, answer.radius) for site in sorted(opened)]
    axes.add_collection(LineCollection(outlines, **line, rasterized=len(opened) > 100, zorder=2))
    axes.autoscale_view()
    shadow = (
        f"shadow of its ball: a point inside\nmay be out of reach in the\n"
        f"{counted(hidden, 'coordinate')} not shown"
    )
    return [mark(shadow if hidden > 0 else "its ball", **line | {"linewidth": 0.9})]


def _draw_grid(axes: Axes, canvas: Canvas, run: MatchingRun) -> list[Entry]:
    from matplotlib.collections import LineCollection

    if not run.matching or run.side is None:
        return []
    # The whole grid can have millions of edges. Of a large G′ even the surroundings are too many.
    edges = [region.edge for region in run.regions or ()]
    lines = _grid_around(canvas, edges if len(edges) <= _MANY_EDGES else run.matching, run.side)
    grid = LineCollection(lines, colors="0.8", linewidths=0.6, zorder=0)
    grid.set_rasterized(len(lines) >= CROWD)
    axes.add_collection(grid, autolim=False)
    # The marks at an edge's ends shrink with it, or they would hide its center.
    extent = max(axes.dataLim.width, axes.dataLim.height)
    length = math.dist(*canvas.edge(run.matching[0], run.side))
    share = length / extent if extent > length else 1
    look = _MATCHED | {"markersize": _MATCHED["markersize"] * min(1, share / _SHORT_EDGE)}
    if share < _UNSEEN_EDGE:
        look["zorder"] = 1
    for edge in run.matching:
        outline = zip(*canvas.region(edge, run.side, run.radius), strict=True)
        (region,) = axes.fill(*outline, color="#F0E442", alpha=0.35, linewidth=0, zorder=1)
        (line,) = axes.plot(*zip(*canvas.edge(edge, run.side), strict=True), **look)
    if share < _UNSEEN_EDGE:
        return [mark("grid: too fine to see")]
    return [(grid, "grid"), (line, "matched edge"), (region, "its extended region")]


def _grid_around(canvas: Canvas, edges: Sequence[GridEdge], side: Fraction) -> list[list[Spot]]:
    ends = {end for edge in edges for end in edge}
    near = {(a + i, b + j) for a, b in ends for i, j in product(range(-2, 3), repeat=2)}
    spots = {vertex: canvas.vertex(vertex, side) for vertex in sorted(near)}
    return [
        [spots[a, b], spots[a + i, b + j]]
        for a, b in spots
        for i, j in sorted(DIRECTIONS)
        if (a + i, b + j) in spots
    ]
