"""Subtly wrong, noisy solvers: a held-out trial for the tester, written by a model blind to it.

Each maps an instance (the JSON document as a dict, in the Euclidean plane) to new centers. Each has
one mistake that breaks its claimed ratio on a minority of instances. Like research code, each also
crashes or returns nonsense on some degenerate inputs: k = 0, k >= n, a requirement of 0, coincident
points, an optimum of 0. On every other input the centers are valid, and only the ratio can fail.
"""

from collections import Counter
from math import dist, inf
from typing import NamedTuple

EPS = 1e-9


class Claim(NamedTuple):
    """What a solver's author would claim, and an ordinary instance that refutes it."""

    problem: str
    ratio: int | str
    counterexample: dict


# Shared helpers. The mistakes are in the solvers, not here.


def _squares(points, sites=None):
    """Squared distances, with a row for each point."""
    return [[(x - u) ** 2 + (y - v) ** 2 for u, v in sites or points] for x, y in points]


def _radii(d):
    return sorted({x for row in d for x in row if x > 0})


def _balls(d, r):
    return [{j for j, x in enumerate(row) if x <= r} for row in d]


def _demands(instance):
    """A (weights, requirement) pair for each color."""
    weights = instance.get("weights")
    if weights is None:
        colors = instance.get("colors") or ["all"] * len(instance["points"])
        weights = {str(c): [int(c == x) for x in colors] for c in colors}
    return [(w, instance["cover"].get(c, 0)) for c, w in weights.items()]


def _groups(instance):
    """Each point's color, and each color's quota."""
    colors = [str(c) for c in instance["colors"]]
    return colors, {c: instance["quotas"].get(c, instance["k"]) for c in colors}


def _bisect(radii, attempt):
    """The answer at a radius that succeeds where the one before it fails; None if none does."""
    low, high, best = 0, len(radii) - 1, None
    while low <= high:
        middle = (low + high) // 2
        centers = attempt(radii[middle])
        if centers is None:
            low = middle + 1
        else:
            best, high = centers, middle - 1
    return best


def _net(d, order, reach):
    """Points more than `reach` apart, taken greedily in this order."""
    heads = []
    for i in order:
        if all(d[i][h] > reach for h in heads):
            heads.append(i)
    return heads


def _top_up(d, centers, k):
    """Extend the centers to k, farthest first."""
    centers = list(centers)
    while len(centers) < k:
        rest = (i for i in range(len(d)) if i not in centers)
        centers.append(max(rest, key=lambda i: min(d[i][c] for c in centers)))
    return centers


def _augment(head, options, room, owner, seen):
    """Match `head` to a color along an augmenting path; `owner` maps heads to colors."""
    for color in options[head]:
        if color in seen:
            continue
        seen.add(color)
        held = [h for h in owner if owner[h] == color]
        if len(held) < room[color] or any(_augment(h, options, room, owner, seen) for h in held):
            owner[head] = color
            return True
    return False


def _nearest_by_color(row, colors, members):
    """The nearest member of each color, nearest color first."""
    nearest = {}
    for i in sorted(members, key=row.__getitem__):
        nearest.setdefault(colors[i], i)
    return nearest


def _simplex(rows, size):
    """Maximize the last of `size` variables, all >= 0, under rows ({variable: a}, b >= 0)."""
    table = [[a.get(j, 0) for j in range(size)] + [b] for a, b in rows]
    table.append([0] * (size - 1) + [-1, 0])
    free, basis = list(range(size)), list(range(size, size + len(rows)))
    while entering := [j for j in range(size) if table[-1][j] < -EPS]:
        j = min(entering, key=free.__getitem__)  # Bland's rule
        leaving = (i for i in range(len(rows)) if table[i][j] > EPS)
        i = min(leaving, key=lambda i: (round(table[i][-1] / table[i][j], 9), basis[i]))
        pivot, table[i][j] = table[i][j], 1
        table[i] = lead = [x / pivot for x in table[i]]
        entries = [(c, x) for c, x in enumerate(lead) if abs(x) > 1e-13]
        for row in table:
            if row is not lead and (factor := row[j]):
                row[j] = 0
                for c, x in entries:
                    row[c] -= factor * x
        free[j], basis[i] = basis[i], free[j]
    value = {v: table[i][-1] for i, v in enumerate(basis)}
    return [value.get(j, 0) for j in range(size)]


def _lp_order(balls, demands, k, cuts=()):
    """The points by falling coverage in the natural LP, or None if it is infeasible.

    Each cut is a set of points that may hold at most k - 1 centers.
    """
    n = len(balls)
    rows = [({j: 1, **{n + i: -1 for i in ball}}, 0) for j, ball in enumerate(balls)]
    rows += [({j: 1}, 1) for j in [*range(n), 2 * n]]
    rows += [({2 * n: t, **{j: -w[j] for j in range(n)}}, 0) for w, t in demands]
    rows += [({n + i: 1 for i in cut}, k - 1) for cut in cuts]
    z = _simplex([*rows, ({n + i: 1 for i in range(n)}, k)], 2 * n + 1)
    return sorted(range(n), key=lambda j: -round(z[j], 7)) if z[-1] > 1 - 1e-7 else None


def _clusters(order, region):
    """Each point still free, in this order, heads the free points of its region."""
    free, clusters = set(order), {}
    for head in order:
        if head in free:
            clusters[head] = region(head) & free
            free -= clusters[head]
    return clusters


def _knapsack(clusters, demands, k):
    """The heads of at most k disjoint clusters that meet every requirement, or None."""
    states = {tuple(t for _, t in demands): []}
    for head, members in clusters.items():
        gain = [sum(w[j] for j in members) for w, _ in demands]
        for need, heads in list(states.items()):
            left = tuple(max(0, t - gain[c]) for c, t in enumerate(need))
            if len(heads) < k and (left not in states or len(heads) + 1 < len(states[left])):
                states[left] = [*heads, head]
    return states.get((0,) * len(demands))


# colorful


def colorful_lp_flowers(instance):
    """LP rounding by flowers (Bandyapadhyay et al.), then a knapsack over the clusters.

    Mistake: when no k clusters suffice, the radius is rejected. The LP has an integrality gap, so
    that proves nothing; the method of Jia, Sheth and Svensson first guesses some centers.
    """
    d, k = _squares(instance["points"]), instance["k"]
    demands = [([x / t for x in w], 1 - EPS) for w, t in _demands(instance)]

    def attempt(r):
        balls = _balls(d, r)
        order = _lp_order(balls, demands, k)
        if order is None:
            return None
        flowers = _clusters(order, lambda h: set().union(*(balls[i] for i in balls[h])))
        return _knapsack(flowers, _demands(instance), k)

    return _top_up(d, _bisect(_radii(d), attempt), k)


def colorful_swap_search(instance):
    """Farthest-first start, then single swaps while the radius that meets the cover falls.

    Mistake: a local optimum is taken for a 3-approximation, as if the start's bound held with
    outliers. It can take two swaps at once to lower a maximum.
    """
    d, k = _squares(instance["points"]), instance["k"]
    classes = [([j for j, x in enumerate(w) if x], t) for w, t in _demands(instance)]

    def radius(near):
        return max(sorted([near[j] for j in members])[t - 1] for members, t in classes)

    def reach(centers):
        return [min((row[c] for c in centers), default=inf) for row in d]

    centers = _top_up(d, [0], k)
    best = radius(reach(centers))
    while True:
        moves = []
        for out in centers:
            kept = [c for c in centers if c != out]
            near = reach(kept)
            for i in range(len(d)):
                if i not in centers:
                    moves.append((radius(list(map(min, near, d[i]))), [*kept, i]))
        value, swapped = min(moves)
        if value / best >= 1:
            return centers
        best, centers = value, swapped


# k-center


def gonzalez_pruned(instance):
    """Gonzalez, skipping a point whose center is twice as far from the new center as from it.

    Mistake: the test keeps its factor 2 on squared distances, where it should be 4, so some
    distances go stale.
    """
    d = _squares(instance["points"])
    centers, owner, near = [0], [0] * len(d), list(d[0])
    while len(centers) < instance["k"]:
        new = near.index(max(near))
        centers.append(new)
        for j in range(len(d)):
            if d[owner[j]][new] < 2 * near[j] and d[j][new] < near[j]:
                owner[j], near[j] = new, d[j][new]
    return centers


def hochbaum_shmoys_bisection(instance):
    """Hochbaum-Shmoys: bisect the distances for a maximal 2r-separated set of at most k points.

    Mistake: the low end is assumed to fail, but 0 is not in the list, so the least distance is
    never tried.
    """
    d, k = _squares(instance["points"]), instance["k"]
    radii = sorted({d[i][j] for i in range(len(d)) for j in range(i)})
    low, high = 0, len(radii) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if len(_net(d, range(len(d)), 4 * radii[middle])) <= k:
            high = middle
        else:
            low = middle
    return _net(d, range(len(d)), 4 * radii[high])


# outliers


def charikar_cached_counts(instance):
    """Charikar et al.: take the fullest r-disk and remove its 3r-disk, with cached disk counts.

    Mistake: counts are refreshed only for centers in the chosen r-disk. Those just outside it
    still count points that are gone, and can waste a center on them.
    """
    d, k = _squares(instance["points"]), instance["k"]
    ((_, need),) = _demands(instance)

    def attempt(r):
        disks, free, centers = _balls(d, r), set(range(len(d))), []
        count = {i: len(disk) for i, disk in enumerate(disks)}
        for _ in range(k):
            c = max(count, key=count.get)
            centers.append(c)
            free = {j for j in free if d[c][j] > 9 * r}
            count.update({i: len(disks[i] & free) for i in disks[c] if i in count})
            del count[c]
        return centers if (len(d) - len(free)) / need >= 1 else None

    return _bisect(_radii(d), attempt)


def charikar_bisection(instance):
    """Charikar et al., with the radius found by bisection and spare centers placed farthest first.

    Mistake: the candidate radii are only each point's distances to its later neighbors from the
    second on (`i + 2` for `i + 1`), so the distance of two consecutive points is never tried.
    """
    d, k = _squares(instance["points"]), instance["k"]
    ((_, need),) = _demands(instance)

    def attempt(r):
        disks, free, centers = _balls(d, r), set(range(len(d))), []
        while len(d) - len(free) < need:
            if len(centers) == k:
                return None
            c = max(range(len(d)), key=lambda i: len(disks[i] & free))
            centers.append(c)
            free = {j for j in free if d[c][j] > 9 * r}
        return centers

    radii = {x for i, row in enumerate(d) for x in row[i + 2 :]}
    return _top_up(d, _bisect(sorted(radii | {max(d[0])}), attempt), k)


# supplier


def supplier_farthest_first(instance):
    """Gonzalez on the clients, then each chosen client opens its nearest site.

    Mistake: the nearest site is looked up in the Manhattan metric.
    """
    points, sites = instance["points"], instance["sites"]
    d = _squares(points)
    heads = _top_up(d, [0], instance["k"])
    opened = set()
    for x, y in (points[h] for h in heads):
        gaps = [abs(x - u) + abs(y - v) for u, v in sites]
        opened.add(gaps.index(min(gaps)))
    return sorted(opened)


def supplier_edge_cover(instance):
    """Nagarajan, Schieber and Shachnai: clients more than r * sqrt(3) apart, covered by sites.

    A site serves at most two such clients, so the fewest sites are a least edge cover.
    Mistake: the cover is built on a maximal matching, where it needs a maximum one.
    """
    points, sites, k = instance["points"], instance["sites"], instance["k"]
    d, to_site = _squares(points), _squares(points, sites)

    def attempt(r):
        if any(min(row) > r for row in to_site):
            return None
        free, opened = _net(d, range(len(d)), 3 * r), []
        for s in range(len(sites)):
            ends = [h for h in free if to_site[h][s] <= r]
            if len(ends) == 2:
                opened.append(s)
                free = [h for h in free if h not in ends]
        opened = {*opened, *(to_site[h].index(min(to_site[h])) for h in free)}
        return sorted(opened) if len(opened) <= k else None

    return _bisect(_radii(to_site), attempt)


# weighted


def weighted_greedy_disks(instance):
    """Charikar et al. with weights: a disk scores the share of each open requirement it meets.

    Mistake: the colors' shares are added into one score. The charging argument holds for one color
    only, and a disk that is middling in both can displace the two that are needed.
    """
    d, k, demands = _squares(instance["points"]), instance["k"], _demands(instance)

    def attempt(r):
        disks, free, centers = _balls(d, r), set(range(len(d))), []
        short = [(w, t, t) for w, t in demands]
        while short and len(centers) < k:
            scores = [
                sum(min(left, sum(w[j] for j in disk & free)) / t for w, t, left in short)
                for disk in disks
            ]
            centers.append(scores.index(max(scores)))
            removed = {j for j in free if d[centers[-1]][j] <= 9 * r}
            free -= removed
            short = [(w, t, left - sum(w[j] for j in removed)) for w, t, left in short]
            short = [entry for entry in short if entry[2] > 0]
        return None if short else centers

    return _bisect(_radii(d), attempt) or [-1]


def weighted_round_or_cut(instance):
    """Anegg et al.: cluster the LP solution at 4r, solve a knapsack, or cut and try again.

    Mistake: points of no weight are dropped first, though they may be the best centers.
    """
    k, demands = instance["k"], _demands(instance)
    kept = [j for j in range(len(instance["points"])) if any(w[j] for w, t in demands if t)]
    d = _squares([instance["points"][j] for j in kept])
    demands = [([w[j] for j in kept], t) for w, t in demands]

    def attempt(r):
        balls, wide, cuts = _balls(d, r), _balls(d, 16 * r), []
        order = range(len(d))  # any order may be lucky, which saves the LP
        while order is not None and len(cuts) <= 50:
            clusters = _clusters(order, wide.__getitem__)
            if (heads := _knapsack(clusters, demands, k)) is not None:
                return heads
            cuts.append(set().union(*(balls[h] for h in clusters)))
            order = _lp_order(balls, demands, k, cuts)
        return None

    return [kept[h] for h in _bisect(_radii(d), attempt)]


# quotas


def jones_matching(instance):
    """Jones, Nguyen and Nguyen: shift each prefix of Gonzalez's order to colors by a matching.

    Mistake: the visited set of the augmenting search is made once for each shift length, not once
    for each head, and is cleared only when a color still has room.
    """
    d, k = _squares(instance["points"]), instance["k"]
    colors, room = _groups(instance)
    order = _top_up(d, [0], k)
    nearest = {h: _nearest_by_color(d[h], colors, range(len(d))) for h in order}

    def shift(heads):
        def attempt(r):
            options = {h: [c for c, i in nearest[h].items() if d[h][i] <= r] for h in heads}
            owner, seen = {}, set()
            for h in heads:
                if not _augment(h, options, room, owner, seen):
                    return None
                used = Counter(owner.values())
                seen = {c for c in seen if used[c] == room[c]}
            return sorted({nearest[h][c] for h, c in owner.items()})

        return _bisect(sorted({d[h][i] for h in heads for i in nearest[h].values()}), attempt)

    answers = filter(None, (shift(order[:size]) for size in range(1, k + 1)))
    return min(answers, key=lambda centers: max(min(row[c] for c in centers) for row in d))


def chen_matroid_center(instance):
    """Chen et al.: heads more than 2r apart, each matched to a color found within r of it.

    Mistake: the balls around the heads are open, so the optimal radius itself can be rejected.
    """
    d, k = _squares(instance["points"]), instance["k"]
    colors, room = _groups(instance)

    def attempt(r):
        heads, owner = _net(d, range(len(d)), 4 * r), {}
        options = {
            h: _nearest_by_color(d[h], colors, [i for i, x in enumerate(d[h]) if x < r])
            for h in heads
        }
        if len(heads) <= k and all(_augment(h, options, room, owner, set()) for h in heads):
            return [options[h][owner[h]] for h in heads]
        return None

    radii = sorted(d[i][j] for i in range(len(d)) for j in range(i))
    return _bisect([*radii, 2 * radii[-1]], attempt) or list(range(k + 1))


# existing


def existing_gonzalez(instance):
    """Gonzalez, continued from the centers that are open already.

    Mistake: the distances to the nearest center are kept in an integer array, which truncates them.
    """
    points, opened = instance["points"], instance["existing"]
    near = {
        j: min((int(dist(p, points[e])) for e in opened), default=inf)
        for j, p in enumerate(points)
        if j not in opened
    }
    centers = []
    for _ in range(instance["k"]):
        new = max(near, key=near.get)
        centers.append(new)
        near = {j: min(x, int(dist(points[j], points[new]))) for j, x in near.items() if j != new}
    return centers


def existing_threshold(instance):
    """Hochbaum-Shmoys with the open centers first in the order; only the other heads are paid for.

    Mistake: an open center within 2r of an earlier one is skipped like any covered point, so what
    it serves is paid for again.
    """
    d, k, opened = _squares(instance["points"]), instance["k"], instance["existing"]
    order = [*opened, *(j for j in range(len(d)) if j not in opened)]

    def attempt(r):
        heads = [h for h in _net(d, order, 4 * r) if h not in opened]
        return heads if len(heads) / k <= 1 else None

    heads = _bisect(_radii(d), attempt)
    return _top_up(d, [*opened, *heads], len(opened) + k)[len(opened) :]


NOISY_SOLVERS = {
    colorful_lp_flowers: Claim(
        problem="colorful",
        ratio=3,
        counterexample={
            "k": 1,
            "points": [[7, 0], [30, 0], [42, 3], [45, 6], [10, 1], [33, 1], [25, -2]],
            "colors": ["a", "b", "b", "a", "a", "b", "b"],
            "cover": {"a": 1, "b": 1},
        },
    ),
    colorful_swap_search: Claim(
        problem="colorful",
        ratio=3,
        counterexample={
            "k": 3,
            "points": [[15, 0], [40, 0], [11, 0], [20, 0], [18, 0], [32, 0], [14, 0], [28, 0]],
            "colors": ["a", "b", "a", "a", "b", "a", "b", "b"],
            "cover": {"a": 3, "b": 1},
        },
    ),
    gonzalez_pruned: Claim(
        problem="k-center",
        ratio=2,
        counterexample={
            "k": 3,
            "points": [[161, 0], [323, 0], [400, 0], [352, 0], [42, 0], [15, 0]],
            "colors": ["a", "a", "a", "a", "a", "a"],
            "cover": {"a": 6},
        },
    ),
    hochbaum_shmoys_bisection: Claim(
        problem="k-center",
        ratio=2,
        counterexample={
            "k": 2,
            "points": [[248, 153], [18, 301], [247, 153]],
            "colors": ["a", "a", "a"],
            "cover": {"a": 3},
        },
    ),
    charikar_cached_counts: Claim(
        problem="outliers",
        ratio=3,
        counterexample={
            "k": 2,
            "points": [[7, 13], [1, 10], [2, 8], [9, 3], [8, 1], [4, 12], [15, -2], [3, 11]],
            "colors": ["a", "a", "a", "a", "a", "a", "a", "a"],
            "cover": {"a": 6},
        },
    ),
    charikar_bisection: Claim(
        problem="outliers",
        ratio=3,
        counterexample={
            "k": 1,
            "points": [[380, 0], [259, 0], [258, 0]],
            "colors": ["a", "a", "a"],
            "cover": {"a": 2},
        },
    ),
    supplier_farthest_first: Claim(
        problem="supplier",
        ratio=3,
        counterexample={
            "k": 2,
            "points": [[0, 6], [3, 13], [-1, 9], [5, 10], [6, 11], [4, -1], [3, 4], [1, 9]],
            "colors": ["a", "a", "a", "a", "a", "a", "a", "a"],
            "cover": {"a": 8},
            "sites": [[0, 0], [2, 11], [3, 3]],
        },
    ),
    supplier_edge_cover: Claim(
        problem="supplier",
        ratio="2.7321",
        counterexample={
            "k": 2,
            "points": [[0, 0], [2, 0], [4, 0], [6, 0]],
            "colors": ["a", "a", "a", "a"],
            "cover": {"a": 4},
            "sites": [[3, 0], [1, 0], [5, 0]],
        },
    ),
    weighted_greedy_disks: Claim(
        problem="weighted",
        ratio=3,
        counterexample={
            "k": 3,
            "points": [[23, 0], [37, 0], [36, 0], [8, 0], [43, 0], [7, 0], [42, 0], [22, 0]],
            "cover": {"a": 13, "b": 3},
            "weights": {"a": [0, 3, 1, 0, 2, 3, 5, 0], "b": [0, 1, 0, 0, 1, 2, 0, 5]},
        },
    ),
    weighted_round_or_cut: Claim(
        problem="weighted",
        ratio=4,
        counterexample={
            "k": 2,
            "points": [[126, 0], [190, 0], [176, 0], [24, 0]],
            "cover": {"a": 6, "b": 5},
            "weights": {"a": [5, 1, 3, 3], "b": [0, 3, 1, 2]},
        },
    ),
    jones_matching: Claim(
        problem="quotas",
        ratio=3,
        counterexample={
            "k": 4,
            "points": [
                [119, 39],
                [122, 35],
                [119, 36],
                [25, 279],
                [123, 38],
                [26, 280],
                [122, 36],
                [121, 38],
            ],
            "colors": ["a", "c", "b", "a", "b", "a", "a", "a"],
            "cover": {"a": 5, "c": 1, "b": 2},
            "quotas": {"a": 1, "c": 3, "b": 1},
        },
    ),
    chen_matroid_center: Claim(
        problem="quotas",
        ratio=3,
        counterexample={
            "k": 2,
            "points": [[51, 24], [104, 117], [105, 117]],
            "colors": ["b", "b", "a"],
            "cover": {"b": 2, "a": 1},
            "quotas": {"b": 1, "a": 1},
        },
    ),
    existing_gonzalez: Claim(
        problem="existing",
        ratio=2,
        counterexample={
            "k": 3,
            "points": [[81, 12], [102, 110], [104, 108], [81, 11], [86, 109], [81, 10]],
            "colors": ["a", "a", "a", "a", "a", "a"],
            "cover": {"a": 6},
            "existing": [1],
        },
    ),
    existing_threshold: Claim(
        problem="existing",
        ratio=2,
        counterexample={
            "k": 2,
            "points": [[6, 5], [4, 4], [7, 9], [12, 9], [5, 8], [3, 6], [10, 4]],
            "colors": ["a", "a", "a", "a", "a", "a", "a"],
            "cover": {"a": 7},
            "existing": [1, 4],
        },
    ),
}
