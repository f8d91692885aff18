"""Choose the set of sites on whose number of centers a node splits."""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import compress, pairwise

from ....basics.bitsets import bitset, members
from ....basics.effort import spend
from ....model.certificate import Split
from ...lp.covering import Covering
from .relaxation import Opening

_SEEDS, _RINGS = 40, 25


class Branching:
    def __init__(self, covering: Covering) -> None:
        self._covering = covering
        self._ball = covering.incidence.ball

    def split(self, opening: Opening, parent: Split | None) -> Split | None:
        """A set in which the LP opens a fractional number of centers, if there is one."""
        # Islands share no point, so each can be rounded up on its own, and searched on its own.
        chosen = max(self._islands, key=lambda part: opening.doubt(opening.inside(part)), default=0)
        if len(self._islands) == 1 or not opening.doubt(opening.inside(chosen)):
            seeds = [center for center, amount in opening.amounts.items() if opening.doubt(amount)]
            if not seeds:
                return None
            above = bitset(parent.sites if parent else ())
            here = next((island for island in self._islands if island & above), 0)
            chosen = self._neighborhood([s for s in seeds if here >> s & 1] or seeds, opening)
        # A dropped center goes wherever its stand-in goes, so that it never scores more.
        inside = {*members(chosen)}
        sites = tuple(site for site, kept in self._covering.stand_ins.items() if kept in inside)
        return Split(sites, opening.inside(chosen) // opening.unit)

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
        if not candidates:
            return 1 << seeds[0]
        _, seed, reach = max(candidates)
        centers = self._covering.centers
        return bitset(compress(centers, map(reach.__ge__, self._differences(seed, centers))))

    def _differences(self, seed: int, centers: Collection[int]) -> list[int]:
        """Two centers are the farther apart, the more points lie in only one of their balls."""
        spend(2 * len(centers))
        own = self._ball(seed)
        return [(own ^ ball).bit_count() ** 2 for ball in map(self._ball, centers)]

    def _empty_rings(self, seed: int, opening: Opening) -> Iterator[tuple[int, int, int]]:
        """For each ring around the seed with no open center: the amount within, and two keys."""
        keys, within = self._differences(seed, opening.amounts), 0
        nearest_first = sorted(zip(keys, opening.amounts.values(), strict=True))
        for (inner, amount), (outer, _) in pairwise(nearest_first[:_RINGS]):
            within += amount
            if inner < outer:
                yield within, inner, outer

    @cached_property
    def _islands(self) -> list[int]:
        """The sets of centers that are connected through the points that they can cover."""
        kept, islands = bitset(self._covering.centers), list[int]()
        for group in self._covering.groups:
            centers = self._covering.incidence.near(group[0]) & kept
            joined = centers | sum(island for island in islands if island & centers)
            islands = [*(island for island in islands if not island & centers), joined]
        return islands
