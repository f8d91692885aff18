"""The optimum of a test's instance. Most are so small that a bare search over bit sets is fifty
times faster than `exact`, and a test needs a hundred thousand."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from itertools import compress, count
from typing import TYPE_CHECKING

from ...basics.numbers import Exact, simplest
from ..own_answers import own_answer

if TYPE_CHECKING:
    from .sketch import Sketch

MOST_SITES = 60
_MOST_BITS, _MOST_STEPS = 5_000, 1_500

_Ball = tuple[int, int, int]  # What it would add, its site, and its bit set.


class _TooHard(Exception):
    pass


def optimum_of(sketch: Sketch) -> tuple[Exact, tuple[int, ...]]:
    """Its square, and centers that reach it."""
    if not any(sketch.cover.values()):
        return 0, ()
    try:
        return _Search(sketch).optimum()
    except _TooHard:
        answer = own_answer(sketch.instance(), "exact", guide="none")
        return simplest((answer.radius / sketch.radius(1)).squared), answer.centers


def best_within(sketch: Sketch) -> tuple[int, ...]:
    """Optimal centers for the sketch's given radius."""
    try:
        search = _Search(sketch)
        return search.fewest() if sketch.find == "centers" else search.greatest()
    except _TooHard:
        radius = sketch.radius(sketch.within)
        return own_answer(sketch.instance(), "exact", sketch.find, radius, guide="none").centers


def tightened(sketch: Sketch, square: int) -> Sketch:
    """With the most that k balls of this radius hold: of one color after the other, each with no
    loss to those before. The witness holds it. If that takes long, with the most found so far."""
    sketch = sketch.requiring(sketch.served(sketch.witness, square))
    with suppress(_TooHard):
        search = _Search(sketch)
        for color in sketch.totals:
            while centers := search.holding(
                {**sketch.cover, color: sketch.cover[color] + 1}, square
            ):
                sketch = sketch.but(witness=centers).requiring(sketch.served(centers, square))
    return sketch


def detours(sketch: Sketch) -> int:
    """How many wrong turns a greedy search takes before it does as well as the witness."""
    try:
        return _Search(sketch).detours()
    except _TooHard:
        return 0


class _Search:
    """Each unit of weight is one bit, so that every amount is a count of bits."""

    def __init__(self, sketch: Sketch) -> None:
        if len(sketch.places) > MOST_SITES or sum(sketch.totals.values()) > _MOST_BITS:
            raise _TooHard
        self._sketch, self._steps, self._quotas = sketch, 0, dict(sketch.quotas)
        self._squares = sketch.squares
        self._sites = [site for site in range(len(sketch.places)) if site not in sketch.existing]
        self._bits, self._of_color = _bits(sketch)
        self._require(sketch.cover)

    def _require(self, cover: Mapping[int, int]) -> None:
        self._needs = [(self._of_color[c], amount) for c, amount in cover.items() if amount]

    def holding(self, cover: Mapping[int, int], square: int) -> tuple[int, ...] | None:
        self._require(cover)
        return self._below(square + 1)

    def optimum(self) -> tuple[Exact, tuple[int, ...]]:
        """A witness is often optimal, so it is tried first. Otherwise this is a bisection."""
        sketch, centers = self._sketch, tuple(self._sketch.witness)
        if not sketch.allows(centers):
            centers = self._below(max(map(max, self._squares)) + 1) or ()
        cost = sketch.cost(centers)
        if not cost or (better := self._below(cost)) is None:
            return cost, centers
        centers, cost = better, sketch.cost(better)
        limits = sorted({s for row in self._squares for s in row if 0 < s <= cost})
        while limits:
            middle = len(limits) * 2 // 3
            if (better := self._below(limits[middle])) is None:
                del limits[: middle + 1]
            else:
                centers, cost = better, sketch.cost(better)
                limits = [limit for limit in limits if limit <= cost]
        return cost, centers

    def fewest(self) -> tuple[int, ...]:
        found = (self._below(self._sketch.within + 1, room) for room in count())
        return next(centers for centers in found if centers is not None)

    def greatest(self) -> tuple[int, ...]:
        """Each round asks for more than the best share so far, of every color."""
        sketch = self._sketch
        best: tuple[int, ...] = ()
        while (share := sketch.share(best)) < 1:
            self._require({c: math.floor(share * total) + 1 for c, total in sketch.totals.items()})
            if (better := self._below(sketch.within + 1)) is None:
                break
            best = better
        return best

    def detours(self) -> int:
        centers = self._below(self._sketch.cost(self._sketch.witness) + 1) or ()
        return self._steps - len(centers)

    def _below(self, limit: Exact, room: int | None = None) -> tuple[int, ...] | None:
        """Centers that cost less than this: at most k, unless another number is given."""
        bits = self._bits
        balls = [sum(compress(bits, [s < limit for s in row])) for row in self._squares]
        covered = 0
        for site in self._sketch.existing:
            covered |= balls[site]
        room = self._sketch.k if room is None else room
        return self._among(
            [(0, s, balls[s]) for s in self._sites], covered, room, self._sketch.budget
        )

    def _among(
        self, balls: list[_Ball], covered: int, room: int, money: int
    ) -> tuple[int, ...] | None:
        lack = wanted = 0
        for color, required in self._needs:
            if (short := required - (covered & color).bit_count()) > 0:
                lack += short
                wanted |= color & ~covered
        if not lack:
            return ()
        if not room:
            return None
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise _TooHard
        balls = [((ball & wanted).bit_count(), site, ball) for _, site, ball in balls]
        if costs := self._sketch.costs:
            balls = [ball for ball in balls if ball[0] and costs[ball[1]] <= money]
            if all(gain * money < lack * costs[site] for gain, site, _ in balls):
                return None  # Even at the best rate, the money buys too little.
        balls.sort(reverse=True)
        if not balls or sum([ball[0] for ball in balls[:room]]) < lack:
            return None
        # If nothing may be left out, one of the centers must reach the first point that is left.
        first = wanted & -wanted if wanted.bit_count() == lack else 0
        quotas, colors = self._quotas, self._sketch.colors
        for position, (gain, site, ball) in enumerate(balls):
            if gain * room < lack and not first:
                break
            if (first and not ball & first) or (quotas and not quotas[colors[site]]):
                continue
            if quotas:
                quotas[colors[site]] -= 1
            later, left = (
                balls if first else balls[position + 1 :],
                money - (costs[site] if costs else 0),
            )
            rest = self._among(later, covered | ball, room - 1, left)
            if quotas:
                quotas[colors[site]] += 1
            if rest is not None:
                return site, *rest
        return None


def _bits(sketch: Sketch) -> tuple[list[int], dict[int, int]]:
    """Of each point, and of each color."""
    of_point, of_color = [], dict.fromkeys(sketch.totals, 0)
    if not sketch.weights:
        for point, color in enumerate(sketch.colors):
            of_point.append(1 << point)
            of_color[color] |= 1 << point
        return of_point, of_color
    used = 0
    for own in sketch.weights:
        of_point.append(((1 << sum(own)) - 1) << used)
        for color, weight in enumerate(own):
            of_color[color] |= ((1 << weight) - 1) << used
            used += weight
    return of_point, of_color
