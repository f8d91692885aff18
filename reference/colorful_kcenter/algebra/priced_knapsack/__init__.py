"""The knapsack of `algebra.knapsack`, which is its specification, for many groups."""

from .choice import choose, viable_options

__all__ = ["choose", "viable_options"]
