"""The LP at a node of the search tree, solved by our own simplex."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....algebra.simplex.basis import Basis
from ....algebra.simplex.pivoting import dual_simplex
from ...lp.covering import Covering, SparseRow
from ...lp.opening import Opening


@dataclass(frozen=True)
class Multipliers:
    """One for each row of the covering LP, then one for each row of the path."""

    values: Sequence[int]


class ExactRelaxation:
    """Starts each node from the basis of its nearest solved ancestor."""

    def __init__(self, covering: Covering) -> None:
        self._covering = covering
        self._ancestors: list[tuple[Sequence[SparseRow], Basis]] = []

    def solve(self, path: Sequence[SparseRow], k: int) -> Opening | Multipliers:
        """A point with Σx ≤ k that obeys these further rows, or the proof that there is none."""
        covering, ancestors = self._covering, self._ancestors
        while ancestors and ancestors[-1][0] != path[: len(ancestors[-1][0])]:
            ancestors.pop()
        done, basis = ancestors[-1] if ancestors else ((), covering.basis())
        basis = basis.copy()
        basis.add_rows([(row, value, None) for row, value in path[len(done) :]])
        # The root goes on beyond k, so that it shows how many centers are needed.
        if farkas := dual_simplex(basis, cutoff=k if path else covering.incidence.k):
            return Multipliers(farkas[covering.columns :])
        if not path:
            ancestors[:] = [([], basis)]
        if basis.objective > k * basis.determinant:
            return Multipliers(basis.reduced_costs[covering.columns :])
        if path:
            ancestors.append((list(path), basis))
        return covering.opening(basis)
