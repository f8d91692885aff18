"""Plans at random, for each class of sizes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ....basics.effort import OutOfWork, limited_to
from ....methods.search.plan import auto
from ....methods.settings import Settings
from ....model.problem import Problem
from ..conditions import is_ordinary
from ..dice import Dice
from ..families.untidy import untidy
from ..mutations import mutated
from ..optima import MOST_SITES
from ..scope import Scope
from ..sketch import Shape, Sketch
from . import forms, growth
from .plans import Plan, plainest_core
from .sizes import FEW_CENTERS, MOST_CENTERS, SizeClass

MOST_DIMENSIONS = 256

_SMALL_CORE, _MOST_PILES, _MOST_IN_A_MATRIX = 12, 600, 200  # Points.
_MOST_UNTIDY_DIMENSIONS, _USUAL_DIMENSIONS = 16, 8
_MOST_WORK = 200_000  # Points times centers times dimensions, where there are many of those.
_WORK_PER_POINT = 8_000  # Steps of `auto`, for the witness of an untidy instance.
# What brings a core up to its size. They take turns, so that a few large cases try each.
_RECIPES = (
    *("points", "copies", "crowd", "planted", "piles", "inside"),
    *("rivals", "mixture", "strays", "copies", "points", "planted"),
)
_FAVORED_LAYOUTS = {"dimensions": ["axes"] * 5, "forms": ["remote"] * 2}
_SCALES = [*range(-6, 7), -12, -12, -9, -9, 9, 9, 12, 12]


def greatest_plan(scope: Scope, size: SizeClass) -> Plan:
    """The plainest with the most of everything, so that each limit is surely reached."""
    n, core = size.most, plainest_core(scope)
    if size.kind == "dimensions":
        k = _fitting_k(scope, n // 2)
        return Plan(core=core, n=n, k=k, layout="axes", dimension=_most_dimensions(scope))
    return Plan(
        core=core, n=n, k=_fitting_k(scope, n // 3 if size.kind == "large k" else FEW_CENTERS)
    )


def drawn_plan(
    dice: Dice, scope: Scope, size: SizeClass, number: int, worst: Sequence[Sketch]
) -> Plan | None:
    """None if the draw does not fit the scope. `worst` are small instances with a high ratio."""
    n = _drawn_count(dice, size)
    k = _fitting_k(scope, _drawn_k(dice, size, n))
    form = _drawn_form(dice, scope, size, n, k)
    has_idle = scope.problem == "existing" or not scope.every_point
    recipes = [own for own in _RECIPES if has_idle or own not in (*growth.IDLE, "rivals")]
    recipe = recipes[number % len(recipes)]
    core: Sketch | None
    if size.kind == "worst cores":
        core = dice.pick(worst)
        k = _fitting_k(scope, dice.pick([core.k, core.k + 1, k]))
    elif size.kind.startswith("untidy"):
        core = _untidy_core(dice, scope, n, k, form.get("dimension", 2))
    elif recipe == "planted":
        core = _planted_core(dice, scope, min(n, _MOST_PILES), k)
    else:
        core = _small_core(dice, scope, n, k)
    if core is None:
        return None
    is_faithful = size.kind == "worst cores" and not dice.one_in(4)
    return Plan(
        core=core,
        n=n,
        k=core.k if len(core.rows) == n else max(k, core.k),
        tiles=dice.one_in(2),
        layout=dice.pick([*growth.LAYOUTS, *_FAVORED_LAYOUTS.get(size.kind, ())]),
        gap=dice.pick([None, None, None, 2, 3, 100]),
        idle_sites=dice.pick([0, dice.magnitude(1, n), n // 2]) if core.sites else 0,
        order="kept" if is_faithful else dice.pick([*forms.ORDERS, "shuffled", "shuffled"]),
        seed=dice.between(0, 2**30),
        **_further_points(dice, recipe, n // len(core.rows), has_idle),
        **form,
    )


def varied_plan(dice: Dice, scope: Scope, plan: Plan) -> Plan | None:
    """With a small core changed a little, or else with other dice and in another order."""
    if len(plan.core.rows) > _SMALL_CORE or dice.one_in(4):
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
    if recipe in growth.IDLE:
        return {"idle": recipe}
    if recipe == "rivals":  # A crowd that is required, and smaller ones that are not.
        return {"filling": "crowd", "idle": "piles", "idle_part": dice.pick([2, 3, 5])}
    idle = dice.pick(list(growth.IDLE)) if has_idle else "none"
    if recipe == "mixture":
        copies, part = dice.magnitude(1, max(1, room // 2)), dice.pick([1, 2, 5])
        return {"copies": copies, "filling": filling, "idle": idle, "idle_part": part}
    # A power of two, so that the counts overflow a byte or fill a block.
    copies = dice.pick([room, 2 ** (room.bit_length() - 1)]) if room else 1
    return {"copies": copies, "filling": filling, "idle": idle}


def _drawn_count(dice: Dice, size: SizeClass) -> int:
    """Mostly low, where cases are cheap; and often at a power of two, or just above."""
    least, most = size.least, size.most
    if size.kind == "untidy k ≤ 2":
        return dice.between(least, most)
    count = min(dice.magnitude(least, most), dice.magnitude(least, most))
    edge = 2 ** count.bit_length() + dice.between(0, 1)
    return edge if edge <= most and dice.one_in(6) else count


def _drawn_k(dice: Dice, size: SizeClass, n: int) -> int:
    few = dice.pick([1, 2, 2, 3, 3, FEW_CENTERS])
    many = dice.magnitude(FEW_CENTERS + 1, max(FEW_CENTERS + 1, n * 2 // 3))
    if size.kind == "untidy k ≤ 2":  # Even a program that tries every set gets through many.
        return dice.pick([1, 1, 2])
    if size.kind == "untidy":
        return dice.pick([few, few, dice.between(3, 7), min(many, n // 3)])
    return few if size.kind in ("forms", "small k") else many


def _fitting_k(scope: Scope, k: int) -> int:
    return max(1, scope.min_k, min(k, scope.max_k or k, MOST_CENTERS))


def _most_dimensions(scope: Scope) -> int:
    return min(scope.max_dimensions or MOST_DIMENSIONS, MOST_DIMENSIONS)


def _drawn_form(dice: Dice, scope: Scope, size: SizeClass, n: int, k: int) -> dict[str, Any]:
    """One thing is unusual, or several: some faults need two at once."""
    form: dict[str, Any] = {}
    rarity = 2 if size.kind == "forms" else 8
    if dice.one_in(rarity):
        form["scale"] = max(dice.pick(_SCALES), -9 if scope.float32 else -12)
    if scope.problem == "weighted" and not scope.float32 and dice.one_in(rarity):
        form["weight"] = 2 ** dice.pick([6, 12, 24, 31])
    if scope.space == "any" and (size.kind == "dimensions" or dice.one_in(rarity // 2 + 1)):
        if size.kind != "dimensions" and n <= _MOST_IN_A_MATRIX and dice.one_in(4):
            return form | {"is_matrix": True}
        most = min(_most_dimensions(scope), max(_USUAL_DIMENSIONS, _MOST_WORK // (n * k * rarity)))
        if size.kind == "dimensions":
            most = _most_dimensions(scope)
        form["dimension"] = dice.magnitude(min(most, 8) if size.kind == "dimensions" else 1, most)
        form["embedding"] = dice.pick(list(forms.EMBEDDINGS))
    if dice.one_in(rarity):
        form["place"] = dice.pick(list(forms.PLACES))
    return form


def _planted_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    shape = Shape(n, min(k, n), min(n, scope.drawn_colors(dice)), scope.every_point)
    return scope.for_cores.shaped(dice, "piles", shape)


def _small_core(dice: Dice, scope: Scope, n: int, k: int) -> Sketch | None:
    if dice.one_in(8):
        return plainest_core(scope)
    within, colors = scope.for_cores, scope.drawn_colors(dice)
    size = dice.between(min(n, 3), min(n, _SMALL_CORE))
    shape = Shape(size, dice.between(1, max(1, min(k, size // 2))), min(size, colors))
    core = within.shaped(dice, dice.pick(within.family_odds), shape)
    return core.with_best_centers() if core and is_ordinary(core) else None


def _untidy_core(dice: Dice, scope: Scope, n: int, k: int, dimension: int) -> Sketch | None:
    """With optimal centers, or else those of `auto`. None if it takes long to find them."""
    shape = Shape(n, k, min(n, scope.drawn_colors(dice)))
    core = untidy(dice, shape, min(dimension, _MOST_UNTIDY_DIMENSIONS))
    core = scope.trimmed(scope.variant.add(dice, core) if scope.variant.add else core)
    if not scope.variant.fits(core):
        return None
    if k <= 2 and n <= MOST_SITES:
        cover = {color: dice.between(1, total) for color, total in core.totals.items()}
        return scope.trimmed(core.but(cover=cover)).with_best_centers()
    try:
        with limited_to(_WORK_PER_POINT * n):
            centers = auto(Problem.of(core.instance()), Settings(guide="none")).centers
    except OutOfWork:
        return None
    return core.but(witness=centers) if centers else None
