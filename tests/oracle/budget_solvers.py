"""Programs for `--problem budget`: right ones, and wrong ones that are each one slip away.

Each takes the JSON instance as `json.loads` gives it, and works in doubles. As a script, it
answers a stream with the program that its argument names.
"""

import json
import struct
import sys
from bisect import bisect_left
from functools import cache
from math import dist, inf


def _lengths(task):
    points = task.get("points")
    return [[dist(a, b) for b in points] for a in points] if points else task["distances"]


def _bisected(task, attempt):
    """An attempt takes the lengths and a radius. If all fail, the cheapest site is the answer."""
    lengths = _lengths(task)
    radii, at = sorted({d for row in lengths for d in row}), cache(lambda r: attempt(lengths, r))
    if not any(task["cover"].values()):
        return []
    first = bisect_left(radii, True, key=lambda radius: at(radius) is not None)
    return at(radii[first]) if first < len(radii) else [task["costs"].index(min(task["costs"]))]


def _balls(lengths, radius):
    return [sum(1 << p for p, d in enumerate(row) if d <= radius) for row in lengths]


def _lack(task):
    """A function that says how many required points a bit set leaves out."""
    needs = [
        (sum(1 << p for p, own in enumerate(task["colors"]) if own == color), required)
        for color, required in task["cover"].items()
    ]
    return lambda covered: sum(max(0, n - (covered & bits).bit_count()) for bits, n in needs)


def _undominated(balls, costs):
    kept = []
    for site in sorted(range(len(balls)), key=lambda s: (-balls[s].bit_count(), costs[s])):
        if not any(balls[site] & ~balls[own] == 0 and costs[own] <= costs[site] for own in kept):
            kept.append(site)
    return kept


def exact(task, sites=_undominated, pays=lambda spent, budget: spent <= budget, slip=None):
    """Depth first, through the sites with the greatest balls first."""
    costs, budget, lack = task["costs"], task["budget"], _lack(task)

    def attempt(lengths, radius):
        balls, seen = _balls(lengths, radius), {}
        order = sites(balls, costs)

        def search(start, covered, spent, room):
            if not (short := lack(covered)):
                return []
            if not room or (slip == "stops when spent" and spent == budget > 0):
                return None
            key = (start, covered) if slip == "forgets the count" else (start, covered, room)
            if key in seen and (slip == "forgets the money" or seen[key] <= spent):
                return None
            seen[key] = spent
            for place, site in enumerate(order[start:], start):
                if balls[site].bit_count() * room < short:
                    break
                if not pays(spent + costs[site], budget):
                    if slip == "stops at a dear site" and spent:
                        break
                    continue
                if lack(more := covered | balls[site]) < short:
                    rest = search(place + 1, more, spent + costs[site], room - 1)
                    if rest is not None:
                        return [site, *rest]
            return None

        return search(0, 0, 0, task["k"])

    return _bisected(task, attempt)


def hochbaum_shmoys(task, apart=2, reach=1, pick=min):
    """For every point required. No optimal ball holds two heads, so k and the budget both last."""
    costs = task["costs"]

    def attempt(lengths, radius):
        heads = []
        for point, row in enumerate(lengths):
            if all(row[head] > apart * radius for head in heads):
                heads.append(point)
        near = ([s for s, d in enumerate(lengths[head]) if d <= reach * radius] for head in heads)
        centers = sorted({pick(sites, key=costs.__getitem__) for sites in near})
        is_within = len(centers) <= task["k"] and sum(costs[c] for c in centers) <= task["budget"]
        return centers if is_within else None

    return _bisected(task, attempt)


def budget_ignored(task):
    return exact(task | {"budget": inf})


def k_ignored(task):
    return exact(task | {"k": len(task["costs"])})


def strict_budget(task):
    return exact(task, pays=lambda spent, budget: spent < budget)


def costs_cut_to_integers(task):
    return exact(task | {"costs": list(map(int, task["costs"]))})


def budget_cut_to_an_integer(task):
    return exact(task | {"budget": int(task["budget"])})


def stops_when_the_money_is_spent(task):
    return exact(task, slip="stops when spent")


def stops_at_the_first_dear_site(task):
    return exact(task, slip="stops at a dear site")


def memo_without_the_count(task):
    return exact(task, slip="forgets the count")


def memo_without_the_money(task):
    return exact(task, slip="forgets the money")


def first_of_equal_balls(task):
    def sites(balls, costs):
        return [site for site in _undominated(balls, costs) if balls.index(balls[site]) == site]

    return exact(task, sites)


def dominated_by_ratio(task):
    """A ball within another goes, if the other costs no more for each of its points."""

    def sites(balls, costs):
        return _undominated(balls, [c / b.bit_count() for c, b in zip(costs, balls, strict=True)])

    return exact(task, sites)


def k_by_the_mean_cost(task):
    mean = sum(task["costs"]) / len(task["costs"])
    return exact(
        task | {"k": min(task["k"], 1 + int(task["budget"] / mean)) if mean else task["k"]}
    )


def greedy_by_ratio(task):
    """Khuller, Moss and Naor's greedy for budgeted coverage, with balls three times as wide."""
    costs, lack = task["costs"], _lack(task)

    def attempt(lengths, radius):
        balls, centers, covered, left = _balls(lengths, 3 * radius), [], 0, task["budget"]
        while (short := lack(covered)) and len(centers) < task["k"]:
            gains = [(short - lack(covered | ball), s) for s, ball in enumerate(balls)]
            useful = [(costs[s] / gain, -gain, s) for gain, s in gains if gain and costs[s] <= left]
            if not useful:
                break
            centers.append(site := min(useful)[2])
            covered, left = covered | balls[site], left - costs[site]
        return None if lack(covered) else centers

    return _bisected(task, attempt)


def cheapest_within_twice_the_radius(task):
    return hochbaum_shmoys(task, reach=2)


def heads_three_radii_apart(task):
    return hochbaum_shmoys(task, apart=3)


def a_cost_of_0_taken_for_none(task):
    return hochbaum_shmoys(task, pick=lambda sites, key: min(sites, key=lambda s: key(s) or inf))


def sums_in_32_bits(task):
    return exact(task, pays=lambda spent, budget: (spent + 2**31) % 2**32 - 2**31 <= budget)


def sums_in_single_precision(task):
    def single(number):
        return struct.unpack("f", struct.pack("f", number))[0]

    return exact(task, pays=lambda spent, budget: single(spent) <= single(budget))


def with_a_tolerance(task):
    """Right for every instance without --precision, as careful programs in doubles are."""
    return exact(task, pays=lambda spent, budget: spent <= budget * (1 + 1e-9) + 1e-9)


_ALL, _LARGE = {"cover_all": True}, {"stress": True, "max_points": 16}

# Each with the ratio that it claims, and its scope.
RIGHT = {exact: (1, {}), with_a_tolerance: (1, {}), hochbaum_shmoys: (3, _ALL)}
WRONG = {
    budget_ignored: (1, {}),
    k_ignored: (1, {}),
    strict_budget: (1, {}),
    costs_cut_to_integers: (1, {}),
    budget_cut_to_an_integer: (1, {}),
    stops_when_the_money_is_spent: (1, {}),
    stops_at_the_first_dear_site: (1, {}),
    memo_without_the_count: (1, {}),
    memo_without_the_money: (1, {}),
    first_of_equal_balls: (1, {}),
    dominated_by_ratio: (1, {}),
    k_by_the_mean_cost: (1, {}),
    greedy_by_ratio: (3, _ALL),
    cheapest_within_twice_the_radius: (3, _ALL),
    heads_three_radii_apart: (3, _ALL),
    a_cost_of_0_taken_for_none: (3, _ALL),
    sums_in_32_bits: (1, _LARGE),
    sums_in_single_precision: (1, _LARGE),
}

if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps({"centers": globals()[sys.argv[1]](json.loads(line))}), flush=True)
