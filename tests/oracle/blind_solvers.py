"""Plausible but wrong solvers, written without sight of the oracle's instance families.

Each takes an instance and returns the indices of its centers. `BLIND_SOLVERS` gives the claim
that its author would make, and a small planar instance on which that claim is false.
"""

from bisect import bisect_left
from typing import NamedTuple

SMALL = 13  # Up to this many points, searches are exhaustive.


class _Table:
    """An instance as squared distances, with sets of points held as bit masks."""

    def __init__(self, instance):
        self.points = range(len(instance))
        self.k = min(instance.k, len(instance))
        exact = [[instance.distance(i, j).squared for j in self.points] for i in self.points]
        self.squared = [[int(d) if d.denominator == 1 else d for d in row] for row in exact]
        self.radii = sorted({d for row in self.squared for d in row})
        self.needs = [
            (sum(1 << p for p in self.points if instance.colors[p] == color), need)
            for color, need in instance.cover.items()
        ]

    def balls(self, squared):
        return {
            center: sum(1 << p for p, d in enumerate(row) if d <= squared)
            for center, row in enumerate(self.squared)
        }

    def counts(self, covered):
        return tuple((covered & color).bit_count() for color, _ in self.needs)

    def unmet(self, covered):
        return sum(max(0, need - (covered & color).bit_count()) for color, need in self.needs)

    def search(self, balls, key=int, fits=lambda centers, new: True):
        """At most k balls that meet every need, or None. A beam search on large instances."""
        level = [(0, [])]
        for _ in range(self.k):
            if not level or not self.unmet(level[0][0]):
                break
            states = {}
            for covered, centers in level:
                for center, ball in balls.items():
                    if ball & ~covered and fits(centers, center):
                        grown = covered | ball
                        states.setdefault(key(grown), (grown, [*centers, center]))
            level = sorted(states.values(), key=lambda state: self.unmet(state[0]))
            if len(self.points) > SMALL:
                del level[max(10, 400 // self.k**2) :]
        return level[0][1] if level and not self.unmet(level[0][0]) else None

    def least(self, attempt, monotone=True):
        """The centers at the least squared radius at which the attempt succeeds."""
        start = 0
        if monotone or len(self.points) > SMALL:
            start = bisect_left(self.radii, True, key=lambda r: attempt(r) is not None)
        found = (centers for centers in map(attempt, self.radii[start:]) if centers is not None)
        return next(found, [0][: self.k])


def greedy_by_unmet_need(instance):
    """The greedy of Charikar et al.: take the r-ball that meets most need, and expand it to 3r.

    Mistake: the charging argument holds for one color only; the best ball can mix colors badly.
    """
    table = _Table(instance)

    def attempt(squared):
        balls, expanded = table.balls(squared), table.balls(9 * squared)
        covered, centers = 0, []
        while table.unmet(covered) and len(centers) < table.k:
            centers.append(min((table.unmet(covered | balls[c]), c) for c in balls)[1])
            covered |= expanded[centers[-1]]
        return None if table.unmet(covered) else centers

    return table.least(attempt, monotone=False)


def single_swap_descent(instance):
    """Start from farthest-first centers, and swap one at a time while the radius falls.

    Mistake: the factor 2 of farthest-first is lost with outliers, and swaps do not restore it.
    """
    table = _Table(instance)
    if not table.unmet(0):
        return []
    rank = {squared: i for i, squared in enumerate(table.radii)}
    rows = [[rank[d] for d in row] for row in table.squared]
    groups = [([p for p in table.points if c >> p & 1], need) for c, need in table.needs if need]

    def nearest(centers):
        return [min((rows[c][p] for c in centers), default=len(rank)) for p in table.points]

    def cost(near):
        return max(sorted(near[p] for p in group)[need - 1] for group, need in groups)

    centers = [0]
    while len(centers) < table.k and max(near := nearest(centers)):
        centers.append(near.index(max(near)))
    while True:
        swaps = []
        for old in centers:
            rest = [c for c in centers if c != old]
            near = nearest(rest)
            swaps += [(cost(list(map(min, near, rows[p]))), [*rest, p]) for p in table.points]
        radius, swapped = min(swaps)
        if radius >= cost(nearest(centers)):
            return centers
        centers = swapped


def clusters_without_the_lp(instance):
    """Algorithm 1's clusters of radius 2r, densest r-ball first, then the best k clusters.

    Mistake: density stands in for the LP value, so a cluster can split an optimal ball.
    """
    table = _Table(instance)

    def attempt(squared):
        balls, doubled = table.balls(squared), table.balls(4 * squared)
        taken, clusters = 0, {}
        for center in sorted(balls, key=lambda c: -balls[c].bit_count()):
            if not taken >> center & 1:
                clusters[center] = doubled[center] & ~taken
                taken |= doubled[center]
        return table.search(clusters)

    return table.least(attempt, monotone=False)


def separated_branch_only(instance):
    """The least radius r that has a solution whose centers are more than 8r apart.

    Mistake: it assumes that merging close balls costs a constant, but merges can cascade.
    """
    table = _Table(instance)

    def attempt(squared):
        close = table.balls(64 * squared)
        return table.search(
            table.balls(squared), fits=lambda old, new: not any(close[c] >> new & 1 for c in old)
        )

    return table.least(attempt, monotone=False)


def dominance_by_counts(instance):
    """Exhaustive search after dropping each ball that an overlapping ball dominates.

    Mistake: dominance compares the counts of each color, where it must compare the sets.
    """
    table = _Table(instance)

    def attempt(squared):
        balls, kept = table.balls(squared), {}
        counts = {center: table.counts(ball) for center, ball in balls.items()}
        for center in sorted(balls, key=lambda c: -sum(counts[c])):
            rivals = (counts[c] for c in kept if balls[c] & balls[center])
            if not any(all(map(int.__ge__, rival, counts[center])) for rival in rivals):
                kept[center] = balls[center]
        return table.search(kept)

    return table.least(attempt)


def states_keyed_by_counts(instance):
    """A dynamic program over the number of centers and the number covered of each color.

    Mistake: it keeps one partial solution per state, though balls overlap them differently.
    """
    table = _Table(instance)
    return table.least(lambda squared: table.search(table.balls(squared), key=table.counts))


def radii_from_pairs_only(instance):
    """Exhaustive search, with a binary search over the distances between two points.

    Mistake: pairs have i < j, so radius 0 is tried only if two points coincide.
    """
    table = _Table(instance)
    table.radii = sorted({table.squared[i][j] for j in table.points for i in range(j)})
    return table.least(lambda squared: table.search(table.balls(squared)))


def duplicates_dropped(instance):
    """Exhaustive search after dropping repeats of a location and color, to save time.

    Mistake: the copy that stays has no weight; requirements are only capped at what is left.
    """
    table = _Table(instance)
    firsts = {(table.squared[p].index(0), instance.colors[p]): p for p in reversed(table.points)}
    kept = sum(1 << p for p in firsts.values())
    table.needs = [(c & kept, min(need, (c & kept).bit_count())) for c, need in table.needs]
    return table.least(lambda squared: table.search(table.balls(squared)))


class Claim(NamedTuple):
    """A claimed ratio, for up to so many colors, and an instance that refutes it."""

    ratio: int
    colors: int
    counterexample: dict


def _case(points, colors, k, **cover):
    return {"points": list(map(list, points)), "colors": list(colors), "k": k, "cover": cover}


def _on_a_line(xs, colors, k, **cover):
    return _case([(x, 0) for x in xs], colors, k, **cover)


BLIND_SOLVERS = {
    greedy_by_unmet_need: Claim(
        3, 2, _on_a_line([1, 2, 21, 22, 22, 40, 41, 42], "brrrrbrr", 2, b=2, r=3)
    ),
    single_swap_descent: Claim(2, 4, _on_a_line([0, 1, 20, 61, 61, 62], "brbbrb", 3, b=2, r=2)),
    clusters_without_the_lp: Claim(2, 2, _on_a_line([1, 1, 2, 40, 62], "bbbbr", 1, b=1, r=1)),
    separated_branch_only: Claim(17, 2, _on_a_line([0, 1, 5, 30, 200], "rbrbr", 4, b=2, r=3)),
    dominance_by_counts: Claim(1, 4, _on_a_line([0, 1, 22, 41], "rbbr", 3, b=2, r=2)),
    states_keyed_by_counts: Claim(1, 4, _on_a_line([2, 0, 1, 3, 4, 5], "rrrrrr", 2, r=6)),
    radii_from_pairs_only: Claim(1, 4, _on_a_line([0, 1, 2], "brb", 3, b=1, r=1)),
    duplicates_dropped: Claim(1, 4, _on_a_line([0, 1, 8, 10, 10], "rbrrr", 2, b=1, r=3)),
}
