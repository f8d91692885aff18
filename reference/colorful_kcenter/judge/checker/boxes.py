"""Boxes around vectors, halved as needed, which settle many pairs by the keys of their corners."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import compress

from .lanes import prepared
from .metrics import Columns, Norm

_SMALL = 16  # A box with no more vectors than this is not halved.
_GROUP = 128  # Up to so many suspect sites get their exact scores together.


class Box:
    def __init__(self, columns: Columns, members: Sequence[int], small: int = 0) -> None:
        self.columns, self.members, self._small = columns, members, small or _SMALL
        own = picked(columns, members)
        self.low, self.high = list(map(min, own)), list(map(max, own))
        self.sides = [high - low for low, high in zip(self.low, self.high, strict=True)]
        self.length = max(self.sides)

    @cached_property
    def halves(self) -> list[Box]:
        """There are none if the box is small, or a single place."""
        if len(self.members) <= self._small or not self.length:
            return []
        longest = self.columns[self.sides.index(self.length)]
        order, half = sorted(self.members, key=longest.__getitem__), len(self.members) // 2
        return [Box(self.columns, own, self._small) for own in (order[:half], order[half:])]

    def key_range(self, other: Box, norm: Norm) -> tuple[int, int]:
        """Bounds on the key between a vector of this box and one of the other."""
        gaps, spans = [], []
        for a, b, c, d in zip(self.low, self.high, other.low, other.high, strict=True):
            gaps.append(c - b if c > b else a - d if a > d else 0)
            spans.append(d - a if d - a > b - c else b - c)
        return norm.of(gaps), norm.of(spans)


def picked(columns: Columns, members: Sequence[int]) -> list[list[int]]:
    return [list(map(column.__getitem__, members)) for column in columns]


def sort_out(boxes: list[Box], own: Box, norm: Norm, reach: int) -> tuple[list[Box], list[Box]]:
    """The parts of the boxes that are within reach of all of `own`, and those that may be of some.

    The second kind is halved until it is no longer than half of `own`.
    """
    inside, unsure, pending = [], [], list(boxes)
    while pending:
        box = pending.pop()
        least, greatest = box.key_range(own, norm)
        if greatest <= reach:
            inside.append(box)
        elif least <= reach and 2 * box.length > own.length and box.halves:
            pending += box.halves
        elif least <= reach:
            unsure.append(box)
    return inside, unsure


def members_of(boxes: list[Box]) -> list[int]:
    return [member for box in boxes for member in box.members]


def ball(tree: Box, middle: Box, norm: Norm, reach: int) -> list[int]:
    """The members of the tree that are within reach of the one vector in `middle`."""
    inside, unsure = sort_out([tree], middle, norm, reach)
    edge = members_of(unsure)
    keys = norm.keys(middle.low, picked(tree.columns, edge))
    return members_of(inside) + list(compress(edge, map(reach.__ge__, keys)))


def overfull_site(
    sites: Box, points: Box, norm: Norm, reach: int, y: Mapping[int, int], room: Sequence[int]
) -> tuple[int, int] | None:
    """A site whose ball holds more of y than it has room for, and how much it holds."""
    weight = cache(lambda box: sum(map(y.__getitem__, box.members)))
    pending = [(sites, 0, [points])]  # With the weight that is in all of their balls.
    while pending:
        own, sure, boxes = pending.pop()
        inside, unsure = sort_out(boxes, own, norm, reach)
        sure += sum(map(weight, inside))
        most = sure + sum(map(weight, unsure))
        suspects = [site for site in own.members if most > room[site]]
        if len(suspects) > (_GROUP if norm.squared else _SMALL) and own.halves:
            pending += [(half, sure, unsure) for half in own.halves]
        elif suspects:
            edge = members_of(unsure)
            origins, weights = picked(sites.columns, suspects), list(map(y.__getitem__, edge))
            vectors = prepared(picked(points.columns, edge), origins, norm)
            for site, origin in zip(suspects, zip(*origins, strict=True), strict=True):
                held = sure + sum(compress(weights, vectors.within(origin, reach)))
                if held > room[site]:
                    return site, held
    return None


def with_rivals(points: Box, centers: list[Box], norm: Norm) -> Iterator[tuple[Box, list[Box]]]:
    """Parts of the points, each with the boxes of centers that can be nearest to one of them."""
    centers = [half for box in centers for half in box.halves or [box]]
    ranges = [points.key_range(box, norm) for box in centers]
    assured = min(greatest for _, greatest in ranges)
    rivals = list(compress(centers, [least <= assured for least, _ in ranges]))
    if len(members_of(rivals)) > _SMALL and points.halves:
        for half in points.halves:
            yield from with_rivals(half, rivals, norm)
    else:
        yield points, rivals
