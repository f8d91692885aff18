"""How much of each color each point holds."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..basics.arrays import columns_of, headings, is_frame, one_each
from ..basics.coerce import ReadOnly
from ..basics.errors import InputError
from ..basics.limits import MAX_CELLS
from ..basics.numbers import Exact, exact_number, shown, simplest
from .colors import Color, color_labels

# One for each point, toward its own color; or such a list for each color.
PointWeights = tuple[Exact, ...] | Mapping[Color, tuple[Exact, ...]]


def checked_weights(given: Any, size: int) -> PointWeights | None:
    if given is None:
        return None
    if isinstance(given, Mapping):
        names, columns = list(given), list(given.values())
    elif is_frame(given):
        names, columns = headings(given), columns_of(given)
    else:
        return _column(given, "weights", size)
    colors = color_labels(names, "the names of the weights")
    if not colors or len({*map(str, colors)}) < len(colors):
        raise InputError("weights: name at least one color, and none twice")
    if size * len(colors) > MAX_CELLS:
        raise InputError(f"weights: more than {MAX_CELLS:,} in all, which is the limit")
    return ReadOnly(
        (color, _column(column, f"weights[{shown(color)}]", size))
        for color, column in zip(colors, columns, strict=True)
    )


def holdings(
    colors: Sequence[Color] | None, weights: PointWeights
) -> dict[Color, dict[int, Exact]]:
    """For each color, in order of first appearance, the positive weights by point."""
    if isinstance(weights, Mapping):
        return {color: {j: w for j, w in enumerate(weights[color]) if w} for color in weights}
    held: dict[Color, dict[int, Exact]] = {color: {} for color in colors or ()}
    for point, (color, weight) in enumerate(zip(colors or (), weights, strict=True)):
        if weight:
            held[color][point] = weight
    return held


def _column(values: Any, name: str, size: int) -> tuple[Exact, ...]:
    weights = tuple(
        value if type(value) is int else _weight(value, f"{name}[{point}]")
        for point, value in enumerate(one_each(values, name, size, "points"))
    )
    if (least := min(weights)) < 0:
        raise InputError(f"{name}[{weights.index(least)}] is {shown(least)}, which is negative")
    return weights


def _weight(value: object, place: str) -> Exact:
    # A mask says which points belong to a color.
    is_flag = type(value).__name__ in ("bool", "bool_")
    return int(bool(value)) if is_flag else simplest(exact_number(value, place))
