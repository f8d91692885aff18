"""The comparisons that hold the answer over its proven bound, or the time, to a target."""

import math
import statistics
from collections.abc import Iterator

from .measure import Bench
from .rows import Row, as_ratio, as_time, require
from .standing import Standing
from .workloads import Workloads

HEADER = ("Input", "Ours", "HiGHS", "Target", "Result")

# The points, the sites, k and the form. The position is the seed, and an odd one is clustered.
_PLANNERS = [
    (5_000, 50, 10, "matrix"),
    (10_000, 200, 20, "coordinates"),
    (20_000, 500, 40, "matrix"),
    (50_000, 100, 15, "matrix"),
    (40_000, 300, 25, "coordinates"),
    (100_000, 500, 30, "coordinates"),
]
# The guide, its name, the seconds for the whole call, and the target for each question.
_SETUPS = [
    ("auto", "extras", 15, {"radius": 1.05, "share": 1.02, "centers": 1.1}),
    ("none", "no extras", 30, {"radius": 1.15, "share": 1.1, "centers": 1.25}),
]
_SEARCH = 0.8  # The part of those seconds that is the time limit.

_COVERING_POINTS = 500, 600, 700, 800, 900, 1_000
_SLOWER = 2  # How many times as long as HiGHS `exact` may take.

_SHAPES, _SECONDS, _TIME_LIMIT = 60, 20, 17
_MEDIAN, _WORSE = 1.02, 1.03


def planners(bench: Bench, work: Workloads) -> Iterator[Row]:
    for find in "radius", "share", "centers":
        for seed, sizes in enumerate(_PLANNERS):
            for guide, extras, seconds, targets in _SETUPS:
                shape = "planner", *sizes, find, seed
                name, ours = _run(bench, "ours", *shape, guide, _SEARCH * seconds)
                met = ours.ratio <= targets[find] and ours.seconds <= seconds
                target = f"{targets[find]:g} in {seconds} s"
                yield f"{name}; {extras}", _cell(ours), "", target, _result(met)


def maximal_covering(bench: Bench, work: Workloads) -> Iterator[Row]:
    """Each side has `--peer-limit` seconds for an input, and we must prove every optimum."""
    pairs = []
    for seed, points in enumerate(_COVERING_POINTS):
        shape = "maximal_covering", points, seed
        name, ours = _run(bench, "exact", *shape, "auto", bench.limit)
        _, theirs = _run(bench, "highs", *shape, bench.limit)
        _require_agreement(name, ours, theirs)
        pairs.append((ours, theirs))
        yield name, _cell(ours), _cell(theirs), *_race(pairs[-1:])
    totals = (as_time(sum(run.seconds for run in side)) for side in zip(*pairs, strict=True))
    yield f"All {len(pairs)} inputs", *totals, *_race(pairs)


def random_shapes(
    bench: Bench, work: Workloads, first_seed: int = 0, all_peers: bool = False
) -> Iterator[Row]:
    """An answer of ours that comes late counts as none."""
    ratios, worse = {}, 0
    for seed in range(first_seed, first_seed + _SHAPES):
        name, ours = _run(bench, "ours", "drawn", seed, "auto", _TIME_LIMIT)
        ratio = ratios[seed] = ours.ratio if ours.seconds <= _SECONDS else math.inf
        peer, met = "not needed", True
        if all_peers or ratio > _WORSE:
            _, theirs = _run(bench, "highs", "drawn", seed, _SECONDS)
            _require_agreement(name, ours, theirs)
            peer, met = _cell(theirs), ratio <= _WORSE * theirs.ratio
        worse += not met
        cell = _cell(ours) + (", late" if ours.seconds > _SECONDS else "")
        yield f"{seed}: {name}", cell, peer, f"{_WORSE} × HiGHS", _result(met)
    median, worst = statistics.median(ratios.values()), max(ratios, key=ratios.__getitem__)
    yield "The median", f"{median:.3f}", "", f"{_MEDIAN}", _result(median <= _MEDIAN)
    yield f"The worst, seed {worst}", f"{ratios[worst]:.3f}", "", "", ""
    name = f"More than {_WORSE - 1:.0%} worse than HiGHS"
    yield name, f"{worse} of {len(ratios)}", "", "none", _result(not worse)


def _run(bench: Bench, *arguments: object) -> tuple[str, Standing]:
    result = bench.once("benchmarks.shape_runs", *map(str, arguments)).result
    return result["name"], Standing(**result["standing"])


def _require_agreement(name: str, ours: Standing, theirs: Standing) -> None:
    """Where both are optimal, this makes their optima equal."""
    require(not theirs.beats(ours.bound), f"HiGHS beats our bound on {name}")
    require(not ours.beats(theirs.bound), f"we beat the bound of HiGHS on {name}")


def _race(pairs: list[tuple[Standing, Standing]]) -> tuple[str, str]:
    """The cells of the target and of the result."""
    slower = sum(ours.seconds for ours, _ in pairs) / sum(theirs.seconds for _, theirs in pairs)
    met = slower <= _SLOWER and all(ours.ratio == 1 for ours, _ in pairs)
    return f"optimal in {_SLOWER} × the time", f"{_result(met)}, {as_ratio(slower)} × the time"


def _cell(run: Standing) -> str:
    if run.remark and not run.seconds:
        return run.remark
    gap = "optimal" if run.ratio <= 1 + 1e-9 else f"{run.ratio:.3f}"
    return f"{gap} in {as_time(run.seconds)}" + (f", {run.remark}" if run.remark else "")


def _result(met: bool) -> str:
    return "met" if met else "missed"
