"""Which cases get the time.

A *lane* is a series of trials that the seed and the answers fix, however the lanes take turns. The
clock decides only how far each lane gets, so the lanes' counts repeat a run.
"""

import math
import time
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from .trials import Trial

_SLICE = 0.02  # Seconds that a lane keeps its turn.
_GROWTH = 6  # About how much longer a case takes than one of the next smaller class.
_MOST_SECONDS = 6  # Of the program in one lane, if there is no time limit.
_MOST_FAULTS = 3


@dataclass
class Lane:
    name: str
    trials: Generator[Trial, None, None]
    share: int  # Of a time limit.
    planned: int | None = None  # Cases, without a time limit.
    after: "Lane | None" = None  # It opens only if the program copes with that one.
    needs: int = 0  # Cases of that one.
    count: int = 0
    answered: int = 0
    given_up: int = 0
    faults: int = 0
    seconds: float = 0  # Ours and the program's.
    program_seconds: float = 0
    lost_seconds: float = 0  # On cases that were given up.
    quickest: float = math.inf  # Of its answers.
    has_ended: bool = False

    def __iter__(self) -> Iterator[Trial]:
        while not self.has_ended:
            start = time.monotonic()
            if (trial := next(self.trials, None)) is None:
                self.has_ended = True
                return
            seconds = time.monotonic() - start
            self.seconds += seconds
            self.program_seconds += trial.seconds
            self.count += 1
            self.quickest = min(self.quickest, trial.seconds if trial.claim else math.inf)
            if trial.claim is not None or trial.skipped is not None:
                self.answered += 1
            if trial.was_given_up:
                self.given_up += 1
                self.lost_seconds += seconds
            if trial.faults and not trial.case.degenerate:
                self.faults += 1
            # A large case that fails costs much, and more of them would say nothing new.
            self.has_ended = self.planned is not None and self.faults >= _MOST_FAULTS
            yield trial

    @property
    def is_open(self) -> bool:
        before = self.after
        if self.has_ended or before is None:
            return not self.has_ended
        if before.count <= self.needs:
            return before.has_ended
        return 3 * before.answered >= before.count

    @property
    def charge(self) -> float:
        """Lost time counts twice, so that it goes to lanes which get answers."""
        return self.seconds + self.lost_seconds + self.next_seconds

    def is_behind(self, other: "Lane") -> bool:
        return self.after is not None and (self.after is other or self.after.is_behind(other))

    @property
    def next_seconds(self) -> float:
        """A guess at what its next case takes."""
        if self.planned is None:
            return 0
        if self.count:
            return self.seconds / self.count
        return _GROWTH * self.after.next_seconds if self.after else 0


def as_planned(lanes: Sequence[Lane]) -> Iterator[Trial]:
    """One lane after the other. A slow program gets fewer large cases."""
    for lane in lanes:
        if lane.planned is None:
            yield from lane
        elif lane.is_open and lane.next_seconds <= _MOST_SECONDS:
            for trial in islice(lane, lane.planned):
                yield trial
                if lane.program_seconds > _MOST_SECONDS:
                    break


def until(deadline: float, lanes: Sequence[Lane]) -> Iterator[Trial]:
    """The turn goes to the lane that has had the least of its share."""
    while (now := time.monotonic()) < deadline:
        ready = [
            lane
            for lane in lanes
            if lane.is_open and (lane.planned is None or 2 * lane.next_seconds < deadline - now)
        ]
        if not ready:
            return
        lane = min(ready, key=lambda lane: lane.charge / lane.share)
        for trial in lane:
            yield trial
            if trial.was_given_up:
                yield from _restart(lanes[0], lane)
            if time.monotonic() > min(now + _SLICE, deadline):
                break


def _restart(small: Lane, culprit: Lane) -> Iterator[Trial]:
    """The program must start anew. A small case waits for that, and the culprit pays."""
    before = small.seconds
    yield from islice(small, 1)
    culprit.lost_seconds += small.seconds - before
    small.seconds = before


def as_counted(counts: Sequence[int], lanes: Sequence[Lane]) -> Iterator[Trial]:
    for lane, cases in zip(lanes, counts, strict=False):
        yield from islice(lane, cases)
