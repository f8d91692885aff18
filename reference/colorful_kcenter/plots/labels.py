"""The names of the open sites, each beside its mark."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .canvas import Spot
from .legend import short

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_LABELS = 60  # More would hide the map.
_CORNERS = (1, 1), (-1, 1), (1, -1), (-1, -1)
_LETTER, _LINE, _GAP = 0.014, 0.035, 0.015  # Roughly, as shares of the map's longer side.

_Box = tuple[float, float, float, float]


def draw_labels(axes: Axes, spots: Sequence[Spot], names: Sequence[object]) -> None:
    """Each takes the corner in which it covers the fewest marks and earlier labels."""
    limits = axes.dataLim
    side = max(limits.width, limits.height) or 1
    gap, taken = _GAP * side, list[_Box]()
    taken += [(x - gap / 2, x + gap / 2, y - gap / 2, y + gap / 2) for x, y in spots]
    for (x, y), name in zip(spots, map(short, names), strict=True):
        boxes = {}
        for right, up in _CORNERS:
            left, far = sorted((x + right * gap, x + right * (gap + len(name) * _LETTER * side)))
            low, high = sorted((y + up * gap, y + up * (gap + _LINE * side)))
            boxes[right, up] = left, far, low, high
        costs = {
            corner: sum(_overlap(box, other) for other in taken)
            + (0.5 if box[0] < limits.x0 or box[1] > limits.x1 else 0)
            for corner, box in boxes.items()
        }
        right, up = corner = min(costs, key=costs.__getitem__)
        taken.append(boxes[corner])
        label = axes.annotate(
            name,
            (x, y),
            xytext=(8 * right, 8 * up),
            textcoords="offset points",
            ha="left" if right > 0 else "right",
            va="bottom" if up > 0 else "top",
            fontsize="small",
            fontweight="bold",
            color="black",
            zorder=4.5,
            parse_math=False,
            usetex=False,
        )
        label.set_bbox({"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1})
        label.set_in_layout(False)


def _overlap(a: _Box, b: _Box) -> bool:
    return a[0] < b[1] and b[0] < a[1] and a[2] < b[3] and b[2] < a[3]
