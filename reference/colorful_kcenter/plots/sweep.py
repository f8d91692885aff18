"""The radius and its proven bound, against k."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ..basics.radius import Radius
from ..model.answer import Answer
from .canvas import in_units, unit_exponent
from .legend import PALETTE, annotate

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_MARKS = 60


def draw_sweep(axes: Axes, answers: Sequence[Answer], unit: str) -> None:
    from matplotlib.ticker import MaxNLocator

    answers = sorted(answers, key=lambda answer: answer.k or 0)
    exponent = unit_exponent(max(answer.radius for answer in answers) or Radius.of(1))
    ks, scale = [answer.k or 0 for answer in answers], Fraction(10) ** exponent
    radii = [float(answer.radius / scale) for answer in answers]
    bounds = [float(answer.lower_bound / scale) for answer in answers]
    (found,) = axes.plot(
        ks, radii, color=PALETTE[1], marker=("o" if len(ks) <= _MOST_MARKS else "")
    )
    (proven,) = axes.plot(ks, bounds, color="black", linestyle="--", linewidth=0.9, marker="_")
    axes.fill_between(ks, bounds, radii, color=PALETTE[1], alpha=0.2, linewidth=0)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    optimal = sum(answer.optimal for answer in answers)
    annotate(
        axes,
        f"the radius for each k: {optimal} of {len(answers)} proven optimal",
        [
            "k, the number of new centers",
            in_units("radius" + (f" in{unit}" if unit else ""), exponent),
        ],
        [(found, "radius"), (proven, "proven lower bound")],
    )
