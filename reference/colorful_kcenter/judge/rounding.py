"""The invariants of Figure 2 and its rounding. Any color may be the objective."""

from collections.abc import Sequence
from dataclasses import replace

from ..basics.numbers import Exact, shown, sum_of_multiples
from ..basics.radius import Radius
from ..model.instance import Instance
from ..model.nearby import balls
from ..model.need import Need
from ..model.problem import Problem
from ..model.trace import RoundingRun
from .linear import rank, reaches_first_axis
from .runs import residual
from .violation import Violation, below, first, shortfall

_NOT_OPTIMAL = "x* is not optimal"


def figure_2(instance: Instance, run: RoundingRun) -> Violation | None:
    """x* opens at most k clusters, which hold enough of each color."""
    if run.vertex is None:
        return None
    for head, value in run.vertex.items():
        if not 0 <= value <= 1:
            return Violation("Figure 2", f"x* is {shown(value)}, outside [0, 1]", (head,))
    if (total := sum(run.vertex.values())) > run.k:
        return Violation("Figure 2", f"x* sums to {shown(total)}, and k is {shown(run.k)}")
    if run.clusters is None:
        return None
    if strays := opened_heads(run) - {cluster.head for cluster in run.clusters}:
        return Violation("Figure 2", "x* opens a point that is not a head", (min(strays),))
    for need in residual(instance, run).needs:
        if (held := _covered(need, run)) < need.required:
            return Violation("Figure 2", f"x* covers {below(need, held)}")
    return None


def lemma_6(instance: Instance, run: RoundingRun) -> Violation | None:
    """With some color as the objective, x* is a vertex of Figure 2, and an optimal one.

    If nothing is required, it may also open nothing.
    """
    needs = residual(instance, run).needs
    if run.vertex is None or not run.clusters or not (needs or opened_heads(run)):
        return None
    found = []
    for objective in instance.classes.values():
        if (violation := optimal_vertex(instance, run, objective)) is None:
            return None
        found.append(violation)
    for violation in found:
        if violation.reason == _NOT_OPTIMAL:
            return replace(violation, reason=f"{_NOT_OPTIMAL}, whichever color is the objective")
    return found[0]


def optimal_vertex(instance: Instance, run: RoundingRun, objective: Need) -> Violation | None:
    """x*, which meets Figure 2, is a vertex of it, and optimal for this color."""
    x = {cluster: (run.vertex or {}).get(cluster.head, 0) for cluster in run.clusters or ()}
    others = [need for need in residual(instance, run).needs if need.color != objective.color]
    tight = [need for need in others if _covered(need, run) == need.required]
    budget = [-1] if sum(x.values()) == run.k else []
    # What opening a cluster adds to the objective, and to each tight row, which must not fall.
    columns = [
        (value, [need.amount(cluster.members) for need in (objective, *tight)] + budget)
        for cluster, value in x.items()
    ]
    free = [column[1:] for value, column in columns if 0 < value < 1]
    if len(free) > len(tight) + len(budget) or rank(free) < len(free):
        reason = "x* is not a vertex: the tight constraints do not fix its fractional values"
        return Violation("Lemma 6", reason, _fractional(run))
    up = [column for value, column in columns if value < 1]
    down = [[-a for a in column] for value, column in columns if value]
    if reaches_first_axis([*up, *down]):
        return Violation("Figure 2", _NOT_OPTIMAL)
    return None


def lemma_9(instance: Instance, run: RoundingRun) -> Violation | None:
    """At most c values of x* are fractional and k+c−1 positive. For c = 2 this is Lemma 7."""
    colors = _colors(instance)
    name, fractional = "Lemma 7" if colors == 2 else "Lemma 9", _fractional(run)
    if len(fractional) > colors:
        reason = f"{len(fractional)} values are fractional, and c is {colors}"
        return Violation(name, reason, fractional)
    opened, most = opened_heads(run), run.k + colors - 1
    if len(opened) > most:
        reason = f"{len(opened)} values are positive, above {most}"
        return Violation(name, reason, tuple(sorted(opened)))
    return None


def theorem_8(instance: Instance, run: RoundingRun) -> Violation | None:
    """The heads that x* opens are at most k+c−1 centers, which meet every requirement at 2ρ."""
    if run.centers is None:
        return None
    problem = Problem(instance, run.k + _colors(instance) - 1, run.removed)
    cover = covers("Theorem 8", problem, run.centers, 2 * run.radius, "2ρ")
    return first([cover, _rounds_up(problem, run, {*run.centers})])


def covers(
    statement: str, problem: Problem, centers: Sequence[int], radius: Radius, called: str
) -> Violation | None:
    if len({*centers}) < len(centers):
        return Violation(statement, "a center is listed twice", tuple(centers))
    if len(centers) > problem.k:
        reason = f"there are {len(centers)} centers, and at most {shown(problem.k)} are allowed"
        return Violation(statement, reason, tuple(centers))
    if short := shortfall(problem, frozenset().union(*balls(problem.instance, centers, radius))):
        return Violation(statement, f"within {called} the centers cover {short}", tuple(centers))
    return None


def opened_heads(run: RoundingRun) -> set[int]:
    return {head for head, value in (run.vertex or {}).items() if value}


def _rounds_up(problem: Problem, run: RoundingRun, centers: set[int]) -> Violation | None:
    if run.vertex is not None and (wrong := centers ^ opened_heads(run)):
        return Violation("Theorem 8", "the centers are not the heads that x* opens", (min(wrong),))
    if run.clusters is None:
        return None
    members = {cluster.head: cluster.members for cluster in run.clusters}
    if strays := centers - members.keys():
        return Violation("Theorem 8", "a center is not a head", (min(strays),))
    if short := shortfall(problem, frozenset().union(*map(members.__getitem__, centers))):
        return Violation("Theorem 8", f"the centers' own clusters hold {short}")
    return None


def _colors(instance: Instance) -> int:
    """The colors with a requirement, and one without if there is one: it may be the objective."""
    return min(len(instance.cover), len(Problem.of(instance).needs) + 1)


def _fractional(run: RoundingRun) -> tuple[int, ...]:
    return tuple(sorted(head for head, value in (run.vertex or {}).items() if 0 < value < 1))


def _covered(need: Need, run: RoundingRun) -> Exact:
    x, clusters = run.vertex or {}, run.clusters or ()
    return sum_of_multiples((need.amount(c.members), x[c.head]) for c in clusters if c.head in x)
