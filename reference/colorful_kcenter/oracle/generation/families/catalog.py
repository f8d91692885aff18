"""The instance families by name, each with the fault that it exposes."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ....basics.coerce import one_of
from ....basics.errors import InputError
from ....basics.limits import MAX_MATRIX_POINTS, MAX_POINTS
from ....basics.numbers import shown, whole_number
from ....model.instance import Instance
from ..dice import Dice, seeded_dice
from ..problems import ProblemName
from ..sketch import Shape, Sketch
from . import budgets, lines, piles, scales, scatters, tight, towns, untidy, wider


@dataclass(frozen=True)
class Family:
    build: Callable[[Dice, Shape], Sketch]
    exposes: str
    planar: bool = True
    on_request: bool = False
    problem: ProblemName | None = None  # If it is for this problem alone.
    k: Callable[[int], int] | None = None  # From n, for a family that is about k.

    def sketch(self, dice: Dice, shape: Shape) -> Sketch:
        """In a random order, so that no solver gets the good centers first."""
        sketch = self.build(dice, replace(shape, k=self.k(shape.n)) if self.k else shape)
        return sketch.only(dice.shuffled(range(shape.n)))


FAMILIES = {
    "uniform": Family(scatters.uniform, "a heuristic or a search that skips radii"),
    "towns": Family(towns.towns, "no matching step, or a greedy choice of clusters"),
    "integrality-gap": Family(towns.integrality_gap, "the LP bound taken for the optimum"),
    "nearly-separated": Family(towns.nearly_separated, "a gap between the two branches at αρ"),
    "second-case": Family(towns.second_case, "no guessing of balls with three or more colors"),
    "clumps": Family(lines.clumps, "a local search, or a wrong rule for dropping balls"),
    "decoy": Family(lines.decoy, "the densest ball taken for one that the optimum uses"),
    "cascade": Family(lines.cascade, "merging close balls, again and again, as if at no cost"),
    "tiling": Family(lines.tiling, "counts kept in place of sets, so that overlaps count twice"),
    "ball-boundary": Family(scatters.ball_boundary, "open balls"),
    "grid-boundary": Family(
        scatters.grid_boundary, "open rhombi or regions, or a point in no cell"
    ),
    "ties": Family(scatters.ties, "a search or a sort that assumes distinct distances"),
    "near-ties": Family(scatters.near_ties, "a tolerance, or single precision"),
    "coincident": Family(scatters.coincident, "merging or dividing by coincident points"),
    "zero-optimum": Family(towns.zero_optimum, "0 missing from the radii, or a grid of side 0"),
    "lopsided": Family(scatters.lopsided, "colors ignored, or a rare color given up"),
    "all-or-nothing": Family(scatters.all_or_nothing, "requirements of 0 or of a whole color"),
    "one-center": Family(scatters.uniform, "a k−1 branch with no centers", k=lambda n: 1),
    "many-centers": Family(
        scatters.uniform, "exactly k distinct centers when k ≥ n", k=lambda n: n + n % 2
    ),
    "dimensions": Family(scatters.dimensions, "a fixed number of coordinates", planar=False),
    "graph": Family(scatters.graph, "an argument that holds only for coordinates", planar=False),
    "precision": Family(scatters.precision, "doubles", on_request=True),
    "scales": Family(scales.scales, "radii guessed in fixed steps, or from a wrong start"),
    "ladder": Family(scales.ladder, "a bisection that stops early, or on the wrong side"),
    "touching": Family(tight.touching, "a slip that shows only where the ratio is nearly met"),
    "fractional-lure": Family(tight.fractional_lure, "centers sought only where the LP opens some"),
    "trails": Family(tight.trails, "an optimal ball torn between two clusters"),
    "piles": Family(piles.piles, "a slip in the choice between balls that are a few radii apart"),
    "mirrored-piles": Family(
        piles.mirrored_piles, "a lure between two optimal balls", k=lambda n: 2
    ),
    "fractional-piles": Family(piles.fractional_piles, "too few centers held back for rounding"),
    "untidy": Family(
        untidy.untidy, "a pruning rule or a shortcut that only tidy instances forgive"
    ),
}
WIDER_FAMILIES = {
    "off-center-sites": Family(
        wider.off_center_sites, "centers chosen among points, then moved", problem="supplier"
    ),
    "touching-sites": Family(
        tight.touching_sites, "a site spent between two balls", problem="supplier"
    ),
    "heavy-points": Family(wider.heavy_points, "points counted, not weighed", problem="weighted"),
    "scarce-quotas": Family(
        wider.scarce_quotas, "a quota spent where another color would do", problem="quotas"
    ),
    "beside-existing": Family(
        wider.beside_existing, "existing centers ignored, or counted toward k", problem="existing"
    ),
}
# No shipped vector comes from these.
BUDGET_FAMILIES = {
    "cheap-neighbors": Family(
        budgets.cheap_neighbors,
        "a dear site where a cheap one beside it would do",
        problem="budget",
    ),
    "bargains": Family(
        budgets.bargains, "a greedy choice by ratio, or a strict budget", problem="budget"
    ),
    "close-costs": Family(
        budgets.close_costs, "costs added in doubles", on_request=True, problem="budget"
    ),
}
EVERY_FAMILY = FAMILIES | WIDER_FAMILIES | BUDGET_FAMILIES
# How early a family comes, and how often the search draws it: by the rare bugs that it has exposed.
ODDS = dict.fromkeys(EVERY_FAMILY, 1) | {
    "touching-sites": 30,
    **dict.fromkeys(["piles", "touching"], 12),
    **dict.fromkeys(["mirrored-piles", "scarce-quotas", "cheap-neighbors", "bargains"], 8),
    **dict.fromkeys(["near-ties", "graph", "untidy", "fractional-piles", "heavy-points"], 5),
    **dict.fromkeys(["all-or-nothing", "cascade", "integrality-gap", "grid-boundary", "towns"], 3),
    **dict.fromkeys(["many-centers", "tiling", "fractional-lure", "trails", "ladder", "scales"], 2),
}


def family_named(name: str) -> Family:
    return EVERY_FAMILY[one_of(name, EVERY_FAMILY, "family")]


def generate(
    family: str, *, n: int = 12, k: int | None = None, colors: int = 2, seed: int = 0
) -> Instance:
    """Make an instance from a family that is built to expose one kind of mistake.

    Parameters
    ----------
    family : str
        Such as "uniform", "towns" or "ties". `colorful-kcenter generate --list` names them all.
    n : int, default 12
        The number of points.
    k : int, optional
        2, unless the family is about k.
    colors : int, default 2
    seed : int, default 0

    Returns
    -------
    Instance

    Examples
    --------
    >>> instance = generate("towns", n=9, k=2, seed=1)
    >>> len(instance), sorted(instance.cover)
    (9, ['blue', 'red'])
    """
    chosen = family_named(family)
    n, colors = whole_number(n, "n"), whole_number(colors, "the number of colors")
    most = MAX_MATRIX_POINTS if family == "graph" else MAX_POINTS
    if not 1 <= colors <= n <= most:
        raise InputError(
            f"n is {shown(n)} with {shown(colors)} colors, but 1 ≤ colors ≤ n ≤ {most:,} must hold"
        )
    if k is not None and not 1 <= (k := whole_number(k, "k")) <= MAX_POINTS:
        raise InputError(f"k is {shown(k)}, but must be from 1 to {MAX_POINTS:,}")
    if k is not None and chosen.k and min(k, n) != min(chosen.k(n), n):
        raise InputError(f"the family {family} sets k to {chosen.k(n)}, not {k}; leave k out")
    shape = Shape(n, k or 2, colors)
    sketch = chosen.sketch(seeded_dice(family, whole_number(seed, "the seed")), shape)
    return sketch.but(k=k or sketch.k).instance()
