"""Far towns, with a requirement that lies in a dent of what k of them can hold.

One set of towns meets it, but half of each of two other sets would do better in every color. So no
weighing of the colors prefers the right set: a greedy choice, an LP and a convex hull all miss it.
"""

from itertools import combinations

from ..dice import Dice
from ..scope import Scope
from ..sketch import Sketch, moved

MOST_DENTED_COLORS = 3  # With more, hardly any set of towns is in a dent.

_FAR, _SPARE_TOWNS, _ATTEMPTS = 2_000, 4, 12

_Amounts = tuple[int, ...]  # By color.


def dented_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    """Of at most n points. None if the towns that were drawn have no dent."""
    colors = max(2, min(scope.drawn_colors(dice), MOST_DENTED_COLORS))
    for _ in range(_ATTEMPTS):
        count = k + dice.between(2, _SPARE_TOWNS)
        towns = [_town(dice, colors, max(2, n // count)) for _ in range(count)]
        if dents := _dents(towns, k):
            return _laid_out(dice, towns, dice.pick(dents), scope.problem == "weighted")
    return None


def _town(dice: Dice, colors: int, most: int) -> _Amounts:
    """All are about as large, or else a few would simply be the best."""
    size = most - dice.between(0, min(2, most - 2))
    cuts = sorted(dice.pick([0, size, *[dice.between(0, size)] * 3]) for _ in range(colors - 1))
    return tuple(b - a for a, b in zip([0, *cuts], [*cuts, size], strict=True))


def _dents(towns: list[_Amounts], k: int) -> list[tuple[int, ...]]:
    sets = {
        tuple(map(sum, zip(*(towns[town] for town in chosen), strict=True))): chosen
        for chosen in combinations(range(len(towns)), k)
    }
    best = [own for own in sets if not any(_beats(other, own) for other in sets)]
    sums = {tuple(map(sum, zip(*pair, strict=True))) for pair in combinations(best, 2)}
    doubled = ((own, tuple(2 * amount for amount in own)) for own in best)
    return [sets[own] for own, twice in doubled if any(_beats(pair, twice) for pair in sums)]


def _beats(one: _Amounts, other: _Amounts) -> bool:
    return one != other and all(a >= b for a, b in zip(one, other, strict=True))


def _laid_out(
    dice: Dice, towns: list[_Amounts], chosen: tuple[int, ...], has_weights: bool
) -> Sketch:
    homes = [home for home, town in enumerate(towns) for _ in range(sum(town))]
    colors = [color for town in towns for color, size in enumerate(town) for _ in range(size)]
    firsts = [homes.index(home) for home in range(len(towns))]
    corners = [(_FAR * home, dice.between(0, _FAR)) for home in range(len(towns))]
    rows = [moved(corners[home], divmod(i - firsts[home], 3)) for i, home in enumerate(homes)]
    core = Sketch(rows, colors, len(chosen), {}, witness=[firsts[home] for home in chosen])
    if has_weights:
        each = range(len(towns[0]))
        core = core.but(weights=[tuple(int(color == own) for color in each) for own in colors])
    return core.requiring(point for point, home in enumerate(homes) if home in chosen)
