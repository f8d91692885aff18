"""More plausible but wrong solvers, written without sight of the oracle's instance families.

Each takes a planar instance of one or two colors and returns the indices of its centers.
`MORE_BLIND_SOLVERS` gives the claim that its author would make, and an instance that refutes it.
Searches are exhaustive at every size, so each solver has only the mistake that it names.
"""

from itertools import product
from math import isqrt

from tests.oracle.blind_solvers import Claim, _on_a_line, _Table


def _search(table, balls, k, close=None, key=lambda covered, left, rest: (covered, left, rest)):
    """At most k balls that meet every need, or None. No center is `close` to another."""
    failed = set()

    def extend(covered, left, rest):
        unmet = table.unmet(covered)
        if not unmet:
            return []
        if not left or key(covered, left, rest) in failed:
            return None
        gains = sorted(unmet - table.unmet(covered | balls[c]) for c in rest)
        if sum(gains[-left:]) >= unmet:
            center, others = rest[0], rest[1:]
            if table.unmet(covered | balls[center]) < unmet:
                allowed = tuple(c for c in others if not (close and close[center] >> c & 1))
                if (found := extend(covered | balls[center], left - 1, allowed)) is not None:
                    return [center, *found]
            if (found := extend(covered, left, others)) is not None:
                return found
        failed.add(key(covered, left, rest))
        return None

    return extend(0, k, tuple(balls))


def _optimum(table, k):
    """The best k centers for the table's needs. Here k is positive."""
    return table.least(lambda squared: _search(table, table.balls(squared), k))


def _cost(table, centers):
    """The squared radius at which the centers meet every need. There must be a center."""
    near = [min(table.squared[c][p] for c in centers) for p in table.points]
    return max(
        sorted(near[p] for p in table.points if color >> p & 1)[need - 1] if need else 0
        for color, need in table.needs
    )


def budget_split_between_colors(instance):
    """Solve each color alone and exactly, for each split of the k centers; keep the best union.

    Mistake: a ball that serves both colors need not be the best ball for either one alone.
    """
    table = _Table(instance)
    if not table.unmet(0):
        return []
    needs, alone = table.needs, []
    for need in needs:
        table.needs = [need]
        alone.append([[], *(_optimum(table, share) for share in range(1, table.k + 1))])
    table.needs = needs
    unions = [
        sorted({c for solutions, share in zip(alone, split, strict=True) for c in solutions[share]})
        for split in product(range(table.k + 1), repeat=len(needs))
        if sum(split) == table.k
    ]
    return min(filter(None, unions), key=lambda centers: _cost(table, centers))


def reverse_greedy(instance):
    """Open every point, then close the center that is missed least until k remain.

    Mistake: it borrows the factor 2 of the forward greedy, but an early closing is never undone.
    """
    table = _Table(instance)
    if not table.unmet(0):
        return []
    centers = list(table.points)
    while len(centers) > table.k:
        fewer = ([c for c in centers if c != closed] for closed in centers)
        centers = min(fewer, key=lambda rest: _cost(table, rest))
    return centers


def best_cells_of_a_grid(instance):
    """The best k cells of a grid of side 2r, with one center in each; a diagonal is under 3r.

    Mistake: an optimal ball fits in a cell, but a line of the grid can cut through it.
    """
    table = _Table(instance)
    corner = [min(axis) for axis in zip(*instance.points, strict=True)]

    def cell(point, squared):
        if not squared:
            return point
        offsets = (x - low for x, low in zip(point, corner, strict=True))
        return tuple(isqrt(offset**2 // (4 * squared)) for offset in offsets)

    def attempt(squared):
        firsts, cells = {}, {}
        for p, point in enumerate(instance.points):
            center = firsts.setdefault(cell(point, squared), p)
            cells[center] = cells.get(center, 0) | 1 << p
        return _search(table, cells, table.k)

    return next(centers for centers in map(attempt, table.radii) if centers is not None)


def separated_branch_bisected(instance):
    """The better of the paper's two branches, each exact: k - 1 centers, or k over 8r apart.

    Mistake: it finds r by binary search, but centers separated at r are not so at a larger r.
    """
    table = _Table(instance)
    if not table.unmet(0):
        return []

    def separated(squared):
        return _search(table, table.balls(squared), table.k, close=table.balls(64 * squared))

    branches = [table.least(separated)]
    if table.k > 1:
        branches.append(_optimum(table, table.k - 1))
    return min(branches, key=lambda centers: _cost(table, centers))


def memo_without_the_budget(instance):
    """Exhaustive search that takes or skips each ball in turn, and remembers its dead ends.

    Mistake: the key omits the centers left, so a cheaper way to the same points is cut off.
    """
    table = _Table(instance)

    def key(covered, left, rest):
        return covered, rest

    return table.least(lambda squared: _search(table, table.balls(squared), table.k, key=key))


def unneeded_colors_dropped(instance):
    """Exhaustive search after dropping the points of each color whose requirement is 0.

    Mistake: a point that need not be covered can still be the best center.
    """
    table = _Table(instance)
    kept = [p for p in table.points if instance.cover[instance.colors[p]]]

    def attempt(squared):
        balls = table.balls(squared)
        return _search(table, {center: balls[center] for center in kept}, table.k)

    return table.least(attempt)


MORE_BLIND_SOLVERS = {
    budget_split_between_colors: Claim(3, 2, _on_a_line([4, 13, 26, 27], "brbr", 3, b=2, r=2)),
    reverse_greedy: Claim(2, 2, _on_a_line([7, 8, 4, 26, 29], "rbrbr", 2, b=1, r=2)),
    best_cells_of_a_grid: Claim(3, 2, _on_a_line([2, 202, 200], "rrb", 2, b=1, r=2)),
    separated_branch_bisected: Claim(17, 2, _on_a_line([40, 0, 81, 2], "bbbb", 3, b=4)),
    memo_without_the_budget: Claim(
        1, 2, _on_a_line([41, 2, 200, 1, 81, 202], "bbbrrb", 3, b=4, r=2)
    ),
    unneeded_colors_dropped: Claim(1, 2, _on_a_line([4, 8, 2], "brr", 1, b=0, r=2)),
}
