"""Other people's LP points come from solvers in floats. Find the exact points that they round.

Whatever is found here goes through the judge like any other trace.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from ..algebra import Constraint, LinearProgram, Optimal, solve_lp
from ..judge.rounding import opened_heads
from ..judge.runs import Invariant, checked_run, residual
from ..judge.traces import CLUSTERING, ROUNDING
from ..model.instance import Instance
from ..model.trace import FractionalSolution, RoundingRun, Run
from ..paper.feasibility import feasibility_lp
from ..paper.simplified_lp import color_rows

# What solvers allow themselves by default.
_TOLERANCE = Fraction(1, 10**6)
_FEWEST_PLACES = 3

_Values = Mapping[int, Fraction]


def snapped(instance: Instance, run: Run) -> Run:
    """The run itself if it passes as it is, or if no exact point near it does any better."""
    if not isinstance(run, RoundingRun):
        return run
    given = checked_run(instance, run)
    exact = _furthest(instance, _with_exact_lp(instance, given), CLUSTERING)
    exact = _furthest(instance, _with_exact_vertex(instance, exact), ROUNDING)
    return run if exact is given else exact


def _furthest(
    instance: Instance, runs: Iterable[RoundingRun], steps: Sequence[Invariant[RoundingRun]]
) -> RoundingRun:
    """The first to pass the most steps, so that the fault reported is a real one, and not noise."""
    by_steps_passed: dict[int, RoundingRun] = {}
    for run in runs:
        broken = next((i for i, step in enumerate(steps) if step(instance, run)), None)
        if broken is None:
            return run
        by_steps_passed.setdefault(broken, run)
    return by_steps_passed[max(by_steps_passed)]


def _with_exact_lp(instance: Instance, run: RoundingRun) -> Iterator[RoundingRun]:
    yield run
    lp = run.lp
    simple = lp and FractionalSolution(_simplest(lp.opening), _simplest(lp.coverage))
    yield _with_lp(instance, run, simple)
    if lp:
        yield _with_lp(instance, run, lp)
        if nearby := _lp_point_nearby(instance, run, lp):
            yield _with_lp(instance, run, nearby)


def _with_exact_vertex(instance: Instance, run: RoundingRun) -> Iterator[RoundingRun]:
    yield run
    if run.vertex:
        yield replace(run, vertex=_simplest(run.vertex))
    if nearby := _vertex_nearby(instance, run):
        yield replace(run, vertex=nearby)


def _with_lp(instance: Instance, run: RoundingRun, lp: FractionalSolution | None) -> RoundingRun:
    """Each x̃ becomes the exact one, if it is a rounding of that."""
    clusters = []
    for cluster in run.clusters or ():
        opening = cluster.opening and _simplest({0: cluster.opening})[0]
        if lp and run.lp and cluster.opening is not None and _error(cluster.opening):
            near = instance.ball(cluster.head, run.radius) & lp.opening.keys()
            due = min(Fraction(1), sum((lp.opening[site] for site in near), Fraction(0)))
            error = _error(cluster.opening) + sum(_error(run.lp.opening.get(i, 0)) for i in near)
            opening = due if abs(due - cluster.opening) <= error else cluster.opening
        clusters.append(replace(cluster, opening=opening))
    return replace(run, lp=lp, clusters=run.clusters and tuple(clusters))


def _error(value: Fraction | int) -> Fraction:
    """How far a number may be from the one that it stands for. A third, say, is meant exactly."""
    places = next((p for p in range(400) if 10**p % value.denominator == 0), None)
    if places is None:
        return Fraction(0)
    return max(_TOLERANCE, Fraction(places >= _FEWEST_PLACES, 2 * 10**places))


def _simplest(values: _Values) -> dict[int, Fraction]:
    def simplest(value: Fraction) -> Fraction:
        near = (value.limit_denominator(2**bits) for bits in range(24))
        return next((other for other in near if abs(other - value) <= _error(value)), value)

    return {point: simplest(value) for point, value in values.items()}


def _nearby(values: Sequence[Fraction], rows: Sequence[Constraint]) -> tuple[Fraction, ...] | None:
    if not all(map(_error, values)):  # One true fraction shows that they were computed exactly.
        return None
    bounds = [(max(Fraction(0), v - _error(v)), min(Fraction(1), v + _error(v))) for v in values]
    result = solve_lp(LinearProgram([0] * len(values), rows, bounds))
    return result.x if isinstance(result, Optimal) else None


def _lp_point_nearby(
    instance: Instance, run: RoundingRun, lp: FractionalSolution
) -> FractionalSolution | None:
    """With the heads still in the order that their z gave them."""
    n, z = len(instance), lp.coverage
    rows = list(feasibility_lp(residual(instance, run), run.radius).constraints)
    heads = sorted((c.head for c in run.clusters or ()), key=lambda head: -z.get(head, 0))
    above = [(c.head, member) for c in run.clusters or () for member in c.members - {c.head}]
    for high, low in sorted({*above, *pairwise(heads)}):
        tied = high in heads and low in heads and z.get(high, 0) == z.get(low, 0)
        if high != low:
            rows.append(Constraint({n + high: 1, n + low: -1}, "==" if tied else ">=", 0))
    given = [values.get(point, Fraction(0)) for values in (lp.opening, z) for point in range(n)]
    x = _nearby(given, rows)
    return FractionalSolution(dict(enumerate(x[:n])), dict(enumerate(x[n:]))) if x else None


def _vertex_nearby(instance: Instance, run: RoundingRun) -> dict[int, Fraction] | None:
    """Whatever is all but tight becomes tight."""
    if not run.vertex or not run.clusters or opened_heads(run) - {c.head for c in run.clusters}:
        return None
    x = [run.vertex.get(cluster.head, Fraction(0)) for cluster in run.clusters]
    rows = color_rows(residual(instance, run), run.clusters)
    rows.append(Constraint([1] * len(x), "<=", run.k))
    rows += [
        Constraint([int(i == j) for j in range(len(x))], ">=", round(v)) for i, v in enumerate(x)
    ]
    tight = []
    for row in rows:
        terms = [(Fraction(row.coefficients[j]), value) for j, value in enumerate(x)]
        miss = sum([a * value for a, value in terms], -Fraction(row.value))
        if abs(miss) <= sum([a * _error(value) for a, value in terms], Fraction(0)):
            tight.append(replace(row, relation="=="))
    found = _nearby(x, tight)
    return {c.head: v for c, v in zip(run.clusters, found, strict=True)} if found else None
