"""Small instances with any mix of the wider problem's features, as plain data, and their optima by
brute force and by CP-SAT. Nothing here asks the package for a distance or a verdict."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from ortools.sat.python import cp_model

from colorful_kcenter import Instance

PLACES = ("points", "distances", "sites", "site_distances", "gaps")
WEIGHTS = ("none", "list", "object")
PRICES = (
    range(1, 4),
    range(20),
    [0, 1, 5, Fraction(1, 3), Fraction(5, 2)],
    range(10**6, 3 * 10**6),
)


@dataclass
class Wide:
    keywords: dict  # As in the JSON instance.
    squares: list  # By point and site; None for no way.
    holdings: dict  # By color, each point's weight.
    groups: list

    @classmethod
    def draw(cls, random, places, weights, existing, quotas, size=8, budget=False):
        n, m = random.randint(2, size), random.randint(2, size)
        m = n if places in ("points", "distances") else m
        spots = [[random.randint(0, 12), random.randint(0, 12)] for _ in range(n + m)]
        points, sites = spots[:n], spots[:n] if places == "points" else spots[n:]
        squares = [[(x - a) ** 2 + (y - b) ** 2 for a, b in sites] for x, y in points]
        keywords = {"points": points} | ({"sites": sites} if places == "sites" else {})
        if places not in ("points", "sites"):
            gap = 0.45 * (places == "gaps")
            rows = [
                [None if random.random() < gap else random.randint(0, 30) for _ in range(m)]
                for _ in range(n)
            ]
            if places == "distances":
                rows = [[rows[min(i, j)][max(i, j)] * (i != j) for j in range(n)] for i in range(n)]
            keywords = {"distances" if places == "distances" else "site_distances": rows}
            squares = [[d and d * d for d in row] for row in rows]

        def column():
            return [random.choice([0, 1, 1, 2, 7, Fraction(1, 3), Fraction(5, 2)]) for _ in points]

        if weights == "object":
            holdings = keywords["weights"] = {c: column() for c in "abc"[: random.randint(1, 3)]}
        else:
            colors = keywords["colors"] = [random.choice("abc") for _ in points]
            own = [1] * n if weights == "none" else keywords.setdefault("weights", column())
            holdings = {
                c: [w * (c == color) for w, color in zip(own, colors, strict=True)] for c in colors
            }
        keywords["cover"] = {
            color: sum(w for w in held if random.random() < share)
            for color, held in holdings.items()
            if (share := random.choice([0.4, 0.8, 1]))
        }
        keywords["k"] = random.randint(0 if existing else 1, max(3, size // 4))
        if existing:
            keywords["existing"] = random.sample(range(m), random.randint(1, 2))
        groups = [random.choice("fgh") for _ in range(m)]
        if quotas:
            keywords["site_groups"] = groups
            choices = [[0, 0], [0, 1], [0, 1], [0, 2], [1, 1], [1, None], [2, 3]]
            chosen = [group for group in sorted({*groups}) if random.random() < 0.7] or groups[:1]
            keywords["quotas"] = {group: random.choice(choices) for group in chosen}
        if budget:
            prices = random.choice(PRICES)
            costs = keywords["costs"] = [random.choice(prices) for _ in range(m)]
            some = random.sample(costs, random.randint(1, min(m, max(4, size // 4))))
            keywords["budget"] = max(0, sum(some) + random.choice([0, 0, 1, -Fraction(1, 6)]))
            if random.random() < 0.5:
                del keywords["k"]
        return cls(keywords, squares, holdings, groups)

    def instance(self):
        keywords = dict(self.keywords)
        for key in "distances", "site_distances":
            if key in keywords:
                return getattr(Instance, f"from_{key}")(keywords.pop(key), **keywords)
        return Instance.from_points(**keywords)

    @property
    def existing(self):
        return self.keywords.get("existing", [])

    @property
    def k(self):
        return self.keywords.get("k", len(self.groups))

    def price(self, centers):
        return sum(self.keywords["costs"][c] for c in centers) if "costs" in self.keywords else 0

    @property
    def candidates(self):
        return sorted({0, *(square for row in self.squares for square in row if square)})

    def allows(self, centers):
        counts = {g: sum(self.groups[c] == g for c in centers) for g in self.groups}
        return (
            len({*centers}) == len(centers) <= self.k
            and self.price(centers) <= self.keywords.get("budget", 0)
            and not {*centers} & {*self.existing}
            and all(
                least <= counts[group] <= (math.inf if most is None else most)
                for group, (least, most) in self.keywords.get("quotas", {}).items()
            )
        )

    def covered(self, centers, square):
        sites = [*centers, *self.existing]
        hit = [any(row[s] is not None and row[s] <= square for s in sites) for row in self.squares]
        return {
            color: sum(w for w, h in zip(held, hit, strict=True) if h)
            for color, held in self.holdings.items()
        }

    def cost(self, centers):
        """Squared; infinite if no radius is enough."""
        cover = self.keywords["cover"]
        enough = (
            square
            for square in self.candidates
            if all(amount >= cover[c] for c, amount in self.covered(centers, square).items())
        )
        return next(enough, math.inf)

    def by_brute_force(self):
        sites, sizes = range(len(self.groups)), range(self.k + 1)
        choices = (centers for size in sizes for centers in combinations(sites, size))
        return min(map(self.cost, filter(self.allows, choices)), default=math.inf)

    def is_feasible_by_cpsat(self, square):
        model = cp_model.CpModel()
        new = [model.new_bool_var("") for _ in self.groups]
        hit = [model.new_bool_var("") for _ in self.squares]
        for z, row in zip(hit, self.squares, strict=True):
            near = [site for site, d in enumerate(row) if d is not None and d <= square]
            if not {*near} & {*self.existing}:
                model.add_bool_or([~z, *(new[site] for site in near)])
        for site in self.existing:
            model.add(new[site] == 0)
        for color, held in self.holdings.items():
            total = sum(int(6 * w) * z for w, z in zip(held, hit, strict=True))
            model.add(total >= int(6 * self.keywords["cover"][color]))
        for group, (least, most) in self.keywords.get("quotas", {}).items():
            count = sum(x for x, own in zip(new, self.groups, strict=True) if own == group)
            model.add_linear_constraint(count, least, len(new) + 9 if most is None else most)
        model.add(sum(new) <= self.k)
        if "costs" in self.keywords:
            spent = sum(int(6 * c) * x for c, x in zip(self.keywords["costs"], new, strict=True))
            model.add(spent <= int(6 * self.keywords["budget"]))
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        return solver.solve(model) != cp_model.INFEASIBLE

    def cpsat_confirms(self, optimum):
        below = [square for square in self.candidates if square < optimum]
        return (optimum == math.inf or self.is_feasible_by_cpsat(optimum)) and not (
            below and self.is_feasible_by_cpsat(below[-1])
        )
