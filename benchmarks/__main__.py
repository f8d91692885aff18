"""Time this package and its peers in one run, and check that their answers agree."""

import argparse
import compileall
import tempfile
from functools import partial
from pathlib import Path

import colorful_kcenter

from . import budgets, comparisons, coverage, gaps, large, paper, targets, trips
from .measure import Bench
from .workloads import made_up, public

HEADER = ("Work", "Ours", "Compared with", "Ratio", "Peak memory")

_SMALL = "tables", "graphs", "roads", "lp", "planar", "verify", "test"
_LARGE = "specialist", "gonzalez", "million", "shapes", "six_colors", "radii"
_TARGETS = "planners", "maximal_covering", "random_shapes"
COMPARISONS = {name: getattr(comparisons, name) for name in _SMALL}
COMPARISONS["coverage"] = coverage.coverage
COMPARISONS |= {name: getattr(large, name) for name in _LARGE}
COMPARISONS["gaps"] = gaps.gaps
COMPARISONS["paper"] = paper.paper
COMPARISONS |= {name: getattr(targets, name) for name in _TARGETS}
COMPARISONS |= {"trips": trips.trips, "trips_share": trips.share, "budgets": budgets.budgets}
_HEADERS = {"gaps": gaps.HEADER, "paper": paper.HEADER} | dict.fromkeys(_TARGETS, targets.HEADER)
_HEADERS |= {"trips": trips.HEADER, "trips_share": trips.SHARE_HEADER, "budgets": budgets.HEADER}


def main() -> None:
    parser = argparse.ArgumentParser(prog="nox -s benchmark --", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COMPARISONS))
    parser.add_argument("--data", type=Path, help="a folder of public data (docs/benchmark.md)")
    parser.add_argument(
        "--peer-limit", type=float, default=60, help="seconds for a run that may not finish"
    )
    parser.add_argument("--first-seed", type=int, default=0, help="where random_shapes starts")
    parser.add_argument(
        "--all-peers", action="store_true", help="in random_shapes, run HiGHS on every shape"
    )
    options = parser.parse_args()
    if options.first_seed < 0:
        parser.error("--first-seed must be 0 or more")
    if unknown := set(options.names) - set(COMPARISONS):
        parser.error(f"no comparison {min(unknown)!r}; choose from {', '.join(COMPARISONS)}")
    compileall.compile_dir(colorful_kcenter.__path__[0], quiet=1)  # As an installation does.
    with tempfile.TemporaryDirectory() as folder:
        try:
            work = public(options.data, Path(folder)) if options.data else made_up(Path(folder))
        except OSError as error:
            parser.error(f"--data: cannot read {error.filename}; docs/benchmark.md has the layout")
        bench = Bench(Path(folder), options.peer_limit)
        header = None
        own = {"first_seed": options.first_seed, "all_peers": options.all_peers}
        chosen = COMPARISONS | {"random_shapes": partial(targets.random_shapes, **own)}
        for name in options.names or COMPARISONS:
            if header != (header := _HEADERS.get(name, HEADER)):
                print(f"\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
            for cells in chosen[name](bench, work):
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
