"""The first centers, which cost about as much as checking an answer."""

import heapq
import math
from itertools import compress, count
from typing import Any

from ....basics.bitsets import flags_of
from ...lp.view import View
from ..kernels.pure import Kernels
from .sample import Sample, drawn_colors, evenly

_LOOKED_AT = 2_000  # Of a color's points, to find the last that it must cover.
_MANY_CENTERS = 40
_MOST_POINTS = 50_000  # Beyond so many, a few centers are spread over a sample.


def spread_out(view: View, kernels: Kernels) -> tuple[list[int], list[int]]:
    """Again and again, open the best site for the point that is served worst.

    Returns the sites, and those points; there is one more of them if some are still unserved.
    """
    space = view.space
    if space.size <= _MOST_POINTS or view.k >= _MANY_CENTERS:
        return _spread_out(view, kernels)
    colors = drawn_colors(view, range(space.size), _MOST_POINTS // 5)
    points = [point for own, _ in colors for point in own]
    sites = points if space.symmetric else evenly(range(space.sites), len(points))
    sample = Sample(view, kernels, colors, sites)
    centers, distant = _spread_out(sample.view, sample.kernels)
    return sample.originals(centers), [sample.points[point] for point in distant]


def _spread_out(view: View, kernels: Kernels) -> tuple[list[int], list[int]]:
    space, all_mandatory = view.space, view.all_mandatory
    remoteness = space.nearest_keys if space.has_tree else kernels.remoteness
    clients = sorted(frozenset().union(*(need.points for need in view.needs)))
    nearest: list[Any] = [*remoteness(view.existing)] if view.existing else []
    samples = (
        [] if all_mandatory else [(n, evenly(sorted(n.points), _LOOKED_AT)) for n in view.needs]
    )

    def served_worst() -> int:
        """Of those that matter: a center is not spent on what may be left out."""
        marginal = [
            sorted(some, key=nearest.__getitem__)[(len(some) * need.required - 1) // need.total]
            for need, some in samples
        ]
        return max([p for p in marginal if nearest[p] > 0] or clients, key=nearest.__getitem__)

    centers, distant = list[int](), [served_worst() if nearest else clients[0]]
    queue, taken = list[tuple[int, int]](), 0
    while (room := view.open_to(centers) & ~taken) and (not nearest or nearest[distant[-1]] > 0):
        point = distant[-1]
        site = _best_site(kernels, point, room)
        if space.has_tree and len(centers) >= _MANY_CENTERS:
            # From here on a center changes few points, so only those are looked at.
            before, queue = nearest[point], queue or sorted((-nearest[p], p) for p in clients)
            around = space.points_around(site, before)
            for other, key in zip(around, space.keys_to(site, around), strict=True):
                nearest[other] = min(nearest[other], key)
            while -queue[0][0] > nearest[client := queue[0][1]]:
                heapq.heapreplace(queue, (-nearest[client], client))
        else:
            before, own = nearest[point] if nearest else math.inf, remoteness([site])
            nearest = [a if a < b else b for a, b in zip(nearest or own, own, strict=True)]
        if all_mandatory and nearest[point] >= before:
            break  # No site serves it better.
        centers.append(site)
        taken |= 1 << site
        distant.append(queue[0][1] if queue else served_worst())
    return centers, distant


def _best_site(kernels: Kernels, point: int, room: int) -> int:
    space = kernels.space
    if space.symmetric and room >> point & 1:
        return point
    keys = kernels.remoteness([point]) if space.symmetric else space.keys_at(point)
    return min(compress(zip(keys, count()), flags_of(room)))[1]
