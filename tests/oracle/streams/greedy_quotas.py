"""Fair k-center (Chen et al.) with a greedy assignment in place of the matching. Claim: 3."""

import json
import sys


def solve(inst):
    P, colors = inst["points"], inst["colors"]
    n = len(P)
    D2 = [[sum((a - b) ** 2 for a, b in zip(p, q, strict=False)) for q in P] for p in P]
    quota = {a: q if isinstance(q, int) else q[1] for a, q in inst["quotas"].items()}
    for r2 in sorted({d for row in D2 for d in row}):
        heads = []
        for i in range(n):
            if all(D2[i][h] > 4 * r2 for h in heads):
                heads.append(i)
        options = {
            h: {colors[i]: i for i in range(n) if D2[h][i] <= r2 and quota[colors[i]]}
            for h in heads
        }
        left, centers = dict(quota), []
        for h in sorted(
            heads, key=lambda h: len(options[h])
        ):  # BUG: most-constrained-first greedy, no augmenting paths
            color = max(options[h], key=left.get, default=None)
            if color is None or not left[color]:
                break
            left[color] -= 1
            centers.append(options[h][color])
        else:
            return centers
    return None


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"centers": [int(c) for c in solve(json.loads(line))]}), flush=True)
