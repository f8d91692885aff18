"""Run the command `test` on two solvers, and print what tells our share of the time from theirs."""

import io
import json
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from unittest import mock

from colorful_kcenter.cli.main import main
from colorful_kcenter.oracle.running.subjects import Program

SOLVER = [sys.executable, str(Path(__file__).parents[1] / "examples" / "solver.py")]
STREAM = [
    sys.executable,
    str(Path(__file__).parents[1] / "tests/oracle/streams/right_in_doubles.py"),
]
STREAMED_CASES = 100_000


def streamed_share() -> float:
    """Our CPU seconds for each small case of a long run."""
    options = ["--stream", "--problem", "k-center", "--ratio", "2", "--positive", "--repeat"]
    start = time.process_time()
    with redirect_stdout(io.StringIO()):
        if main(["test", *options, str(STREAMED_CASES), "--", *STREAM]):
            sys.exit("farthest-first failed the test")
    return (time.process_time() - start) / STREAMED_CASES


def solver_times() -> list[float]:
    times, alone = [], Program.alone

    def timed(program: Program, text: str, patience: float | None) -> Any:
        reply = alone(program, text, patience)
        times.append(program.times[-1])
        return reply

    with mock.patch.object(Program, "alone", timed), redirect_stdout(io.StringIO()):
        if main(["test", "--", *SOLVER]):
            sys.exit("the example solver failed the test")
    return times


if __name__ == "__main__":
    is_stream = sys.argv[1:] == ["stream"]
    print(json.dumps({"share": streamed_share()} if is_stream else {"times": solver_times()}))
