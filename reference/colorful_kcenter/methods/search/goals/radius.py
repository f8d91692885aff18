"""The least radius for k centers. Its cost is the squared radius."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Self

from ....basics.bitsets import members
from ....basics.radius import Radius
from ....model.certificate import Leaf, Proof
from ....model.limits import padded
from ...lp.incidence import Incidence
from ...lp.view import View
from ..kernels.pure import Kernels
from .goal import Goal, Scored


class LeastRadius(Goal):
    """A pair with no way counts as just beyond every other."""

    @property
    def gap(self) -> float:
        return math.sqrt(1 + super().gap) - 1

    def rounded_up(self, cost: Fraction) -> Fraction:
        key_scale = self.view.space.key_scale
        return key_scale.radius(key_scale.max_key_below(Radius(cost)) + 1).squared

    def to_match(self) -> Incidence:
        space = self.view.space
        return self.view.at(
            space.with_a_way(space.key_scale.max_key(Radius(self.cost))), self.kernels
        )

    def prove_by(self, leaf: Leaf, likely: Fraction) -> None:
        bound = self.kernels.strongest_bound(self.view, leaf, Radius(self.cost), Radius(likely))
        self.prove(bound.radius.squared, bound.proof)

    def refute(self, cost: Fraction, proof: Proof) -> None:
        """The proof holds up to the next distance that any of its points has."""
        space, target = self.view.space, self.to_beat(cost)
        least = space.key_scale.max_key_below(Radius(self.cost)) + 1
        for point in {point for node in proof if isinstance(node, Leaf) for point in node.points}:
            if least > target.max_key + 1:
                ring = members(self.kernels.sites_near(point, least - 1) & ~target.near(point))
                least = min([space.keys_to(site, [point])[0] for site in ring], default=least)
        self.prove(space.key_scale.radius(least).squared, proof)

    def on(self, view: View, kernels: Kernels, centers: Sequence[int]) -> Self:
        return type(self)(view, kernels, centers)

    def _target(self, cost: Fraction) -> Incidence:
        return self.view.at(self.view.space.key_scale.max_key_below(Radius(cost)), self.kernels)

    def _scored(self, centers: Sequence[int]) -> Scored:
        view, chosen = self.view, tuple(padded(centers, self.view.limits))
        key = self.kernels.key_of([*chosen, *view.existing], view.needs)
        return view.space.key_scale.radius(key).squared, chosen

    def _status(self) -> str:
        gap = f", a gap of {self.gap:.1%}" if self.gap < 100 else ""
        return f"optimum between {Radius(self.bound)} and {Radius(self.cost)}{gap}"
