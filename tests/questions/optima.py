"""The fewest centers and the greatest share of a `Wide` instance, by brute force and by CP-SAT."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from hypothesis import strategies as st

from colorful_kcenter import InputError
from tests.wide import PLACES, WEIGHTS, Wide

mixes = st.tuples(st.sampled_from(PLACES), st.sampled_from(WEIGHTS), st.booleans(), st.booleans())


def changed(wide, **keywords):
    return replace(wide, keywords=wide.keywords | keywords)


def for_centers(wide):
    return changed(wide, k=len(wide.groups))


def for_share(wide):
    return changed(wide, cover=dict.fromkeys(wide.holdings, 0))


def drawn(random, mix, size=8, budget=False):
    """With a squared radius: often a distance that occurs, and else one just short of it."""
    wide = Wide.draw(random, *mix, size, budget)
    squares = wide.candidates
    square = random.choice(squares if size <= 8 else squares[: 2 + len(squares) // 4])
    return wide, max(0, square - random.choice([0, 0, Fraction(1, 10**9)]))


def instance_or_none(wide):
    try:
        return wide.instance()
    except InputError:
        return None


def choices(wide):
    sites, sizes = range(len(wide.groups)), range(wide.k + 1)
    return filter(wide.allows, (c for size in sizes for c in combinations(sites, size)))


def suffice(wide, centers, square):
    return all(a >= wide.keywords["cover"][c] for c, a in wide.covered(centers, square).items())


def fewest(wide, square):
    return next((len(c) for c in choices(for_centers(wide)) if suffice(wide, c, square)), None)


def share_of(wide, centers, square):
    covered, totals = wide.covered(centers, square), {c: sum(h) for c, h in wide.holdings.items()}
    return min((Fraction(covered[c], totals[c]) for c in totals if totals[c]), default=1)


def greatest(wide, square):
    return max((share_of(wide, centers, square) for centers in choices(wide)), default=None)


def cpsat_beats_the_share(wide, square, share):
    """Every weight is a whole number of sixths."""
    cover = {
        color: Fraction(math.floor(6 * share * sum(held)) + 1, 6) if sum(held) else 0
        for color, held in wide.holdings.items()
    }
    return share < 1 and changed(wide, cover=cover).is_feasible_by_cpsat(square)
