"""The degenerate instances on which research code stumbles, kept apart from the ordinary ones."""

from collections.abc import Callable
from dataclasses import dataclass

from ...basics.messages import Option
from .costs import with_a_budget_that_pays
from .dice import Dice
from .problems import root_above
from .scope import Scope, has_twins
from .sketch import Sketch


@dataclass(frozen=True)
class Condition:
    name: str
    option: Option  # The one that leaves such instances out.
    holds: Callable[[Sketch], bool]


_DEGENERATE = (
    Condition("k = 0", Option("min_k", 1), lambda sketch: sketch.k == 0),
    Condition("k ≥ n", Option("k_below_n", True), lambda sketch: sketch.k >= sketch.choices),
    Condition(
        "a requirement of 0",
        Option("positive", True),
        lambda sketch: not all(map(sketch.cover.get, sketch.totals)),
    ),
    Condition("a quota of 0", Option("positive", True), lambda sketch: 0 in sketch.quotas.values()),
    Condition("a cost of 0", Option("positive", True), lambda sketch: 0 in sketch.costs),
    Condition("coincident points", Option("distinct", True), has_twins),
)
ZERO_OPTIMUM, ZERO_RADIUS = "an optimum of 0", "a radius of 0"
# These are ordinary, but a program may rule them out all the same.
_SMALL = (
    Condition("k = 1", Option("min_k", 2), lambda sketch: sketch.k == 1),
    Condition("one color", Option("min_colors", 2), lambda sketch: len(sketch.totals) == 1),
    Condition("k ≤ 2", Option("min_k", 3), lambda sketch: sketch.k <= 2),
    Condition("3 points or fewer", Option("min_points", 4), lambda sketch: len(sketch.rows) <= 3),
)

OPTIONS = {condition.name: condition.option for condition in (*_DEGENERATE, *_SMALL)}
OPTIONS[ZERO_OPTIMUM] = OPTIONS[ZERO_RADIUS] = Option("positive_optimum", True)


def degenerate(sketch: Sketch) -> tuple[str, ...]:
    """But for the optimum, which takes a search."""
    return tuple([condition.name for condition in _DEGENERATE if condition.holds(sketch)])


def small(sketch: Sketch) -> tuple[str, ...]:
    return tuple(condition.name for condition in _SMALL if condition.holds(sketch))


def is_ordinary(sketch: Sketch) -> bool:
    """The optimum is found only if the rest does not settle it."""
    return not degenerate(sketch) and bool(sketch.bound)


def made_degenerate(dice: Dice, sketch: Sketch) -> Sketch:
    """A point moves onto another, or a color needs nothing; the rest keeps its shape."""
    if len(sketch.totals) > 1 and dice.one_in(2):
        return sketch.but(cover={**sketch.cover, dice.pick(list(sketch.totals)): 0})
    points = [*range(len(sketch.rows))]
    points[dice.pick(range(len(points)))] = dice.pick(points)
    return sketch.but(rows=sketch.only(points).rows, witness=())


def made_ordinary(sketch: Sketch, scope: Scope) -> Sketch:
    """Nearly the same, so that a fault which only looked degenerate shows again."""
    if not sketch.is_matrix and (has_twins(sketch) or not sketch.bound):
        spread = sketch.mapped(lambda spot: tuple(50 * x for x in spot))
        rows, sites = (
            [(spot[0] + places[:i].count(spot) + shift, *spot[1:]) for i, spot in enumerate(places)]
            for places, shift in ((spread.rows, 0), (spread.sites, -1))
        )
        within = 0 if sketch.find == "radius" else (50 * root_above(sketch.within) + len(rows)) ** 2
        sketch = sketch.but(rows=rows, sites=sites, within=within)
    cover = {color: max(1, sketch.cover.get(color, 0)) for color in sketch.totals}
    sketch = with_a_budget_that_pays(sketch, positive=True) if sketch.costs else sketch
    return scope.trimmed(sketch.but(cover=cover))
