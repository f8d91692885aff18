"""The radius or the share, and its proven bound, against k."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ..basics.radius import Radius
from ..model.answer import Answer
from ..model.instance import Instance
from ..model.reports.tallies import tallies
from .canvas import in_units, unit_exponent
from .legend import PALETTE, Entry, annotate, short, styles

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_MARKS = 60
_FEW_COLORS = 5  # More lines would hide the curve.


def draw_sweep(axes: Axes, instance: Instance, answers: Sequence[Answer], unit: str) -> None:
    from matplotlib.ticker import MaxNLocator

    answers = sorted(answers, key=lambda answer: answer.k or 0)
    if answers[0].find == "share":
        subject = f"the share within {answers[0].radius}{unit}"
        name, legend = _draw_shares(axes, instance, answers)
    else:
        subject = "the radius"
        name, legend = _draw_radii(axes, answers, unit)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    optimal = sum(answer.optimal for answer in answers)
    title = f"{subject} for each k: {optimal} of {len(answers)} proven optimal"
    annotate(axes, title, ["k, the number of new centers", name], legend)


def _draw_radii(axes: Axes, answers: Sequence[Answer], unit: str) -> tuple[str, list[Entry]]:
    exponent = unit_exponent(max(answer.radius for answer in answers) or Radius.of(1))
    ks, scale = [answer.k or 0 for answer in answers], Fraction(10) ** exponent
    radii = [float(answer.radius / scale) for answer in answers]
    bounds = [float(answer.lower_bound / scale) for answer in answers]
    legend = _draw_band(axes, ks, (radii, "radius"), (bounds, "proven lower bound"), PALETTE[1])
    axes.set_ylim(bottom=0)
    return in_units("radius" + (f" in{unit}" if unit else ""), exponent), legend


def _draw_shares(
    axes: Axes, instance: Instance, answers: Sequence[Answer]
) -> tuple[str, list[Entry]]:
    ks = [answer.k or 0 for answer in answers]
    shares = [float(100 * (answer.share or 0)) for answer in answers]
    bounds = [float(100 * (answer.share_bound or 0)) for answer in answers]
    counted = [tally for tally in tallies(instance, (), answers[0].radius) if tally.total]
    named = counted if 1 < len(counted) <= _FEW_COLORS else []
    name = "share of every color" if len(counted) > 1 else "share"
    hue = "0.6" if named else PALETTE[1]  # The hues are then for the colors.
    legend = _draw_band(axes, ks, (shares, name), (bounds, "proven upper bound"), hue)
    totals = {tally.color: tally.total for tally in named}
    if named:  # One of their lines runs on top of it.
        legend[0][0].set(linewidth=4, markersize=9)
    for color, style in styles(named).items():
        (line,) = axes.plot(
            ks,
            [float(100 * Fraction(answer.covered[color]) / totals[color]) for answer in answers],
            color=style.hue,
            linewidth=0.8,
            marker=style.marker if len(ks) <= _MOST_MARKS else "",
            markersize=3,
        )
        legend.append((line, short(color)))
    axes.set_ylim(0, 104)
    axes.yaxis.set_major_formatter("{x:g}%")
    return "share covered", legend


def _draw_band(
    axes: Axes,
    ks: Sequence[int],
    found: tuple[Sequence[float], str],
    proven: tuple[Sequence[float], str],
    hue: str,
) -> list[Entry]:
    """Two curves, each with its name. The optimum lies between them."""
    (line,) = axes.plot(ks, found[0], color=hue, marker="o" if len(ks) <= _MOST_MARKS else "")
    (bound,) = axes.plot(ks, proven[0], color="black", linestyle="--", linewidth=0.9, marker="_")
    axes.fill_between(ks, proven[0], found[0], color=hue, alpha=0.2, linewidth=0)
    return [(line, found[1]), (bound, proven[1])]
