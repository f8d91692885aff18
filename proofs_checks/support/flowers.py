"""Instances on a line for the method of ratio 3, and a run of it along its proof."""

from dataclasses import dataclass
from itertools import combinations

from colorful_kcenter import Instance, Radius
from colorful_kcenter.methods.jia_sheth_svensson.neighborhoods import Garden
from colorful_kcenter.methods.jia_sheth_svensson.rounding import heads, open_all
from colorful_kcenter.methods.jia_sheth_svensson.steps import FINISHED, GUESSED, MERGED, Steps
from colorful_kcenter.model.problem import Problem

COLORS = "abcd"


@dataclass(frozen=True)
class Solved:
    """An instance, with any solution of it."""

    instance: Instance
    radius: Radius
    solution: tuple[int, ...]

    def steps(self, kind=Steps):
        return kind(Garden(Problem.of(self.instance), self.radius))

    def is_covered_by(self, centers):
        instance = self.instance
        held = instance.covered(centers, 3 * self.radius)
        return len({*centers}) <= instance.k and all(held[c] >= instance.cover[c] for c in held)


def towns(*rows):
    """Each row is a town, far from the others, and each word a point, 1 from the next.

    A word gives the weight in each color, as in 4/20, or is a dot for none. Brackets mark the
    centers. k is their number, and what they cover at radius 1 is required.
    """
    words = {
        (100 * town + place,): word
        for town, row in enumerate(rows)
        for place, word in enumerate(row.split())
    }
    solution = tuple(point for point, word in enumerate(words.values()) if word[0] == "[")
    held = [word.strip("[]").replace(".", "0").split("/") for word in words.values()]
    weights = {
        color: [int(own[place]) if own[1:] else 0 for own in held]
        for place, color in enumerate(COLORS[: max(map(len, held))])
    }
    given = {"points": list(words), "k": len(solution), "weights": weights}
    cover = Instance.from_points(**given).covered(solution, 1)
    return Solved(Instance.from_points(**given, cover=cover), Radius.of(1), solution)


def random_towns(random, colors, k):
    """k towns of the solution, and a few more that tempt the LP.

    A town's tail is beyond its ball but within a flower, so that τ is positive. Its core is heavy
    in the last color, so that the LP needs the whole budget, and CLOSE has a head to close.
    """

    def town(center):
        core = [*(random.randint(0, 6) for _ in range(colors - 1)), random.randint(40, 46)]
        tail = [*(random.randint(3, 4) for _ in range(colors - 1)), 0]
        core, tail = ("/".join(map(str, weights)) for weights in (core, tail))
        return f"{core} {center} . . {tail}"

    return towns(*map(town, ["[.]"] * k + ["."] * random.randint(2, 4)))


def along_the_proof(solved, kind=Steps):
    """Make only the guess that the proof makes for this solution. Returns the step at which that
    gives a cover, or None if it gives none."""
    steps, centers, merges = solved.steps(kind), list(solved.solution), []
    while len(merges) < steps.most_merges and (merge := _a_merge(solved, centers)):
        merges.append(merge[0])
        centers = [center for center in centers if center not in merge[1:]]
    state, thresholds = steps.merged(merges), []
    if len(merges) == steps.colors - 1:
        found = heads(steps.garden, state, state.left)
        covers = found is not None and solved.is_covered_by(open_all(state, found))
        return MERGED if covers else None
    for color in range(steps.colors - 1):
        for _ in range(steps.guesses_per_color):
            if not centers:
                return GUESSED if solved.is_covered_by(state.opened) else None
            gains = {center: steps.gain(state, center, color) for center in centers}
            centers.remove(center := max(centers, key=gains.get))
            state = steps.guessed(state, center, gains[center][1])
        thresholds.append(gains[center][0])
    return FINISHED if any(map(solved.is_covered_by, steps.finished(state, thresholds))) else None


def _a_merge(solved, centers):
    ball, twice = solved.instance.ball, 2 * solved.radius
    for one, other in combinations(centers, 2):
        if shared := ball(one, twice) & ball(other, twice):
            return min(shared), one, other
    return None
