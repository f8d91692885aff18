"""The sets of sites on whose number of centers a node may split."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import compress, pairwise

from ....algebra.components import connected_components
from ....basics.bitsets import bitset, members
from ....basics.effort import spend
from ....model.certificate import Split
from ...lp.covering import Covering
from ...lp.opening import Opening

_SEEDS, _RINGS = 40, 25


class Branching:
    def __init__(self, covering: Covering) -> None:
        self._covering = covering
        self._ball = covering.incidence.ball

    def splits(self, opening: Opening, parent: Split | None) -> Iterator[Split]:
        """Sets in which the LP opens a fractional number of centers, the most promising first."""
        # Islands share no point, so each can be rounded up on its own, and searched on its own.
        island = max(self._islands, key=lambda part: opening.doubt(opening.inside(part)), default=0)
        if len(self._islands) > 1 and opening.doubt(opening.inside(island)):
            yield self._split(island, opening)
            return
        seeds = [center for center, amount in opening.amounts.items() if opening.doubt(amount)]
        above = bitset(parent.sites if parent else ())
        here = next((island for island in self._islands if island & above), 0)
        seeds = [seed for seed in seeds if here >> seed & 1] or seeds
        seeds.sort(key=lambda seed: -opening.doubt(opening.amounts[seed]))
        opened, seen = bitset(opening.amounts), set()
        for centers in self._neighborhoods(seeds[:_SEEDS], opening):
            if centers & opened not in seen:
                seen.add(centers & opened)
                yield self._split(centers, opening)

    def _split(self, centers: int, opening: Opening) -> Split:
        """A dropped center goes wherever its stand-in goes, so that it never scores more."""
        inside = {*members(centers)}
        sites = tuple(site for site, kept in self._covering.stand_ins.items() if kept in inside)
        return Split(sites, opening.inside(centers) // opening.unit)

    def _neighborhoods(self, seeds: Sequence[int], opening: Opening) -> Iterator[int]:
        """Closing one center achieves little when its neighbor can step in. So prefer a ball whose
        open centers have a wide empty ring around them."""
        balls = [
            (opening.doubt(amount) * (1000 - 1000 * inner // outer), seed, (inner + outer) // 2)
            for seed in seeds
            for amount, inner, outer in self._empty_rings(seed, opening)
            if opening.doubt(amount)
        ]
        centers = self._covering.centers
        for _, seed, difference in sorted(balls, reverse=True):
            yield bitset(
                compress(centers, map(difference.__ge__, self._differences(seed, centers)))
            )
        if seeds and not balls:
            yield 1 << seeds[0]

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
        kept, near = bitset(self._covering.centers), self._covering.incidence.near
        rows = [members(near(group[0]) & kept) for group in self._covering.groups]
        parts = sorted(connected_components(rows), key=max)
        return [bitset({center for row in part for center in rows[row]}) for part in parts]
