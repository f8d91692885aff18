"""For an instance with no coordinates: the share of each color covered, against the radius."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import TYPE_CHECKING

from ..basics.radius import Radius
from ..model.answer import Answer
from ..model.colors import Color
from ..model.instance import Instance
from ..model.need import Need
from ..model.reports.tallies import Tally
from .canvas import in_units, unit_exponent
from .legend import PLAIN, Entry, color_entries, mark, short, styles

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_STEPS = 500
_MOST_CURVES = 60


def draw_curves(
    axes: Axes, instance: Instance, answer: Answer, found: Sequence[Tally]
) -> tuple[list[str], list[Entry]]:
    """Returns the names of the axes, and the legend."""
    space, sites = instance.space, [*answer.centers, *instance.existing]
    keys = space.nearest_keys(sites) if sites else ()
    farthest = space.key_scale.radius(max((k for k in keys if k != space.no_way), default=0))
    end = (min(farthest, 3 * answer.radius) or farthest or Radius.of(1)) * Fraction(11, 10)
    exponent, own = unit_exponent(end), styles(found)

    def x(radius: Radius) -> float:
        return float(radius / Fraction(10) ** exponent)

    others = [tally.color for tally in found if tally.color not in own]
    for color in [*others[:_MOST_CURVES], *own]:
        if not (need := instance.classes[color]).total:
            continue
        steps = _steps(need, keys, instance.max_key(end), instance.max_key(answer.radius))
        axes.step(
            [0, *(x(space.key_scale.radius(key)) for key, _ in steps), x(end)],
            [0, *(share for _, share in steps), steps[-1][1] if steps else 0],
            where="post",
            color=own.get(color, PLAIN).hue,
            linewidth=1.6 if color in own else 0.4,
        )
    legend = color_entries(found, "lines")
    levels: dict[Fraction, list[Color]] = {}
    for color in own:
        if (need := instance.classes[color]).required and answer.find != "share":
            levels.setdefault(Fraction(100 * need.required, need.total), []).append(color)
    for level, colors in levels.items():  # Colors that need the same share have one mark.
        hue, marker = own[colors[0]] if len(colors) == 1 else ("black", "o")
        axes.plot([0, x(answer.radius)], [float(level)] * 2, color=hue, linestyle=":", linewidth=1)
        axes.plot(x(answer.radius), float(level), color=hue, marker=marker, zorder=4)
        whose = "" if len(colors) == len(found) else f" of {short(', '.join(map(str, colors)))}"
        legend.append(mark(f"required{whose}", color=hue, linestyle=":", marker=marker))
    legend.append((axes.axvline(x(answer.radius), color="black", linewidth=0.9), "the radius"))
    if answer.find == "radius" and answer.lower_bound != answer.radius:
        bound = axes.axvline(x(answer.lower_bound), color="black", linewidth=0.9, linestyle="--")
        legend.append((bound, "proven lower bound"))
    axes.set(xlim=(0, x(end)), ylim=(0, 104))
    axes.yaxis.set_major_formatter("{x:g}%")
    return [in_units("distance to the nearest center", exponent), "share covered"], legend


def _steps(need: Need, keys: Sequence[int], last: int, exact_at: int) -> list[tuple[int, float]]:
    """Keys, with the percentage within each. Thinning keeps the last step within `exact_at`."""
    held = Counter[int]()
    if keys:
        for point in need.points:
            held[keys[point]] += need.weight(point)
    ordered = sorted(key for key in held if key <= last)
    shares = [100 * total / need.total for total in accumulate(held[key] for key in ordered)]
    kept = {*range(len(ordered) - 1, -1, -1 - len(ordered) // _MOST_STEPS)}
    kept |= {sum(key <= exact_at for key in ordered) - 1} - {-1}
    return [(ordered[i], shares[i]) for i in sorted(kept)]
