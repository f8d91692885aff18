"""Plans at random, for each class of sizes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ....basics.limits import USUAL_POINTS
from ..conditions import is_ordinary
from ..dice import Dice
from ..mutations import mutated
from ..scope import Scope
from ..sketch import Sketch
from . import cores, forms, growth
from .dents import dented_core
from .plans import Plan, plainest_core
from .sizes import FEW_CENTERS, MANY, MOST_CENTERS, Series, SizeClass
from .stars import star_core
from .tried_sizes import TriedSizes

MOST_DIMENSIONS = 256

_MOST_IN_A_MATRIX, _USUAL_DIMENSIONS = 200, 8
_ANY_COUNT = 64  # Up to so many points, every count is worth its cost.
_DARING = 10  # One in so many draws beyond the reach of the program is kept.
_MOST_WORK = 200_000  # Points times centers times dimensions, where there are many of those.
_CORES = {
    "planted": cores.planted_core,
    "heaps": cores.heaped_core,
    "tricky": cores.tricky_core,
    "dents": dented_core,
    "stars": star_core,
}
_SCALES = [*range(-6, 7), -12, -12, -9, -9, 9, 9, 12, 12]
_REMOTE = [20, 25, 30, 35, 40, 45, 50, 50]


def greatest_plan(scope: Scope, size: SizeClass) -> Plan:
    """The plainest with the most of everything, so that each limit is surely reached."""
    n, core, series = size.most, plainest_core(scope), size.series
    if series.has_many_dimensions:
        k = _fitting_k(scope, n // 2)
        return Plan(core=core, n=n, k=k, layout="axes", dimension=_most_dimensions(scope))
    return Plan(core=core, n=n, k=_fitting_k(scope, max(series.centers) or n // 3))


def drawn_plan(
    dice: Dice,
    scope: Scope,
    size: SizeClass,
    number: int,
    worst: Sequence[Sketch],
    tried: TriedSizes,
) -> Plan | None:
    """None if the draw does not fit the scope. `worst` are small instances with a high ratio."""
    series, n = size.series, _drawn_count(dice, size)
    k = _fitting_k(scope, _drawn_k(dice, series, n))
    if tried.seems_beyond(n, k) and not dice.one_in(_DARING):
        return None
    form = _drawn_form(dice, scope, series, n, k)
    has_idle = scope.problem == "existing" or not scope.every_point
    recipes = [own for own in series.recipes if has_idle or own not in growth.IDLE]
    recipe = recipes[number % len(recipes)]
    # A remote point takes a center, unless it may be left out.
    remote = dice.pick(_REMOTE) if not series.is_untidy and dice.one_in(2 * series.rarity) else 0
    apart = bool(remote and k > 1 and (scope.every_point or dice.one_in(2)))
    core: Sketch | None
    if series.grows_the_worst:
        core = dice.pick(worst)
        k = _fitting_k(scope, dice.pick([core.k + apart, core.k + 1, k]))
    elif series.is_untidy:
        core = cores.untidy_core(dice, scope, n, k, form.get("dimension", 2))
    else:
        build = _CORES.get(recipe, cores.small_core)
        core = build(dice, scope, n - 1 if remote else n, k - 1 if apart else k)
    if core is None:
        return None
    if (feature := scope.variant.feature) and scope.variant.add and not getattr(core, feature):
        core = scope.trimmed(scope.variant.add(dice, core))
    is_faithful = series.grows_the_worst and not dice.one_in(4)
    return Plan(
        core=core,
        n=n,
        k=core.k if len(core.rows) == n else max(k, core.k),
        tiles=dice.one_in(2),
        layout=dice.pick([*growth.LAYOUTS, *(["axes"] * 5 if series.has_many_dimensions else [])]),
        gap=dice.pick([None, None, None, 2, 3, 100]),
        remote=remote,
        idle_sites=_idle_sites(dice, n) if core.sites else 0,
        order="kept" if is_faithful else dice.pick([*forms.ORDERS, "shuffled", "shuffled"]),
        seed=dice.between(0, 2**30),
        **_further_points(dice, recipe, n // len(core.rows), has_idle),
        **form,
    )


def varied_plan(dice: Dice, scope: Scope, plan: Plan) -> Plan | None:
    """With a small core changed a little, or else with other dice and in another order."""
    if len(plan.core.rows) > cores.SMALL_CORE or dice.one_in(4):
        return replace(plan, seed=dice.between(0, 2**30), order=dice.pick(list(forms.ORDERS)))
    if (core := mutated(dice, plan.core)) is None:
        return None
    within = scope.for_cores
    if not within.admits(core := within.trimmed(core)) or not is_ordinary(core):
        return None
    return replace(plan, core=core.with_best_centers(), k=plan.k + core.k - plan.core.k)


def _further_points(dice: Dice, recipe: str, room: int, has_idle: bool) -> dict[str, Any]:
    """There is room for so many copies of the core."""
    filling = "twins" if dice.one_in(12) else dice.pick(["crowd", "inside"])
    if recipe in growth.FILLINGS:
        return {"filling": recipe}
    if recipe == "cloud":  # It outnumbers the required points, of which there may be many.
        return {"filling": filling, "idle": recipe, "idle_percent": dice.between(55, 100)}
    if recipe in growth.IDLE:
        return {"idle": recipe}
    idle = dice.pick(list(growth.IDLE)) if has_idle else "none"
    if recipe == "mixture":
        copies, percent = dice.magnitude(1, max(1, room // 2)), dice.pick([100, 50, 20])
        return {"copies": copies, "filling": filling, "idle": idle, "idle_percent": percent}
    # A power of two, so that the counts overflow a byte or fill a block.
    copies = dice.pick([room, 2 ** (room.bit_length() - 1)]) if room else 1
    return {"copies": copies, "filling": filling, "idle": idle}


def _idle_sites(dice: Dice, n: int) -> int:
    """A few points may have many more sites."""
    return dice.pick([0, dice.magnitude(1, n), n // 2, dice.between(1, _ANY_COUNT)])


def _drawn_count(dice: Dice, size: SizeClass) -> int:
    """Mostly low, where cases are cheap; and often at a power of two, or just above."""
    least, most = size.least, size.most
    if USUAL_POINTS < most <= _ANY_COUNT and dice.one_in(2):
        return dice.between(least, most)
    count = min(dice.magnitude(least, most), dice.magnitude(least, most))
    edge = 2 ** count.bit_length() + dice.between(0, 1)
    return edge if edge <= most and dice.one_in(6) else count


def _drawn_k(dice: Dice, series: Series, n: int) -> int:
    if (k := dice.pick(series.centers)) != MANY:
        return k
    if series.has_many_dimensions:  # Each center can open a new direction.
        return dice.between(FEW_CENTERS + 1, max(FEW_CENTERS + 1, n * 2 // 3))
    most = n // 3 if series.is_untidy else n * 2 // 3
    return dice.magnitude(FEW_CENTERS + 1, max(FEW_CENTERS + 1, most))


def _fitting_k(scope: Scope, k: int) -> int:
    return max(1, scope.min_k, min(k, scope.max_k or k, MOST_CENTERS))


def _most_dimensions(scope: Scope) -> int:
    return min(scope.max_dimensions or MOST_DIMENSIONS, MOST_DIMENSIONS)


def _drawn_form(dice: Dice, scope: Scope, series: Series, n: int, k: int) -> dict[str, Any]:
    """One thing is unusual, or several: some faults need two at once."""
    form: dict[str, Any] = {}
    rarity, is_wide = series.rarity, series.has_many_dimensions
    if dice.one_in(rarity):
        form["scale"] = max(dice.pick(_SCALES), -9 if scope.float32 else -12)
    factor = {"weighted": "weight", "budget": "cost"}.get(scope.problem)
    if factor and not scope.float32 and dice.one_in(rarity):
        form[factor] = 2 ** dice.pick([6, 12, 24, 31])
    if scope.space == "any" and (is_wide or dice.one_in(rarity // 2 + 1)):
        if not is_wide and n <= _MOST_IN_A_MATRIX and dice.one_in(4):
            return form | {"is_matrix": True}
        most = min(_most_dimensions(scope), max(_USUAL_DIMENSIONS, _MOST_WORK // (n * k * rarity)))
        if is_wide:
            most = _most_dimensions(scope)
        form["dimension"] = dice.magnitude(min(most, dice.pick([8, k])) if is_wide else 1, most)
        form["embedding"] = dice.pick(list(forms.EMBEDDINGS))
    if dice.one_in(rarity):
        form["place"] = dice.pick(list(forms.PLACES))
    return form
