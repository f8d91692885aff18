"""Draw the pictures of docs/audit.md: `nox -s pictures` runs this module."""

import sys
from fractions import Fraction
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from colorful_kcenter import Radius
from colorful_kcenter.model.trace import DEFAULT_ALPHA
from colorful_kcenter.oracle.build_vectors import above_17
from colorful_kcenter.plots.canvas import extended_rhombus
from colorful_kcenter.plots.legend import PALETTE

from .statements.lemma_13 import THREE_IN_A_ROW
from .support.geometry import BASE, Edge, edges_around, rhombus, vertex
from .support.matchings import grid_run

RED, BLUE = PALETTE[:2]


def grid(axes: Axes) -> None:
    """Lemma 12 at its limit: the regions of two disjoint edges all but touch."""
    side = float(DEFAULT_ALPHA / 2)
    _draw_grid(axes, side)
    for edge, hue in (BASE, RED), (((0, 1), (1, 1)), BLUE):
        axes.fill(*zip(*extended_rhombus(_ends(edge, side), 1), strict=True), color=hue, alpha=0.2)
        axes.fill(*zip(*_scaled(rhombus(edge), side), strict=True), color=hue, alpha=0.4)
        axes.plot(*zip(*_ends(edge, side), strict=True), color=hue, linewidth=2.5)
    axes.set(
        xlim=(-3, 9),
        ylim=(-3, 6.5),
        title="Two disjoint edges, their rhombi and their regions\n(α = 8.1, ρ = 1)",
    )


def lemma_13(axes: Axes) -> None:
    run = grid_run(THREE_IN_A_ROW, Radius(Fraction(1)), DEFAULT_ALPHA)
    _draw_grid(axes, float(run.side))
    for region in run.regions:
        axes.plot(
            *zip(*_ends(region.edge, float(run.side)), strict=True), color="0.3", linewidth=2.5
        )
    axes.add_patch(Circle((0, 0), 1, fill=False, linestyle="--"))
    for (x, y), color in zip(THREE_IN_A_ROW.points, THREE_IN_A_ROW.colors, strict=True):
        hue, marker = (RED, "o") if color == "red" else (BLUE, "s")
        axes.plot(float(x), float(y), marker, color=hue, markersize=9)
    axes.set(
        xlim=(-6, 6),
        ylim=(-4.75, 4.75),
        title="Lemma 13 with k = 2: one ball is optimal,\nand G′ has no two disjoint edges",
    )


def ten_points(blue: Axes, red: Axes) -> None:
    """At the optimum ρ = 1, each red ball fits in just one region, and those two edges meet."""
    alpha = Fraction("8.001")
    sketch, side = above_17(alpha), float(alpha / 2)
    points = _scaled(sketch.rows, 1 / float(sketch.instance().length(0, 1)))
    for axes, middle in (blue, 0), (red, 48):
        _draw_grid(axes, side, middle)
        axes.set(xlim=(middle * side - 9.5, middle * side + 9.5), ylim=(-4, 4))
    blue.plot(*zip(*points[8:], strict=True), "s:", color=BLUE, markersize=8)
    blue.set_title("The blue points are 17.202 apart")
    for start, center in (47, points[0]), (48, points[4]):
        ends = _ends(((start, 0), (start + 1, 0)), side)
        red.fill(*zip(*extended_rhombus(ends, 1), strict=True), color="0.3", alpha=0.15)
        red.plot(*zip(*ends, strict=True), "|-", color="0.3", linewidth=2)
        red.add_patch(Circle(center, 1, fill=False, linestyle=":", color=RED))
    red.plot(*zip(*points[:8], strict=True), "o", color=RED, markersize=5)
    red.set_title("Each red ball fits one region, and those edges meet")


def _draw_grid(axes: Axes, side: float, middle: int = 0) -> None:
    for edge in edges_around(middle, 0, 4):
        axes.plot(*zip(*_ends(edge, side), strict=True), color="0.8", linewidth=0.7, zorder=0)
    axes.set_aspect("equal")


def _ends(edge: Edge, side: float) -> list[tuple[float, float]]:
    return _scaled([vertex(*end) for end in edge], side)


def _scaled(points: list, side: float) -> list[tuple[float, float]]:
    return [(float(x) * side, float(y) * side) for x, y in points]


def draw(folder: Path) -> None:
    figure = Figure(figsize=(10, 4.4), layout="constrained")
    for picture, axes in zip((grid, lemma_13), figure.subplots(1, 2), strict=True):
        picture(axes)
    figure.savefig(folder / "audit.png", dpi=110)
    figure = Figure(figsize=(10, 2.6), layout="constrained")
    ten_points(*figure.subplots(1, 2))
    figure.savefig(folder / "above-17.png", dpi=110)


if __name__ == "__main__":
    draw(Path(sys.argv[1]))
