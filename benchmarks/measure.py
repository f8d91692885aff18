"""Run one process, and record its CPU time and its peak memory."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

# What follows `solve` or `verify` to name an instance: a file and its options.
Task = tuple[str, ...]

_REPEAT_BELOW = 10  # Seconds. A shorter command runs three times, and its median counts.
_STARTER = str(Path(__file__).with_name("starter.py"))
_ONE_THREAD = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    result: Any


@dataclass
class Bench:
    """Measures each command once, however many comparisons need it."""

    folder: Path
    limit: float
    _done: dict[tuple[str, ...], Measurement] = field(default_factory=dict)

    def solve(self, task: Task, *options: str) -> Measurement:
        """The whole command, from start-up to the written certificate."""
        certificate = self._certificate(task, options)
        return self.run(
            "colorful_kcenter", "solve", *task, *options, "--json", "--certificate", certificate
        )

    def verify(self, task: Task, *options: str) -> Measurement:
        self.solve(task, *options)
        return self.run("colorful_kcenter", "verify", *task, self._certificate(task, options))

    def call(self, name: str, task: Task) -> Measurement:
        """One function of `calls`, timed without its start-up, imports and reading."""
        whole = self.once("benchmarks.calls", name, str(self.limit), *task)
        return replace(whole, seconds=whole.result["seconds"], result=whole.result["value"])

    def once(self, module: str, *arguments: str) -> Measurement:
        return self.run(module, *arguments, repeat=False)

    def run(self, module: str, *arguments: str, repeat: bool = True) -> Measurement:
        if (key := (module, *arguments)) not in self._done:
            runs = [measured([sys.executable, "-m", *key])]
            if repeat and runs[0].seconds < _REPEAT_BELOW:
                runs += [measured([sys.executable, "-m", *key]) for _ in range(2)]
            self._done[key] = sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
            words = " ".join(Path(word).name for word in arguments).split(" --json")[0]
            result = self._done[key].result
            bounds = isinstance(result, dict) and "lower_bound" in result
            words += "  [{lower_bound}, {radius}]".format_map(result) if bounds else ""
            print(f"{self._done[key].seconds:7.2f} s  {words}", file=sys.stderr)
        return self._done[key]

    def _certificate(self, task: Task, options: tuple[str, ...]) -> str:
        return str(self.folder / f"certificate{hash((task, options))}.json")


def measured(command: list[str]) -> Measurement:
    with tempfile.NamedTemporaryFile("r") as report:
        started = [sys.executable, "-I", "-S", _STARTER, report.name, *command]
        run = subprocess.run(started, stdout=subprocess.PIPE, text=True, env=_ONE_THREAD)
        if run.returncode:
            sys.exit(f"this command failed: {' '.join(command)}")
        seconds, megabytes = map(float, report.read().split())
    output = run.stdout
    return Measurement(seconds, megabytes, json.loads(output) if output[:1] == "{" else output)
