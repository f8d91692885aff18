"""Time this package and its peers in one run, and check that their answers agree."""

import argparse
import tempfile
from pathlib import Path

from .comparisons import COMPARISONS
from .measure import Bench
from .workloads import made_up, public

HEADER = ("Work", "Ours", "Compared with", "Ratio", "Target", "Peak memory")


def main() -> None:
    parser = argparse.ArgumentParser(prog="nox -s benchmark --", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(COMPARISONS))
    parser.add_argument("--data", type=Path, help="a folder of public data (docs/benchmark.md)")
    parser.add_argument("--peer-limit", type=float, default=100, help="seconds for each CP-SAT run")
    options = parser.parse_args()
    if unknown := set(options.names) - set(COMPARISONS):
        parser.error(f"no comparison {min(unknown)!r}; choose from {', '.join(COMPARISONS)}")
    with tempfile.TemporaryDirectory() as folder:
        try:
            work = public(options.data, Path(folder)) if options.data else made_up(Path(folder))
        except OSError as error:
            parser.error(f"--data: cannot read {error.filename}; docs/benchmark.md has the layout")
        bench = Bench(Path(folder), options.peer_limit)
        rows = [
            row for name in options.names or COMPARISONS for row in COMPARISONS[name](bench, work)
        ]
    for cells in (HEADER, ["---"] * len(HEADER), *rows):
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
