"""Run the command `test` on the example solver, and print how long the solver itself ran."""

import io
import json
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from unittest import mock

from colorful_kcenter.cli.main import main
from colorful_kcenter.oracle import subjects

SOLVER = [sys.executable, str(Path(__file__).parents[1] / "examples" / "solver.py")]


def solver_times() -> list[float]:
    times, run = [], subjects._Run

    def timed_run(*arguments: Any) -> Any:
        start = time.perf_counter()
        result = run(*arguments)
        times.append(time.perf_counter() - start)
        return result

    with mock.patch.object(subjects, "_Run", timed_run), redirect_stdout(io.StringIO()):
        if main(["test", "--", *SOLVER]):
            sys.exit("the example solver failed the test")
    return times


if __name__ == "__main__":
    print(json.dumps({"times": solver_times()}))
