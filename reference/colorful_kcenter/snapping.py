"""Other people's LP points come from solvers in floats. Propose the exact points that they round.

This only proposes: the judge holds each proposal to the paper, like any other run.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import groupby, pairwise
from typing import TypeVar

from .algebra import Constraint, LinearProgram, Optimal, solve_lp
from .basics.effort import OutOfWork, limited_to, spend
from .basics.errors import LimitError
from .basics.numbers import sum_of_multiples
from .model.nearby import balls, opened_within
from .model.problem import Problem
from .model.trace import Cluster, FractionalSolution, Rounded, RoundingRun

# What solvers allow themselves by default. Most do far better, and then tell more.
_TOLERANCE, _FINE = Fraction(1, 10**6), Fraction(1, 10**11)
_FEWEST_PLACES = 3
_FINEST_UNIT = 1_024
# The LP with a row for each point can take hours. These give it about ten seconds.
_MOST_POINTS, _MOST_WORK = 2_000, 60_000_000
_ZERO, _ONE = Fraction(0), Fraction(1)

_Values = Mapping[int, Fraction]
_Bounds = tuple[Fraction, Fraction]
_Result = TypeVar("_Result")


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
        if in_units := _in_one_unit(lp):
            yield _with_lp(problem, run, in_units)
        likely = [simple.opening, *([in_units.opening] if in_units else [])]
        if nearby := _lp_point_nearby(problem, run, lp, likely):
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
    if not run.clusters:
        return replace(run, lp=lp)
    given, x = (own.opening if own else {} for own in (run.lp, lp))
    opened = opened_within(problem.instance, x, run.radius)
    near = balls(problem.instance, [cluster.head for cluster in run.clusters], run.radius)

    def exact(head: int, opening: Fraction, ball: Iterable[int]) -> Fraction:
        if lp is None or not _error(opening):
            return _simplest_near(opening)
        if (due := min(_ONE, opened.near(head))) == opening:
            return opening
        error = sum_of_multiples((1, _error(given.get(i, 0))) for i in ball if i in x)
        return due if abs(due - opening) <= _error(opening) + error else opening

    clusters = (
        c if c.opening is None else replace(c, opening=exact(c.head, c.opening, ball))
        for c, ball in zip(run.clusters, near, strict=True)
    )
    return replace(run, lp=lp, clusters=tuple(clusters))


def _error(value: Fraction | int) -> Fraction:
    """How far a number may be from the one that it stands for. A third, say, is meant exactly."""
    return _error_over(value.denominator)


@lru_cache(1_000)
def _error_over(denominator: int) -> Fraction:
    places = next((p for p in range(400) if 10**p % denominator == 0), None)
    if places is None:
        return _ZERO
    return max(_TOLERANCE, Fraction(places >= _FEWEST_PLACES, 2 * 10**places))


def _bounds(value: Fraction) -> _Bounds:
    """On the value of an LP that it stands for."""
    return max(_ZERO, value - _error(value)), min(_ONE, value + _error(value))


def _each(change: Callable[[Fraction], _Result], values: _Values) -> dict[int, _Result]:
    """A large run repeats few values, so each is changed only once."""
    once = cache(lambda top, bottom: change(Fraction(top, bottom)))
    return {point: once(*value.as_integer_ratio()) for point, value in values.items()}


def _distinct(lp: FractionalSolution) -> list[Fraction]:
    values = *lp.opening.values(), *lp.coverage.values()
    return [Fraction(*ratio) for ratio in {value.as_integer_ratio() for value in values}]


def _simplest(values: _Values) -> dict[int, Fraction]:
    return _each(_simplest_near, values)


def _simplest_near(value: Fraction) -> Fraction:
    near, error = (value.limit_denominator(2**bits) for bits in range(24)), _error(value)
    return next((other for other in near if abs(other - value) <= error), value)


def _in_one_unit(lp: FractionalSolution) -> FractionalSolution | None:
    """Over the least denominator that suits all. It may be clear where that of one value is not."""
    values = _distinct(lp)

    def rounded(unit: int, value: Fraction) -> Fraction:
        return Fraction(round(value * unit), unit)

    for unit in range(1, _FINEST_UNIT + 1):
        if all(abs(rounded(unit, value) - value) <= _error(value) for value in values):
            x, z = (_each(partial(rounded, unit), own) for own in (lp.opening, lp.coverage))
            return FractionalSolution(x, z)
    return None


def _lp_point_nearby(
    problem: Problem, run: RoundingRun, lp: FractionalSolution, likely: Sequence[_Values]
) -> FractionalSolution | None:
    """Within Figure 1, with the heads still in the order that their z gave them.

    The LP for that is dear, so first come some `likely` values of x.
    """
    values = _distinct(lp)
    if not all(map(_error, values)):  # One true fraction shows that they were computed exactly.
        return None
    if any(low > high for low, high in map(_bounds, values)):  # It is far outside [0, 1].
        return None
    points = range(len(problem.instance))
    z = _each(_bounds, {point: lp.coverage.get(point, _ZERO) for point in points})
    for opening in _summing_to(problem.k, lp.opening), *likely:
        is_within_k = _sum(opening.values()) <= problem.k
        if is_within_k and (coverage := _greatest_coverage(problem, run, opening, z)):
            return FractionalSolution(opening, coverage)
    return _by_an_lp(problem, run, lp.opening, z)


def _by_an_lp(
    problem: Problem, run: RoundingRun, given: _Values, z: Mapping[int, _Bounds]
) -> FractionalSolution | None:
    x = _each(_bounds, {point: given.get(point, _ZERO) for point in z})
    if not _greatest_coverage(problem, run, {point: high for point, (_, high) in x.items()}, z):
        return None  # Not even the greatest x is enough.
    if _sum(low for low, _ in x.values()) > problem.k:
        return None
    try:
        with limited_to(_MOST_WORK if len(z) <= _MOST_POINTS else 0):
            spend(1)
            found = _solved(_figure_1_in_order(problem, run), [*x.values(), *z.values()])
    except OutOfWork:
        raise LimitError(
            "the values of x and z fail as written, and the run is too large to tell whether they "
            "round a point of Figure 1; write them with all their digits, or as fractions"
        ) from None
    if found is None:
        return None
    return FractionalSolution(dict(enumerate(found[: len(x)])), dict(enumerate(found[len(x) :])))


def _summing_to(k: int, x: _Values) -> dict[int, Fraction]:
    """Each moves by the same share of what it may, until the sum is k or they can go no further."""
    bounds = _each(_bounds, x)
    start = {i: min(max(x[i], low), high) for i, (low, high) in bounds.items()}
    if not (missing := k - _sum(start.values())):
        return start
    ways = {i: (bounds[i][1] if missing > 0 else bounds[i][0]) - start[i] for i in x}
    share = min(_ONE, missing / whole) if (whole := _sum(ways.values())) else _ZERO
    return {i: start[i] + share * ways[i] for i in x}


def _greatest_coverage(
    problem: Problem, run: RoundingRun, x: _Values, bounds: Mapping[int, _Bounds]
) -> dict[int, Fraction] | None:
    """The greatest z that this x and the order of the heads allow. None if it is too little."""
    opened = opened_within(problem.instance, x, run.radius)
    z = {point: high for point, (_, high) in bounds.items()}
    z |= {point: opened.near(point) for point in problem.points if opened.is_below(point, z[point])}
    level = _ONE
    for tied in _ranked_heads(run):
        level = min(level, *(z[head] for head in tied))
        z |= dict.fromkeys(tied, level)
    for cluster in run.clusters or ():
        z |= {member: z[cluster.head] for member in cluster.members if z[member] > z[cluster.head]}
    if any(z[point] < low for point, (low, _) in bounds.items()):
        return None
    for need in problem.needs:
        if sum_of_multiples((need.weight(j), z[j]) for j in need.points) < need.required:
            return None
    return z


def _ranked_heads(run: RoundingRun) -> list[list[int]]:
    """By the run's own z, the greatest first. Those that are tied share a list."""
    z = run.lp.coverage if run.lp else {}
    heads = sorted((c.head for c in run.clusters or ()), key=lambda head: -z.get(head, 0))
    return [list(tied) for _, tied in groupby(heads, key=lambda head: z.get(head, 0))]


def _figure_1_in_order(problem: Problem, run: RoundingRun) -> list[Constraint]:
    """The variables are x, and then z."""
    n = len(problem.instance)
    rows = [Constraint(dict.fromkeys(range(n), 1), "<=", problem.k)]
    for point in problem.points:
        near = dict.fromkeys(problem.instance.ball(point, run.radius), 1)
        rows.append(Constraint({**near, n + point: -1}, ">=", 0))
    for need in problem.needs:
        rows.append(Constraint({n + j: need.weight(j) for j in need.points}, ">=", need.required))
    ranks = {head: rank for rank, tied in enumerate(_ranked_heads(run)) for head in tied}
    above = [(c.head, member) for c in run.clusters or () for member in c.members - {c.head}]
    for high, low in sorted({*above, *pairwise(ranks)}):
        tied = ranks[high] == ranks.get(low)
        rows.append(Constraint({n + high: 1, n + low: -1}, "==" if tied else ">=", 0))
    return rows


def _vertices_nearby(
    problem: Problem, clusters: Sequence[Cluster], vertex: _Values
) -> Iterator[dict[int, Fraction]]:
    """Whatever in Figure 2 is all but tight becomes tight."""
    heads = [cluster.head for cluster in clusters]
    x = [vertex.get(head, _ZERO) for head in heads]
    opened = {head for head, value in vertex.items() if value}
    if not heads or not opened <= {*heads} or not all(map(_error, x)):
        return
    rows = [([need.amount(c.members) for c in clusters], need.required) for need in problem.needs]
    rows.append(([1] * len(x), problem.k))
    for errors in [_error(value) for value in x], [_FINE] * len(x):
        tight = [
            Constraint(row, "==", bound)
            for row, bound in rows
            if abs(_dot(row, x) - bound) <= _dot(row, errors)
        ]
        if found := _solved(tight, list(map(_whole_or_bounds, x, errors))):
            yield dict(zip(heads, found, strict=True))


def _whole_or_bounds(value: Fraction, error: Fraction) -> _Bounds:
    whole = _ONE if 2 * value > 1 else _ZERO
    return (whole, whole) if abs(value - whole) <= error else _bounds(value)


def _solved(rows: Sequence[Constraint], bounds: Sequence[_Bounds]) -> tuple[Fraction, ...] | None:
    result = solve_lp(LinearProgram([0] * len(bounds), rows, bounds))
    return result.x if isinstance(result, Optimal) else None


def _dot(row: Sequence[int], values: Sequence[Fraction]) -> Fraction:
    return sum_of_multiples(zip(row, values, strict=True))


def _sum(values: Iterable[Fraction]) -> Fraction:
    return sum_of_multiples((1, value) for value in values)
