"""The problem on a few of its points. If those cannot be covered, neither can all.

Sites that reach the same of these points, under the same quota, become one column.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

from ....basics.bitsets import bitset_where, flags_of
from ....basics.effort import spend
from ....model.certificate import Leaf, Proof, Split
from ....model.need import Need
from ...lp.incidence import Incidence
from ...lp.refutation import leaf_with

_BIT_OF = [bytes(byte >> bit & 1 for byte in range(256)) for bit in range(8)]


class Rows:
    """`incidence` is the small problem. Its point j is `points[j]`, and its sites are columns."""

    def __init__(self, whole: Incidence, points: Sequence[int]) -> None:
        self._whole, self._points = whole, points
        marks = [*map(whole.near, points), *(quota.bits for quota in whole.quotas)]
        size, width = whole.sites.bit_length(), (len(marks) + 7) // 8
        self._sites = list(compress(range(size), flags_of(whole.sites)))
        table = _transposed([mark & whole.sites for mark in marks], size)
        spend(size * (3 + len(marks) // 30))
        self._signatures = [table[site * width : (site + 1) * width] for site in self._sites]
        columns = dict(zip(self._signatures, self._sites, strict=True))
        self._columns, self._chosen = list(columns), list(columns.values())
        joined, everyone = b"".join(columns), (1 << len(points)) - 1
        near = [
            bitset_where(joined[j // 8 :: width].translate(_BIT_OF[j % 8]))
            for j in range(len(marks))
        ]
        balls = [int.from_bytes(signature, "little") & everyone for signature in columns]
        quotas = [
            replace(quota, sites=tuple(compress(range(len(columns)), flags_of(bits))))
            for quota, bits in zip(whole.quotas, near[len(points) :], strict=True)
        ]
        need = Need("", frozenset(range(len(points))), len(points))
        self.incidence = Incidence(
            whole.k, [need], quotas, (1 << len(columns)) - 1, balls.__getitem__, near.__getitem__
        )

    def sites(self, columns: Sequence[int]) -> list[int]:
        return [self._chosen[column] for column in columns]

    def lifted(self, proof: Proof) -> Proof:
        """The same proof, of the whole problem."""
        return tuple(self._split(n) if isinstance(n, Split) else self._leaf(n) for n in proof)

    def _split(self, split: Split) -> Split:
        spend(len(self._sites))
        inside = {self._columns[column] for column in split.sites}
        sites = compress(self._sites, map(inside.__contains__, self._signatures))
        return Split(tuple(sites), split.at_most)

    def _leaf(self, leaf: Leaf) -> Leaf:
        weights = {self._points[point]: weight for point, weight in leaf.points.items()}
        return replace(
            leaf_with(self._whole.needs, weights, quotas=leaf.quotas), splits=leaf.splits
        )


def _transposed(sets: Sequence[int], size: int) -> bytes:
    """For each of `size` elements in turn, some bytes with a bit for each set that holds it."""
    width = (len(sets) + 7) // 8
    table = bytearray(size * width)
    for byte in range(width):
        eight = enumerate(sets[8 * byte : 8 * byte + 8])
        lanes = sum(int.from_bytes(flags_of(bits), "little") << bit for bit, bits in eight)
        table[byte::width] = lanes.to_bytes(size, "little")
        spend(size // 3)
    return bytes(table)
