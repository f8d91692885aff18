"""Arms of heaps around a hub, and a far heap or two. The most that k balls can hold is required.

The heaps of an arm are about a radius apart, and every arm is the same. So the hub lures a center
away from all of them at once, and a far heap competes with whatever a center would add next.
"""

from ..dice import Dice, Spot
from ..optima import detours, tightened
from ..scope import Scope
from ..sketch import Sketch, moved
from . import growth

_RADIUS, _FAR = 100, 5_000
_ALONG = (*[(100, 0)] * 8, (200, 0), (101, 0), (50, 0), (290, 0))
_ACROSS = (*[(100, 0)] * 3, (0, 100), (60, 80), (60, -80), (50, 86), (50, -86), (200, 0), (290, 0))
_TURNS = (1, 0), (-1, 0), (0, 1), (0, -1)
_ATTEMPTS = 4


def star_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    """Of about n points. Half are drawn again until a greedy search turns back."""
    arm, arms = _arm(dice), max(1, min(dice.pick([k, k - 1, k - 1, 2]), len(_TURNS)))
    far = [(_FAR * (1 + heap), _FAR) for heap in range(dice.pick([1, 1, 2]))]
    turned = [(x * a - y * b, x * b + y * a) for a, b in _TURNS[:arms] for x, y in arm]
    rows, colors = [(0, 0), *turned, *far], scope.drawn_colors(dice)
    most = max(2, 2 * n // len(rows))
    for _ in range(dice.pick([1, _ATTEMPTS])):
        hub, *along = (dice.pick([1, 1, dice.between(1, most), most]) for _ in range(1 + len(arm)))
        sizes = [hub, *along * arms, *(dice.between(1, most) for _ in far)]
        core = Sketch(rows, dice.shuffled(dice.colors(len(rows), colors)), k, {}, witness=[0])
        heavy = tightened(growth.weighed(core, sizes), _RADIUS**2)
        if detours(heavy):
            break
    if scope.problem == "weighted":
        return heavy
    core = core.but(cover=heavy.cover, witness=heavy.witness)
    return growth.heaped(dice, core, sizes, _RADIUS, scope.distinct or dice.one_in(4))


def _arm(dice: Dice) -> list[Spot]:
    is_straight, spots = dice.one_in(2), list[Spot]([(0, 0)])
    for _ in range(dice.between(2, 5)):
        start = spots[-1] if is_straight else dice.pick(spots[-2:])
        spots.append(moved(start, dice.pick(_ALONG if is_straight else _ACROSS)))
    return list(dict.fromkeys(spots))[1:]
