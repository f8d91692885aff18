"""Plausible mistakes, each with the ratio that its author would claim. `blind_solvers` has more."""

import math
import operator
from bisect import bisect_left
from itertools import combinations

from colorful_kcenter import Instance, solve


def _with(instance, colors=None, **changes):
    options = {"k": instance.k, "cover": dict(instance.cover), **changes}
    return Instance.from_points(instance.points, colors or instance.colors, **options)


def _least_radius_first(instance, is_inside):
    """Brute force in doubles, with its own idea of a ball."""
    lengths = [[math.dist(p, q) for q in instance.points] for p in instance.points]
    choices = list(combinations(range(len(instance)), min(instance.k, len(instance))))

    def cover_at(radius):
        balls = [{j for j, d in enumerate(row) if is_inside(d, radius)} for row in lengths]
        for centers in choices:
            covered = [instance.colors[j] for j in set().union(*(balls[i] for i in centers))]
            if all(covered.count(color) >= t for color, t in instance.cover.items()):
                return centers
        return None

    radii = sorted({d for row in lengths for d in row})
    position = bisect_left(radii, True, key=lambda radius: cover_at(radius) is not None)
    return cover_at(radii[position]) if position < len(radii) else choices[0]


def brute_force_in_doubles(instance):
    """This one is right."""
    return _least_radius_first(instance, lambda d, radius: d <= radius)


def only_the_branch_for_k_minus_1(instance):
    if instance.k < 2:
        return solve(instance, "exact").centers
    return solve(_with(instance, k=instance.k - 1), "pseudo").centers


def colors_ignored(instance):
    return solve(
        _with(instance, ["all"] * len(instance), cover=sum(instance.cover.values()))
    ).centers


def one_center_too_many(instance):
    return solve(instance, "pseudo").centers


def open_balls(instance, is_inside=operator.lt):
    """The greedy of Charikar et al. for one color, which is right with closed balls."""
    everyone, (required,) = range(len(instance)), instance.cover.values()
    squares = [[int(instance.distance(i, j).squared) for j in everyone] for i in everyone]
    for square in sorted({s for row in squares for s in row}):
        left, centers = set(everyone), set()
        for _ in range(min(instance.k, len(instance))):
            center = max(
                everyone, key=lambda i: sum(is_inside(squares[i][j], square) for j in left)
            )
            centers.add(center)
            left = {j for j in left if not is_inside(squares[center][j], 9 * square)}
        if len(instance) - len(left) >= required:
            break
    return list(centers)


def a_float_tolerance(instance):
    return _least_radius_first(instance, lambda d, radius: d <= radius * (1 + 1e-6))


def exactly_k_centers(instance):
    return (list(brute_force_in_doubles(instance)) + [0] * instance.k)[: instance.k]


def pseudo_cut_down_to_k(instance):
    return solve(instance, "pseudo").centers[: instance.k]


def the_lp_bound_as_the_radius(instance):
    bound = solve(instance, "pseudo").lower_bound
    return {"centers": solve(instance).centers, "radius": float(bound)}


WRONG_SOLVERS = {
    only_the_branch_for_k_minus_1: 17,
    colors_ignored: 3,
    one_center_too_many: 2,
    open_balls: 3,
    a_float_tolerance: 1,
    exactly_k_centers: 1,
    pseudo_cut_down_to_k: 3,
    the_lp_bound_as_the_radius: 1,
}
