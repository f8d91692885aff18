"""Confirm each witness of the wrong steps, with checkers that share no code with the steps.

The checkers take instances with points, text colors and a count for each color.
"""

import itertools
import json
import math
from fractions import Fraction

import numpy as np
from scipy.optimize import linprog

from tests.oracle.steps import doubles, exact

TOLERANCE = 1e-7


def read(value):
    """A number of the input or output, exactly as it is written."""
    return Fraction(str(value))


def ball(data, j, factor=1):
    """The points of B(j, factor * rho)."""
    points, limit = data["points"], factor**2 * read(data["radius_squared"])
    return {
        i
        for i, point in enumerate(points)
        if sum((read(a) - read(b)) ** 2 for a, b in zip(point, points[j], strict=True)) <= limit
    }


def in_figure1(data, point, tolerance=TOLERANCE):
    """Whether the point meets every constraint of Figure 1."""
    x, z = ([read(value) for value in point[key]] for key in "xz")
    if not len(x) == len(z) == len(data["points"]):
        return False
    slacks = [*x, *z, *(1 - value for value in x + z), data["k"] - sum(x)]
    slacks += [sum(x[i] for i in ball(data, j)) - z[j] for j in range(len(z))]
    for color, need in data["cover"].items():
        slacks.append(sum(z[j] for j, own in enumerate(data["colors"]) if own == color) - need)
    return min(slacks) >= -tolerance


def check_lp(data, output):
    """A point must be in Figure 1, and null needs the least fractional budget to exceed k."""
    if output["lp"] is not None:
        return in_figure1(data, output["lp"])
    n = len(data["points"])
    near = np.array([[i in b for i in range(n)] for b in (ball(data, j) for j in range(n))], float)
    own = np.array([[c == color for c in data["colors"]] for color in data["cover"]], float)
    rows = np.block([[-near, np.eye(n)], [np.zeros_like(own), -own]])
    limits = [0] * n + [-need for need in data["cover"].values()]
    least = linprog([1] * n + [0] * n, A_ub=rows, b_ub=limits, bounds=(0, 1))
    return least.status == 2 or least.fun > data["k"] + TOLERANCE


def check_clusters(data, output):
    """Replay Algorithm 1, with ties broken in any way."""
    x, z = ([read(value) for value in data["lp"][key]] for key in "xz")
    left = set(range(len(z)))
    for cluster in output["clusters"]:
        head = cluster["head"]
        if head not in left or z[head] < max(z[i] for i in left) - TOLERANCE:
            return False
        if sorted(cluster["members"]) != sorted(left & ball(data, head, 2)):
            return False
        if abs(read(cluster["opening"]) - min(1, sum(x[i] for i in ball(data, head)))) > TOLERANCE:
            return False
        left -= set(cluster["members"])
    return not left


def optimal_vertices(data):
    """Every optimal vertex of Figure 2, found by trying each choice of tight constraints."""
    m = len(data["counts"])
    gain, *others = ([count.get(c, 0) for count in data["counts"]] for c in data["cover"])
    rows = np.vstack([*others, -np.ones(m), np.eye(m), -np.eye(m)])
    limits = np.array([*list(data["cover"].values())[1:], -data["k"], *[0] * m, *[-1] * m])
    tight = np.array(list(itertools.combinations(range(len(rows)), m)))
    tight = tight[abs(np.linalg.det(rows[tight])) > 0.5]
    points = np.linalg.solve(rows[tight], limits[tight][..., None])[..., 0]
    points = points[(points @ rows.T >= limits - TOLERANCE).all(axis=1)]
    values = points @ gain
    return points[values >= values.max(initial=0) - TOLERANCE]


def check_vertex(data, output):
    """The point must be one of the optimal vertices."""
    best = optimal_vertices(data)
    if output["x"] is None:
        return len(best) == 0
    x = [float(read(value)) for value in output["x"]]
    return any(abs(point - x).max() <= TOLERANCE for point in best)


def region_gaps(data):
    """Yield (edge, point, distance to the rhombus less rho), over a wide patch of the grid."""
    side, rho = float(read(data["side"])), math.sqrt(read(data["radius_squared"]))
    turn = complex(0.5, math.sqrt(3) / 2)
    top = complex(0.5, math.sqrt(3) / 6)
    sides = list(itertools.pairwise([0, top.conjugate(), 1, top, 0]))
    for i, (x, y) in enumerate(data["points"]):
        point = complex(read(x), read(y)) / side
        row = round(point.imag / turn.imag)
        column = round(point.real - row / 2)
        for a, b in itertools.product(range(column - 3, column + 4), range(row - 3, row + 4)):
            for da, db in ((1, 0), (0, 1), (1, -1)):
                local = (point - a - b * turn) / (da + db * turn)
                seen = [(local - start) / (end - start) for start, end in sides]
                inside = all(w.imag >= 0 for w in seen)
                apart = 0 if inside else min(abs(w - min(1, max(0, w.real))) for w in seen)
                yield ((a, b), (a + da, b + db)), i, apart * abs(top) * side - rho


def check_regions(data, output):
    """The regions must be just those that hold a point, each with just its points."""
    expected = {}
    for edge, i, gap in region_gaps(data):
        if gap <= 1e-11:
            expected.setdefault(edge, []).append(i)
    got = [(tuple(sorted(map(tuple, r["edge"]))), sorted(r["points"])) for r in output["regions"]]
    return sorted(got) == sorted(expected.items())


def check_weights(data, output):
    """Each weight, written in base N^2, must have the counts as its digits."""
    for counts, weight in zip(data["counts"], output["weights"], strict=True):
        rest = read(weight)
        for count in counts:
            rest, digit = divmod(rest, data["N"] ** 2)
            if digit != count:
                return False
        if rest:
            return False
    return True


def check_matching(data, output):
    """A matching must be perfect and of just the weight; null is tried against every edge set."""
    edges, n = data["edges"], data["vertices"]

    def fits(chosen):
        ends = sorted(end for i in chosen for end in edges[i][:2])
        return ends == list(range(n)) and sum(edges[i][2] for i in chosen) == data["weight"]

    if output["matching"] is not None:
        return fits(output["matching"])
    return not any(map(fits, itertools.combinations(range(len(edges)), n // 2)))


CHECKS = {
    "lp": check_lp,
    "clusters": check_clusters,
    "vertex": check_vertex,
    "regions": check_regions,
    "weights": check_weights,
    "matching": check_matching,
}


def admissible(step, data):
    """Whether the paper could give the step this input, and doubles can decide it."""
    if step == "lp":
        return 1 <= data["k"] <= len(data["points"])
    if step == "clusters":
        return in_figure1(data, data["lp"], tolerance=0)
    if step == "vertex":
        first, need = next(iter(data["cover"].items()))
        gain = [count.get(first, 0) for count in data["counts"]]
        return any(point @ gain >= need - TOLERANCE for point in optimal_vertices(data))
    if step == "regions":
        wide = read(data["side"]) ** 2 > 16 * read(data["radius_squared"])
        return wide and all(abs(gap) > 1e-3 for _, _, gap in region_gaps(data))
    if step == "weights":
        small = max(exact.weights(data)["weights"]) < 2**53
        return small and data["N"] % 2 == 0 and data["N"] >= 2 * sum(map(sum, data["counts"]))
    return sum(weight for _, _, weight in data["edges"]) < 2**53


def confirmed(step, function, witness):
    """Whether both right programs pass on the witness, and the wrong one fails."""
    verdicts = [
        CHECKS[step](witness, json.loads(json.dumps(program(json.loads(json.dumps(witness))))))
        for program in (doubles.STEPS[step], exact.STEPS[step], function)
    ]
    return admissible(step, witness) and verdicts == [True, True, False]
