"""A peer for large inputs with every point required: row generation in NumPy and HiGHS.

It solves the problem on a few points exactly, adds those that its centers miss, and repeats.
"""

import time

import highspy
import numpy


class OutOfTime(Exception):
    pass


def optimal_centers(points: numpy.ndarray, k: int, seconds: float) -> list[int]:
    deadline, axes = time.process_time() + seconds, numpy.ascontiguousarray(points.T)

    def squares_from(point: int) -> numpy.ndarray:
        return sum((axis - axis[point]) ** 2 for axis in axes)

    best, rows = [0], [squares_from(0)]
    while len(rows) <= k:
        best.append(int(numpy.min(rows, axis=0).argmax()))
        rows.append(squares_from(best[-1]))
    lower, upper, best = 0.0, numpy.min(rows[:k], axis=0).max(), best[:k]
    while lower < upper:
        lower, centers = _optimum_of_rows(table := numpy.array(rows), k, lower, best, deadline)
        # While moving the centers keeps the rows covered, more rows come without a solve.
        while table[:, centers := _recentered(table, centers)].min(axis=1).max() <= lower < upper:
            to_centers = numpy.array([squares_from(center) for center in centers])
            owner, nearest = to_centers.argmin(axis=0), to_centers.min(axis=0)
            upper, best = min((upper, best), (nearest.max(), centers))
            farthest = {int((nearest * (owner == c)).argmax()) for c in range(len(centers))}
            rows += [squares_from(point) for point in farthest if nearest[point] > lower]
            table = numpy.array(rows)
    return best


def _recentered(table: numpy.ndarray, centers: list[int]) -> list[int]:
    for _ in range(3):
        owner = table[:, centers].argmin(axis=1)
        centers = [
            int(table[owner == c].max(axis=0).argmin()) if (owner == c).any() else center
            for c, center in enumerate(centers)
        ]
    return centers


def _optimum_of_rows(
    table: numpy.ndarray, k: int, lower: float, known: list[int], deadline: float
) -> tuple[float, list[int]]:
    if centers := _cover(table <= lower, k, deadline):
        return lower, centers
    best = _recentered(table, known)
    while True:
        upper = table[:, best].min(axis=1).max()
        between = table[(table > lower) & (table < upper)]
        if not len(between):
            return upper, best
        # The centers are often optimal already, so every other probe is just below them.
        for probe in float(numpy.median(between)), between.max():
            if centers := _cover(table <= probe, k, deadline):
                best = _recentered(table, centers)
                break
            lower = probe


def _cover(reaches: numpy.ndarray, k: int, deadline: float) -> list[int] | None:
    if time.process_time() > deadline:
        raise OutOfTime
    sites = _undominated(reaches)
    matrix, solver = reaches[:, sites], highspy.Highs()
    solver.setOptionValue("output_flag", False)
    everyone, ones = numpy.arange(len(sites), dtype=numpy.int32), numpy.ones(len(sites))
    solver.addVars(len(sites), 0 * ones, ones)
    solver.changeColsCost(len(sites), everyone, ones)
    for row in map(numpy.flatnonzero, matrix):
        solver.addRow(1, highspy.kHighsInf, len(row), row.astype(numpy.int32), ones[: len(row)])
    solver.addRow(0, k, len(sites), everyone, ones)
    # The LP alone settles most radii.
    for integral in False, True:
        if integral:
            solver.changeColsIntegrality(len(sites), everyone, ones.astype(numpy.uint8))
            solver.setOptionValue("mip_abs_gap", float(k))
        solver.run()
        if (status := solver.getModelStatus()) == highspy.HighsModelStatus.kInfeasible:
            return None
        if status != highspy.HighsModelStatus.kOptimal:
            raise OutOfTime
        opened = numpy.array(solver.getSolution().col_value) > 0.5
        if opened.sum() <= k and matrix[:, opened].any(axis=1).all():
            break
    return sites[opened].tolist()


def _undominated(reaches: numpy.ndarray) -> numpy.ndarray:
    padded = numpy.pad(
        numpy.packbits(reaches, axis=0), ((0, -((len(reaches) + 7) // 8) % 8), (0, 0))
    )
    words = numpy.ascontiguousarray(padded.T).view(numpy.uint64)
    factors = numpy.random.default_rng(0).integers(2**63, size=words.shape[1], dtype=numpy.uint64)
    hashes = ((words ^ words >> numpy.uint64(29)) * (2 * factors + 1)).sum(axis=1)
    sites = numpy.unique(hashes, return_index=True)[1]
    sites, kept = sites[numpy.argsort(-reaches[:, sites].sum(axis=0))], []
    while len(sites):
        kept.append(sites[0])
        sites = sites[(words[sites] & ~words[sites[0]]).any(axis=1)]
    return numpy.array(kept)
