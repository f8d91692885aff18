"""The comparisons on large or hard inputs."""

from collections.abc import Iterator

from .measure import Bench
from .rows import EXACT, GUIDED, PURE, Row, agreeing, as_time, gap_row, require, timing_row
from .workloads import Workloads, clustered, uniform, with_sites


def specialist(bench: Bench, work: Workloads) -> Iterator[Row]:
    with_extras = "--method", "exact"
    for options, name, target in (with_extras, "`exact`, extras", 1), (EXACT, "`exact`", 4):
        ours, theirs = agreeing(bench, work.cities, options, "specialist")
        unfinished = sum(run.result is None for run in theirs)
        peer = "specialist" + f" ({unfinished} unfinished)" * bool(unfinished)
        yield timing_row(f"{name}, {len(ours)} sets of cities", ours, peer, theirs, target)
    checks = [bench.verify(task, *EXACT) for task in work.cities]
    yield timing_row("`verify`, the same", checks, "`solve`", ours, 1)


def growth(bench: Bench, work: Workloads) -> Iterator[Row]:
    for size in 10_000, 100_000, 1_000_000:
        path = uniform(bench.folder, size, colors=3, dimension=2)
        for cover, at_most, seconds in _GROWTH_TARGETS[size == 1_000_000]:
            name, task = f"`auto`, {size:,} points, {cover}", (path, "-k", "10", "--cover", cover)
            yield gap_row(name, bench, task, seconds, at_most, *PURE)


def shapes(bench: Bench, work: Workloads) -> Iterator[Row]:
    folder, most = bench.folder, ("--cover", "85%")
    towns, wide = clustered(folder, 25_000, 3, 2), uniform(folder, 3_000, 3, 100)
    for name, task, at_most in (
        ("100,000 clustered points", (clustered(folder, 100_000, 3, 2), "-k", "10", *most), 1.1),
        ("100,000 weighted points, 2,000 sites", (*with_sites(folder), "-k", "10", *most), 1.1),
        ("25,000 points, k = 2,500, 85%", (towns, "-k", "2500", *most), 2),
        ("25,000 points, k = 2,500, 100%", (towns, "-k", "2500"), 2),
        ("3,000 points in 100 dimensions", (wide, "--coords", "1:100", "-k", "10", *most), 2),
    ):
        yield gap_row(f"`auto`, {name}", bench, task, 60, at_most, *PURE)


def six_colors(bench: Bench, work: Workloads) -> Iterator[Row]:
    name, limit = "`exact --guide glop`, six colors", ("--time-limit", "600")
    yield gap_row(name, bench, work.six_colors, 600, 1, *GUIDED, *limit)


def radii(bench: Bench, work: Workloads) -> Iterator[Row]:
    """Only with public data, which has the known radii to two decimals."""
    if not work.radii:
        return
    options = *GUIDED, "--time-limit", "120"
    runs = {task: bench.solve(task, *options) for task in work.radii}
    for task, run in runs.items():
        require(run.result["lower_bound"] <= work.radii[task] + 0.01, f"the bound on {task}")
    reached = sum(run.result["radius"] <= work.radii[task] + 0.01 for task, run in runs.items())
    proven = sum(run.result["optimal"] for run in runs.values())
    checks = [bench.verify(task, *options) for task in runs]
    yield (
        f"`exact --guide glop`, {len(runs)} known radii, two minutes each",
        as_time(sum(run.seconds for run in runs.values())),
        f"`verify` {as_time(sum(check.seconds for check in checks))}",
        f"{reached} reached, {proven} proven",
        f"40 and 30, {'met' if reached >= 40 and proven >= 30 else 'missed'}",
        " vs ".join(f"{max(r.megabytes for r in own):.0f}" for own in (runs.values(), checks))
        + " MB",
    )


# By whether there are a million points: the cover, the radius over the bound, and the seconds.
_GROWTH_TARGETS = {
    False: [("100%", 1.1, 60), ("85%", 1.1, 60)],
    True: [("100%", 1.05, 300), ("85%", 1.25, 300)],
}
