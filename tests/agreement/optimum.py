"""The optimum of a JSON instance, by trying every set of centers."""

import math
from bisect import bisect_left
from functools import lru_cache

from colorful_kcenter import plain_checker


@lru_cache(maxsize=16)
def optimum(text):
    """Squared; infinite if there is no solution. It takes only its reader from a checker."""
    problem = plain_checker.read_problem(plain_checker.parse(text))
    squares = [[problem.distance(j, i) for j in problem.points] for i in problem.sites]
    plans = [
        plan | problem.existing for plan in _within_limits(problem) if _in_quotas(problem, plan)
    ]

    def suffices(points):
        held = {color: sum(own[j] for j in points) for color, own in problem.weights.items()}
        return all(held[color] >= amount for color, amount in problem.required.items())

    def is_feasible(square):
        balls = [{j for j, d in enumerate(row) if d is not None and d <= square} for row in squares]
        return any(map(suffices, {frozenset().union(*(balls[i] for i in plan)) for plan in plans}))

    candidates = sorted({0, *(d for row in squares for d in row if d)})
    return [*candidates, math.inf][bisect_left(candidates, True, key=is_feasible)]


def _within_limits(problem):
    """The sets of at most k new sites that the budget affords."""
    budget = math.inf if problem.budget is None else problem.budget
    plans = [(set(), 0)]
    for site in set(problem.sites) - problem.existing:
        grown = [(plan | {site}, cost + problem.costs[site]) for plan, cost in plans]
        plans += [(plan, cost) for plan, cost in grown if len(plan) <= problem.k and cost <= budget]
    return [plan for plan, _ in plans]


def _in_quotas(problem, plan):
    return all(
        least <= len(plan & sites) <= (math.inf if most is None else most)
        for sites, least, most in problem.quotas.values()
    )
