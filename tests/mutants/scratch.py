"""A copy of the package and its tests, which is safe to break."""

import ast
import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
PACKAGE = "colorful_kcenter"


@dataclass(frozen=True)
class Mutant:
    package: str
    fate: str
    # Unless it was killed: its function, and the lines before and after. mutmut's own numbers
    # would shift with every edit.
    change: tuple[str, str, str] | None


class Scratch:
    def __init__(self, folder):
        self.folder = folder
        litter = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / "reference" / PACKAGE, folder / PACKAGE, ignore=litter)
        for name in "judge", "paper":
            shutil.copytree(ROOT / "tests" / name, folder / "tests" / name, ignore=litter)
            for path in (folder / PACKAGE / name).rglob("*.py"):
                path.write_bytes(undecorated(path.read_bytes().decode()).encode())
        shutil.copy(ROOT / "pyproject.toml", folder)

    def mutants(self, jobs):
        self._run("mutmut", "run", f"--max-children={jobs}").check_returncode()
        with contextlib.chdir(self.folder):
            results = sorted(Path("mutants", PACKAGE).rglob("*.py.meta"))
            return [mutant for path in results for mutant in _mutants_of(path)]

    def catches(self, fault):
        settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["mutmut"]
        options = settings["pytest_add_cli_args"] + settings["pytest_add_cli_args_test_selection"]
        path = self.folder / PACKAGE / "judge" / fault["file"]
        sound = path.read_text("utf-8")
        if sound.count(fault["old"]) != 1:
            sys.exit(f"planted.toml: {fault['file']} must have {fault['old']!r} exactly once")
        path.write_text(sound.replace(fault["old"], fault["new"]), "utf-8")
        # With -B, no fault lives on in bytecode.
        status = self._run("pytest", "-xq", *options, flags=["-B"], capture_output=True).returncode
        path.write_text(sound, "utf-8")
        return status == 1

    def _run(self, module, *arguments, flags=(), **options):
        lean = {**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        command = [sys.executable, *flags, "-m", module, *arguments]
        return subprocess.run(command, cwd=self.folder, env=lean, **options)


def undecorated(source):
    """mutmut passes over decorated functions, so each property is made by a call instead."""
    lines = source.splitlines(keepends=True)
    functions = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef))
    for function in functions:
        name, indent = function.name, " " * function.col_offset
        for decorator in function.decorator_list:
            if (text := ast.unparse(decorator)).endswith("property"):
                lines[decorator.lineno - 1] = ""
                lines[function.end_lineno - 1] += f"\n{indent}{name} = {text}({name})\n"
            elif text != "abstractmethod":
                sys.exit(f"mutmut would pass over the function {name}, as it has @{text}")
    return "".join(lines)


def _mutants_of(results):
    # These read the configuration, which is valid only in the copy.
    from mutmut.mutation.diff_apply import get_diff_for_mutant
    from mutmut.stats import status_by_exit_code

    source = results.relative_to("mutants").with_suffix("")
    for name, status in json.loads(results.read_text())["exit_code_by_key"].items():
        fate, change = status_by_exit_code[status], None
        if fate != "killed":
            lines = get_diff_for_mutant(name, path=source).splitlines()[2:]
            old, new = (" ".join(x[1:].strip() for x in lines if x[:1] == sign) for sign in "-+")
            function = re.search(r"\.x[_ǁ](.*)__mutmut", name)[1].replace("ǁ", ".")
            change = f"{source.stem}.{function}", old, new
        yield Mutant(source.parts[1], fate, change)
