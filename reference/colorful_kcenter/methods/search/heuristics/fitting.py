"""Make a start for a target that allows another number of centers."""

from collections.abc import Sequence
from random import Random

from ....basics.bitsets import bitset, members
from ....basics.effort import spend
from ...lp.incidence import Incidence


def fitted(centers: Sequence[int], target: Incidence) -> list[int]:
    """If they are too many, those that cover most alone."""
    if len(centers) <= target.k:
        return list(centers)
    once = twice = 0
    for ball in map(target.ball, centers):
        twice |= once & ball
        once |= ball
    alone, kept = target.clients & ~twice, list[int]()
    for center in sorted(centers, key=lambda c: -(target.ball(c) & alone).bit_count()):
        if target.open_to(kept) >> center & 1:
            kept.append(center)
    return kept


def filled(start: Sequence[int], target: Incidence, random: Random) -> list[int]:
    """With random sites for the centers that are left."""
    centers = list(start)
    while room := target.open_to(centers) & ~bitset(centers):
        spend(room.bit_length() // 5)
        centers.append(random.choice(members(room)))
    return centers
