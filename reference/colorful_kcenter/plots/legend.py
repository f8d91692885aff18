"""Which colors get a hue of their own, and the words around a picture."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ..basics.words import MOST_COLORS, printable
from ..model.colors import Color
from ..model.reports.answers import the_rest
from ..model.reports.tallies import Tally, tightest_first

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Entry = tuple[Any, str]  # An artist, and what it stands for.

# Okabe and Ito's palette, for every kind of color vision.
PALETTE = ("#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#8C6D31")
_MARKERS = "os^Dv<>p"
_NAMED_HUES = {"red": 0, "blue": 1, "green": 2, "orange": 3, "purple": 4}
_LONGEST_NAME = 40
_BESIDE, _BELOW = 0.4, 0.35  # The most that a legend takes of the axes' width, or of their height.


class Style(NamedTuple):
    hue: str
    marker: str


PLAIN = Style("0.62", "o")


def styles(found: Sequence[Tally]) -> dict[Color, Style]:
    """In the legend's order. Of many colors only the tightest are named; the rest are `PLAIN`."""
    named = found if len(found) <= MOST_COLORS else tightest_first(found)[: MOST_COLORS - 2]
    by_name = all(tally.color in _NAMED_HUES for tally in named)
    numbers = {t.color: _NAMED_HUES[str(t.color)] if by_name else i for i, t in enumerate(named)}
    return {color: Style(PALETTE[i], _MARKERS[i]) for color, i in numbers.items()}


def color_entries(found: Sequence[Tally], drawn_as: str) -> list[Entry]:
    """`drawn_as` is "points", "shapes" with no hue, "lines", or "nothing"."""
    own, by_color = styles(found), {tally.color: tally for tally in found}
    labels = [(own[color], _label(by_color[color])) for color in own]
    if rest := [tally for tally in found if tally.color not in own]:
        labels.append((PLAIN, the_rest(rest)))
    return [
        mark(
            label,
            color="0.25" if drawn_as == "shapes" else style.hue,
            marker=style.marker if drawn_as in ("points", "shapes") else "",
            linestyle=("-" if drawn_as == "lines" else ""),
        )
        for style, label in labels
    ]


def mark(label: str, **style: Any) -> Entry:
    from matplotlib.lines import Line2D

    return Line2D([], [], **{"linestyle": "", "color": "black", **style}), label


def annotate(axes: Axes, title: str, labels: Sequence[str], entries: Sequence[Entry]) -> None:
    legend = axes.legend(
        [artist for artist, _ in entries],
        # The blank keeps Matplotlib from hiding a label that starts with an underscore.
        [" " + label.replace("\n", "\n ") for _, label in entries],
        loc="upper left",
        bbox_to_anchor=(1.01, 1),
        frameon=False,
        fontsize="small",
    )
    texts = axes.set_title(title), axes.set_xlabel(labels[0]), axes.set_ylabel(labels[1])
    for text in (*texts, *legend.get_texts()):
        # Users' text is no formula.
        text.set(parse_math=False, usetex=False)


def make_room(axes: Axes) -> None:
    """On a user's axes, the legend gets a part of their own space: at the side, or else below."""
    from matplotlib.transforms import ScaledTranslation

    legend, figure = axes.get_legend(), axes.figure
    assert legend is not None
    handles: list[Any] = list(legend.legend_handles)
    labels = [text.get_text() for text in legend.get_texts()]
    place = axes.get_position(original=True)
    room, size = place.transformed(figure.transSubfigure), legend.get_window_extent()
    beside = min(1, _BESIDE * room.width / size.width, room.height / size.height)
    below = min(1, room.width / size.width, _BELOW * room.height / size.height)
    inches = 3.4 * float(axes.xaxis.label.get_fontsize()) / 72  # For the ticks and the axis's name.
    where: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
    if below > beside:
        shift = axes.transAxes + ScaledTranslation(0, -inches, figure.dpi_scale_trans)
        where = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": shift}
    points = float(legend.get_texts()[0].get_fontsize()) * max(beside, below)
    legend = axes.legend(handles, labels, frameon=False, fontsize=points, **where)
    for text in legend.get_texts():
        text.set(parse_math=False, usetex=False)
    if figure.figure.get_layout_engine() is None:  # An engine makes the room itself.
        size = legend.get_window_extent()
        width = height = 0.0
        if below > beside:
            height = place.height * (size.height + inches * figure.dpi) / room.height
        else:
            width = place.width * (size.width / room.width + 0.02)
        height = min(height, 0.8 * place.height)
        axes.set_position((place.x0, place.y0 + height, place.width - width, place.height - height))
        axes.set_in_layout(True)


def short(name: object) -> str:
    text = printable(name)
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"


def _label(tally: Tally) -> str:
    label = "{}: {} of {} covered" + (", {} required" if tally.required else "")
    return label.format(short(tally.color), *map(short, tally.amounts))
