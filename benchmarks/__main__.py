"""Time this package and its peers in one run, and check that their answers agree."""

import argparse
import compileall
import tempfile
from pathlib import Path

import colorful_kcenter

from . import comparisons, coverage, gaps, large
from .measure import Bench
from .workloads import made_up, public

HEADER = ("Work", "Ours", "Compared with", "Ratio", "Peak memory")

_SMALL = "tables", "graphs", "roads", "lp", "planar", "verify", "test"
_LARGE = "specialist", "gonzalez", "million", "shapes", "six_colors", "radii"
COMPARISONS = {name: getattr(comparisons, name) for name in _SMALL}
COMPARISONS["coverage"] = coverage.coverage
COMPARISONS |= {name: getattr(large, name) for name in _LARGE}
COMPARISONS["gaps"] = gaps.gaps


def main() -> None:
    parser = argparse.ArgumentParser(prog="nox -s benchmark --", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COMPARISONS))
    parser.add_argument("--data", type=Path, help="a folder of public data (docs/benchmark.md)")
    parser.add_argument(
        "--peer-limit", type=float, default=60, help="seconds for a run that may not finish"
    )
    options = parser.parse_args()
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
        for name in options.names or COMPARISONS:
            if header != (header := gaps.HEADER if name == "gaps" else HEADER):
                print(f"\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
            for cells in COMPARISONS[name](bench, work):
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
