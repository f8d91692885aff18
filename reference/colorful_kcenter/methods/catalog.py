"""The methods by name, and what each needs of an instance."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ..basics.errors import InputError, LimitError, NotAMetricError
from ..basics.limits import MAX_MATRIX_POINTS
from ..basics.numbers import shown
from ..distances.triangle import broken_triangle
from ..model.instance import BUDGET, EXISTING, QUOTAS, SITES, WEIGHTS, Instance
from ..model.problem import Problem
from .classics import charikar, gonzalez, hochbaum_shmoys
from .jia_sheth_svensson.method import jia_sheth_svensson
from .least_radius import auto, exact
from .literal import planar_literal, small_enough
from .outcome import Outcome
from .planar.branches import planar, planar_refined, separated
from .planar.pseudo import pseudo
from .round_or_cut import round_or_cut
from .settings import Settings

MethodName = Literal[
    "auto",
    "exact",
    "planar",
    "planar-literal",
    "planar-refined",
    "separated",
    "pseudo",
    "round-or-cut",
    "jia-sheth-svensson",
    "gonzalez",
    "hochbaum-shmoys",
    "charikar",
]


@dataclass(frozen=True)
class Method:
    run: Callable[[Problem, Settings], Outcome]
    preconditions: tuple[Callable[[Instance, str], None], ...] = ()
    opens_extra: bool = False  # Up to c−1 centers beyond k.
    work_limited: bool = True
    features: tuple[str, ...] = ()  # Those of the wider problem that its proof covers.
    options: tuple[str, ...] = ()  # Those of `alpha`, `exhaustive` and `guide` that it heeds.


def _metric(instance: Instance, method: str) -> None:
    if not instance.space.known_metric and len(instance) > MAX_MATRIX_POINTS:
        raise LimitError(
            f"{method} needs the triangle inequality, which we check for at most "
            f"{MAX_MATRIX_POINTS:,} points; use true distances, or the method auto"
        )
    if triple := broken_triangle(instance.space):
        a, b, c = triple
        lengths = (instance.length(*pair) for pair in [(a, c), (a, b), (b, c)])
        ac, ab, bc = (shown(length.rational) for length in lengths)
        raise NotAMetricError(
            f"the distances break the triangle inequality at points {a}, {b} and {c}: "
            f"d({a},{c}) = {ac} is more than d({a},{b}) + d({b},{c}) = {ab} + {bc}; "
            f"{method} needs it, and the methods exact and auto do not"
        )


def _metric_or_cosine(instance: Instance, method: str) -> None:
    if instance.metric != "cosine" and not _only_existing_sites_apart(instance):
        _metric(instance, method)


def _only_existing_sites_apart(instance: Instance) -> bool:
    """The sites are the points and then some existing centers, all under one true metric."""
    points, sites = instance.point_table, instance.site_table
    if points is None or sites is None or instance.metric.startswith("tsplib"):
        return False
    size = len(points)
    if len(sites) <= size or not {*range(size, len(sites))} <= {*instance.existing}:
        return False
    return sites.some(range(size)) == points


def _plane(instance: Instance, method: str) -> None:
    if instance.points is None:
        found = "this instance is a distance matrix"
    elif instance.metric != "euclidean":
        found = f"the metric is {instance.metric}"
    elif len(instance.points[0]) != 2:
        found = f"these have {len(instance.points[0])} coordinate(s), not 2"
    else:
        return
    raise InputError(
        f"{method} needs points in the Euclidean plane, but {found}; "
        "use the method auto, round-or-cut or pseudo"
    )


def _every_point(instance: Instance, method: str) -> None:
    if (required := sum(instance.cover.values())) < len(instance):
        raise InputError(
            f"{method} covers every point, but this instance requires {required} of "
            f"{len(instance)}; use the method auto"
        )


def _one_color(instance: Instance, method: str) -> None:
    if (colors := len(Problem.of(instance).needs)) > 1:
        raise InputError(
            f"{method} handles one color, but {colors} have a requirement; use the method auto"
        )


_ALL = (SITES, WEIGHTS, EXISTING, QUOTAS, BUDGET)
_GUIDED = ("guide",)
_PLANAR = ("alpha", "exhaustive", "guide")

METHODS = {
    "auto": Method(auto, work_limited=False, features=_ALL, options=_GUIDED),
    "exact": Method(exact, work_limited=False, features=_ALL, options=_GUIDED),
    "planar": Method(planar, (_metric, _plane), options=_PLANAR),
    "planar-literal": Method(
        planar_literal, (_plane, small_enough), options=("alpha", "exhaustive")
    ),
    "planar-refined": Method(planar_refined, (_metric, _plane), options=_PLANAR),
    "separated": Method(separated, (_metric, _plane), options=_PLANAR),
    "pseudo": Method(pseudo, (_metric,), opens_extra=True, features=(WEIGHTS,), options=_GUIDED),
    "round-or-cut": Method(round_or_cut, (_metric,), options=_GUIDED),
    "jia-sheth-svensson": Method(
        jia_sheth_svensson, (_metric,), features=(WEIGHTS,), options=_GUIDED
    ),
    "gonzalez": Method(gonzalez, (_every_point, _metric_or_cosine), features=(EXISTING,)),
    "hochbaum-shmoys": Method(hochbaum_shmoys, (_every_point, _metric_or_cosine)),
    "charikar": Method(charikar, (_one_color, _metric_or_cosine)),
}


def check_applies(name: str, instance: Instance) -> None:
    features = instance.features
    if name == "gonzalez" and _only_existing_sites_apart(instance):
        features.remove(SITES)
    if beyond := [feature for feature in features if feature not in METHODS[name].features]:
        able = [other for other in METHODS if {*features} <= {*METHODS[other].features}]
        able = [other for other in able if _every_point not in METHODS[other].preconditions]
        own = "separate sites, or distances that are one-way or missing"
        beyond = [own if feature == SITES else feature for feature in beyond]
        raise InputError(
            f"the proof of {name} does not cover {' or '.join(beyond)}, which this instance has; "
            f"use the method {', '.join(able[:-1])} or {able[-1]}"
        )
    for precondition in METHODS[name].preconditions:
        precondition(instance, name)
