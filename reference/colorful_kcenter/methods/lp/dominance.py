"""Which sets lie inside others? Sites that add nothing leave the LP."""

from collections.abc import Callable, Mapping

from ...basics.bitsets import NO_WEIGHTS, Weights
from ...basics.effort import spend


def maximal(
    sets: Mapping[int, int], holders: Callable[[int], int], costs: Weights = NO_WEIGHTS
) -> dict[int, int]:
    """For each set, a maximal one that holds it and costs no more, which may be itself.

    `holders` gives the numbers of the sets that have an element, as a bit set.

    >>> sets, holders = {0: 0b001, 1: 0b011, 2: 0b110}, [0b011, 0b110, 0b100].__getitem__
    >>> maximal(sets, holders), maximal(sets, holders, Weights({1: 5}))
    ({1: 1, 2: 2, 0: 1}, {2: 2, 1: 1, 0: 0})
    """
    kept, stand_ins = 0, {}
    for own in sorted(sets, key=lambda s: (-sets[s].bit_count(), costs.of(s))):
        rivals, stand_ins[own], steps = kept & ~costs.above(costs.of(own)), own, 0
        while rivals:
            rival = rivals.bit_length() - 1
            if not (missed := sets[own] & ~sets[rival]):
                stand_ins[own] = rival
                break
            # An element that one rival lacks rules out most of the others too.
            rivals &= holders(missed.bit_length() - 1)
            steps += 1
        else:
            kept |= 1 << own
        spend(10 + 4 * steps)
    return stand_ins
