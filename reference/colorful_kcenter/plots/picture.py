"""A picture of an answer."""

from __future__ import annotations

import io
import math
import os
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..algebra.triangular_grid import DIRECTIONS
from ..basics.errors import InputError, MissingExtraError
from ..basics.words import gap, printable
from ..model.answer import Answer
from ..model.instance import Instance
from ..model.trace import MatchingRun
from .canvas import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's palette. With eight markers, 56 colors differ in hue or in shape.
PALETTE = ("#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000")
_MARKERS = "os^DvP<X"
_NAMED_HUES = {"red": 0, "blue": 1, "green": 2, "orange": 3, "purple": 4}
_LEGEND_ROWS = 24
# With no date in it, the same answer gives the same file.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}


def check_plot(instance: Instance, path: str) -> None:
    if _kind(path) not in _METADATA:
        raise InputError(f"--plot {path}: the name must end in .png, .svg or .pdf")
    if instance.points is None:
        raise InputError("--plot needs coordinates, and this instance has only distances")
    if find_spec("matplotlib") is None:
        raise MissingExtraError("--plot", "Matplotlib", "plot")


def plot(instance: Instance, answer: Answer, path: str) -> bytes:
    with _without_backend():
        from matplotlib import rc_context, rcParamsDefault
        from matplotlib.figure import Figure

    # The user's own settings could garble the picture, or ask for programs that are not there.
    style: Any = {
        **{key: value for key, value in dict.items(rcParamsDefault) if key != "backend"},
        "text.parse_math": False,
        "text.usetex": False,
        "svg.hashsalt": "0",
        "font.size": 9,
    }
    with rc_context(style), warnings.catch_warnings():
        # A box stands in for a letter that the font lacks.
        warnings.filterwarnings("ignore", "Glyph")
        warnings.simplefilter("ignore", DeprecationWarning)
        figure, output = Figure(figsize=(7.5, 5.5)), io.BytesIO()
        _draw(figure.subplots(), instance, answer)
        figure.savefig(
            output,
            format=_kind(path),
            dpi=140,
            bbox_inches="tight",
            metadata=_METADATA[_kind(path)],
        )
    return output.getvalue()


@contextmanager
def _without_backend() -> Iterator[None]:
    """A notebook hands its backend down to commands, where it may not exist. A file needs none."""
    backend = os.environ.pop("MPLBACKEND", None)
    try:
        yield
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend


def _draw(axes: Axes, instance: Instance, answer: Answer) -> None:
    canvas = Canvas(instance)
    legend = _draw_points(axes, canvas, instance, answer)
    for center in answer.centers:
        axes.plot(
            *zip(*canvas.ball(center, answer.radius), strict=True), color="0.25", linewidth=0.9
        )
    if answer.centers:
        x, y = zip(*(canvas.spots[center] for center in answer.centers), strict=True)
        ring = axes.scatter(
            x, y, s=130, facecolors="none", edgecolors="black", linewidths=1.4, zorder=4
        )
        legend.append((ring, " center, with its ball"))
    if answer.trace and isinstance(run := answer.trace[-1], MatchingRun):
        legend += _draw_grid(axes, canvas, run)
    # A degree of longitude is shorter than one of latitude.
    latitude = sum(y for _, y in canvas.spots) / len(instance) if canvas.on_globe else 0
    aspect = 1 / max(0.2, math.cos(math.radians(latitude)))
    axes.set_aspect(aspect, adjustable="box" if canvas.on_globe else "datalim")
    quality = (
        "with extra centers"
        if len(answer.centers) > instance.k
        else gap(answer.radius, answer.lower_bound)
    )
    axes.set(
        title=f"{answer.method}: radius {answer.radius}{' km' * canvas.on_globe}, {quality[:60]}"
    )
    axes.set(xlabel=canvas.labels[0], ylabel=canvas.labels[1])
    axes.legend(
        *zip(*legend, strict=True), loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False
    )


def _draw_points(
    axes: Axes, canvas: Canvas, instance: Instance, answer: Answer
) -> list[tuple[Any, str]]:
    from matplotlib.lines import Line2D

    covered = frozenset().union(
        *(instance.ball(center, answer.radius) for center in answer.centers)
    )
    groups: dict[tuple[object, bool], list[tuple[float, float]]] = {}
    for point, color in enumerate(instance.colors or ()):
        groups.setdefault((color, point in covered), []).append(canvas.spots[point])
    sizes, area, legend = Counter(instance.colors), max(4, min(30, 9000 / len(instance))), []
    named = all(color in _NAMED_HUES for color in sizes)
    for position, color in enumerate(sizes):
        style = _NAMED_HUES[str(color)] if named else position
        hue, marker = PALETTE[style % len(PALETTE)], _MARKERS[style % len(_MARKERS)]
        for inside in (True, False):
            if spots := groups.get((color, inside)):
                face = hue if inside else "none"
                x, y = zip(*spots, strict=True)
                axes.scatter(
                    x,
                    y,
                    s=area,
                    marker=marker,
                    facecolors=face,
                    edgecolors=hue,
                    linewidths=0.7,
                    zorder=3,
                )
        counts = (
            f"{answer.covered[color]} of {sizes[color]} covered, {instance.cover[color]} required"
        )
        # The leading blank keeps Matplotlib from hiding a label that starts with an underscore.
        legend.append(
            (
                Line2D([], [], color=hue, marker=marker, linestyle=""),
                f" {printable(color)[:40]}: {counts}",
            )
        )
    if len(legend) > _LEGEND_ROWS:
        legend[_LEGEND_ROWS:] = [
            (Line2D([], [], linestyle=""), f"and {len(legend) - _LEGEND_ROWS} more colors")
        ]
    if len(covered) < len(instance):
        legend.append(
            (
                Line2D([], [], color="0.3", marker="o", fillstyle="none", linestyle=""),
                " hollow: not covered",
            )
        )
    return legend


def _draw_grid(axes: Axes, canvas: Canvas, run: MatchingRun) -> list[tuple[Any, str]]:
    """The grid around G′ only, as the whole of it can have millions of edges."""
    from matplotlib.collections import LineCollection

    if not run.matching or run.side is None:
        return []
    ends = {end for region in run.regions or () for end in region.edge}
    near = {(a + i, b + j) for a, b in ends for i, j in product(range(-2, 3), repeat=2)}
    edges = sorted(
        ((a, b), (a + i, b + j)) for a, b in near for i, j in DIRECTIONS if (a + i, b + j) in near
    )
    grid = LineCollection(
        [canvas.edge(edge, run.side) for edge in edges], colors="0.8", linewidths=0.6, zorder=0
    )
    axes.add_collection(grid, autolim=False)
    for edge in run.matching:
        outline = zip(*canvas.region(edge, run.side, run.radius), strict=True)
        (region,) = axes.fill(*outline, color="#F0E442", alpha=0.35, linewidth=0, zorder=1)
        (line,) = axes.plot(
            *zip(*canvas.edge(edge, run.side), strict=True), color="0.45", linewidth=2, zorder=2
        )
    return [(grid, " grid"), (line, " matched edge"), (region, " its extended region")]


def _kind(path: str) -> str:
    return Path(path).suffix.lower().removeprefix(".")
