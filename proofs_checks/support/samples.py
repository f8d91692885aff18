"""Random instances, and Section 2 run with every choice that the paper leaves free."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import hypothesis

from colorful_kcenter import Instance, Radius
from colorful_kcenter.algebra import LinearProgram, Optimal, solve_lp
from colorful_kcenter.formats.documents.json_text import json_text
from colorful_kcenter.judge import Cluster, FractionalSolution, RoundingRun
from colorful_kcenter.model.document import instance_document
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.generation.dice import Dice
from colorful_kcenter.paper.clustering import cluster
from colorful_kcenter.paper.feasibility import feasibility_lp
from colorful_kcenter.paper.simplified_lp import color_rows, simplified_lp

from ..harness import suppose
from .cpsat import radii

# The families whose optimal balls are mostly far apart.
TOWNS = ("towns", "integrality-gap", "nearly-separated", "second-case", "grid-boundary")


def an_instance(random: Random, **scope: object) -> Instance:
    """From the oracle's families: by default in the plane, with 1 to 4 colors and 12 points."""
    within = Scope(**{"colors": 4, "max_points": 12, **scope})
    sketch = within.draw(Dice(random.randint), random.choice(within.family_names))
    suppose(sketch)
    instance = sketch.instance()
    if hypothesis.currently_in_test_context():
        hypothesis.note(json_text(instance_document(instance)))
    return instance


def two_colors(random: Random, **scope: object) -> Instance:
    """The setting of Sections 2 and 3: red and blue, each with a positive requirement."""
    return an_instance(random, min_colors=2, colors=2, positive=True, **scope)


def an_alpha(random: Random) -> Fraction:
    return random.choice([Fraction(81, 10), Fraction(8001, 1000), Fraction(12)])


def a_positive_radius(random: Random, instance: Instance) -> Radius:
    """Small ones are likelier, as they give G′ more edges."""
    candidates = radii(instance)[1:]
    suppose(candidates)
    return min(random.choice(candidates), random.choice(candidates))


def a_vertex(random: Random, program: LinearProgram) -> tuple[Fraction, ...] | None:
    objective = [random.randint(-3, 3) for _ in program.objective]
    result = solve_lp(replace(program, objective=objective))
    return result.x if isinstance(result, Optimal) else None


def an_lp_point(random: Random, instance: Instance) -> RoundingRun:
    """Any point of Figure 1, as a mix of random vertices, at one of its least feasible radii."""
    problem, n, candidates = Problem.of(instance), len(instance), radii(instance)
    low, high = 0, len(candidates) - 1
    while low < high:
        middle = (low + high) // 2
        if isinstance(solve_lp(feasibility_lp(problem, candidates[middle])), Optimal):
            high = middle
        else:
            low = middle + 1
    radius = random.choice(candidates[low : low + 2])
    shares = [random.randint(1, 5) for _ in range(random.randint(1, 3))]
    vertices = [a_vertex(random, feasibility_lp(problem, radius)) for _ in shares]
    point = [
        sum(share * value for share, value in zip(shares, values, strict=True)) / sum(shares)
        for values in zip(*vertices, strict=True)
    ]
    lp = FractionalSolution(dict(enumerate(point[:n])), dict(enumerate(point[n:])))
    return RoundingRun(radius=radius, k=instance.k, lp=lp)


def clusters_in_order(
    instance: Instance, run: RoundingRun, order: list[int], spread: int = 2
) -> RoundingRun:
    """Algorithm 1, where the next head is the first unclustered point of the order."""
    clusters, taken = [], set()
    for head in order:
        if head not in taken:
            members = instance.ball(head, spread * run.radius) - taken
            nearby = sum(run.lp.opening.get(i, 0) for i in instance.ball(head, run.radius))
            clusters.append(Cluster(head, members, Fraction(min(1, nearby))))
            taken |= members
    return replace(run, clusters=tuple(clusters))


def best_covered_first(random: Random, instance: Instance, run: RoundingRun) -> list[int]:
    shuffled = random.sample(range(len(instance)), len(instance))
    return sorted(shuffled, key=lambda point: -run.lp.coverage[point])


def some_clusters(random: Random, instance: Instance) -> RoundingRun:
    """Algorithm 1 on any LP point: with a random tie-break or, one time in four, the package's."""
    run = an_lp_point(random, instance)
    if random.randint(0, 3):
        return clusters_in_order(instance, run, best_covered_first(random, instance, run))
    return replace(run, clusters=cluster(Problem.of(instance), run.radius, run.lp))


def a_cluster_vertex(random: Random, instance: Instance) -> tuple[RoundingRun, LinearProgram]:
    """Any optimal vertex of Figure 2, with that LP. Ties between vertices are broken at random."""
    run, problem = some_clusters(random, instance), Problem.of(instance)
    suppose(problem.needs)
    program = simplified_lp(problem, run.clusters)
    # Fixing the objective at its best leaves a face, whose vertices are vertices of the whole.
    best = replace(color_rows(problem, run.clusters)[0], value=solve_lp(program).value)
    x = a_vertex(random, replace(program, constraints=[*program.constraints, best]))
    vertex = {c.head: value for c, value in zip(run.clusters, x, strict=True)}
    centers = tuple(head for head, value in vertex.items() if value)
    return replace(run, vertex=vertex, centers=centers), program


def far_towns(towns: list[str], k: int, cover: dict[str, int], gap: int = 1000) -> Instance:
    """A town for each word, with a point for each letter, which is its color. Towns are at most 1
    wide, and all on one line."""
    points = [
        (gap * town + Fraction(place, max(1, len(word) - 1)), 0)
        for town, word in enumerate(towns)
        for place in range(len(word))
    ]
    return Instance.from_points(points, list("".join(towns)), k=k, cover=cover)
