"""Time this package and its peers in one run, and check that their answers agree."""

import argparse
import compileall
import tempfile
from itertools import chain
from pathlib import Path

import colorful_kcenter

from . import comparisons, large
from .measure import Bench
from .workloads import made_up, public

HEADER = ("Work", "Ours", "Compared with", "Ratio", "Target", "Peak memory")

_SMALL = "tables", "graphs", "roads", "lp", "planar", "scaling", "verify", "test"
_LARGE = "specialist", "growth", "shapes", "six_colors", "radii"
COMPARISONS = {name: getattr(comparisons, name) for name in _SMALL}
COMPARISONS |= {name: getattr(large, name) for name in _LARGE}


def main() -> None:
    parser = argparse.ArgumentParser(prog="nox -s benchmark --", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COMPARISONS))
    parser.add_argument("--data", type=Path, help="a folder of public data (docs/benchmark.md)")
    parser.add_argument(
        "--peer-limit", type=float, default=100, help="seconds for each run of a peer"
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
        heading = HEADER, ["---"] * len(HEADER)
        rows = (COMPARISONS[name](bench, work) for name in options.names or COMPARISONS)
        for cells in chain(heading, chain.from_iterable(rows)):
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
