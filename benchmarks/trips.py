"""The better of equal plans: against the least total distance that HiGHS finds, and its time."""

import time
from collections.abc import Iterator
from dataclasses import replace
from unittest.mock import patch

import numpy
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

import colorful_kcenter as ck
from colorful_kcenter.cli.arguments import parser
from colorful_kcenter.cli.loading import reading_options
from colorful_kcenter.formats.load import load
from colorful_kcenter.formats.log import Log
from colorful_kcenter.methods import least_radius
from colorful_kcenter.oracle.own_answers import own_answer

from .coverage import regions
from .layouts import LAYOUTS
from .measure import Bench
from .rows import Row, as_time, require
from .workloads import Workloads

HEADER = ("Input, for k from 3 to 12", "Cover", "The search alone", "With the step", "Its time")
SHARE_HEADER = ("Input", "Whole `solve`", "The step's share", "Total distance")

_COVERS = "100%", "95%", "80%"
# The layout, the points, the sites if they are apart, k and the cover.
_LARGE = [
    ("uniform", 2_000, 0, 10, "100%"),
    ("towns", 10_000, 0, 40, "100%"),
    ("city", 10_000, 0, 10, "90%"),
    ("countryside", 20_000, 200, 60, "100%"),
    ("roads", 30_000, 0, 300, "100%"),
    ("clustered", 100_000, 0, 20, "100%"),
    ("clustered", 100_000, 300, 25, "95%"),
]


def trips(bench: Bench, work: Workloads) -> Iterator[Row]:
    """The worst total distance over HiGHS's, at the optimal radius."""
    for region in regions(work.data, bench.folder, work.roads[0]):
        options = reading_options(parser().parse_args(["solve", *region.task]))
        for cover in _COVERS:
            plain, shortened, seconds = [], [], []
            for k in range(3, 13):
                instance = load(region.task[0], replace(options, k=k, cover=cover), Log())
                first, (answer, _, own) = own_answer(instance, "exact"), _timed(instance)
                require(answer.optimal and answer.radius == first.radius, f"{region.name}, k = {k}")
                least = total(instance, answer.radius, by_highs(instance, answer.radius))
                plain.append(total(instance, answer.radius, first.centers) / least)
                shortened.append(total(instance, answer.radius, answer.centers) / least)
                seconds.append(own)
            worst = f"{max(plain):.3f}", f"{max(shortened):.4f}"
            yield region.name, cover, *worst, f"up to {as_time(max(seconds))}"


def share(bench: Bench, work: Workloads) -> Iterator[Row]:
    for seed, (layout, size, sites, k, cover) in enumerate(_LARGE):
        random = numpy.random.default_rng(seed)
        places = (LAYOUTS[layout](random, size + sites, 2) * 100_000).astype(int)
        colors, apart = random.integers(0, 2, size), places[size:] if sites else None
        instance = ck.Instance.from_points(places[:size], colors, k=k, cover=cover, sites=apart)
        (answer, seconds, own), first = _timed(instance), own_answer(instance, "auto")
        before, after = (total(instance, first.radius, a.centers) for a in (first, answer))
        name = f"{size:,} points, {layout}{f', {sites} sites' * bool(sites)}, k = {k}, {cover}"
        yield name, as_time(seconds), f"{own / seconds:.0%}", f"{after / before - 1:+.1%}"


def _timed(instance: ck.Instance) -> tuple[ck.Answer, float, float]:
    """The answer of `auto`, its seconds, and those of the step."""
    step, marks = least_radius.shorten_trips, [time.process_time()]

    def watched(*given):
        marks.append(time.process_time())
        ending = step(*given)
        marks.append(time.process_time())
        return ending

    with patch.object(least_radius, "shorten_trips", watched):
        answer = ck.solve(instance)
    return answer, time.process_time() - marks[0], marks[2] - marks[1]


def _weights(instance: ck.Instance) -> numpy.ndarray:
    """By color and point."""
    points = range(len(instance))
    return numpy.array([[n.weight(p) / n.scale for p in points] for n in instance.classes.values()])


def total(instance: ck.Instance, radius: ck.Radius, centers: tuple[int, ...]) -> float:
    """Σ weight · min(distance, radius)."""
    lengths, unit = instance.space.key_scale.lengths(instance.space.nearest_keys(centers))
    return _weights(instance).sum(0) @ [min(length / unit, float(radius)) for length in lengths]


def by_highs(instance: ck.Instance, radius: ck.Radius) -> tuple[int, ...]:
    """A variable opens each site, and one sends a point to each site within the radius."""
    sites, weights = instance.space.sites, _weights(instance)
    pairs = [(point, site) for site in range(sites) for point in instance.ball(site, radius)]
    savings = [1 - float(instance.distance(*pair) / radius) for pair in pairs]
    points, ends = numpy.array(pairs).T
    ones, columns = numpy.ones(len(pairs)), sites + numpy.arange(len(pairs))
    width, rows = sites + len(pairs), numpy.arange(len(pairs))
    sent = sparse.csr_array((ones, (points, columns)), shape=(len(instance), width))
    used = sparse.csr_array((ones, (rows, columns)), shape=(len(pairs), width))
    opened = sparse.csr_array((ones, (rows, ends)), shape=(len(pairs), width))
    is_site = numpy.arange(width) < sites
    required = [float(amount) - 1e-4 for amount in instance.cover.values()]
    result = milp(
        numpy.r_[numpy.zeros(sites), -weights.sum(0)[points] * savings / weights.mean()],
        integrality=is_site,
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(sent, ub=1),
            LinearConstraint(used - opened, ub=0),
            LinearConstraint(sparse.csr_array(weights) @ sent, lb=required),
            LinearConstraint(is_site, ub=instance.k),
        ],
    )
    centers = tuple(numpy.flatnonzero(result.x[:sites] > 0.5).tolist())
    require(instance.radius_of(centers) <= radius, "HiGHS's plan needs a greater radius")
    return centers
