"""Seeded JSON instances with every feature, spelled in each way that the schema allows."""

from fractions import Fraction

from colorful_kcenter.basics.numbers import Numeral

NORMS = "euclidean", "manhattan", "chebyshev"
MATRICES = "distances", "site_distances"
PROVED = (*NORMS, *MATRICES)
ROUNDED = "tsplib", "tsplib-ceil", "tsplib-att", "tsplib-manhattan", "tsplib-chebyshev"
FEATURES = "cosine", "jaccard", "hamming"
UNPROVED = (*ROUNDED, "great-circle", "tsplib-geo", *FEATURES)
_SITES = "sites", "points", "distances"  # The first of these has a row for each site.

# Each label has the ways to write it in a list, and then the ways to name it in a key.
LABELS = [
    (["red"], ["red"]),
    (['bl"ü=e 🙂'], ['bl"ü=e 🙂']),
    ([2, Numeral("2.0"), Numeral("0.2e1")], ["2", "2.00"]),
    ([Numeral("-0.50"), Numeral("-5e-1")], ["-0.5", "-1/2"]),
    ([True, "True"], ["true", "True"]),
]


def spelled(random, value):
    value = Fraction(value)
    ways = [
        f"{value.numerator}/{value.denominator}",
        f" {2 * value.numerator} / {2 * value.denominator} ",
    ]
    if (hundredths := 100 * value).denominator == 1:
        decimal = f"{'-' * (value < 0)}{abs(hundredths) // 100}.{int(abs(hundredths) % 100):02}"
        ways += [Numeral(decimal), decimal, Numeral(f"{hundredths}E-2"), f"{hundredths}.e-02"]
    if value.denominator == 1:
        ways += [value.numerator] * 6
    return random.choice(ways)


def drawn(random, kind, knapsack):
    """`kind` is a metric, or the key of a matrix. The instance may have no solution.

    In a `knapsack`, each point holds even amounts of two colors, 12 in all, and k points would
    have to hold odd ones. Only fractions of points can, so the proof is likely to need splits.
    """
    n = random.randint(2, 13)
    own_sites = kind == "site_distances" or (kind != "distances" and random.random() < 0.4)
    m = random.randint(2, 10) if own_sites else n
    if kind in MATRICES:
        document = {kind: _matrix(random, n, m, kind == "distances", knapsack)}
    else:
        document = _coordinates(random, n, m if own_sites else 0, kind)
    colors, totals = _colors(random, n, knapsack)
    document |= colors | _cover(random, totals)
    if random.random() < 0.3:
        document["existing"] = random.choices(range(m), k=random.randint(1, 2))
    k = random.randint("existing" not in document, 2 + n // 5)
    document["k"] = spelled(random, k)
    if knapsack:
        half = 6 * (k + len({*document.get("existing", ())}))
        document["cover"] = {"a": half - 1, "7": half + 1}
    if random.random() < 0.4:
        by_color = "colors" in document and "sites" not in document and n == m
        document |= _quotas(random, m, list(totals) if by_color and random.random() < 0.5 else None)
    if random.random() < 0.3:
        document["format"] = f"colorful-kcenter/instance/{3 if kind in FEATURES else 2}"
    if random.random() < 0.1:
        document["ids"] = [f"p{point}" for point in range(n)]
    return document


def with_budget(random, document):
    """The same with costs, and often with no k. It may have no solution.

    A quota that needs several centers would open the cheapest site twice if it could, so then the
    proof is likely to need multipliers of sites.
    """
    rows = document.get("site_distances")
    m = len(rows[0] if rows else next(document[key] for key in _SITES if key in document))
    prices = [[1, 2, 3, 5], [0, 1, 1, 2, 4], [0, Fraction(1, 3), Fraction(7, 4), 2, Fraction(5, 2)]]
    costs = random.choices(random.choice(prices), k=m)
    budget = sum(random.sample(costs, random.randint(1, min(m, 3))))
    document = {key: value for key, value in document.items() if key != "format"}
    if random.random() < 0.35:
        least = random.randint(2, 3)
        groups = random.choices("ffg", k=m)
        document |= {"site_groups": groups, "quotas": {"f": f"{least}.."}, "k": least + 1}
        budget += sum(sorted(c for c, g in zip(costs, groups, strict=True) if g == "f")[1:least])
    # A budget just short of a sum tells ≤ from <, and exact numbers from floats.
    budget = max(0, budget + random.choice([0, 0, 0, Fraction(1, 2), Fraction(-1, 10**20)]))
    unit = random.choice([1, 1, 1, Fraction(7, 100), 10**20 + 1])
    document["costs"] = [spelled(random, unit * cost) for cost in costs]
    if "existing" in document and random.random() < 0.3:
        document["costs"][document["existing"][0]] = None
    document["budget"] = spelled(random, unit * budget)
    if random.random() < 0.5:
        del document["k"]
    return document | random.choice([{}, {"format": "colorful-kcenter/instance/4"}])


def _coordinates(random, n, m, metric):
    globe = metric in ("great-circle", "tsplib-geo")
    dimension = 2 if globe else random.choice([1, 2, 2, 2, 3, 8])
    dimension += 4 * (metric in FEATURES)
    # Few distinct values make ties, and ties are where an open ball differs from a closed one.
    step = random.choice([1, 1, Fraction(1, 2), Fraction(1, 3), Fraction(7, 100), 10**20 + 1])
    step = random.choice([15, Fraction(7, 100), Fraction(1, 10**30)]) if globe else step

    def places(count):
        return [
            [spelled(random, step * random.randint(-6, 6)) for _ in range(dimension)]
            for _ in range(count)
        ]

    document = {"points": places(n)} | ({"sites": places(m)} if m else {})
    if metric != "euclidean":
        return document | {"metric": metric}
    return document | random.choice([{}, {"metric": ""}, {"metric": metric}])


def _matrix(random, n, m, symmetric, lone):
    gaps, step = random.choice([0, 0, 0.3]), random.choice([1, 1, Fraction(1, 4), Fraction(2, 3)])
    rows = [
        [None if random.random() < gaps else step * random.randint(0, 20) for _ in range(m)]
        for _ in range(n)
    ]
    if lone:
        rows = [[d and d + 20 * (i != j) for i, d in enumerate(row)] for j, row in enumerate(rows)]
    if symmetric:
        rows = [[0 if i == j else rows[min(i, j)][max(i, j)] for i in range(n)] for j in range(n)]
    no_way = [None, None, "inf", "Infinity"]
    return [[random.choice(no_way) if d is None else spelled(random, d) for d in r] for r in rows]


def _colors(random, n, knapsack):
    """The keys that give the colors; and by the names of each color, its weights."""
    amounts = random.choice([[0, 1, 1], [0, 1, 2, 7, Fraction(1, 3), Fraction(5, 2)]])

    def written(weights):
        return [
            bool(w) if w in (0, 1) and random.random() < 0.2 else spelled(random, w)
            for w in weights
        ]

    if knapsack or random.random() < 0.25:
        held = {
            name: random.choices(amounts, k=n) for name in ["a", "7", "c"][: random.randint(1, 3)]
        }
        if knapsack:
            even = [2 * random.randint(0, 6) for _ in range(n)]
            held = {"a": even, "7": [12 - weight for weight in even]}
        weights = {name: written(column) for name, column in held.items()}
        return {"weights": weights}, {(name,): column for name, column in held.items()}
    document, own = random.choice([{}, {"weights": None}]), [1] * n
    if random.random() < 0.4:
        own = random.choices(amounts, k=n)
        document = {"weights": written(own)}
    if random.random() < 0.15:
        return document, {("all",): own}
    labels = random.choices(random.sample(LABELS, random.randint(1, 3)), k=n)
    document["colors"] = [random.choice(ways) for ways, _ in labels]
    return document, {
        tuple(label[1]): [w * (other is label) for w, other in zip(own, labels, strict=True)]
        for label in labels
    }


def _cover(random, totals):
    def share():
        return random.choice(["30%", " 37.5 % ", "100/3%", "75%", "100%"])

    def amount(weights):
        part = sum(w for w in weights if random.random() < 0.8)
        if random.random() < 0.4:
            return share()
        # The package takes a count of 1.0 for a share that lacks its percent sign.
        return 1 if part == 1 else spelled(random, part)

    named = {
        random.choice(names): amount(w) for names, w in totals.items() if random.random() < 0.9
    }
    entries = [f"{name} = {value}" for name, value in named.items()]
    covers = [named, named, entries, [share(), *entries[1:]], share(), *entries[:1], 1, None]
    return {} if random.random() < 0.05 else {"cover": random.choice(covers)}


def _quotas(random, m, groups):
    document = {}
    if groups is None:
        labels = random.choices(random.sample(LABELS, 3), k=m)
        document["site_groups"] = [random.choice(ways) for ways, _ in labels]
        groups = list(dict.fromkeys(tuple(names) for _, names in labels))
    ranges = [
        0,
        1,
        "1",
        Numeral("2.0"),
        [0, 1],
        [1, None],
        [None, 1],
        [1, "2"],
        "1..",
        " 0 .. 1",
        "..2",
    ]
    chosen = random.sample(groups, random.randint(1, len(groups)))
    return document | {"quotas": {random.choice(names): random.choice(ranges) for names in chosen}}
