"""The invariants of Figure 1 and Algorithm 1. Each holds for any LP point and any tie-break.

Each function returns the violation that it finds, or None; also None if the run leaves out a part
that the statement speaks of.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from ..basics.numbers import Exact, shown, sum_of_multiples
from ..model.instance import Instance
from ..model.nearby import balls, opened_within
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
            if not 0 <= value.numerator <= value.denominator:
                return Violation("Figure 1", f"{name} is {shown(value)}, outside [0, 1]", (point,))
    opened = opened_within(instance, x, run.radius)
    for point in problem.points:
        if opened.is_below(point, z.get(point, 0)):
            nearby = opened.near(point)
            reason = f"z is {shown(z[point])}, but only {shown(nearby)} is opened within ρ"
            return Violation("Figure 1", reason, (point,))
    if (total := sum_of_multiples((1, value) for value in x.values())) > run.k:
        return Violation("Figure 1", f"x sums to {shown(total)}, and k is {shown(run.k)}")
    for need in problem.needs:
        held = sum_of_multiples((need.weight(point), z.get(point, 0)) for point in need.points)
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
    near, wide = balls(instance, heads, run.radius), balls(instance, heads, 2 * run.radius)
    as_head, in_balls = Counter(heads), Counter(point for ball in near for point in ball)
    for i, one in enumerate(heads):
        # Most heads are alone. Only one that is not is compared with the others.
        shares_a_point = any(in_balls[point] > 1 for point in near[i])
        if not shares_a_point and sum(as_head[h] for h in as_head.keys() & wide[i]) <= 1:
            continue
        own, within = {*near[i]}, {*wide[i]}
        for other, ball in zip(heads[i + 1 :], near[i + 1 :], strict=True):
            if shared := own.intersection(ball):
                reason = "two heads are within ρ of one point"
                return Violation("Observation 1.3", reason, (one, other, min(shared)))
            if other in within:
                return Violation("Observation 1.2", "two heads are at most 2ρ apart", (one, other))
    return None


def algorithm_1(instance: Instance, run: RoundingRun) -> Violation | None:
    """Each cluster is what was left within 2ρ of a best covered head. The listed order is free."""
    if not (clusters := run.clusters):
        return None
    z, dues = run.lp.coverage if run.lp else {}, _due_openings(instance, run)
    wide = balls(instance, [cluster.head for cluster in clusters], 2 * run.radius)
    for cluster, ball in zip(clusters, wide, strict=True):
        head = cluster.head
        if head not in cluster.members:
            return Violation("Algorithm 1", "a head is not in its own cluster", (head,))
        if far := cluster.members.difference(ball):
            return Violation("Algorithm 1", "a head has a member beyond 2ρ", (head, min(far)))
        if better := _covered_more(z, cluster.members, z.get(head, 0)):
            return Violation("Algorithm 1", "a head has a member of greater z", (head, min(better)))
        if cluster.opening is not None and not 0 <= cluster.opening <= 1:
            reason = f"x̃ is {shown(cluster.opening)}, outside [0, 1]"
            return Violation("Algorithm 1", reason, (head,))
        if run.lp and cluster.opening not in (None, due := dues[head]):
            reason = f"x̃ is {shown(cluster.opening)}, but min(1, x(B(j, ρ))) is {shown(due)}"
            return Violation("Algorithm 1", reason, (head,))
    if cycle := _out_of_order(_takings(clusters, wide), z):
        reason = "no order of these heads gives their clusters"
        return Violation("Algorithm 1", reason, tuple(sorted({*cycle})))
    return None


def observation_2(instance: Instance, run: RoundingRun) -> Violation | None:
    """No point is covered less by its cluster than it was by the LP: z̃ ≥ z."""
    z = run.lp.coverage if run.lp else {}
    for cluster, opening in openings(instance, run) or ():
        if better := _covered_more(z, cluster.members, opening):
            before = z.get(point := min(better), 0)
            reason = f"a head has z̃ = {shown(opening)}, and its member had z = {shown(before)}"
            return Violation("Observation 2", reason, (cluster.head, point))
    return None


def claim_3(instance: Instance, run: RoundingRun) -> Violation | None:
    """The clusters, opened by x̃, still cover enough of each color."""
    if (opened := openings(instance, run)) is None:
        return None
    for need in residual(instance, run).needs:
        total = sum_of_multiples((need.amount(c.members), opening) for c, opening in opened)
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
    if run.clusters is None or not has_openings(run):
        return None
    dues = _due_openings(instance, run)
    return [(c, dues[c.head] if c.opening is None else c.opening) for c in run.clusters]


def has_openings(run: RoundingRun) -> bool:
    return run.lp is not None or all(c.opening is not None for c in run.clusters or ())


def _due_openings(instance: Instance, run: RoundingRun) -> dict[int, Exact]:
    """min(1, x(B(j, ρ))) for each head j."""
    if run.lp is None:
        return {}
    opened = opened_within(instance, run.lp.opening, run.radius)
    return {c.head: min(Fraction(1), opened.near(c.head)) for c in run.clusters or ()}


def _covered_more(z: Mapping[int, Fraction], points: Iterable[int], level: Exact) -> list[int]:
    """The points whose z is above the level. Integers compare much faster than Fractions."""
    top, bottom = level.as_integer_ratio()
    return [j for j in points if (own := z.get(j, 0)).numerator * bottom > top * own.denominator]


def _takings(
    clusters: Sequence[Cluster], wide: Sequence[Iterable[int]]
) -> Iterator[tuple[int, int]]:
    """Each pair of heads where the cluster of the first took a point from the other's ball."""
    owners: dict[int, list[int]] = {}
    for number, cluster in enumerate(clusters):
        for point in cluster.members:
            owners.setdefault(point, []).append(number)
    for late, ball in enumerate(wide):
        for early in {owner for point in ball for owner in owners.get(point, ())} - {late}:
            yield clusters[early].head, clusters[late].head


def _out_of_order(takings: Iterable[tuple[int, int]], z: Mapping[int, Fraction]) -> list[int]:
    """Heads that must each come before the next, and the last before the first. Or none.

    A head comes first if it has the greater z, or if it took from the other's ball. Unless a taker
    has the lesser z, neither rule lets z rise, and so a cycle has nothing but takings.
    """
    order = TopologicalSorter[int]()
    for early, late in takings:
        if z.get(early, 0) < z.get(late, 0):
            return [early, late]
        order.add(late, early)
    try:
        order.prepare()
    except CycleError as cycle:
        return list(cycle.args[1])
    return []
