"""Which site scores too much? A site's *score* is the weight in its ball, plus some bonuses."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache, partial
from itertools import compress

from ..basics.bitsets import bitset
from ..basics.effort import spend
from .kdtree import Box
from .raster import Raster
from .space import Space, VectorSpace

# Each is some sites, and what is added to the score of each of them.
Bonuses = Sequence[tuple[Sequence[int], int]]

# Up to so many weighted points, or pairs of one and a site, every score is added up.
_FEW_WEIGHTS, _FEW_PAIRS = 1_000, 25_000_000
FEWEST_CELLS = 3  # Across a radius, for a raster to be of use.
_CACHED_BITS = 1_000_000_000


class Scores:
    def __init__(self, space: Space, max_key: int) -> None:
        self._space, self._max_key = space, max_key
        near = partial(space.sites_near, max_key=max_key)
        self._near = lru_cache(1 + _CACHED_BITS // space.sites)(near)
        self._bits = lru_cache(200)(bitset)

    def above(
        self, limit: int, weights: Mapping[int, int], bonuses: Bonuses = ()
    ) -> tuple[int, int] | None:
        """A site whose score is above the limit, and that score. None if there is none."""
        space = self._space
        if not is_dense(space, weights):
            site, score = self._highest(weights, bonuses)
            return (site, score) if score > limit else None
        assert isinstance(space, VectorSpace)
        room, suspects = room_of(space, limit, bonuses), list(range(space.sites))
        for across in resolutions(space):
            if len((raster := Raster(space, across)).disk(self._max_key)) < FEWEST_CELLS:
                continue
            ceilings, unit = raster.ceilings(weights, self._max_key)
            cells = raster.cell_of_site
            if not (suspects := [s for s in suspects if ceilings[cells[s]] * unit > room[s]]):
                return None
        found = _overfull(space, weights, self._max_key, suspects, room)
        return found and (found[0], found[1] + limit - room[found[0]])

    def _highest(self, weights: Mapping[int, int], bonuses: Bonuses) -> tuple[int, int]:
        everyone = (1 << self._space.sites) - 1
        terms = [(self._near(point), weight) for point, weight in weights.items() if weight]
        for sites, bonus in bonuses:
            # To take from some sites is to give to all the others, and then take from all.
            named = self._bits(tuple(sites))
            terms.append((everyone ^ named if bonus < 0 else named, abs(bonus)))
        leaders, score = everyone, 0
        for digit in reversed(_binary_sums(terms)):
            score *= 2
            if ahead := leaders & digit:
                leaders, score = ahead, score + 1
        return leaders.bit_length() - 1, score + sum(min(0, bonus) for _, bonus in bonuses)


def is_dense(space: Space, weights: Mapping[int, int]) -> bool:
    """Then scores are bounded first, and added up only where the bounds do not settle it."""
    many = len(weights) > max(_FEW_WEIGHTS, _FEW_PAIRS // space.sites)
    return many and space.has_tree


def resolutions(space: Space) -> tuple[int, int]:
    finest = min(800, 5 * math.isqrt(space.size))
    return finest // 5, finest


def room_of(space: Space, limit: int, bonuses: Bonuses) -> list[int]:
    """For each site, the most weight that its ball may hold."""
    room = [limit] * space.sites
    for sites, bonus in bonuses:
        for site in sites:
            room[site] -= bonus
    return room


def _binary_sums(terms: Iterable[tuple[int, int]]) -> list[int]:
    """Add up (sites, amount) terms for all sites at once: for each binary digit, who has a 1."""
    columns: list[list[int]] = [[]]
    for sites, amount in terms:
        columns += ([] for _ in range(amount.bit_length() - len(columns)))
        for column in compress(columns, map(int, f"{amount:b}"[::-1])):
            column.append(sites)
    digits, carries = [], list[int]()
    while columns or carries:
        addends, carries, digit = [*carries, *(columns.pop(0) if columns else ()), 0], [], 0
        for one, other in zip(addends[::2], addends[1::2], strict=False):
            odd = one ^ other
            if carry := (one & other) | (odd & digit):
                carries.append(carry)
            digit ^= odd
        spend(len(addends) * (2 + digit.bit_length() // 1_000))
        digits.append(digit)
    return digits


def _overfull(
    space: VectorSpace, weights: Mapping[int, int], max_key: int, sites: list[int], room: list[int]
) -> tuple[int, int] | None:
    """A site with more weight in its ball than it has room for, and that weight.

    Boxes of sites are halved in turn. Each knows the weight that is in all of its balls, and the
    boxes of points that may be in some.
    """
    cloud = space.point_cloud

    @cache
    def weight_of(box: Box) -> int:
        return sum(map(weight_of, box.halves)) or sum(map(weights.__getitem__, box.members))

    pending = [(Box(space.site_cloud.columns, sites), 0, [Box(cloud.columns, list(weights))])]
    while pending:
        own, sure, inherited = pending.pop()
        boxes, unsure, extent = list(inherited), [], own.extent
        for box in boxes:
            least, greatest = box.keys_to(cloud.norm, own.low, own.high)
            if greatest <= max_key:
                sure += weight_of(box)
            elif least <= max_key and box.halves and 2 * box.extent > extent:
                boxes += box.halves
            elif least <= max_key:
                unsure.append(box)
        spend(20 * len(boxes))
        most = sure + sum(map(weight_of, unsure))
        if most <= min(map(room.__getitem__, own.members)):
            continue
        if own.halves:
            pending += [(half, sure, unsure) for half in own.halves]
            continue
        points = [point for box in unsure for point in box.members]
        amounts = list(map(weights.__getitem__, points))
        # Sites at one place hold the same, so the one with the least room stands for them all.
        coincide = own.low == own.high
        for site in [min(own.members, key=room.__getitem__)] if coincide else own.members:
            held = sure + sum(compress(amounts, map(max_key.__ge__, space.keys_to(site, points))))
            if held > room[site]:
                return site, held
    return None
