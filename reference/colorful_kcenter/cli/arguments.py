"""The commands and their options."""

import argparse
from argparse import ArgumentParser
from collections.abc import Sequence
from typing import Any

from .. import __version__
from ..basics.limits import USUAL_POINTS
from ..basics.messages import Option
from ..formats.options import DECLARED, FLAG
from ..methods.catalog import METHODS
from ..methods.solve import GUIDES
from .questions import add_question
from .repeats import Coordinates, Store

# Those of the oracle, which would take longer to import than a small instance takes to solve.
PROBLEMS = (
    "colorful",
    "k-center",
    "outliers",
    "supplier",
    "weighted",
    "quotas",
    "existing",
    "fewest",
    "share",
    "budget",
)
STEPS = "lp", "clusters", "vertex", "regions", "weights", "matching"

_GROUPS = (
    ("k", "the problem (these override the file)"),
    ("weights", "weights, sites, quotas and costs"),
    ("distances", "road distances"),
    ("format", "reading the file (default: recognized)"),
)
_ACTIONS = {"replace": Store, "append": "append", "extend": "extend", "coordinates": Coordinates}

_EXIT_CODES = """exit status:
  0 done, or the verdict is good    2 bad input or usage
  1 the verdict is bad              3 a limit was reached with no answer"""

_OPERANDS = {
    "solve": "FILE",
    "inspect": "FILE",
    "check": "FILE [ANSWER]",
    "verify": "FILE CERTIFICATE",
    "export": "FILE CERTIFICATE --to {vipr,veripb} PATH",
}

_EXAMPLES = {
    "solve": [
        "solve towns.json",
        "solve trees.csv --coords x,y --color species -k 5 --cover 90% --plot trees.png",
        "solve places.csv --metric great-circle -k 8 --cover red=12 --cover blue=75%",
        "solve census.csv --id tract --distances roads.csv --weights people -k 4 --cover 80%",
        "solve towns.json --find centers --radius 30",
        "solve towns.json --sweep 1..8 --plot curve.png",
        "solve towns.json --method planar --trace steps.json",
    ],
    "check": [
        "check towns.json answer.json --ratio 3",
        "check towns.json answer.json --find centers --radius 30",
        "check towns.json --trace steps.json",
    ],
    "inspect": [
        "inspect trees.csv --coords x,y --color species",
        "inspect census.csv --distances roads.csv -k 4 --save instance.json",
    ],
    "verify": ["solve towns.json --certificate proof.json", "verify towns.json proof.json"],
    "export": ["export towns.json proof.json --to vipr proof.vipr"],
    "test": [
        "test -- python3 solver.py",
        "test --ratio 18.2 --min-colors 2 --save failures -- ./solver",
        "test --stream --step regions --corpus failures --save failures -- ./regions",
        "test --stream --trace --ratio 18.2 --time-limit 60 -- ./solver",
    ],
    "generate": ["generate towns -n 40 -k 4 --colors 3 --seed 7 > towns.json", "generate --list"],
}


def parser() -> ArgumentParser:
    root = ArgumentParser(
        prog="colorful-kcenter",
        description="Choose at most k centers that cover enough of each color at the least radius.",
        epilog=_epilog(
            [examples[0] for examples in _EXAMPLES.values()][:2] + _EXAMPLES["test"][:1]
        ),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    root.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, job, add_options in (
        ("solve", "choose centers", _solve),
        ("inspect", "show how an input is read, and solve nothing", _inspect),
        ("check", "judge someone's answer against the optimum", _check),
        ("verify", "check a certificate, without running any solver", _verify),
        ("export", "write a certificate's proof for an outside checker", _export),
        ("test", "judge another implementation on many instances", _test),
        ("generate", "write an instance of a family", _generate),
    ):
        command = commands.add_parser(
            name,
            help=job,
            description=f"{job.capitalize()}.",
            epilog=_epilog(_EXAMPLES[name]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.register("action", None, Store)
        add_options(command)
        if name in _OPERANDS:  # The rarer options go last in --help.
            _reading_options(command, _GROUPS[1:])
            command.usage = f"%(prog)s {_OPERANDS[name]} [options]"
    return root


def _epilog(examples: list[str]) -> str:
    return "".join(
        ["examples:\n", *(f"  colorful-kcenter {e}\n" for e in examples), "\n", _EXIT_CODES]
    )


def _instance(command: ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="the instance; - for standard input")
    _reading_options(command, _GROUPS[:1])


def _reading_options(command: ArgumentParser, groups: Sequence[tuple[str, str]]) -> None:
    """Each group runs from its first option to the next group's."""
    group = None
    for name, (value, help, _) in DECLARED.items():
        if name in dict(_GROUPS):
            title = dict(groups).get(name)
            group = command.add_argument_group(title) if title else None
        if group is None:
            continue
        how: dict[str, Any] = {"action": "store_true"}
        if value != FLAG:
            how = {"action": _ACTIONS[value.repeat], "type": _listed if value.has_commas else None}
            how |= {"metavar": value.metavar, "choices": value.choices}
        group.add_argument(Option(name).as_flag(), dest=name, help=help.replace("%", "%%"), **how)


def _listed(text: str) -> list[str]:
    return [part.strip() for part in text.split(",")]


def _search(add: Any, time_limit_help: str) -> None:
    add(
        "--guide",
        choices=GUIDES,
        default="auto",
        help="libraries propose what is then checked exactly (default: auto, where it helps)",
    )
    add("--time-limit", type=float, metavar="SECONDS", help=time_limit_help)


def _solve(command: ArgumentParser) -> None:
    _instance(command)
    add_question(command)
    add = command.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the answer as JSON")
    add("--certificate", metavar="PATH", help="write the proof of the lower bound")
    add("--trace", metavar="PATH", help="write the result of each of the paper's steps")
    add("--plot", metavar="PATH", help="draw the answer: .png, .svg or .pdf")
    add(
        "--assignments",
        metavar="PATH",
        help="write each point's center: .geojson, .xlsx, .parquet, or else a CSV",
    )
    add = command.add_argument_group("the method").add_argument
    add(
        "--method",
        choices=METHODS,
        default="auto",
        metavar="NAME",
        help=f"{', '.join(METHODS)} (default: auto)",
    )
    _search(add, "stop then; exact and auto give their best answer so far")
    add("--seed", default=0, help="for the random choices (default: 0)")
    add("--alpha", default="8.1", help="the paper's α, above 8 (default: 8.1)")
    add("--exhaustive", action="store_true", help="the planar methods try every radius")


def _inspect(command: ArgumentParser) -> None:
    _instance(command)
    add = command.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the report as JSON")
    add("--save", metavar="PATH", help="write the instance as JSON")


def _check(command: ArgumentParser) -> None:
    _instance(command)
    add = command.add_argument
    answer = 'JSON such as {"centers": [0, 5]}; - for standard input; --trace needs none'
    # With nargs="?", argparse would not find an answer that comes after an option.
    add("answer", metavar="ANSWER", help=answer).required = False
    add_question(command, with_sweep=False)
    add(
        "--ratio",
        metavar="R",
        help="fail above R times the optimum (default: only report the ratio)",
    )
    _allowances(add)
    add("--trace", metavar="T", help="the results of the steps, or an answer that holds them")
    add("--witness", metavar="W", help="better centers, as JSON, which may spare the search")
    _search(add, "for finding the optimum (default: 60)")
    add("--json", action="store_true", help="print the verdict as JSON")


def _certified_instance(command: ArgumentParser) -> None:
    _instance(command)
    command.add_argument(
        "certificate", metavar="CERTIFICATE", help="as solve --certificate writes it"
    )


def _verify(command: ArgumentParser) -> None:
    _certified_instance(command)
    add_question(command)
    command.add_argument(
        "--plain", action="store_true", help="check with the slow one-file checker instead"
    )


def _export(command: ArgumentParser) -> None:
    _certified_instance(command)
    add_question(command, with_sweep=False)
    command.add_argument("--to", choices=["vipr", "veripb"], required=True, help="the checker")
    command.add_argument(
        "--proof-version",
        choices=["3.0", "1.1"],
        help="of a VeriPB proof: 3.0, the default, for VeriPB 3; or 1.1 for VeriPB 1 and earlier",
    )
    command.add_argument("path", metavar="PATH", help="for veripb, an .opb file goes beside it")


def _test(command: ArgumentParser) -> None:
    command.usage = "%(prog)s [options] -- COMMAND..."
    add = command.add_argument
    add(
        "program",
        nargs="+",
        metavar="COMMAND",
        help="reads an instance from standard input, prints an answer",
    )
    add("--ratio", default=1, metavar="R", help="the ratio that the program promises (default: 1)")
    add(
        "--problem",
        choices=PROBLEMS,
        default="colorful",
        metavar="P",
        help=f"{', '.join(PROBLEMS)} (default: colorful)",
    )
    add("--trace", action="store_true", help="hold each answer's trace to the paper's statements")
    add("--step", choices=STEPS, metavar="STEP", help=f"test one step alone: {', '.join(STEPS)}")
    add("--stream", action="store_true", help="start it once; an instance and an answer per line")
    add("--save", metavar="DIR", help="write each failing instance there")
    add("--corpus", metavar="DIR", help="first run the instances there, such as --save wrote")
    add("--json", action="store_true", help="print the report as JSON")
    add = command.add_argument_group("what the program is allowed").add_argument
    _allowances(add)
    add("--tries", default=1, metavar="N", help="a ratio is exceeded only if N runs all exceed it")
    add("--timeout", type=float, default=5, metavar="SECONDS", help="for each run (default: 5)")
    add = command.add_argument_group("what the program handles").add_argument
    add("--space", choices=["plane", "any"], default="plane", help="any adds matrices, dimensions")
    add("--colors", type=int, default=2, metavar="C", help="at most C colors (2; 4 for a step)")
    add("--min-colors", type=int, default=1, metavar="C", help="at least C colors (default: 1)")
    add("--max-points", type=int, default=USUAL_POINTS, metavar="N", help="default: 16")
    add("--max-k", type=int, metavar="K", help="default: no limit")
    add("--max-dimensions", type=int, metavar="D", help="with --space any; default: no limit")
    add("--min-points", type=int, default=1, metavar="N", help="default: 1")
    add("--min-k", type=int, default=0, metavar="K", help="default: 0")
    add("--k-below-n", action="store_true", help="there are more places for a center than k")
    add("--distinct", action="store_true", help="no two points coincide")
    add(
        "--positive",
        action="store_true",
        help="no requirement, quota or cost is 0, and k is at most n",
    )
    add("--positive-optimum", action="store_true", help="the optimum is above 0")
    add("--cover-all", action="store_true", help="every point must be covered")
    add("--precision", action="store_true", help="add numbers that doubles cannot handle")
    add("--float32", action="store_true", help="it computes in single precision")
    add = command.add_argument_group("how hard to look").add_argument
    add("--stress", action="store_true", help="add large instances, dimensions and scales")
    add("--time-limit", type=float, metavar="SECONDS", help="test for so long, on ever more cases")
    add("--repeat", metavar="COUNTS", help="run such a test again, by the counts in its report")
    add(
        "--cases",
        type=int,
        default=200,
        metavar="N",
        help="fresh instances (default: 200; 1,000 for a step with --stream)",
    )
    add("--search", metavar="N", help="runs that make the worst ratios worse; 0 for none")
    add("--seed", type=int, default=0, metavar="S", help="for both of those (default: 0)")
    add("--jobs", type=int, default=1, metavar="N", help="runs at once; the result is the same")
    add(
        "--family",
        action="append",
        dest="families",
        default=[],
        metavar="NAME",
        help="only this one; may repeat",
    )


def _allowances(add: Any) -> None:
    add("--extra-centers", default=0, metavar="N", help="allow N centers beyond k")
    add("--outlier-slack", default=0, metavar="E", help="allow 1+E times as many outliers")


def _generate(command: ArgumentParser) -> None:
    which = command.add_mutually_exclusive_group(required=True)
    which.add_argument("family", nargs="?", metavar="FAMILY")
    which.add_argument("--list", action="store_true", help="name the families and what they expose")
    add = command.add_argument
    add("-n", default=12, help="the number of points (default: 12)")
    add("-k", help="the number of centers (default: 2)")
    add("--colors", default=2, metavar="C", help="default: 2")
    add("--seed", default=0, metavar="S", help="default: 0")
