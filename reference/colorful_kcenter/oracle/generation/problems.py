"""The problems that a program may solve, and how any sketch becomes an instance of each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from .families.sketch import Dice, Sketch, moved

ProblemName = Literal[
    "colorful", "k-center", "outliers", "supplier", "weighted", "quotas", "existing"
]


@dataclass(frozen=True)
class Variant:
    one_color: bool = False
    every_point: bool = False
    feature: str | None = None  # The field of a sketch that it needs.
    add: Callable[[Dice, Sketch], Sketch] | None = None  # Gives a plain sketch that feature.

    def fits(self, sketch: Sketch) -> bool:
        if any(bool(getattr(sketch, name)) != (name == self.feature) for name in _FEATURES):
            return False
        totals, quotas = sketch.totals, sketch.quotas
        return (
            min(totals.values()) > 0
            and not (sketch.sites and sketch.is_matrix)
            and (
                not quotas or (sum(quotas.values()) == sketch.k and quotas.keys() == totals.keys())
            )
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
    return replace(sketch, k=k, quotas=quotas)


def _with_sites(dice: Dice, sketch: Sketch) -> Sketch:
    """Some of the points' places, some beside them and some between two."""

    def site() -> tuple[int, ...]:
        one, other = dice.pick(sketch.rows), dice.pick(sketch.rows)
        between = tuple((a + b) // 2 for a, b in zip(one, other, strict=True))
        beside = moved(one, dice.spot(dice.pick([1, 3, 10]), len(one)))
        return dice.pick([one, beside, beside, between])

    count = dice.between(min(sketch.k + 1, len(sketch.rows)), len(sketch.rows))
    return replace(sketch, sites=list(dict.fromkeys(site() for _ in range(count))))


def _with_weights(dice: Dice, sketch: Sketch) -> Sketch:
    """Mostly of the point's own color. The same share is required as before."""
    sizes, heaviest = sketch.totals, dice.pick([2, 9, 40])
    weights = [
        tuple(
            dice.between(1, heaviest) if color == own else dice.pick([0, 0, dice.between(1, 3)])
            for color in sorted(sizes)
        )
        for own in sketch.colors
    ]
    weighted = replace(sketch, weights=weights)
    cover = {
        number: -(-weighted.totals[number] * sketch.cover.get(color, 0) // sizes[color])
        for number, color in enumerate(sorted(sizes))
    }
    return replace(weighted, cover=cover)


def _with_quotas(dice: Dice, sketch: Sketch) -> Sketch:
    chosen = dice.shuffled(sketch.colors)[: sketch.k]
    return replace(sketch, quotas={color: chosen.count(color) for color in sketch.totals})


def _with_existing(dice: Dice, sketch: Sketch) -> Sketch:
    old = dice.shuffled(range(len(sketch.rows)))[: dice.between(1, 3)]
    return replace(sketch, existing=sorted(old), k=max(1, sketch.k - dice.between(0, len(old))))


_FEATURES = ("sites", "weights", "quotas", "existing")

PROBLEMS = {
    "colorful": Variant(),
    "k-center": Variant(one_color=True, every_point=True),
    "outliers": Variant(one_color=True),
    "supplier": Variant(one_color=True, every_point=True, feature="sites", add=_with_sites),
    "weighted": Variant(feature="weights", add=_with_weights),
    "quotas": Variant(every_point=True, feature="quotas", add=_with_quotas),
    "existing": Variant(one_color=True, every_point=True, feature="existing", add=_with_existing),
}
