"""How soon `auto` has a good proven answer: a table and a plot."""

from collections.abc import Iterator
from pathlib import Path

from .measure import Bench, Task
from .rows import Row
from .workloads import Workloads, clustered, uniform

MARKS = "1", "2", "3", "4", "10", "15", "30"
HEADER = ("Input", "k", "Cover", "Extras", *(f"{mark} s" for mark in MARKS))
PLOT = Path(__file__).parents[1] / "docs" / "gap.png"

_EXTRAS = {"auto": "`fast`", "none": "none"}
# The kind, the points, k and the cover; then the marks with the extra, and without it.
_FEW, _FEW_PURE = "1,2,3,10", "1,3,4,10,30"
_MADE_UP = [
    (clustered, 2_200, 9, "80%", _FEW, _FEW_PURE),
    (uniform, 7_000, 12, "90%", _FEW, ""),
    (clustered, 11_000, 18, "90%", _FEW, _FEW_PURE),
    (uniform, 13_000, 14, "75%", _FEW, ""),
    (clustered, 15_000, 5, "85%", _FEW, _FEW_PURE),
    (clustered, 100_000, 12, "90%", "10,15", ""),
    (uniform, 100_000, 8, "100%", "10,15", ""),
    (uniform, 10_000, 1_000, "100%", "3,10,15", "15,30"),
    (clustered, 25_000, 2_500, "85%", "10,15", "30"),
    (clustered, 25_000, 2_500, "100%", "15", ""),
]


def gaps(bench: Bench, work: Workloads) -> Iterator[Row]:
    inputs: list[tuple[str, Task, str, str]] = []
    for kind, size, k, cover, *marks in _MADE_UP:
        task = kind(bench.folder, size, 3, 2), "-k", str(k), "--cover", cover
        inputs.append((f"{size:,} {kind.__name__} points", task, *marks))
    for name, task in work.labelled.items():
        inputs.append((name, task, f"{_FEW},30" if "airports" in name else _FEW, ""))
    curves = {}
    for name, task, *marks in inputs:
        k, cover = (task[task.index(option) + 1] for option in ("-k", "--cover"))
        for guide, own in zip(_EXTRAS, marks, strict=True):
            if not own:
                continue
            result = bench.once("benchmarks.timeline", own, "read", guide, *task).result
            cells = (_cell(result["ratios"], mark) for mark in MARKS)
            yield name, f"{int(k):,}", cover, _EXTRAS[guide], *cells
            curves[f"{name}, k = {int(k):,}, {cover}", guide] = result["curve"], result["end"]
    _plot(curves)


def _cell(ratios: dict[str, float | None], mark: str) -> str:
    if mark not in ratios:
        return ""
    return "–" if ratios[mark] is None else f"{ratios[mark]:.3f}"


def _plot(curves: dict[tuple[str, str], tuple[list[list[float]], float]]) -> None:
    from matplotlib import colormaps
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 5), layout="constrained")
    panels = dict(zip(_EXTRAS, figure.subplots(1, 2, sharey=True, sharex=True), strict=True))
    names = list(dict.fromkeys(name for name, _ in curves))
    for (name, guide), (curve, end) in curves.items():
        times = [*(time for time, _ in curve), end]
        percents = [max(0.2, 100 * (ratio - 1)) for _, ratio in [*curve, curve[-1]]]
        number = names.index(name)
        style = {"color": colormaps["tab10"](number % 10), "linestyle": "--" if number > 9 else "-"}
        panels[guide].step(times, percents, where="post", label=name, linewidth=1.2, **style)
    for (guide, axes), title in zip(panels.items(), ["With fast", "No extras"], strict=True):
        axes.set(xscale="log", yscale="log", xlim=(0.3, 32), ylim=(0.2, 300), title=title)
        axes.set_xticks([1, 3, 10, 30], ["1", "3", "10", "30"])
        axes.set_yticks([1, 3, 10, 30, 100], ["1%", "3%", "10%", "30%", "100%"])
        axes.set_xlabel("CPU seconds of search")
        axes.set_ylabel("Radius above its proven bound" if guide == "auto" else "")
        axes.grid(alpha=0.3)
    legend = panels["auto"].get_legend_handles_labels()
    figure.legend(*legend, loc="outside lower center", ncols=3, fontsize=7.5, frameon=False)
    figure.savefig(PLOT, dpi=100)
