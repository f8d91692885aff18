"""The invariants of Figure 2 and its rounding. Any color may be the objective."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..basics.numbers import shown
from ..basics.radius import Radius
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.trace import RoundingRun
from .arguments import invariant_of
from .violation import Violation, below, shortfall


@invariant_of(RoundingRun)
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
    if strays := _opened(run) - {cluster.head for cluster in run.clusters}:
        return Violation("Figure 2", "x* opens a point that is not a head", (min(strays),))
    needs = Problem(instance, run.k, run.removed).needs
    for need, (row, required) in zip(needs, _rows(instance, run), strict=False):
        if (total := _value(row, run)) < required:
            reason = f"x* covers {below(need, total)}"
            return Violation("Figure 2", reason)
    return None


@invariant_of(RoundingRun)
def lemma_6(instance: Instance, run: RoundingRun) -> Violation | None:
    """x* is a vertex: its tight constraints leave no freedom to the fractional variables."""
    if run.vertex is None or run.clusters is None:
        return None
    free = _fractional(run)
    tight = [row for row, value in _rows(instance, run) if _value(row, run) == value]
    rank = _rank([[Fraction(row.get(head, 0)) for head in free] for row in tight])
    if rank < len(free):
        reason = (
            f"x* is not a vertex: {len(free)} values are fractional, and the tight rows fix {rank}"
        )
        return Violation("Lemma 6", reason, free)
    return None


@invariant_of(RoundingRun)
def lemma_9(instance: Instance, run: RoundingRun) -> Violation | None:
    """At most c values of x* are fractional and k+c−1 positive. For c = 2 this is Lemma 7."""
    colors = _colors(instance)
    name, fractional = "Lemma 7" if colors == 2 else "Lemma 9", _fractional(run)
    if len(fractional) > colors:
        return Violation(
            name, f"{len(fractional)} values are fractional, and c is {colors}", fractional
        )
    if len(opened := _opened(run)) > (most := run.k + colors - 1):
        return Violation(
            name, f"{len(opened)} values are positive, above {most}", tuple(sorted(opened))
        )
    return None


@invariant_of(RoundingRun)
def theorem_8(instance: Instance, run: RoundingRun) -> Violation | None:
    """At most k+c−1 centers meet every requirement at radius 2ρ."""
    if run.centers is None:
        return None
    problem = Problem(instance, run.k + _colors(instance) - 1, run.removed)
    return covers("Theorem 8", problem, run.centers, 2 * run.radius, "2ρ")


def covers(
    statement: str, problem: Problem, centers: Sequence[int], radius: Radius, called: str
) -> Violation | None:
    if len(centers) > problem.k:
        reason = f"there are {len(centers)} centers, and at most {shown(problem.k)} are allowed"
        return Violation(statement, reason, tuple(centers))
    if short := shortfall(problem, frozenset().union(*(problem.ball(c, radius) for c in centers))):
        return Violation(statement, f"within {called} the centers cover {short}", tuple(centers))
    return None


def _colors(instance: Instance) -> int:
    """The colors with a requirement, and one without if there is one: it may be the objective."""
    return min(len(instance.cover), len(Problem.of(instance).needs) + 1)


def _opened(run: RoundingRun) -> set[int]:
    return {head for head, value in (run.vertex or {}).items() if value}


def _fractional(run: RoundingRun) -> tuple[int, ...]:
    return tuple(sorted(head for head, value in (run.vertex or {}).items() if 0 < value < 1))


def _rows(instance: Instance, run: RoundingRun) -> Iterable[tuple[dict[int, int], int]]:
    """A row for each color, then the budget, each with its right side."""
    clusters = run.clusters or ()
    for need in Problem(instance, run.k, run.removed).needs:
        yield {c.head: need.amount(c.members) for c in clusters}, need.required
    yield {c.head: 1 for c in clusters}, run.k


def _value(row: dict[int, int], run: RoundingRun) -> Fraction:
    return sum((row.get(head, 0) * x for head, x in (run.vertex or {}).items()), Fraction(0))


def _rank(rows: list[list[Fraction]]) -> int:
    rank = 0
    while rows := [row for row in rows if any(row)]:
        pivot = rows.pop()
        at = next(column for column, entry in enumerate(pivot) if entry)
        rows = [
            [a - b * row[at] / pivot[at] for a, b in zip(row, pivot, strict=True)] for row in rows
        ]
        rank += 1
    return rank
