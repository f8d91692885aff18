"""For every point at once, the sum of the amounts at the sites within a radius."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress
from operator import mul

from ..basics.effort import spend
from . import kdtree
from .norms import EUCLIDEAN, Vector
from .space import Space, VectorSpace

_GROUP = 200  # Up to so many points share one list of the sites that may be near.


def ball_sums(space: Space, amounts: Mapping[int, int], max_key: int) -> list[int]:
    """For each point, the total amount of the sites whose key to it is at most `max_key`."""
    if isinstance(space, VectorSpace) and space.has_tree and space.point_cloud.norm is EUCLIDEAN:
        return _group_by_group(space, amounts, max_key)
    return _site_by_site(space, amounts, max_key)


def _site_by_site(space: Space, amounts: Mapping[int, int], max_key: int) -> list[int]:
    """The specification."""
    sums = [0] * space.size
    for site, amount in amounts.items():
        points = space.points_around(site, max_key)
        spend(len(points) // 3)
        for point in points:
            sums[point] += amount
    return sums


def _group_by_group(space: VectorSpace, amounts: Mapping[int, int], max_key: int) -> list[int]:
    sums = [0] * space.size
    if not amounts:
        return sums
    tree = kdtree.Box(space.site_cloud.columns, list(amounts))
    for group in _groups(space.point_cloud.tree):
        if sites := kdtree.beside(tree, EUCLIDEAN, group, max_key):
            spend(8 * len(sites) + len(group.members) * (20 + len(sites) // 6))
            own = [amounts[site] for site in sites]
            lanes = _Lanes(space.site_cloud.some(sites), group, max_key)
            points = space.point_cloud.some(group.members)
            for point, vector in zip(group.members, points, strict=True):
                sums[point] = sum(compress(own, lanes.within_max_key(vector)))
    return sums


def _groups(box: kdtree.Box) -> Iterator[kdtree.Box]:
    if len(box.members) <= _GROUP or not box.halves:
        yield box
    else:
        for half in box.halves:
            yield from _groups(half)


class _Lanes:
    """Sites side by side in long integers, so that a few products give every key to one point.

    A site's lane comes to hold top + max_key − key, where key = |site|² − 2·site·point + |point|².
    Both max_key and the key are below `top`, which is a 1 in the lane's last byte. So that byte
    is 1 if key ≤ max_key, and else 0.
    """

    def __init__(self, sites: Sequence[Vector], points: kdtree.Box, max_key: int) -> None:
        """Only vectors in the box of `points` may be asked about."""
        columns = list(zip(*sites, points.low, points.high, strict=True))
        self._corner = tuple(map(min, columns))  # The origin, which keeps the numbers short.
        greatest = EUCLIDEAN.of([max(column) - min(column) for column in columns])
        self._width = greatest.bit_length() // 8 + 2  # In bytes.
        self._length = self._width * len(sites)
        self._ones = self._packed([1] * len(sites))
        self._doubled_axes = [
            self._packed(2 * (site[axis] - low) for site in sites)
            for axis, low in enumerate(self._corner)
        ]
        top, squares = 256 ** (self._width - 1), EUCLIDEAN.keys(self._corner, sites)
        self._start = self._packed(top + min(max_key, greatest) - square for square in squares)

    def within_max_key(self, point: Vector) -> bytes:
        """A 1 or a 0 for each site."""
        offset = [x - low for x, low in zip(point, self._corner, strict=True)]
        lanes = sum(map(mul, offset, self._doubled_axes), self._start)
        lanes -= sum(map(mul, offset, offset)) * self._ones
        return lanes.to_bytes(self._length, "little")[self._width - 1 :: self._width]

    def _packed(self, numbers: Iterable[int]) -> int:
        lanes = [number.to_bytes(self._width, "little") for number in numbers]
        return int.from_bytes(b"".join(lanes), "little")
