"""The problem on a few of its points. If those cannot be covered, neither can all.

Sites that reach the same of these points, and that no limit tells apart, become one column.
The cheapest of them stands for it.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

from ....basics.bitsets import bitset_where, flags_of, signatures
from ....basics.effort import spend
from ....model.certificate import Leaf, Proof, Split
from ....model.limits import alike, costs_in
from ....model.need import Need
from ...lp.incidence import Incidence
from ...lp.refutation import leaf_with

_BIT_OF = [bytes(byte >> bit & 1 for byte in range(256)) for bit in range(8)]


class Rows:
    """`incidence` is the small problem. Its point j is `points[j]`, and its sites are columns."""

    def __init__(self, whole: Incidence, points: Sequence[int]) -> None:
        self._whole, self._points = whole, points
        marks = [*map(whole.near, points), *alike(whole.sites, whole.limits)]
        of_site = signatures([mark & whole.sites for mark in marks], whole.sites.bit_length())
        self._sites = list(compress(range(len(of_site)), flags_of(whole.sites)))
        self._sites.sort(key=costs_in(whole.limits).of, reverse=True)
        self._signatures = [of_site[site] for site in self._sites]
        spend(2 * len(of_site))
        columns = dict(zip(self._signatures, self._sites, strict=True))
        self._columns, self._chosen = list(columns), list(columns.values())
        joined, width = b"".join(columns), (len(marks) + 7) // 8
        near = [
            bitset_where(joined[j // 8 :: width].translate(_BIT_OF[j % 8]))
            for j in range(len(points))
        ]
        everyone = (1 << len(points)) - 1
        balls = [int.from_bytes(signature, "little") & everyone for signature in columns]
        column_of = {site: column for column, site in enumerate(self._chosen)}
        self.incidence = replace(
            whole,
            needs=[Need("", frozenset(range(len(points))), len(points))],
            limits=[limit.renumbered(column_of) for limit in whole.limits],
            sites=(1 << len(columns)) - 1,
            ball=balls.__getitem__,
            near=near.__getitem__,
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
        return Split(tuple(sorted(sites)), split.at_most)

    def _leaf(self, leaf: Leaf) -> Leaf:
        weights = {self._points[point]: weight for point, weight in leaf.points.items()}
        return replace(leaf, points=weights, colors=leaf_with(self._whole.needs, weights).colors)
