"""Shorten the trips of centers that meet a target, so that they still meet it.

1. Centers that are left open wherever they save anything.
2. Swaps that keep to the target are made, until none saves more.
3. Where the target is tight, its plans are islands, and no such swap leads to another. So on an
   input that needs no sample, the search for the target runs again from random starts, until
   they lead to no new plans.

The savings only guide. Whether a plan meets the target is checked exactly, on all the points.
"""

from collections.abc import Sequence
from itertools import cycle
from random import Random

from ....basics.bitsets import members
from ....basics.effort import spend
from ....model.limits import padded
from ...lp.incidence import Incidence
from ..heuristics.aggregation import Grouping
from ..heuristics.swaps import Swaps
from .layout import NOBODY, Layout, Move
from .savings import Savings

_ATTEMPTS = 5  # Of the swaps, from one start.
# The starts that may fail in a row: one for each of the first sites, and one for so many pairs of
# a center and a site.
_FIRST_SITES, _PAIRS_PER_START = 25, 12
_MOST_REPEATS = 10  # Starts in a row that end at no plan, or at a known one.


class Shortening:
    def __init__(
        self, target: Incidence, savings: Savings, centers: Sequence[int], random: Random
    ) -> None:
        self._target, self._savings, self._random = target, savings, random
        self._sites = random.sample(savings.sites, len(savings.sites))
        # Both meet the target at every moment.
        self._layout = Layout(savings, centers)
        self._best = self._layout.saved, self._layout.centers

    def fill(self) -> None:
        layout = self._layout
        for site in self._sites:
            if len(layout.centers) >= self._target.k:
                return
            if site not in layout.centers and self._obeys([*layout.centers, site]):
                for move in layout.moves_for(site):
                    if move.leaving == NOBODY:
                        self._make(move)

    def settle(self) -> None:
        layout, untried = self._layout, len(self._sites)
        for site in cycle(self._sites):
            moves = [] if site in layout.centers else layout.moves_for(site)
            if move := next(filter(self._keeps_to_the_target, moves), None):
                self._make(move)
                untried = len(self._sites)
            elif not (untried := untried - 1):
                return

    def restart(self) -> None:
        target, sites, random = self._target, self._sites, self._random
        if not self._savings.is_whole or target.k < 2:
            return
        # No site stands in for another, as the search's own do: it may be the nearer one.
        grouping = Grouping([[point] for point in members(target.clients)], sites)
        pairs = len(self._best[1]) * len(sites)
        patience = min(len(sites), _FIRST_SITES) + pairs // _PAIRS_PER_START
        starts, ends = set[frozenset[int]](), {self._best[0]}
        failures = repeats = 0
        while failures < patience and repeats < _MOST_REPEATS:
            swaps = Swaps(grouping, (), {site: random.random() ** 4 for site in sites}, random)
            attempts = (swaps.attempt(target) for _ in range(_ATTEMPTS))
            found, before = next(filter(None, attempts), []), self._best
            repeats += 1
            if frozenset(found) not in starts and target.is_solved_by(found):
                starts.add(frozenset(found))
                self._layout = Layout(self._savings, padded(found, target.limits))
                self._record()
                self.settle()
                if self._layout.saved not in ends:
                    ends.add(self._layout.saved)
                    repeats = 0
            failures = failures + 1 if self._best is before else 0

    def result(self) -> list[int]:
        """The best centers, but for those that help nobody."""
        if self._layout.centers is not self._best[1]:
            self._layout = Layout(self._savings, self._best[1])
        layout = self._layout
        for center in layout.centers:
            closing = Move(0, NOBODY, center)
            if layout.is_idle(center) and self._keeps_to_the_target(closing):
                layout.make(closing)
        return layout.centers

    def _make(self, move: Move) -> None:
        self._layout.make(move)
        self._record()

    def _record(self) -> None:
        if self._layout.saved > self._best[0]:
            self._best = self._layout.saved, self._layout.centers

    def _keeps_to_the_target(self, move: Move) -> bool:
        target, centers = self._target, self._layout.after(move)
        if not self._obeys(centers):
            return False
        spend(len(centers) * (1 + target.clients.bit_length() // 10_000))
        return move.leaving == NOBODY or target.is_met_by(target.covered_by(centers))

    def _obeys(self, centers: Sequence[int]) -> bool:
        limits = self._target.limits
        spend(3 + len(centers) * (1 + len(limits)) // 4)
        return len(centers) <= self._target.k and all(own.slack(centers) >= 0 for own in limits)
