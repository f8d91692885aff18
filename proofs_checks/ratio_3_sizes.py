"""Time `jia-sheth-svensson` for docs/ratio-3.md: `python -m proofs_checks.ratio_3_sizes`."""

import time
from random import Random

from colorful_kcenter import Instance, solve


def uniform(n, colors):
    """Points in a square, with k = 10 and 80% of each color required."""
    random = Random(0)
    points = [(random.randrange(10**4), random.randrange(10**4)) for _ in range(n)]
    return Instance.from_points(points, [point % colors for point in range(n)], k=10, cover="80%")


def odd_needs(n, colors):
    """Every point has even weights with the same total. k of them must hold k times that total,
    in odd amounts. Only the LP can do so at radius 0, so there every guess is tried in vain."""
    random, k = Random(0), n // 2
    cuts = [[0, *sorted(random.randint(0, 20) for _ in range(colors - 1)), 20] for _ in range(n)]
    weights = {a: [2 * (cut[a + 1] - cut[a]) for cut in cuts] for a in range(colors)}
    cover = {a: sum(held[:k]) for a, held in weights.items()}
    cover[0], cover[1] = cover[0] + 1, cover[1] - 1
    return Instance.from_points([(x,) for x in range(n)], k=k, weights=weights, cover=cover)


RUNS = {
    uniform: [(100, 2), (100, 4), (300, 2)],
    odd_needs: [(16, 2), (20, 2), (14, 3), (16, 3), (14, 4)],
}


def main():
    for family, sizes in RUNS.items():
        for n, colors in sizes:
            instance, start = family(n, colors), time.process_time()
            solve(instance, "jia-sheth-svensson")
            print(f"{family.__name__}, n = {n}, c = {colors}: {time.process_time() - start:.1f} s")


if __name__ == "__main__":
    main()
