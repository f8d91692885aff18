"""Choose the set of points on whose number of centers a node splits."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from ...basics.bitsets import bitset
from ...model.certificate import Split
from ..lp.covering import Covering
from .relaxation import Opening

_SEEDS = 40


class Branching:
    def __init__(self, covering: Covering) -> None:
        self._covering = covering
        self._space = covering.problem.instance.space

    def split(self, opening: Opening, parent: Split | None) -> Split | None:
        """A set in which the LP opens a fractional number of centers, if there is one."""
        # Islands share no point, so each can be rounded up on its own, and searched on its own.
        chosen = max(self._islands, key=lambda island: opening.doubt(opening.inside(island)))
        if len(self._islands) == 1 or not opening.doubt(opening.inside(chosen)):
            seeds = [center for center, amount in opening.amounts.items() if opening.doubt(amount)]
            if not seeds:
                return None
            above = bitset(parent.points if parent else ())
            here = next((island for island in self._islands if island & above), 0)
            chosen = self._neighborhood([s for s in seeds if here >> s & 1] or seeds, opening)
        # A dropped center goes wherever its stand-in goes, so that it never scores more.
        points = tuple(p for p, kept in enumerate(self._covering.stand_ins) if chosen >> kept & 1)
        return Split(points, opening.inside(chosen) // opening.unit)

    def _neighborhood(self, seeds: list[int], opening: Opening) -> int:
        """Closing one center achieves little when its neighbor can step in. So prefer a ball whose
        open centers have a wide empty ring around them."""
        seeds.sort(key=lambda seed: -opening.doubt(opening.amounts[seed]))
        candidates = [
            (opening.doubt(amount) * (1000 - 1000 * inner // outer), seed, (inner + outer) // 2)
            for seed in seeds[:_SEEDS]
            for amount, inner, outer in self._empty_rings(seed, opening)
            if opening.doubt(amount)
        ]
        return self._space.ball(*max(candidates)[1:]) if candidates else 1 << seeds[0]

    def _empty_rings(self, seed: int, opening: Opening) -> Iterator[tuple[int, int, int]]:
        """For each ring around the seed with no open center: the amount within, and two keys."""
        keys, within = self._space.keys_to(seed, opening.amounts), 0
        nearest_first = sorted(zip(keys, opening.amounts.values(), strict=True))
        for (inner, amount), (outer, _) in pairwise(nearest_first):
            within += amount
            if inner < outer:
                yield within, inner, outer

    @cached_property
    def _islands(self) -> list[int]:
        """The sets of centers that are connected through the points that they can cover."""
        kept, islands = bitset(self._covering.centers), list[int]()
        for group in self._covering.groups:
            centers = self._covering.balls[group[0]] & kept
            joined = centers | sum(island for island in islands if island & centers)
            islands = [*(island for island in islands if not island & centers), joined]
        return islands
