"""A peer: the plain model of a shape, as a user would write it for `scipy.optimize.milp`."""

import math
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection

import numpy
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp

from .heuristics import farthest_first
from .shape_model import Array, Shape
from .standing import Standing

_MOST_ENTRIES = 5_000_000
_OVERRUN = 1.5  # The process is killed at this multiple of its limit.
_BLOCK = 4_000_000  # The distances that are computed at once.
_INFEASIBLE = 2  # A status of `milp`.

# The answer and the proven bound so far.
State = tuple[float | None, float | None]


def by_highs(shape: Shape, limit: float) -> Standing:
    """The distances and the first upper bound are not timed. A killed run keeps its last state."""
    if shape.find == "radius":  # The first model of the bisection has half of the pairs.
        radius, most = shape.radius_of(farthest_first(shape)), 2 * _MOST_ENTRIES
    else:
        radius, most = shape.radius, _MOST_ENTRIES
    if (pairs := _pairs_within(shape, radius, most)) is None:
        return Standing(shape.find, None, None, 0.0, "too large")
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(
        target=_work, args=(shape, pairs, radius, limit, sender)
    )
    process.start()
    sender.close()
    state, seconds = (None, None), 0.0
    with suppress(EOFError):
        while True:
            state, seconds = receiver.recv()
    process.join()
    if process.exitcode == -signal.SIGPROF:
        return Standing(shape.find, *state, _OVERRUN * limit, "killed")
    if process.exitcode:
        sys.exit(f"HiGHS failed on: {shape.name}")
    return Standing(shape.find, *state, seconds)


def _pairs_within(shape: Shape, radius: float, most: int) -> sparse.coo_array | None:
    """The distances up to the radius, 0 included; None if there are more than `most`."""
    size = len(shape.points), len(shape.places)
    step, blocks, count = max(1, _BLOCK // size[1]), [], 0
    for first in range(0, size[0], step):
        lengths = shape.distances(slice(first, first + step), slice(None))
        points, sites = numpy.nonzero(lengths <= radius)
        blocks.append((lengths[points, sites], points + first, sites))
        if (count := count + len(points)) > most:
            return None
    lengths, points, sites = map(numpy.concatenate, zip(*blocks, strict=True))
    return sparse.coo_array((lengths, (points, sites)), shape=size)


def _work(
    shape: Shape, pairs: sparse.coo_array, radius: float, limit: float, sender: Connection
) -> None:
    os.dup2(2, 1)  # HiGHS prints now and then, and standard output is for the result.
    signal.setitimer(signal.ITIMER_PROF, _OVERRUN * limit)  # Its signal ends the process.
    start = time.process_time()
    search = _bisection if shape.find == "radius" else _one_model
    for state in search(shape, pairs, radius, start + limit):
        sender.send((state, time.process_time() - start))


def _one_model(
    shape: Shape, pairs: sparse.coo_array, radius: float, deadline: float
) -> Iterator[State]:
    result = _solved(shape, pairs, radius, deadline)
    if result.status == _INFEASIBLE:
        sys.exit("HiGHS calls a feasible model infeasible")
    centers, bound = _centers(shape, result), result.mip_dual_bound
    if centers is None:
        yield None, None
    elif shape.find == "centers":
        yield len(centers), math.ceil(max(0, bound) - 1e-6)
    else:
        yield shape.share_of(centers), min(1.0, -bound / float(shape.amounts.sum()))


def _bisection(
    shape: Shape, pairs: sparse.coo_array, radius: float, deadline: float
) -> Iterator[State]:
    """A model gets a third of the time left. Beside undecided radii, the wider side is halved."""
    radii = numpy.unique(pairs.data)
    # Only the radii before this one have models that are small enough.
    fitting = len(radii)
    if pairs.nnz > _MOST_ENTRIES:
        fitting = radii.searchsorted(numpy.partition(pairs.data, _MOST_ENTRIES)[_MOST_ENTRIES])
    low, high, undecided = 0, len(radii) - 1, []
    yield radius, float(radii[low])
    while low < (end := min(high, fitting)) and (left := deadline - time.process_time()) > 0:
        undecided = [number for number in undecided if low <= number < end]
        sides = [range(low, min(undecided, default=end))]
        sides.append(range(max(undecided, default=end) + 1, end))
        side = max(sides, key=len)
        middle = side[len(side) // 2] if side else max(undecided)
        seconds = min(left, max(1, left / 3)) if side else left
        result = _solved(shape, pairs, radii[middle], time.process_time() + seconds)
        if (centers := _centers(shape, result)) is not None:
            high = min(middle, radii.searchsorted(shape.radius_of(centers)))
        elif result.status == _INFEASIBLE:
            low = middle + 1
        else:
            undecided.append(middle)
        yield float(radii[high]), float(radii[low])


def _centers(shape: Shape, result: OptimizeResult) -> list[int] | None:
    if result.x is None:
        return None
    opened = numpy.flatnonzero(result.x[: len(shape.places)] > 0.5)
    return numpy.setdiff1d(opened, shape.existing).tolist()


def _solved(
    shape: Shape, pairs: sparse.coo_array, radius: float, deadline: float
) -> OptimizeResult:
    """The variables are: is a site open, is a point served, and the share times all weight."""
    points, sites = pairs.shape
    near = pairs.data <= radius
    balls = sparse.coo_array(
        (numpy.ones(near.sum()), (pairs.row[near], pairs.col[near])), shape=pairs.shape
    )
    new = numpy.ones(sites)
    new[list(shape.existing)] = 0

    def over_sites(row: Array) -> Array:
        return numpy.concatenate([row, numpy.zeros(points + 1)])

    serving = sparse.hstack([balls, -sparse.eye_array(points), numpy.zeros((points, 1))])
    rows = [LinearConstraint(serving, lb=0)]
    for group, (least, most) in shape.quotas.items():
        rows.append(LinearConstraint(over_sites(new * (shape.groups == group)), least, most))
    if shape.find != "centers":
        rows.append(LinearConstraint(over_sites(new), ub=shape.k))
    amounts = shape.amounts
    parts = amounts.sum(axis=1) / amounts.sum()
    colors = numpy.column_stack([numpy.zeros((len(amounts), sites)), amounts, -parts])
    if shape.find == "share":
        rows.append(LinearConstraint(colors, lb=0))
        cost, most_share = numpy.append(numpy.zeros(sites + points), -1), numpy.inf
    else:
        rows.append(LinearConstraint(colors, lb=shape.required))
        cost, most_share = over_sites(new), 0
    return milp(
        cost,
        integrality=over_sites(numpy.ones(sites)),
        bounds=Bounds(over_sites(1 - new), numpy.append(numpy.ones(sites + points), most_share)),
        constraints=rows,
        # In the bisection any solution will do. HiGHS's own limit is in wall time.
        options={
            "mip_rel_gap": 1 if shape.find == "radius" else 0,
            "time_limit": max(0.01, deadline - time.process_time()),
        },
    )
