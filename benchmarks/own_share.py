"""Run the command `test` on the example solver, and print how long the solver itself ran."""

import io
import json
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from unittest import mock

from colorful_kcenter.cli.main import main
from colorful_kcenter.oracle.running.subjects import Program

SOLVER = [sys.executable, str(Path(__file__).parents[1] / "examples" / "solver.py")]


def solver_times() -> list[float]:
    times, alone = [], Program.alone

    def timed(program: Program, text: str) -> Any:
        reply = alone(program, text)
        times.append(program.times[-1])
        return reply

    with mock.patch.object(Program, "alone", timed), redirect_stdout(io.StringIO()):
        if main(["test", "--", *SOLVER]):
            sys.exit("the example solver failed the test")
    return times


if __name__ == "__main__":
    print(json.dumps({"times": solver_times()}))
