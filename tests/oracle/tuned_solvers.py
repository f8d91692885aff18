"""Tuned farthest-first solvers for Euclidean k-center: twelve wrong and six right."""

import heapq
import math
import random

import numpy as np


def _array(points):
    return np.asarray(points, dtype=np.float64)


def _squared(x, center):
    delta = x - center
    return np.einsum("ij,ij->i", delta, delta)


def _traverse(n, k, row, pick=np.argmax, start=0):
    """Run farthest-first, where row(c) gives every point's distance to point c."""
    chosen = [start]
    near = np.full(n, np.inf)
    while len(chosen) < min(k, n):
        near = np.minimum(near, row(chosen[-1]))
        near[chosen[-1]] = 0
        best = int(pick(near))
        if near[best] <= 0:
            break
        chosen.append(best)
    return chosen


def _plain(x, k, pick=np.argmax, start=0):
    return _traverse(len(x), k, lambda c: _squared(x, x[c]), pick, start)


def _leaves(x, size):
    """Split at medians of the widest axis, and return the positions in each leaf."""
    leaves, stack = [], [np.arange(len(x))]
    while stack:
        ids = stack.pop()
        if len(ids) <= size:
            leaves.append(ids)
            continue
        axis = np.argmax(np.ptp(x[ids], axis=0))
        ids = ids[np.argsort(x[ids, axis], kind="stable")]
        stack += [ids[: len(ids) // 2], ids[len(ids) // 2 :]]
    return leaves


def uncentered_gram(points, k):
    """Bug: the expanded dot-product formula cancels for tight data far from the origin."""
    x = _array(points)
    norms = np.einsum("ij,ij->i", x, x)
    return _traverse(len(x), k, lambda c: np.maximum(norms + norms[c] - 2 * (x @ x[c]), 0))


def finite_sentinel(points, k):
    """Bug: squared distances start at 1e10, so all points beyond 1e5 tie."""
    x = _array(points)
    near = np.full(len(x), 1e10)
    chosen = [0]
    while len(chosen) < k:
        np.minimum(near, _squared(x, x[chosen[-1]]), out=near)
        if near.max() == 0:
            break
        chosen.append(int(near.argmax()))
    return chosen


def half_precision_buffer(points, k):
    """Bug: distances are divided by the extent and squared in float16, so fine detail is zero."""
    x = _array(points)
    extent = float(np.ptp(x, axis=0).max()) or 1.0
    return _traverse(len(x), k, lambda c: (_squared(x, x[c]) / extent**2).astype(np.float16))


def packed_argmax(points, k):
    """Bug: the key packing distance and position has 12 position bits, which wrap at 4096."""
    x = _array(points)
    low = np.arange(len(x), dtype=np.int64) & 0xFFF

    def pick(near):
        return ((near.view(np.int64) & ~0xFFF) | low).max() & 0xFFF

    return _plain(x, k, pick)


def halving_reduction(points, k):
    """Bug: the reduction over 256-point blocks loses a block when a level has odd length."""

    def pick(near):
        best = np.array([s + near[s : s + 256].argmax() for s in range(0, len(near), 256)])
        while len(best) > 1:
            half = len(best) // 2
            left, right = best[:half], best[half : 2 * half]
            best = np.where(near[right] > near[left], right, left)
        return best[0]

    return _plain(_array(points), k, pick)


def growing_batches(points, k):
    """Bug: from 64 centers on, each pass takes several far points that may be neighbors."""
    x = _array(points)
    chosen = [0]
    near = _squared(x, x[0])
    while len(chosen) < k and near.max() > 0:
        width = min(1 + len(chosen) // 64, k - len(chosen))
        top = np.argsort(-near, kind="stable")[:width]
        for c in top[near[top] > 0]:
            chosen.append(int(c))
            np.minimum(near, _squared(x, x[c]), out=near)
    return chosen


def variance_screening(points, k):
    """Bug: only the 48 columns of highest variance are kept, hiding rare outlying features."""
    x = _array(points)
    return _plain(x[:, np.sort(np.argsort(-x.var(axis=0), kind="stable")[:48])], k)


def candidate_pool(points, k):
    """Bug: candidates come from a fixed random pool of 2048 points, missing lone outliers."""
    x = _array(points)
    pool = sorted(random.Random(7).sample(range(len(x)), min(len(x), 2048)))
    return [pool[c] for c in _plain(x[pool], k)]


def integer_fast_path(points, k):
    """Bug: whole-number input uses 32-bit sums of squares, which wrap at distance 65536."""
    x = _array(points)
    if not np.array_equal(x, np.rint(x)):
        return _plain(x, k)
    grid = x.astype(np.int64).astype(np.uint32)
    return _traverse(len(x), k, lambda c: ((grid - grid[c]) ** 2).sum(axis=1, dtype=np.uint32))


def stale_shortlist(points, k):
    """Bug: the 128 farthest points are reused for 8 rounds without checking the rest."""
    x = _array(points)
    chosen = [0]
    near = _squared(x, x[0])
    while len(chosen) < k and near.max() > 0:
        shortlist = np.sort(np.argsort(-near, kind="stable")[:128])
        for _ in range(min(8, k - len(chosen))):
            best = int(shortlist[near[shortlist].argmax()])
            if near[best] == 0:
                break
            chosen.append(best)
            np.minimum(near, _squared(x, x[best]), out=near)
    return chosen


def midpoint_bucket_pruning(points, k):
    """Bug: a bucket is skipped by the distance to its box's midpoint, not to its nearest face."""
    x = _array(points)
    leaves = _leaves(x, 64)
    middles = np.array([(x[i].min(axis=0) + x[i].max(axis=0)) / 2 for i in leaves])
    near = _squared(x, x[0])
    chosen = [0]
    while len(chosen) < k and near.max() > 0:
        best = int(near.argmax())
        chosen.append(best)
        for ids, bound in zip(leaves, _squared(middles, x[best]), strict=True):
            if best in ids or bound < near[ids].max():
                near[ids] = np.minimum(near[ids], _squared(x[ids], x[best]))
    return chosen


def tile_accumulator(points, k):
    """Bug: lengths of 16-column tiles are added, not their squares, so dense gaps look long."""
    x = _array(points)
    tiles = [x[:, s : s + 16] for s in range(0, x.shape[1], 16)]
    return _traverse(len(x), k, lambda c: sum(np.sqrt(_squared(t, t[c])) for t in tiles))


def chunked(points, k):
    """Tuning: distances are computed in tiles of 500 points by 48 columns."""
    x = _array(points)

    def row(c):
        out = np.zeros(len(x))
        for s in range(0, len(x), 500):
            for t in range(0, x.shape[1], 48):
                out[s : s + 500] += _squared(x[s : s + 500, t : t + 48], x[c, t : t + 48])
        return out

    return _traverse(len(x), k, row)


def triangle_pruned(points, k):
    """Tuning: the triangle inequality skips points whose center is far from the new one."""
    x = _array(points)
    chosen = [0]
    near = _squared(x, x[0])
    owner = np.zeros(len(x), dtype=np.intp)
    while len(chosen) < k and near.max() > 0:
        best = int(near.argmax())
        ids = np.flatnonzero(_squared(x[chosen], x[best])[owner] <= 4.000001 * near)
        fresh = _squared(x[ids], x[best])
        closer = fresh < near[ids]
        near[ids[closer]] = fresh[closer]
        owner[ids[closer]] = len(chosen)
        chosen.append(best)
    return chosen


def seeded_unique(points, k):
    """Tuning: exact duplicates are removed, and the start is seeded and random."""
    x, first = np.unique(_array(points), axis=0, return_index=True)
    return [int(first[c]) for c in _plain(x, k, start=random.Random(11).randrange(len(x)))]


def lazy_heap(points, k):
    """Tuning: a heap of upper bounds is refreshed only at its top."""
    x = _array(points)
    chosen = [0]
    heap = [(-d, i, 1) for i, d in enumerate(_squared(x, x[0]).tolist()) if d > 0]
    heapq.heapify(heap)
    while heap and len(chosen) < k:
        key, i, seen = heapq.heappop(heap)
        if seen == len(chosen):
            chosen.append(i)
            continue
        fresh = min(-key, float(_squared(x[chosen[seen:]], x[i]).min()))
        if fresh > 0:
            heapq.heappush(heap, (-fresh, i, len(chosen)))
    return chosen


def kd_buckets(points, k):
    """Tuning: k-d leaves are skipped when their box is too far from the new center."""
    x = _array(points)
    leaves = _leaves(x, 96)
    low = np.array([x[ids].min(axis=0) for ids in leaves])
    high = np.array([x[ids].max(axis=0) for ids in leaves])
    near = np.full(len(x), math.inf)
    worst = np.full(len(leaves), math.inf)
    chosen = [0]
    while len(chosen) < k:
        center = x[chosen[-1]]
        for j in np.flatnonzero(_squared(np.clip(center, low, high), center) <= worst):
            ids = leaves[j]
            near[ids] = np.minimum(near[ids], _squared(x[ids], center))
            worst[j] = near[ids].max()
        if worst.max() == 0:
            break
        ids = leaves[worst.argmax()]
        chosen.append(int(ids[near[ids].argmax()]))
    return chosen


def centered_gram(points, k):
    """Tuning: the dot-product formula after centering, redone directly where it cancels."""
    x = _array(points)
    y = x - x.mean(axis=0)
    norms = np.einsum("ij,ij->i", y, y)

    def row(c):
        total = norms + norms[c]
        out = total - 2 * (y @ y[c])
        unsure = out <= 1e-3 * total
        out[unsure] = _squared(x[unsure], x[c])
        return out

    return _traverse(len(x), k, row)


WRONG = [
    uncentered_gram,
    finite_sentinel,
    half_precision_buffer,
    packed_argmax,
    halving_reduction,
    growing_batches,
    variance_screening,
    candidate_pool,
    integer_fast_path,
    stale_shortlist,
    midpoint_bucket_pruning,
    tile_accumulator,
]
RIGHT = [chunked, triangle_pruned, seeded_unique, lazy_heap, kd_buckets, centered_gram]
