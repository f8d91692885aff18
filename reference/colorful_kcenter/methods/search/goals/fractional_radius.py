"""The least radius at which Figure 1 is feasible. Only the steps of the LP take this goal."""

from collections.abc import Sequence
from fractions import Fraction

from ....basics.radius import Radius
from ....model.certificate import Leaf
from ...lp.view import View
from ...outcome import Bound
from ..kernels.pure import Kernels
from .radius import LeastRadius

MOST_ROOM = Fraction(1, 2)  # By this share the cost may be above the least squared radius.


class FractionalRadius(LeastRadius):
    """Its centers stay the first ones, and its cost only says up to where the LP may look."""

    def __init__(self, view: View, kernels: Kernels, centers: Sequence[int]) -> None:
        super().__init__(view, kernels, centers)
        self.feasible = Radius(super().cost)  # The least radius with a known point.

    @property
    def cost(self) -> Fraction:
        """Near the bound, as the LP may need just k over a wide range, and we seek its low end."""
        with_room = (1 + MOST_ROOM) * self.feasible.squared
        key_scale, most = self.view.space.key_scale, min(with_room, 4 * self.bound or with_room)
        return key_scale.radius(
            key_scale.max_key(Radius(most))
        ).squared  # A globe has a greatest distance.

    @property
    def closed(self) -> bool:
        return self.feasible.squared <= self.bound

    @property
    def lower(self) -> Bound:
        return Bound(Radius(self.bound), self.proof)

    def prove_by(self, leaf: Leaf, likely: Fraction) -> None:
        super().prove_by(leaf, likely)
        if likely <= self.bound and self.cost < self.feasible.squared:  # It may hold across a gap.
            bound = self.kernels.strongest_bound(self.view, leaf, self.feasible)
            self.prove(bound.radius.squared, bound.proof)

    def _status(self) -> str:
        return f"LP between the radii {self.lower.radius} and {self.feasible}"
