"""What a release offers to programs: its Python names, its flags, its exit codes and JSON keys.

`nox -s record -- VERSION` stores today's in `releases/`, where it is never edited again.
"""

import argparse
import dataclasses
import inspect
import io
import json
import re
import sys
import tempfile
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path

import colorful_kcenter
from colorful_kcenter import algebra, judge, oracle, sklearn
from colorful_kcenter.cli.arguments import parser
from colorful_kcenter.cli.main import main

RELEASES = Path(__file__).with_name("releases")

_PAGES = [Path(__file__).parents[2] / "docs" / name for name in ("library.md", "notebooks.md")]
_OPERATORS = "len bool float round format hash eq lt le gt ge mul rmul truediv"
# Only the package makes these, so their constructors are not public.
_RESULTS = {"Answer", "Instance", "Verdict", "Verification", "Fault", "MissingExtraError"}

_FILES = {
    "row.json": '{"k": 1, "ids": ["a", "b", "c"], "points": [[0, 0], [1, 0], [2, 0]]}',
    "gap.json": '{"k": 1, "cover": 1, "colors": ["r", "r", "b", "b"],'
    ' "points": [[0, 0], [1, 0], [90, 0], [91, 0]]}',
    "end.json": '{"centers": [0]}',
    "steps.json": '{"runs": [{"kind": "rounding", "radius_squared": 0, "centers": [0]}]}',
}
_FEW = "--family uniform --max-points 1 --cases 1 --json"
# They run in this order, in one folder. A word that ends in .out is a JSON file that one writes.
_COMMANDS = (
    "--version",
    "solve row.json --json --certificate proof.out",
    "solve gap.json --method exact --certificate tree.out",
    "solve gap.json --method pseudo --certificate extra.out --trace rounding.out",
    "solve row.json --method separated --trace matching.out",
    "solve row.json --no-such-flag",
    "solve absent.json",
    "solve row.json --method planar --time-limit 1e-9",
    "verify row.json proof.out",
    "verify row.json proof.out -k 3",
    "verify row.json end.json",
    "check row.json end.json --json",
    "check row.json end.json --ratio 1 --trace steps.json --json",
    f'test {_FEW} -- echo {{"centers":[0]}}',
    f"test {_FEW} -- false",
    "generate uniform",
    "generate graph",
)
# Objects whose keys are the user's or a run's, not the format's.
_BY_NAME = {"cover", "covered", "colors", "counts", "families", "x", "z", "vertex"}


def python_surface():
    """The public names as source without bodies, a class for each package, for Griffe to read."""
    instance = colorful_kcenter.Instance.from_points([(0,)], k=1)
    verdict = oracle.check(instance, [1])
    verification = colorful_kcenter.verify(instance, colorful_kcenter.solve(instance).certificate)
    groups = {
        package.__name__.rpartition(".")[2]: {n: getattr(package, n) for n in package.__all__}
        for package in (colorful_kcenter, algebra, judge, oracle, sklearn)
    }
    groups["results"] = {
        "Verdict": type(verdict),
        "Fault": type(verdict.faults[0]),
        "Verification": type(verification),
    }
    lines = []
    for group, members in groups.items():
        lines.append(f"class {group}:")
        lines += (f"    {line}" for name, value in members.items() for line in _stub(name, value))
    return "\n".join(lines) + "\n"


def command_surface():
    """One line of fact each, so that what is lost is a difference of sets."""
    return sorted({*_options(), *_outcomes()})


def _stub(name, value):
    if not inspect.isclass(value):
        return [f"def {name}{_signature(value)}: ..."]
    documented = set(re.findall(r"[`.](\w+)[`(]", "".join(map(Path.read_text, _PAGES))))
    fields = [f.name for f in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
    own = [kind for kind in value.__mro__ if kind.__module__.startswith("colorful_kcenter")]
    members = {member for kind in own for member in vars(kind)} | {*fields}
    public = members & {*documented, *(f"__{word}__" for word in _OPERATORS.split())}
    if name not in _RESULTS:
        public |= members & {"__init__", *fields}
    body = []
    for member in sorted(public):
        if member != "__init__" and member.startswith("__"):
            body.append(f"def {member}(): ...")
        elif member not in fields and inspect.isroutine(getattr(value, member)):
            body.append(f"def {member}{_signature(getattr(value, member))}: ...")
        else:
            body.append(f"{member} = ...")
    # What `except` may name.
    bases = [kind.__name__ for kind in value.__mro__[1:-1] if issubclass(kind, BaseException)]
    body += (f"is_a_{base} = ..." for base in bases)
    return [f"class {name}:", *(f"    {line}" for line in body or ["..."])]


def _signature(function):
    parameters = [
        p.replace(
            annotation=p.empty, default=p.empty if p.default is p.empty else _Shown(p.default)
        )
        for p in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(parameters))


@dataclasses.dataclass
class _Shown:
    value: object

    def __repr__(self):
        return "..." if repr(self.value).startswith("<") else repr(self.value)


def _options():
    (commands,) = (a for a in parser()._actions if isinstance(a, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        operands = [action for action in command._actions if not action.option_strings]
        yield f"{name} takes {' '.join(f'{a.metavar}{a.nargs or str()}' for a in operands)}"
        for action in command._actions:
            for flag in action.option_strings:
                yield f"{name} {flag} takes {'no' if action.nargs == 0 else 'a'} value"
                yield f"{name} {flag} is {'required' if action.required else 'optional'}"
                yield from (f"{name} {flag} takes {choice}" for choice in action.choices or ())
                if action.default not in (None, False, [], argparse.SUPPRESS):
                    yield f"{name} {flag} defaults to {action.default}"
    yield from (f"generate takes {line.split()[0]}" for line in _run("generate --list")[1])


def _outcomes():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, text in _FILES.items():
            Path(name).write_text(text)
        for command in _COMMANDS:
            status, lines = _run(command)
            yield f"`{command}` exits with {status}"
            if "".join(lines).startswith("{"):
                yield from (f"`{command}` prints {k}" for k in _keys(json.loads("".join(lines))))
        for path in Path().glob("*.out"):
            yield from (f"{path} has {key}" for key in _keys(json.loads(path.read_text())))


def _run(command):
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
        try:
            status = main(command.split())
        except SystemExit as stop:
            status = stop.code
    return status, output.getvalue().splitlines()


def _keys(value, path=""):
    if isinstance(value, dict):
        for key, item in value.items():
            free = path.rpartition(".")[2] in _BY_NAME or path.endswith((".loads", ".loads.*"))
            yield from _keys(item, f"{path}.{'*' if free else key}")
    elif isinstance(value, list):
        for item in value:
            yield from _keys(item, f"{path}[]")
    kind = "number" if type(value) in (int, float) else type(value).__name__
    yield f"{path or '.'}: {value if path.endswith('.format') else kind}"


if __name__ == "__main__":
    (release := RELEASES / sys.argv[1]).mkdir(parents=True)
    (release / "python.txt").write_text(python_surface())
    (release / "command.txt").write_text("\n".join(command_surface()) + "\n")
