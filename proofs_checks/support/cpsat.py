"""Optima from OR-Tools' CP-SAT. It sees only which point is in which ball, and we recheck it."""

from bisect import bisect_left
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from ortools.sat.python import cp_model

from colorful_kcenter import Instance, Radius


@lru_cache(maxsize=8)
def squares(instance: Instance) -> list[list[Fraction]]:
    """Every squared distance. Euclidean ones are worked out here, not by the package."""
    if instance.metric == "euclidean":
        return [
            [sum((a - b) ** 2 for a, b in zip(p, q, strict=True)) for q in instance.points]
            for p in instance.points
        ]
    everyone = range(len(instance))
    return [[instance.distance(i, j).squared for j in everyone] for i in everyone]


def radii(instance: Instance) -> list[Radius]:
    return list(map(Radius, sorted({square for row in squares(instance) for square in row})))


def meets(instance: Instance, centers: Iterable[int], radius: Radius) -> bool:
    rows = [squares(instance)[center] for center in centers]
    covered = [
        color
        for point, color in enumerate(instance.colors)
        if any(row[point] <= radius.squared for row in rows)
    ]
    return all(covered.count(color) >= required for color, required in instance.cover.items())


def cost(instance: Instance, centers: Iterable[int]) -> Radius:
    """The least radius at which these centers meet every requirement."""
    candidates, centers = radii(instance), list(centers)
    return candidates[bisect_left(candidates, True, key=lambda r: meets(instance, centers, r))]


def centers_within(
    instance: Instance, radius: Radius, k: int | None = None, apart: Radius | None = None
) -> list[int] | None:
    """At most k centers that meet the requirements, and are more than `apart` from each other."""
    k, distances = instance.k if k is None else k, squares(instance)
    model = cp_model.CpModel()
    opened = [model.new_bool_var("") for _ in distances]
    covered = [model.new_bool_var("") for _ in distances]
    for point, row in zip(covered, distances, strict=True):
        near = [x for x, square in zip(opened, row, strict=True) if square <= radius.squared]
        model.add_bool_or([~point, *near])
    for color, required in instance.cover.items():
        own = [z for z, other in zip(covered, instance.colors, strict=True) if other == color]
        model.add(sum(own) >= required)
    model.add(sum(opened) <= k)
    for i, j in () if apart is None else combinations(range(len(instance)), 2):
        if distances[i][j] <= apart.squared:
            model.add_bool_or([~opened[i], ~opened[j]])

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.cp_model_presolve = False
    status = solver.solve(model)
    if status == cp_model.INFEASIBLE:
        return None
    assert status == cp_model.OPTIMAL
    centers = [point for point, x in enumerate(opened) if solver.value(x)]
    assert len(centers) <= k and meets(instance, centers, radius)
    assert apart is None or are_apart(instance, centers, apart)
    return centers


def are_apart(instance: Instance, centers: Iterable[int], gap: Radius) -> bool:
    return all(squares(instance)[i][j] > gap.squared for i, j in combinations(centers, 2))


@lru_cache(maxsize=8)
def optimum(instance: Instance) -> Radius:
    candidates = radii(instance)
    return candidates[
        bisect_left(candidates, True, key=lambda r: centers_within(instance, r) is not None)
    ]


def separated_optimum(instance: Instance, alpha: Fraction) -> list[int] | None:
    """The centers of an α-separated optimal solution. None if the instance is not α-separated."""
    return centers_within(instance, optimum(instance), apart=alpha * optimum(instance))


def ratio_within(
    factor: Fraction | int, instance: Instance, centers: Iterable[int], extra: int = 0
) -> Radius:
    """Assert that the centers are few enough and within the factor, and return their ratio."""
    centers = list(centers)
    radius, best = cost(instance, centers), optimum(instance)
    assert len(set(centers)) <= instance.k + extra, f"too many centers: {centers}"
    assert radius <= factor * best, f"the centers {centers} need {radius}; the optimum is {best}"
    return radius / best if best else Radius.of(1)
