"""The problem, or a sample of it, as the search sees it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...basics.bitsets import bitset
from ...distances.space import Space
from ...model.need import Need
from ...model.problem import Problem
from ...model.quotas import Quota, open_to
from ..lp.incidence import Incidence
from .kernels.pure import Kernels


@dataclass(frozen=True)
class View:
    kernels: Kernels
    k: int
    needs: Sequence[Need]
    quotas: Sequence[Quota]
    existing: Sequence[int]

    @classmethod
    def of(cls, problem: Problem, kernels: Kernels) -> View:
        instance = problem.instance
        return cls(kernels, problem.k, problem.needs, instance.limits, instance.existing)

    @property
    def space(self) -> Space:
        return self.kernels.space

    @cached_property
    def all_firm(self) -> bool:
        """No color may leave a point out."""
        return all(need.firm for need in self.needs)

    @cached_property
    def new_sites(self) -> int:
        return (1 << self.space.sites) - 1 - bitset(self.existing)

    def open_to(self, centers: Sequence[int]) -> int:
        """The bit set of the sites that may join these centers."""
        return open_to(centers, self.k, self.quotas, self.new_sites)

    def key_of(self, centers: Sequence[int]) -> int:
        return self.kernels.key_of([*centers, *self.existing], self.needs)

    def incidence(self, reach: int) -> Incidence:
        """Who reaches whom. Balls are computed as they are needed."""
        return Incidence.of(
            self.kernels, self.space, reach, self.k, self.needs, self.quotas, self.existing
        )
