"""A picture of an answer."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..basics.coerce import of_type
from ..basics.errors import InputError
from ..basics.extras import MATPLOTLIB
from ..basics.words import amount, gap
from ..model.answer import Answer, check_fits
from ..model.asked import as_asked
from ..model.geography import geography_of
from ..model.instance import Instance
from ..model.reports.tallies import tallies
from .curves import draw_curves
from .legend import annotate, make_room
from .map import draw_map
from .roads import draw_roads
from .sweep import draw_sweep

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# With no date in it, the same answer gives the same file.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}


def plot(instance: Instance, answer: Answer | Sequence[Answer], ax: Axes | None = None) -> Axes:
    """Draw an answer. This needs Matplotlib, which the extra `plot` installs.

    With coordinates it is a map. With distances alone it shows, against the radius, the share of
    each color that is covered. With distances and coordinates, a new figure has the map above
    those curves, and your own axes get the map.

    Parameters
    ----------
    instance : Instance
    answer : Answer, or list of Answer
        An answer to that instance. The list from `sweep` is drawn as a curve against k.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure. The legend takes a part of the axes' space.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> axes = plot(instance, solve(instance))
    """
    swept = isinstance(answer, list | tuple) and bool(answer)
    answers = (
        answer if swept and not isinstance(answer, Answer) else [of_type(answer, Answer, "answer")]
    )
    for one in answers:
        check_fits(instance, one)
        if swept and one.k is None:
            raise InputError("a list of answers must come from sweep; draw the others one by one")
    if len({one.radius if one.find == "share" else None for one in answers}) > 1:
        raise InputError("these answers are to different questions; draw each sweep by itself")
    MATPLOTLIB.require("plot")
    from matplotlib.axes import Axes

    if ax is None:
        from matplotlib import pyplot

        return _fill(pyplot.figure(figsize=(9.5, 5.5), layout="constrained"), instance, answer)
    _draw(of_type(ax, Axes, "ax"), instance, answer)
    if ax.get_legend():
        make_room(ax)
    return ax


def check_picture(path: str) -> None:
    if _kind(path) not in _METADATA:
        raise InputError(f"--plot {path}: the name must end in .png, .svg or .pdf")
    with _without_backend():
        MATPLOTLIB.require("--plot")


def picture_bytes(instance: Instance, answer: Answer | Sequence[Answer], path: str) -> bytes:
    with _without_backend():
        from matplotlib import rc_context, rcParamsDefault
        from matplotlib.figure import Figure

    # The user's own settings could garble the picture, or ask for programs that are not there.
    style: Any = {
        **{key: value for key, value in dict.items(rcParamsDefault) if key != "backend"},
        "svg.hashsalt": "0",
        "font.size": 9,
    }
    with rc_context(style), warnings.catch_warnings():
        # A box stands in for a letter that the font lacks.
        warnings.filterwarnings("ignore", "Glyph")
        warnings.simplefilter("ignore", DeprecationWarning)
        figure, output = Figure(figsize=(7.5, 5.5)), io.BytesIO()
        _fill(figure, instance, answer)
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


def _fill(figure: Figure, instance: Instance, answer: Answer | Sequence[Answer]) -> Axes:
    """Returns the first axes."""
    if not (isinstance(answer, Answer) and instance.geography.layers):
        axes: Axes = figure.subplots()
        _draw(axes, instance, answer)
        return axes
    figure.set_figheight(1.55 * figure.get_figheight())
    spacing = None if figure.get_layout_engine() else {"hspace": 0.18}
    both: Sequence[Axes] = figure.subplots(2, height_ratios=(5, 2), gridspec_kw=spacing)
    _draw(both[0], instance, answer, below=both[1])
    return both[0]


def _draw(
    axes: Axes, instance: Instance, answer: Answer | Sequence[Answer], below: Axes | None = None
) -> None:
    unit = " km" if instance.metric in ("great-circle", "tsplib-geo") else ""
    if not isinstance(answer, Answer):
        draw_sweep(axes, instance, answer, unit)
        return
    found = tallies(as_asked(instance, answer.find), answer.centers, answer.radius)
    if answer.find != "radius":
        found = [replace(tally, binds=False) for tally in found]
    on_a_map = draw_map if instance.point_table else draw_roads
    draw = on_a_map if geography_of(instance).layers else draw_curves
    if below:
        annotate(below, "", *draw_curves(below, instance, answer, found))
    labels, legend = draw(axes, instance, answer, found)
    annotate(axes, _title(instance, answer, unit), labels, legend)


def _title(instance: Instance, answer: Answer, unit: str) -> str:
    k = instance.k if answer.k is None else answer.k
    given = [f"k = {k}"] if instance.states_k or answer.k is not None else []
    if instance.budget is not None:
        given.append(f"a budget of {amount(instance.budget)[:30]}")
    if question := answer.certificate.question:
        if answer.share is None:
            return question.headline(len(answer.centers), unit)
        found = question.headline(answer.share, unit)
    else:
        extra = len(answer.centers) > k
        quality = "with extra centers" if extra else gap(answer.radius, answer.lower_bound)
        found = f"radius {answer.radius}{unit}, {quality[:60]}"
    return f"{', '.join(given)}: {found}" if given else found


def _kind(path: str) -> str:
    return Path(path).suffix.lower().removeprefix(".")
