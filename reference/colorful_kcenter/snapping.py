"""Other people's LP points come from solvers in floats. Propose the exact points that they round.

This only proposes: the judge holds each proposal to the paper, like any other run.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from .algebra import Constraint, LinearProgram, Optimal, solve_lp
from .model.problem import Problem
from .model.trace import Cluster, FractionalSolution, Rounded, RoundingRun

# What solvers allow themselves by default. Most do far better, and then tell more.
_TOLERANCE, _FINE = Fraction(1, 10**6), Fraction(1, 10**11)
_FEWEST_PLACES = 3

_Values = Mapping[int, Fraction]


def is_rounded(run: RoundingRun) -> bool:
    tables = [run.vertex or {}, *([run.lp.opening, run.lp.coverage] if run.lp else [])]
    openings = (cluster.opening for cluster in run.clusters or ())
    return _are_rounded(openings) or any(_are_rounded(table.values()) for table in tables)


def with_exact_lp(problem: Problem, run: RoundingRun) -> Iterator[RoundingRun]:
    """The run itself, and then ever dearer proposals for x, z and x̃."""
    yield run
    if (lp := run.lp) and _are_rounded([*lp.opening.values(), *lp.coverage.values()]):
        simple = FractionalSolution(_simplest(lp.opening), _simplest(lp.coverage))
        yield _with_lp(problem, run, simple)
        yield _with_lp(problem, run, lp)
        if nearby := _lp_point_nearby(problem, run, lp):
            yield _with_lp(problem, run, nearby)
    elif _are_rounded(cluster.opening for cluster in run.clusters or ()):
        yield _with_lp(problem, run, lp)


def with_exact_vertex(problem: Problem, run: RoundingRun) -> Iterator[RoundingRun]:
    """The run itself, and then proposals for x*."""
    yield run
    if run.vertex and _are_rounded(run.vertex.values()):
        yield replace(run, vertex=_simplest(run.vertex))
        for nearby in _vertices_nearby(problem, run.clusters or (), run.vertex):
            yield replace(run, vertex=nearby)


def _are_rounded(values: Iterable[Fraction | None]) -> bool:
    return any(isinstance(value, Rounded) for value in values)


def _with_lp(problem: Problem, run: RoundingRun, lp: FractionalSolution | None) -> RoundingRun:
    """Each x̃ becomes the exact one, if it is a rounding of that."""
    clusters = []
    for cluster in run.clusters or ():
        opening = cluster.opening and _simplest({0: cluster.opening})[0]
        if lp and run.lp and cluster.opening is not None and _error(cluster.opening):
            near = problem.instance.ball(cluster.head, run.radius) & lp.opening.keys()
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
        near, error = (value.limit_denominator(2**bits) for bits in range(24)), _error(value)
        return next((other for other in near if abs(other - value) <= error), value)

    return {point: simplest(value) for point, value in values.items()}


def _nearby(values: Sequence[Fraction], rows: Sequence[Constraint]) -> tuple[Fraction, ...] | None:
    if not all(map(_error, values)):  # One true fraction shows that they were computed exactly.
        return None
    bounds = [(max(Fraction(0), v - _error(v)), min(Fraction(1), v + _error(v))) for v in values]
    result = solve_lp(LinearProgram([0] * len(values), rows, bounds))
    return result.x if isinstance(result, Optimal) else None


def _lp_point_nearby(
    problem: Problem, run: RoundingRun, lp: FractionalSolution
) -> FractionalSolution | None:
    """Within Figure 1, with the heads still in the order that their z gave them."""
    n, z = len(problem.instance), lp.coverage
    rows = [Constraint(dict.fromkeys(range(n), 1), "<=", problem.k)]
    for point in problem.points:
        near = dict.fromkeys(problem.instance.ball(point, run.radius), 1)
        rows.append(Constraint({**near, n + point: -1}, ">=", 0))
    for need in problem.needs:
        rows.append(Constraint({n + j: need.weight(j) for j in need.points}, ">=", need.required))
    heads = sorted((c.head for c in run.clusters or ()), key=lambda head: -z.get(head, 0))
    above = [(c.head, member) for c in run.clusters or () for member in c.members - {c.head}]
    for high, low in sorted({*above, *pairwise(heads)}):
        tied = high in heads and low in heads and z.get(high, 0) == z.get(low, 0)
        if high != low:
            rows.append(Constraint({n + high: 1, n + low: -1}, "==" if tied else ">=", 0))
    given = [values.get(point, Fraction(0)) for values in (lp.opening, z) for point in range(n)]
    x = _nearby(given, rows)
    return FractionalSolution(dict(enumerate(x[:n])), dict(enumerate(x[n:]))) if x else None


def _vertices_nearby(
    problem: Problem, clusters: Sequence[Cluster], vertex: _Values
) -> Iterator[dict[int, Fraction]]:
    """Whatever in Figure 2 is all but tight becomes tight."""
    heads = [cluster.head for cluster in clusters]
    if not heads or any(value and head not in heads for head, value in vertex.items()):
        return
    x = [vertex.get(head, Fraction(0)) for head in heads]
    rows = [([need.amount(c.members) for c in clusters], need.required) for need in problem.needs]
    rows.append(([1] * len(x), problem.k))
    rows += [([int(i == j) for j in range(len(x))], round(value)) for i, value in enumerate(x)]
    for errors in [_error(value) for value in x], [_FINE] * len(x):
        tight = [
            Constraint(row, "==", bound)
            for row, bound in rows
            if abs(_dot(row, x) - bound) <= _dot(row, errors)
        ]
        if found := _nearby(x, tight):
            yield dict(zip(heads, found, strict=True))


def _dot(row: Sequence[int], values: Sequence[Fraction]) -> Fraction:
    return sum((a * value for a, value in zip(row, values, strict=True)), Fraction(0))
