"""Some open sites, kept so that one pass over a ball prices every swap for its site."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ....basics.effort import spend
from .savings import Savings

NOBODY = -1
_SPARES = 2  # The centers that may close for a site far from them.


class Move(NamedTuple):
    gain: int
    entering: int
    leaving: int  # Either site may be NOBODY.


class Layout:
    """A point is worth the best saving that an open site offers it."""

    def __init__(self, savings: Savings, centers: Sequence[int]) -> None:
        size, self._savings = len(savings.weights), savings
        self._offers: list[dict[int, int]] = [{} for _ in range(size)]
        self._best, self._second, self._owner = [0] * size, [0] * size, [NOBODY] * size
        self._loss: dict[int, int] = defaultdict(int)  # If that center alone were to close.
        self._spares: list[int] | None = None
        self.centers, self.saved = list(centers), 0
        for site in *savings.existing, *centers:
            self._open(site)

    def is_idle(self, center: int) -> bool:
        return not self._loss[center]

    def moves_for(self, site: int) -> list[Move]:
        """Those that gain, the best first. The site opens alone, for a neighbor, or for a spare."""
        best, second, owner, ball = self._best, self._second, self._owner, self._savings.of(site)
        gain, relief = 0, dict.fromkeys(self._least_missed(), 0)
        for point, saving in ball:
            if saving > (backup := second[point]):
                if saving > (top := best[point]):
                    gain += saving - top
                    saving = top
                relief[owner[point]] = relief.get(owner[point], 0) + saving - backup
        spend(25 + len(ball) + 3 * len(relief))
        gains = {NOBODY: gain} | {c: gain + own - self._loss[c] for c, own in relief.items()}
        moves = (Move(own, site, center) for center, own in gains.items() if own > 0)
        return sorted((m for m in moves if m.leaving not in self._savings.existing), reverse=True)

    def after(self, move: Move) -> list[int]:
        kept = [center for center in self.centers if center != move.leaving]
        return kept if move.entering == NOBODY else [*kept, move.entering]

    def make(self, move: Move) -> None:
        self.centers, self._spares = self.after(move), None
        if move.entering != NOBODY:
            self._open(move.entering)
        if move.leaving != NOBODY:
            ball = self._savings.of(move.leaving)
            for point, _ in ball:
                del self._offers[point][move.leaving]
            self._rank(point for point, saving in ball if saving >= self._second[point])

    def _least_missed(self) -> list[int]:
        if self._spares is None:
            spend(len(self.centers))
            self._spares = sorted(self.centers, key=self._loss.__getitem__)[:_SPARES]
        return self._spares

    def _open(self, site: int) -> None:
        ball = self._savings.of(site)
        spend(len(ball))
        for point, saving in ball:
            self._offers[point][site] = saving
        self._rank(point for point, saving in ball if saving > self._second[point])

    def _rank(self, points: Iterable[int]) -> None:
        """Find the best two offers anew."""
        best, second, owner, loss, work = self._best, self._second, self._owner, self._loss, 20
        for point in points:
            top, backup, first = 0, 0, NOBODY
            for site, saving in self._offers[point].items():
                if saving > top:
                    top, backup, first = saving, top, site
                elif saving > backup:
                    backup = saving
            loss[owner[point]] -= best[point] - second[point]
            loss[first] += top - backup
            self.saved += top - best[point]
            best[point], second[point], owner[point] = top, backup, first
            work += 5 + len(self._offers[point]) // 2
        spend(work)
