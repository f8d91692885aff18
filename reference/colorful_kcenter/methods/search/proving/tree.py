"""Branch and bound at one radius: k centers that meet the requirements, or a proof of none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from ....basics.errors import InternalError
from ....model.certificate import Leaf, Proof, Split
from ....model.limits import Limit, asked_for, multipliers_in, sides_of
from ...lp.covering import Covering, SparseRow
from ...lp.opening import Opening
from ...lp.refutation import demand
from ..heuristics.aggregation import Grouping
from ..heuristics.swaps import Swaps
from .branching import Branching
from .guide import Guide, GuidedRelaxation
from .relaxation import ExactRelaxation, Multipliers


@dataclass(frozen=True)
class Found:
    centers: Sequence[int]


@dataclass(frozen=True)
class Refuted:
    proof: Proof
    least: int  # The proof refutes any number of centers below this one.


Node = Found | Leaf | Split
# None after each node that leaves the question open, and the result last.
TreeSteps = Iterator[Found | Refuted | None]


class Tree:
    """A depth-first search that advances one node at a time.

    A `careful` one lets its guide try several splits at each node, which pays in a large tree.
    """

    def __init__(
        self,
        covering: Covering,
        guide: Guide | None,
        random: Random,
        careful: bool,
    ) -> None:
        self.covering, self._random, self._careful = covering, random, careful
        self._exact = ExactRelaxation(covering)
        self._guided = GuidedRelaxation(covering, guide) if guide else None
        self._branching = Branching(covering)

    def steps(self, k: int) -> TreeSteps:
        """The search for k centers, which may be fewer than the covering's own k."""
        incidence = self.covering.incidence
        self._k, self._least = k, incidence.k + 1
        self._target = replace(incidence, k=k)
        path: list[tuple[Limit, SparseRow]] = []
        # For each split on the path: the split, and its "at least" side once that is proven.
        # That side goes first, as it leads to solutions sooner.
        pending: list[tuple[Split, Proof | None]] = []
        while not isinstance(node := self._visit(path, pending[-1][0] if pending else None), Found):
            if isinstance(node, Split):
                pending.append((node, None))
                path.append(self._with_row(sides_of(node)[1]))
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
                path[-1] = self._with_row(sides_of(split)[0])
            yield None
        yield node

    def _with_row(self, limit: Limit) -> tuple[Limit, SparseRow]:
        return limit, self.covering.row(limit)

    def _visit(self, path: Sequence[tuple[Limit, SparseRow]], parent: Split | None) -> Node:
        limits, rows = [limit for limit, _ in path], [row for _, row in path]
        for result in self._results(rows):
            if isinstance(result, Multipliers):
                node: Node | None = self._leaf(limits, result.values)
            else:
                node = self._centers(result, is_root=not path) or self._split(rows, result, parent)
            if node:
                return node
        raise InternalError("an exact LP solution gave neither centers, a split nor a leaf")

    def _results(self, rows: Sequence[SparseRow]) -> Iterator[Opening | Multipliers]:
        """What the guide suggests, and if none of that holds, what our simplex finds."""
        # Only a guide can open fewer centers than the limits ask for.
        if self._guided and asked_for(self.covering.incidence.limits) <= self._k:
            yield from self._guided.suggestions(rows, self._k)
        yield self._exact.solve(rows, self._k)

    def _centers(self, opening: Opening, is_root: bool) -> Found | None:
        """The LP's own, if it opens whole ones. At the root, also what swaps make of them."""
        amounts = {site: amount / opening.unit for site, amount in opening.amounts.items()}
        centers = [site for site, amount in amounts.items() if amount > 1 / 2]
        if is_root and not self._target.is_solved_by(centers):
            grouping = Grouping(self.covering.groups, self.covering.centers)
            centers = Swaps(grouping, (), amounts, self._random).attempt(self._target) or []
        return Found(centers) if self._target.is_solved_by(centers) else None

    def _split(
        self, rows: Sequence[SparseRow], opening: Opening, parent: Split | None
    ) -> Split | None:
        splits = self._branching.splits(opening, parent)
        if self._guided and self._careful:
            return self._guided.best_of(splits, rows, opening, self._k)
        return next(splits, None)

    def _leaf(self, path: Sequence[Limit], multipliers: Sequence[int]) -> Leaf | None:
        """The leaf that these multipliers make, if it holds."""
        incidence, leaf = self.covering.incidence, self.covering.leaf(multipliers, path)
        multiplied = multipliers_in(leaf, incidence.limits, path)
        needed = demand(incidence.needs, leaf, multiplied)
        if needed <= self._k * (top := self.covering.top_score(leaf, multiplied)):
            return None
        self._least = min(self._least, -(-needed // top)) if top else self._least
        return leaf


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
