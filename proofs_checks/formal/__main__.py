"""Prove the theorems, and print the axioms of each: `nox -s formal`."""

import sys

from .axioms import prove
from .theorems import OF_THE_CHECKERS, OF_THE_PAPER
from .toolchain import NotProved, installed_or_fetched


def main() -> int:
    try:
        proved = prove(installed_or_fetched(), OF_THE_PAPER + OF_THE_CHECKERS)
    except NotProved as error:
        print(f"not proved: {error}", file=sys.stderr)
        return 1
    for theorem, axioms in proved.items():
        print(f"{theorem:32} {', '.join(axioms) or 'no axioms'}")
    print("Nothing in the package rests on more than Lean's standard axioms.")
    print("Nothing in it is compiled from other code than its definition.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
