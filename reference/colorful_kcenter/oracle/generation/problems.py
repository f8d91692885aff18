"""The problems that a program may solve, and how any sketch becomes an instance of each."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from ...basics.numbers import Exact
from ...model.question import Find
from .costs import with_costs
from .dice import Dice
from .sketch import Sketch, moved

ProblemName = Literal[
    "colorful",
    "k-center",
    "outliers",
    "supplier",
    "weighted",
    "quotas",
    "existing",
    "fewest",
    "share",
    "budget",
]


@dataclass(frozen=True)
class Variant:
    one_color: bool = False
    every_point: bool = False
    feature: str | None = None  # The field of a sketch that it needs.
    add: Callable[[Dice, Sketch], Sketch] | None = None  # Adds it, and keeps any witness.
    find: Find = "radius"

    def fits(self, sketch: Sketch) -> bool:
        if sketch.find != self.find:
            return False
        for name in _FEATURES:
            if bool(getattr(sketch, name)) != (name == self.feature):
                return False
        totals, quotas = sketch.totals, sketch.quotas
        if min(totals.values()) <= 0 or (sketch.sites and sketch.is_matrix):
            return False
        if min(sketch.costs, default=0) > sketch.budget:
            return False
        return not quotas or (
            sum(quotas.values()) == sketch.k
            and quotas.keys() == totals.keys()
            and all(quotas[color] <= totals[color] for color in quotas)
        )


def with_quotas_that_add_up(sketch: Sketch) -> Sketch:
    """To k, as in fair k-center, and none above the size of its color."""
    sizes, k = sketch.totals, min(sketch.k, len(sketch.rows))
    quotas = {color: min(sizes[color], sketch.quotas.get(color, 0)) for color in sizes}
    while sum(quotas.values()) > k:
        quotas[max(quotas, key=quotas.__getitem__)] -= 1
    while sum(quotas.values()) < k:
        quotas[min((c for c in sizes if quotas[c] < sizes[c]), key=quotas.__getitem__)] += 1
    return sketch.but(k=k, quotas=quotas)


def with_a_radius(dice: Dice, sketch: Sketch, find: Find) -> Sketch:
    """One that is just enough for its k centers, or just too small, or that some pair is apart.

    It is an integer, so that doubles decide every tie.
    """
    squares = [square for row in sketch.squares for square in row if square] or [1]
    least = root_above(sketch.best[0])
    ties = [square for square in squares if root_above(square) ** 2 == square <= 4 * least**2]
    others = root_above(dice.pick(ties or squares)), root_above(dice.pick(squares))
    radius = dice.pick([least, least, least, max(min(1, least), least - 1), others[0], min(others)])
    return sketch.but(find=find, within=radius**2)


def root_above(square: Exact) -> int:
    """The least integer whose square is no smaller."""
    return math.isqrt(math.ceil(square) - 1) + 1 if square > 0 else 0


def _with_sites(dice: Dice, sketch: Sketch) -> Sketch:
    """Some of the points' places, some beside them and some between two."""

    def site() -> tuple[int, ...]:
        one, other = dice.pick(sketch.rows), dice.pick(sketch.rows)
        between = tuple((a + b) // 2 for a, b in zip(one, other, strict=True))
        beside = moved(one, dice.spot(dice.pick([1, 3, 10]), len(one)))
        return dice.pick([one, beside, beside, between])

    count = dice.between(min(sketch.k + 1, len(sketch.rows)), len(sketch.rows))
    hubs = list(dict.fromkeys(sketch.rows[center] for center in sketch.witness))
    sites = list(dict.fromkeys([*hubs, *(site() for _ in range(count - len(hubs)))]))
    sketch = sketch.but(sites=sites, witness=range(len(hubs)))
    return sketch.only_sites(dice.shuffled(range(len(sites)))) if hubs else sketch


def _with_weights(dice: Dice, sketch: Sketch) -> Sketch:
    """Mostly of the point's own color. What the witness covers is required, or else the same
    share as before."""
    sizes, heaviest = sketch.totals, dice.pick([2, 9, 40])
    weights = [
        tuple(
            dice.between(1, heaviest) if color == own else dice.pick([0, 0, dice.between(1, 3)])
            for color in sorted(sizes)
        )
        for own in sketch.colors
    ]
    weighted = sketch.but(weights=weights)
    if sketch.witness:
        return weighted.requiring(sketch.served(sketch.witness, sketch.cost(sketch.witness)))
    cover = {
        number: -(-weighted.totals[number] * sketch.cover.get(color, 0) // sizes[color])
        for number, color in enumerate(sorted(sizes))
    }
    return weighted.but(cover=cover)


def _with_quotas(dice: Dice, sketch: Sketch) -> Sketch:
    chosen = [sketch.colors[c] for c in sketch.witness] or dice.shuffled(sketch.colors)[: sketch.k]
    return sketch.but(quotas={color: chosen.count(color) for color in sketch.totals})


def _with_existing(dice: Dice, sketch: Sketch) -> Sketch:
    if len(sketch.witness) > 1:
        new = dice.between(1, len(sketch.witness) - 1)
        centers = dice.shuffled(sketch.witness)
        return sketch.but(k=new, witness=centers[:new], existing=sorted(centers[new:]))
    old = dice.shuffled(range(len(sketch.rows)))[: dice.between(1, 3)]
    k = max(1, sketch.k - dice.between(0, len(old)))
    return sketch.but(
        k=k, existing=sorted(old), witness=[c for c in sketch.witness if c not in old]
    )


_FEATURES = ("sites", "weights", "quotas", "existing", "costs")

PROBLEMS = {
    "colorful": Variant(),
    "k-center": Variant(one_color=True, every_point=True),
    "outliers": Variant(one_color=True),
    "supplier": Variant(one_color=True, every_point=True, feature="sites", add=_with_sites),
    "weighted": Variant(feature="weights", add=_with_weights),
    "quotas": Variant(every_point=True, feature="quotas", add=_with_quotas),
    "existing": Variant(one_color=True, every_point=True, feature="existing", add=_with_existing),
    "fewest": Variant(add=partial(with_a_radius, find="centers"), find="centers"),
    "share": Variant(add=partial(with_a_radius, find="share"), find="share"),
    "budget": Variant(feature="costs", add=with_costs),
}
