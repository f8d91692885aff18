"""The invariants of Figure 1 and Algorithm 1. Each holds for any LP point and any tie-break.

Each function returns the violation that it finds, or None; also None if the run leaves out a part
that the statement speaks of.
"""

from collections import Counter
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, permutations

from ..basics.numbers import Exact, shown
from ..model.instance import Instance
from ..model.trace import Cluster, RoundingRun
from .runs import residual
from .violation import Violation, below


def figure_1(instance: Instance, run: RoundingRun) -> Violation | None:
    """(x, z) meets every constraint of the feasibility LP."""
    if run.lp is None:
        return None
    problem, x, z = residual(instance, run), run.lp.opening, run.lp.coverage
    for name, values in ("x", x), ("z", z):
        for point, value in values.items():
            if not 0 <= value <= 1:
                return Violation("Figure 1", f"{name} is {shown(value)}, outside [0, 1]", (point,))
    for point in problem.points:
        if z.get(point, 0) > (nearby := _opened_near(instance, run, point)):
            reason = f"z is {shown(z[point])}, but only {shown(nearby)} is opened within ρ"
            return Violation("Figure 1", reason, (point,))
    if (total := sum(x.values())) > run.k:
        return Violation("Figure 1", f"x sums to {shown(total)}, and k is {shown(run.k)}")
    for need in problem.needs:
        held = sum([need.weight(point) * z.get(point, 0) for point in need.points])
        if held < need.required:
            return Violation("Figure 1", f"z sums to {below(need, held)}")
    return None


def observation_1(instance: Instance, run: RoundingRun) -> Violation | None:
    """The clusters partition the points, heads are over 2ρ apart, and so no point is near two."""
    if run.clusters is None:
        return None
    times = Counter(point for cluster in run.clusters for point in cluster.members)
    for point in range(len(instance)):
        if times[point] != (point not in run.removed):
            return Violation("Observation 1.1", f"a point is in {times[point]} clusters", (point,))
    heads = [cluster.head for cluster in run.clusters]
    near = {head: instance.ball(head, run.radius) for head in heads}
    for one, other in combinations(heads, 2):
        if shared := near[one] & near[other]:
            reason = "two heads are within ρ of one point"
            return Violation("Observation 1.3", reason, (one, other, min(shared)))
        if instance.length(one, other) <= 2 * run.radius:
            return Violation("Observation 1.2", "two heads are at most 2ρ apart", (one, other))
    return None


def algorithm_1(instance: Instance, run: RoundingRun) -> Violation | None:
    """Each cluster is what was left within 2ρ of a best covered head. The listed order is free."""
    z, clusters = run.lp.coverage if run.lp else {}, run.clusters or ()
    balls = {c.head: instance.ball(c.head, 2 * run.radius) for c in clusters}
    for cluster in clusters:
        head = cluster.head
        if head not in cluster.members:
            return Violation("Algorithm 1", "a head is not in its own cluster", (head,))
        if far := cluster.members - balls[head]:
            return Violation("Algorithm 1", "a head has a member beyond 2ρ", (head, min(far)))
        if better := [point for point in cluster.members if z.get(point, 0) > z.get(head, 0)]:
            return Violation("Algorithm 1", "a head has a member of greater z", (head, min(better)))
        if cluster.opening is not None and not 0 <= cluster.opening <= 1:
            reason = f"x̃ is {shown(cluster.opening)}, outside [0, 1]"
            return Violation("Algorithm 1", reason, (head,))
        due = min(1, _opened_near(instance, run, head))
        if run.lp and cluster.opening not in (None, due):
            reason = f"x̃ is {shown(cluster.opening)}, but min(1, x(B(j, ρ))) is {shown(due)}"
            return Violation("Algorithm 1", reason, (head,))
    # A cluster came before another if its head has the greater z, or it took from the other's ball.
    order = TopologicalSorter[int]()
    for early, late in permutations(clusters, 2):
        if z.get(early.head, 0) > z.get(late.head, 0) or early.members & balls[late.head]:
            order.add(late.head, early.head)
    try:
        order.prepare()
    except CycleError as cycle:
        reason = "no order of these heads gives their clusters"
        return Violation("Algorithm 1", reason, tuple(sorted({*cycle.args[1]})))
    return None


def observation_2(instance: Instance, run: RoundingRun) -> Violation | None:
    """No point is covered less by its cluster than it was by the LP: z̃ ≥ z."""
    z = run.lp.coverage if run.lp else {}
    for cluster, opening in openings(instance, run) or ():
        for point in sorted(cluster.members):
            if opening < (before := z.get(point, 0)):
                reason = f"a head has z̃ = {shown(opening)}, and its member had z = {shown(before)}"
                return Violation("Observation 2", reason, (cluster.head, point))
    return None


def claim_3(instance: Instance, run: RoundingRun) -> Violation | None:
    """The clusters, opened by x̃, still cover enough of each color."""
    if (opened := openings(instance, run)) is None:
        return None
    for need in residual(instance, run).needs:
        total = sum(opening * need.amount(c.members) for c, opening in opened)
        if total < need.required:
            return Violation("Claim 3", f"x̃ covers {below(need, total)}")
    return None


def claim_4(instance: Instance, run: RoundingRun) -> Violation | None:
    """x̃ opens at most k clusters in all."""
    opened = {c.head: opening for c, opening in openings(instance, run) or () if opening}
    if (total := sum(opened.values())) > run.k:
        return Violation(
            "Claim 4", f"x̃ sums to {shown(total)}, and k is {shown(run.k)}", tuple(opened)
        )
    return None


def openings(instance: Instance, run: RoundingRun) -> list[tuple[Cluster, Exact]] | None:
    """x̃ as the run gives it, or else as the LP implies it."""
    if run.clusters is None or (run.lp is None and any(c.opening is None for c in run.clusters)):
        return None
    return [
        (c, min(1, _opened_near(instance, run, c.head)) if c.opening is None else c.opening)
        for c in run.clusters
    ]


def _opened_near(instance: Instance, run: RoundingRun, point: int) -> Exact:
    x = run.lp.opening if run.lp else {}
    return sum([x[center] for center in instance.ball(point, run.radius) & x.keys()])
