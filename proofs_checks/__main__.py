"""Print the verdict on each statement: `nox -s audit`, or `python -m proofs_checks`."""

import argparse
import shlex
import sys
import traceback
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from .formal.axioms import prove
from .formal.theorems import OF_STATEMENT, OF_THE_PAPER
from .formal.toolchain import NotProved, installed
from .harness import SAMPLES, Statement
from .statements import STATEMENTS

HEADER = ("Statement", "Verdict", "Evidence", "Cases", "Worst ratio", "Lean")
NOT_RUN = "not run"


def audit(statement: Statement, profile: str, seed: int) -> tuple[tuple[str, ...], list[str]]:
    """The statement's row, and a report of each check that failed."""
    cases, failures = [], []
    for check in statement.checks:
        try:
            cases += check.run(SAMPLES[profile], seed) * check.counts
        except Exception:
            again = shlex.join(["--profile", profile, "--seed", str(seed), statement.name])
            failures.append(
                f"{statement.name}, {check.name}:\n{traceback.format_exc(limit=-2)}"
                f"Reproduce with: nox -s audit -- {again}"
            )
    worst = max((ratio for ratio in cases if ratio is not None), default=None)
    row = (
        statement.name,
        "A CHECK FAILED" if failures else statement.verdict,
        statement.evidence,
        f"{len(cases):,}" if cases else "",
        "" if worst is None else f"{worst:.3f}",
    )
    return row, failures


def run_lean(wanted: bool) -> tuple[str, list[str]]:
    """What this run may say of the theorems, and why not more if Lean refused them."""
    lake = installed() if wanted else None
    if lake is None:
        return NOT_RUN, []
    try:
        prove(lake, OF_THE_PAPER)
    except NotProved as error:
        return "NOT PROVED", [f"Lean: {error}\nReproduce with: nox -s formal"]
    return "proved", []


def table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(HEADER, *rows, strict=True)]
    lines = [HEADER, ["-" * width for width in widths], *rows]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def _audit_by_name(name: str, profile: str, seed: int) -> tuple[tuple[str, ...], list[str]]:
    return audit(STATEMENTS[name], profile, seed)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="nox -s audit --", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="STATEMENT", help='such as "Lemma 12"')
    parser.add_argument("--profile", choices=SAMPLES, default="quick")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--no-lean", action="store_true", help="skip the proofs in Lean")
    options = parser.parse_args(arguments)
    if not __debug__:
        parser.error("the checks are assertions, which -O turns off")
    if unknown := [name for name in options.names if name not in STATEMENTS]:
        parser.error(f"no statement {unknown[0]!r}; choose from {shlex.join(STATEMENTS)}")
    with ProcessPoolExecutor() as pool:
        one = partial(_audit_by_name, profile=options.profile, seed=options.seed)
        results = list(pool.map(one, options.names or STATEMENTS))
    proofs, failures = run_lean(not options.no_lean)
    print(table([(*row, proofs if row[0] in OF_STATEMENT else "") for row, _ in results]))
    if proofs == NOT_RUN:
        print("\nThis run checked no proof. `nox -s formal` finds Lean, and checks them all.")
    failures += [failure for _, found in results for failure in found]
    for failure in failures:
        print(f"\n{failure}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
