"""Branch and bound at one radius: k centers that meet the requirements, or a proof of none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from ....basics.bitsets import bitset
from ....basics.errors import InternalError
from ....model.certificate import Leaf, Proof, Split
from ....model.quotas import padded
from ...lp.covering import Covering, Row
from ...lp.refutation import demand
from ..heuristics.swaps import LocalSearch
from .branching import Branching
from .guide import Guide, GuidedRelaxation
from .relaxation import ExactRelaxation, Multipliers, Opening

_ROOT_PATIENCE = 300
_NODE_PATIENCE = 10


@dataclass(frozen=True)
class Found:
    centers: Sequence[int]


@dataclass(frozen=True)
class Refuted:
    proof: Proof
    least: int  # The proof refutes any number of centers below this one.


# None after each node that leaves the question open, and the result last.
Steps = Iterator[Found | Refuted | None]


class Tree:
    """A depth-first search that advances one node at a time.

    A `careful` one lets its guide try several splits at each node, which pays in a large tree.
    """

    def __init__(
        self, covering: Covering, guide: Guide | None, random: Random, careful: bool
    ) -> None:
        self.covering, self._random, self._careful = covering, random, careful
        self._exact = ExactRelaxation(covering)
        self._guided = GuidedRelaxation(covering, guide) if guide else None
        self._branching = Branching(covering)

    def steps(self, k: int) -> Steps:
        """The search for k centers, which may be fewer than the covering's own k."""
        incidence = self.covering.incidence
        self._k, self._least = k, incidence.k + 1
        self._search = LocalSearch(replace(incidence, k=k), self._random)
        path: list[Row] = []
        # For each split on the path: the split, and its "at least" side once that is proven.
        # That side goes first, as it leads to solutions sooner.
        pending: list[tuple[Split, Proof | None]] = []
        while not isinstance(node := self._visit(path, pending[-1][0] if pending else None), Found):
            if isinstance(node, Split):
                pending.append((node, None))
                path.append(self.covering.sides(node)[1])
            else:
                proof: Proof = (node,)
                while pending:
                    split, at_least = pending[-1]
                    if shorter := _without_split(proof, len(pending) - 1):
                        proof = shorter
                    elif at_least:
                        proof = (split, *proof, *at_least)
                    else:
                        break
                    del pending[-1], path[-1]
                if not pending:
                    yield Refuted(proof, self._least)
                    return
                split = pending[-1][0]
                pending[-1] = (split, proof)
                path[-1] = self.covering.sides(split)[0]
            yield None
        yield node

    def _visit(self, path: Sequence[Row], parent: Split | None) -> Found | Leaf | Split:
        if self._guided:
            for suggestion in self._guided.suggestions(path, self._k):
                if node := self._conclude(path, suggestion, parent):
                    return node
        if node := self._conclude(path, self._exact.solve(path, self._k), parent):
            return node
        raise InternalError("an exact LP solution gave neither centers, a split nor a leaf")

    def _conclude(
        self, path: Sequence[Row], result: Opening | Multipliers, parent: Split | None
    ) -> Found | Leaf | Split | None:
        if isinstance(result, Multipliers):
            return self._leaf(path, result.values)
        if sum(quota.least for quota in self.covering.incidence.quotas) > self._k:
            return None  # Only a guide can have opened so few.
        start = self._search.greedy(result.amounts)
        patience = min(_NODE_PATIENCE if path else _ROOT_PATIENCE, len(self.covering.centers))
        centers = self._search.swap(start, patience, bitset(self.covering.centers))
        if centers is not None:
            return Found(padded(centers, self.covering.incidence.quotas))
        splits = self._branching.splits(result, parent)
        if self._guided and self._careful:
            return self._guided.best_of(splits, path, result, self._k)
        return next(splits, None)

    def _leaf(self, path: Sequence[Row], multipliers: Sequence[int]) -> Leaf | None:
        """The leaf that these multipliers make, if it holds."""
        covering, incidence = self.covering, self.covering.incidence
        leaf, on_path = covering.leaf(multipliers), multipliers[len(covering.rows) :]
        needed = demand(incidence.needs, incidence.quotas, leaf)
        scores = covering.scores(leaf)
        for (row, value), multiplier in zip(path, on_path, strict=True):
            needed += multiplier * value
            if multiplier:
                for column, sign in row.items():
                    scores[column] += sign * multiplier
        if needed <= self._k * (top := max([0, *scores])):
            return None
        self._least = min(self._least, -(-needed // top)) if top else self._least
        return replace(leaf, splits=tuple(on_path))


def _without_split(proof: Proof, depth: int) -> Proof | None:
    """If no leaf uses the split at this depth, the same proof serves for both of its sides."""
    if any(isinstance(node, Leaf) and node.splits[depth] for node in proof):
        return None
    return tuple(
        replace(node, splits=node.splits[:depth] + node.splits[depth + 1 :])
        if isinstance(node, Leaf)
        else node
        for node in proof
    )
