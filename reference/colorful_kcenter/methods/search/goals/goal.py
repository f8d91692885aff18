"""What a search seeks, and what it has so far. It is valid at every moment.

Each question has a *cost* to lower: the squared radius, the number of centers, or one over the
share. To *beat* a cost is a problem at one radius, the *target*. Centers that meet the target
lower the cost, and a proof that none do raises the bound.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from typing import Self

from ....basics.effort import announce, set_aside
from ....model.certificate import Leaf, Proof
from ....model.limits import are_allowed
from ...lp.incidence import Incidence
from ...lp.view import View
from ..kernels.pure import Kernels

Scored = tuple[Fraction, tuple[int, ...]]

_FAR = 10**6  # A greater ratio of cost to bound tells no more, and might not fit a float.
# The speed of `verify`: on centers, and on pairs where it has no shortcut.
_CENTERS_PER_SECOND, _PAIRS_PER_SECOND = 4_000, 10_000_000


class Goal(ABC):
    counts_centers = False  # Then none is left over.
    _LEAST_COST = Fraction(0)  # It takes no proof.
    # Each pair is set at once, so that Ctrl-C cannot part it.
    _best: Scored
    _proven: tuple[Fraction, Proof]

    def __init__(self, view: View, kernels: Kernels, centers: Sequence[int]) -> None:
        self.view, self.kernels, self.announces = view, kernels, False
        self._latest: tuple[Fraction, Incidence] | None = None
        self._best, self._proven = self._scored(centers), (self._LEAST_COST, ())

    @property
    def cost(self) -> Fraction:
        return self._best[0]

    @property
    def centers(self) -> tuple[int, ...]:
        return self._best[1]

    @property
    def bound(self) -> Fraction:
        return self._proven[0]

    @property
    def proof(self) -> Proof:
        return self._proven[1]

    @property
    def closed(self) -> bool:
        return self.cost <= self.bound

    @property
    def gap(self) -> float:
        """The most by which the answer can be off, as a share of the optimum."""
        if self.closed:
            return 0.0
        return float(self.cost / max(self.bound, self.cost / _FAR)) - 1

    def to_beat(self, cost: Fraction) -> Incidence:
        cost = self.rounded_up(cost)
        if self._latest is None or self._latest[0] != cost:
            self._latest = cost, self._target(cost)
        return self._latest[1]

    def offer(self, centers: Sequence[int]) -> None:
        """Those that cost too much are passed over. An aggregation may hide what quotas ask for."""
        if tuple(centers) != self.centers and are_allowed(centers, self.view.k, self.view.limits):
            self._best = min(self._best, self._scored(centers), key=_cost)
        self.report()

    def prefer(self, centers: Sequence[int]) -> None:
        """They meet `to_match`, and have all that the limits ask for."""
        if tuple(centers) != self.centers:
            self._best = min((self.cost, tuple(centers)), self._scored(centers), key=_cost)

    def prove(self, cost: Fraction, proof: Proof) -> None:
        """Nothing beats the cost. A proof is dropped if its check would break the time limit."""
        bound = self.rounded_up(cost)
        if bound > self.bound and self.sets_time_aside(proof):
            self._proven = bound, proof
        self.report()

    def refute(self, cost: Fraction, proof: Proof) -> None:
        """The same for the proof of a search, which may hold a little further."""
        self.prove(cost, proof)

    def sets_time_aside(self, proof: Proof) -> bool:
        """For the check of the centers and this proof, beyond a second. False if it is too late."""
        space, seconds = self.view.space, len(self.centers) / _CENTERS_PER_SECOND
        if not space.has_tree:
            points = {point for node in proof if isinstance(node, Leaf) for point in node.points}
            speed = _PAIRS_PER_SECOND * (5 if self.kernels.uses_numpy else 1)
            seconds += len(points) * space.sites / speed
        return set_aside(max(0.0, seconds - 1))

    def report(self) -> None:
        if self.announces:
            announce(self._status())

    @abstractmethod
    def rounded_up(self, cost: Fraction) -> Fraction:
        """The least cost from this one on that centers could have."""

    @abstractmethod
    def to_match(self) -> Incidence:
        """Centers that meet it are as good as the best."""

    @abstractmethod
    def prove_by(self, leaf: Leaf, likely: Fraction) -> None:
        """Prove as much as the leaf can. That is `likely` to be about this cost."""

    @abstractmethod
    def on(self, view: View, kernels: Kernels, centers: Sequence[int]) -> Self:
        """The same question of a sample."""

    @abstractmethod
    def _target(self, cost: Fraction) -> Incidence: ...

    @abstractmethod
    def _scored(self, centers: Sequence[int]) -> Scored: ...

    @abstractmethod
    def _status(self) -> str: ...


def _cost(scored: Scored) -> Fraction:
    return scored[0]
