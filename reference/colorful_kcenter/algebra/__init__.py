"""Exact algebra that knows nothing of clustering. docs/library.md describes what is public."""

from .matching.exact import exact_perfect_matching
from .simplex.program import Constraint, Infeasible, LinearProgram, Optimal, Unbounded, solve_lp

__all__ = [
    "Constraint",
    "Infeasible",
    "LinearProgram",
    "Optimal",
    "Unbounded",
    "exact_perfect_matching",
    "solve_lp",
]
