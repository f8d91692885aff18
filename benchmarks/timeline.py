"""One run of `auto`, and the checked gap that it would have had if it were cut short.

Usage: python -m benchmarks.timeline SECONDS,SECONDS,... read|start GUIDE FILE [options]
The seconds count from the end of reading, or from the start of the process.
"""

import json
import sys
import time
from collections.abc import Iterator
from functools import cache
from types import SimpleNamespace
from unittest import mock

from colorful_kcenter import Instance, Radius, solve
from colorful_kcenter.basics import effort
from colorful_kcenter.cli.arguments import parser
from colorful_kcenter.cli.loading import read_input
from colorful_kcenter.methods.catalog import METHODS
from colorful_kcenter.methods.outcome import Bound, Outcome
from colorful_kcenter.methods.search.goals.goal import Goal
from colorful_kcenter.methods.solve import checked_answer

_BEFORE_THE_CHECK = 0.95  # The share of the time after which no check would be in time.

# When a state came, its radius over its bound, and the state.
Step = tuple[float, float, Outcome]


def steps_of(instance: Instance, guide: str, seconds: float) -> tuple[list[Step], float]:
    """Each improvement, and when the search ended."""
    steps: list[Step] = []
    start, ended = time.process_time(), []

    def record(goal: Goal) -> None:
        whole, ratio = goal.view.space is instance.space, 1 + goal.gap
        if whole and goal.bound and (not steps or ratio < steps[-1][1]):
            bound = Bound(Radius(goal.bound), goal.proof)
            state = Outcome(centers=goal.centers, branch="", guarantee=None, bound=bound)
            steps.append((time.process_time() - start, ratio, state))

    with (
        mock.patch.object(Goal, "report", record),
        mock.patch.object(effort, "time", SimpleNamespace(monotonic=time.process_time)),
        mock.patch.object(
            sys.modules[solve.__module__],
            "checked_answer",
            lambda *_: ended.append(time.process_time() - start),
        ),
    ):
        solve(instance, guide=guide, time_limit=seconds)
    return steps, ended[0]


def checked_ratios(
    instance: Instance, steps: list[Step], marks: list[float]
) -> Iterator[float | None]:
    """For each mark, the best ratio whose search and check together end by then."""

    @cache
    def check_time(number: int) -> float:
        start = time.process_time()
        checked_answer(instance, METHODS["auto"], "auto", steps[number][2])
        return time.process_time() - start

    for mark in marks:
        check, found = 0.0, None
        for number in reversed(range(len(steps))):
            # A state is not checked if it would be late with a check half as long as the last.
            if steps[number][0] + check / 2 < mark:
                check = check_time(number)
                if steps[number][0] + check <= mark:
                    found = steps[number][1]
                    break
        yield found


def main(seconds: str, origin: str, guide: str, *task: str) -> None:
    instance, _ = read_input(parser().parse_args(["solve", *task]))
    used = time.process_time() if origin == "start" else 0
    marks = [float(mark) - used for mark in seconds.split(",")]
    steps, end = steps_of(instance, guide, _BEFORE_THE_CHECK * marks[-1])
    ratios = dict(zip(seconds.split(","), checked_ratios(instance, steps, marks), strict=True))
    print(json.dumps({"ratios": ratios, "curve": [step[:2] for step in steps], "end": end}))


if __name__ == "__main__":
    main(*sys.argv[1:])
