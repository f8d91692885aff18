"""The JSON trace (docs/formats.md). Ours is complete; someone else's may hold only some steps."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, TypeVar

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.limits import MAX_RADIUS_DIGITS
from ...basics.numbers import exact_number, exact_text, shown, whole_number
from ...model.answer import Answer
from ...model.instance import Instance
from ...model.trace import (
    DEFAULT_ALPHA,
    Cluster,
    FractionalSolution,
    GridEdge,
    LocationsRun,
    MatchingRun,
    Region,
    Rounded,
    RoundingRun,
    Run,
    Trace,
)
from .certificate import read_squared
from .json_text import as_array, as_json, as_object, check_format
from .numbering import Numbering

FORMAT = "colorful-kcenter/trace/1"

_KINDS: dict[type[Run], str] = {
    RoundingRun: "rounding",
    MatchingRun: "matching",
    LocationsRun: "locations",
}
_COMMON_KEYS = ("k", "removed", "guessed", "guessed_radius_squared", "centers")
_OWN_KEYS = {
    "rounding": ("lp", "clusters", "vertex", "alpha"),
    "matching": ("alpha", "side", "regions", "matching"),
    "locations": (),
}

Value = TypeVar("Value")


def trace_document(instance: Instance, trace: Trace) -> dict[str, Any]:
    return {"format": FORMAT, "runs": [_run_document(instance, run) for run in trace]}


def trace_from_document(instance: Instance, document: Any) -> Trace:
    check_format(as_object(document, "the trace"), FORMAT)
    runs = as_array(as_object(document, "the trace", ["runs"], ["format"])["runs"], "runs")
    return tuple(
        RunReader(instance).run(run, f"runs[{position}]") for position, run in enumerate(runs)
    )


def as_trace(instance: Instance, given: object, *, is_parsed: bool = False) -> Trace:
    """From runs, from the JSON trace or its list of runs, or from an answer that holds one.

    What comes from `parse_json` has the shapes of JSON already, and may be too large to copy.
    """
    if isinstance(given, Answer):
        given = given.trace
    elif isinstance(given, Mapping) and "trace" in given and "runs" not in given:
        given = given["trace"]
    if not isinstance(given, Mapping):
        runs = [given] if isinstance(given, Run) else coerce.items(given, "the trace")
        if all(isinstance(run, Run) for run in runs):
            return tuple(runs)
        given = {"runs": runs}
    return trace_from_document(instance, given if is_parsed else as_json(given, "the trace"))


def _run_document(instance: Instance, run: Run) -> dict[str, Any]:
    points = Numbering.of_points(instance)

    def by_point(values: Mapping[int, Fraction]) -> dict[int, str]:
        text = cache(lambda top, bottom: exact_text(Fraction(top, bottom)))  # Values repeat.
        return {points.row(j): text(*values[j].as_integer_ratio()) for j in sorted(values)}

    def cluster(c: Cluster) -> dict[str, Any]:
        opening = {} if c.opening is None else {"opening": exact_text(c.opening)}
        return {
            "head": points.row(c.head),
            "members": points.rows_of(sorted(c.members)),
            **opening,
        }

    def region(r: Region) -> dict[str, Any]:
        counts = {} if r.counts is None else {"counts": dict(r.counts)}
        return {"edge": r.edge, "points": points.rows_of(sorted(r.points)), **counts}

    fields: dict[str, Any] = {
        "kind": next((_KINDS[kind] for kind in _KINDS if isinstance(run, kind)), "locations"),
        "radius_squared": exact_text(run.radius.squared),
        "k": run.k,
        "guessed": points.rows_of(run.guessed),
        "removed": points.rows_of(sorted(run.removed)),
    }
    if run.guessed_radius is not None:
        fields["guessed_radius_squared"] = exact_text(run.guessed_radius.squared)
    if isinstance(run, RoundingRun):
        fields["alpha"] = None if run.alpha is None else exact_text(run.alpha)
        fields["lp"] = run.lp and {"x": by_point(run.lp.opening), "z": by_point(run.lp.coverage)}
        fields["clusters"] = None if run.clusters is None else list(map(cluster, run.clusters))
        fields["vertex"] = None if run.vertex is None else by_point(run.vertex)
    if isinstance(run, MatchingRun):
        fields["alpha"] = exact_text(run.alpha)
        fields["side"] = None if run.side is None else exact_text(run.side)
        fields["regions"] = None if run.regions is None else list(map(region, run.regions))
        fields["matching"] = run.matching
    fields["centers"] = None if run.centers is None else points.rows_of(run.centers)
    return {key: value for key, value in fields.items() if value is not None}


@dataclass(frozen=True)
class RunReader:
    """Reads a run, or one part of it."""

    instance: Instance

    def run(self, document: Any, place: str) -> Run:
        kind = as_object(document, place, ["kind"])["kind"]
        if kind not in _KINDS.values():
            raise InputError(
                f"{place}: unknown kind {shown(kind)}; choose from {', '.join(_OWN_KEYS)}"
            )
        fields = as_object(
            document, place, ["kind", "radius_squared"], _COMMON_KEYS + _OWN_KEYS[kind]
        )

        def given(key: str, read: Callable[[Any, str], Value]) -> Value | None:
            return None if fields.get(key) is None else read(fields[key], f"{place}.{key}")

        guessed = given("guessed", self.points) or ()
        common: dict[str, Any] = {
            "radius": read_squared(fields["radius_squared"], f"{place}.radius_squared"),
            "k": whole_number(
                fields.get("k", max(0, self.instance.k - len(guessed))), f"{place}.k"
            ),
            "removed": frozenset(given("removed", self.points) or ()),
            "guessed": guessed,
            "guessed_radius": given("guessed_radius_squared", read_squared),
            "centers": given("centers", self.points),
        }
        if kind == "rounding":
            lp, vertex = given("lp", self.lp), given("vertex", self.by_point)
            return RoundingRun(
                **common,
                lp=lp,
                clusters=given("clusters", self.clusters),
                vertex=vertex,
                alpha=given("alpha", _number),
            )
        if kind == "locations":
            return LocationsRun(**common)
        return MatchingRun(
            **common,
            alpha=_number(fields.get("alpha", DEFAULT_ALPHA), f"{place}.alpha"),
            side=given("side", _number),
            regions=given("regions", self.regions),
            matching=given("matching", _each(_edge)),
        )

    def points(self, value: Any, place: str) -> tuple[int, ...]:
        points = tuple([self._numbering.position(row, place) for row in as_array(value, place)])
        if len(set(points)) < len(points):
            raise InputError(f"{place}: a point is listed twice")
        return points

    def by_point(self, value: Any, place: str) -> dict[int, Fraction]:
        """An object by point, or a list with a value for every row."""
        pairs = enumerate(value) if isinstance(value, list) else as_object(value, place).items()
        numbers: dict[int, Fraction] = {}
        read: dict[str, Fraction] = {}  # By its text: a large LP point repeats few values.
        for key, number in pairs:
            canonical = (name := str(key)).isascii() and name.isdigit() and len(name) < 20
            point = self._numbering.position(int(key) if canonical else key, place)
            if point in numbers:
                raise InputError(f"{place}: a point is listed twice")
            if not isinstance(number, str):
                numbers[point] = Rounded(_number(number, f"{place}[{key}]"))
                continue
            if number not in read:
                read[number] = Rounded(_number(number, f"{place}[{key}]"))
            numbers[point] = read[number]
        return numbers

    def lp(self, value: Any, place: str) -> FractionalSolution:
        fields = as_object(value, place, ["x", "z"], [])
        return FractionalSolution(
            self.by_point(fields["x"], f"{place}.x"), self.by_point(fields["z"], f"{place}.z")
        )

    def clusters(self, value: Any, place: str) -> tuple[Cluster, ...]:
        return _each(self._cluster)(value, place)

    def regions(self, value: Any, place: str) -> tuple[Region, ...]:
        return _each(self._region)(value, place)

    @cached_property
    def _numbering(self) -> Numbering:
        return Numbering.of_points(self.instance)

    def _cluster(self, value: Any, place: str) -> Cluster:
        fields = as_object(value, place, ["head", "members"], ["opening"])
        return Cluster(
            self._numbering.position(fields["head"], place),
            frozenset(self.points(fields["members"], place)),
            Rounded(_number(fields["opening"], place)) if "opening" in fields else None,
        )

    def _region(self, value: Any, place: str) -> Region:
        fields = as_object(value, place, ["edge", "points"], ["counts"])
        labels, counts = {str(color): color for color in self.instance.cover}, None
        if "counts" in fields:
            given = as_object(fields["counts"], f"{place}.counts", optional=list(labels))
            counts = {labels[name]: whole_number(count, place) for name, count in given.items()}
        return Region(
            _edge(fields["edge"], place), frozenset(self.points(fields["points"], place)), counts
        )


def _each(read: Callable[[Any, str], Value]) -> Callable[[Any, str], tuple[Value, ...]]:
    return lambda items, place: tuple(
        read(x, f"{place}[{i}]") for i, x in enumerate(as_array(items, place))
    )


def _number(value: Any, place: str) -> Fraction:
    return exact_number(value, place, MAX_RADIUS_DIGITS)


def _edge(value: Any, place: str) -> GridEdge:
    given = [x for end in as_array(value, place, 2) for x in as_array(end, place, 2)]
    numbers = [x if type(x) is int else _number(x, place) for x in given]
    if any(number.denominator != 1 for number in numbers):
        raise InputError(f"{place}: the ends of a grid edge are pairs of integers")
    a, b, c, d = map(int, numbers)
    return min((a, b), (c, d)), max((a, b), (c, d))
