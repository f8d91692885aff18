"""The instances that a program under test says it handles."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from heapq import nlargest
from itertools import chain
from typing import Any, Literal

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.limits import USUAL_POINTS, NotGiven
from ...basics.numbers import MOST_PLACES, shown
from .costs import with_a_budget_that_pays, with_k_to_spare
from .dice import Dice
from .families.catalog import EVERY_FAMILY, ODDS, family_named
from .problems import PROBLEMS, ProblemName, Variant, with_quotas_that_add_up
from .sketch import Shape, Sketch

MAX_TEST_POINTS, MAX_STRESS_POINTS = 200, 10_000

_NUMBERS = ("colors", "min_colors", "min_points", "min_k")
_FLAGS = ("distinct", "positive", "cover_all", "precision", "k_below_n", "positive_optimum")


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The instances that a solver under test handles.

    Parameters
    ----------
    problem : str, default "colorful"
        "k-center" has one color, all of it required, and "outliers" only some of it. "supplier"
        adds sites to k-center, and "existing" adds open centers. "weighted" adds weights to
        colorful k-center. "quotas" limits the centers of each color, and requires every point.
        "fewest" and "share" give `instance.radius`, and ask for the fewest centers that meet the
        requirements within it, or for the k centers with the greatest share of every color.
        "budget" adds `instance.costs` and `instance.budget` to colorful k-center.
    space : {"plane", "any"}, default "plane"
        "any" adds matrices and other dimensions.
    colors, min_colors : int, default 2 and 1
        The most and the fewest colors.
    max_points, min_points : int, default 16 and 1
        At most 200. With `stress`, the default and the limit are 10,000.
    min_k, max_k, max_dimensions : int, optional
        Further limits.
    k_below_n : bool
        There are more places for a center than k.
    distinct : bool
        No two points coincide.
    positive : bool
        No requirement, quota or cost is 0, and k is at most the number of points.
    positive_optimum : bool
        The optimum is above 0.
    cover_all : bool
        Every point is required.
    precision : bool
        Add numbers that doubles cannot handle.
    float32 : bool
        The solver computes in single precision, so a miss within its rounding passes.
    stress : bool
        Add large instances, in many dimensions and at many scales.
    families : list of str, optional
        Only these families of `generate`.

    Examples
    --------
    >>> scope = Scope(problem="k-center", space="any", stress=True, max_dimensions=64)
    """

    problem: ProblemName = "colorful"
    space: Literal["plane", "any"] = "plane"  # Or "any", which adds matrices and other dimensions.
    colors: int = 2  # At most so many.
    min_colors: int = 1
    max_points: int = USUAL_POINTS  # With `stress`, 10,000 unless it is given.
    min_points: int = 1
    min_k: int = 0
    k_below_n: bool = False  # There are more places for a center than k.
    distinct: bool = False  # No two points coincide.
    positive: bool = False  # No requirement, quota or cost is 0, and k is at most n.
    positive_optimum: bool = False
    cover_all: bool = False  # Every point must be covered, as in classic k-center.
    precision: bool = False  # Adds the numbers that doubles cannot handle.
    families: Sequence[str] = ()  # Only these; by default all that fit.
    stress: bool = False  # Adds large instances, in many dimensions and at many scales.
    max_dimensions: int | None = None
    max_k: int | None = None
    float32: bool = False  # The program computes in single precision.

    def __post_init__(self) -> None:
        coerce.one_of(self.problem, PROBLEMS, "problem")
        coerce.one_of(self.space, ("plane", "any"), "space")
        coerce.convert_fields(
            self,
            **dict.fromkeys(_NUMBERS, coerce.integer),
            **dict.fromkeys([*_FLAGS, "stress", "float32"], coerce.flag),
            **dict.fromkeys(["max_dimensions", "max_k"], coerce.optional(coerce.integer)),
            max_points=lambda value, place: (
                value if isinstance(value, NotGiven) else coerce.integer(value, place)
            ),
            families=_names,
        )
        limit = MAX_STRESS_POINTS if self.stress else MAX_TEST_POINTS
        points = f"the most points ({shown(self.max_points)})"
        for name, value, least, most, called in (
            ("the most points", self.max_points, 1, limit, f"{limit:,}"),
            ("the least number of points", self.min_points, 1, self.max_points, points),
            ("the least k", self.min_k, 0, self.max_points, points),
            ("the least number of colors", self.min_colors, 1, self.max_points, points),
            ("the least number of colors", self.min_colors, 1, self.most_colors, "the greatest"),
        ):
            if not least <= value <= most:
                raise InputError(f"{name} ({shown(value)}) must be from {least} to {called}")
        if self.max_k is not None and self.max_k < max(1, self.min_k):
            raise InputError(f"the greatest k ({shown(self.max_k)}) is below 1 or the least k")
        fewest_dimensions = 2 if self.space == "plane" else 1
        if self.max_dimensions is not None and self.max_dimensions < fewest_dimensions:
            raise InputError(
                f"the most dimensions ({shown(self.max_dimensions)}) must be at least 1, and "
                "in the plane at least 2"
            )
        if self.float32 and self.precision:
            raise InputError("precision adds numbers that no program in float32 can read; pick one")
        if self.stress and max(self.min_points, self.min_colors, self.min_k + 2) > MAX_TEST_POINTS:
            raise InputError(f"the least instance must have at most {MAX_TEST_POINTS} points")
        for name in self.families:
            if not (family := family_named(name)).planar and self.space == "plane":
                raise InputError(f"the family {name} leaves the plane, so it needs the space 'any'")
            if family.problem not in (None, self.problem):
                raise InputError(f"the family {name} needs the problem {family.problem!r}")

    @cached_property
    def variant(self) -> Variant:
        return PROBLEMS[self.problem]

    @cached_property
    def every_point(self) -> bool:
        return self.cover_all or self.variant.every_point

    @cached_property
    def most_colors(self) -> int:
        return min(self.colors, 1) if self.variant.one_color else self.colors

    @cached_property
    def family_names(self) -> list[str]:
        return list(self.families) or [
            name
            for name, family in EVERY_FAMILY.items()
            if (family.planar or self.space == "any")
            and (self.precision or not family.on_request)
            and family.problem in (None, self.problem)
        ]

    @cached_property
    def family_odds(self) -> list[str]:
        """Each name as often as its family deserves to be drawn."""
        return [name for name in self.family_names for _ in range(ODDS[name])]

    @property
    def most_stress_points(self) -> int:
        return MAX_STRESS_POINTS if isinstance(self.max_points, NotGiven) else self.max_points

    @property
    def small(self) -> "Scope":
        """For the families, each instance of which is solved exactly."""
        return self.with_at_most(USUAL_POINTS) if self.stress else self

    @cached_property
    def for_least_radius(self) -> "Scope":
        """A large instance gets its given radius only once it is built."""
        return self if self.variant.find == "radius" else replace(self, problem="colorful")

    @cached_property
    def for_cores(self) -> "Scope":
        """The other parts of a large instance bring it within the limits on size."""
        return Scope(
            problem=self.problem,
            colors=self.colors,
            min_colors=self.min_colors,
            cover_all=self.cover_all,
            distinct=self.distinct,
            positive=self.positive,
            float32=self.float32,
            stress=True,
            max_points=MAX_STRESS_POINTS,
        )

    def has_exact_numbers(self, sketch: Sketch) -> bool:
        """In the precision of the program."""
        if self.precision and not sketch.power:
            return True
        numbers = set(chain(*sketch.rows, *sketch.sites))
        if not all(type(number) is int for number in numbers):
            return False
        greatest = max(map(abs, numbers))
        # Single precision must hold a sum of squares, and otherwise 64 bits an integer.
        digits, most_bits = (24, 58) if self.float32 else (53, 62)
        places = -sketch.power * (1 if sketch.find == "radius" else 2)  # Of a squared radius.
        is_decimal = places <= MOST_PLACES  # With more, JSON would get text.
        return (
            max(greatest, sketch.within, sum(sketch.costs) + sketch.budget) < 2**digits
            and sketch.cost_unit.denominator.bit_count() == 1
            and greatest.bit_length() + sketch.power <= most_bits
            and is_decimal
        )

    def with_at_most(self, points: int) -> "Scope":
        """Or with the fewest that the other restrictions leave room for."""
        fewest = max(self.min_points, self.min_colors, self.min_k + 2)
        most = self.most_stress_points if self.stress else self.max_points
        return replace(self, max_points=min(most, max(fewest, points)))

    def admits(self, sketch: Sketch) -> bool:
        return (
            self.admits_shape(sketch, self.max_points)
            and (not self.float32 or self.has_exact_numbers(sketch))
            and not (self.positive_optimum and not sketch.bound)
        )

    def admits_large(self, sketch: Sketch) -> bool:
        """With its witness, and with no search for its optimum."""
        return (
            self.admits_shape(sketch, self.most_stress_points)
            and sketch.allows(sketch.witness)
            and self.has_exact_numbers(sketch)
            and not (self.positive_optimum and _may_have_optimum_0(sketch))
        )

    def admits_shape(self, sketch: Sketch, most_points: int) -> bool:
        n, k, totals = len(sketch.rows), sketch.k, sketch.totals
        required = [sketch.cover.get(color, 0) for color in totals]
        dimension = None if sketch.is_matrix else len(sketch.rows[0])
        return (
            self.min_points <= n <= most_points
            and len(sketch.sites) <= most_points
            and self.min_colors <= len(totals) <= self.most_colors
            and self.variant.fits(sketch)
            and self.min_k <= k <= (self.max_k or k)
            and bool(k or sketch.existing or not any(required))
            and (self.space == "any" or dimension == 2)
            and not (dimension and self.max_dimensions and dimension > self.max_dimensions)
            and not (self.k_below_n and k >= sketch.choices)
            and not (self.distinct and has_twins(sketch))
            and not (self.positive and 0 in (*required, *sketch.quotas.values(), *sketch.costs))
            and not (self.positive and k > sketch.choices)
            and not (self.every_point and sum(required) < sum(totals.values()))
        )

    def draw(self, dice: Dice, family: str, has_any_k: bool = False) -> Sketch | None:
        """An instance of the family, trimmed to fit; None if it still does not."""
        colors = self.drawn_colors(dice)
        fewest = max(colors, self.min_points)
        n = max(dice.between(fewest, self.max_points), dice.between(fewest, self.max_points))
        least_k = max(1, self.min_k)
        most_k = n - 1 if has_any_k else max(n // 3, min(4, n // 2))
        k = dice.between(least_k, max(least_k, most_k))
        sketch = self.shaped(dice, family, Shape(n, k, colors, self.every_point))
        if sketch and sketch.costs and dice.one_in(2):
            spared = self.trimmed(with_k_to_spare(sketch))
            return spared if self.admits(spared) else sketch
        return sketch

    def drawn_colors(self, dice: Dice) -> int:
        """The greater of two draws, since faults hide in the larger instances."""
        most = min(self.most_colors, self.max_points)
        return max(dice.between(self.min_colors, most), dice.between(self.min_colors, most))

    def shaped(self, dice: Dice, family: str, shape: Shape) -> Sketch | None:
        sketch = EVERY_FAMILY[family].sketch(dice, shape)
        if self.variant.add and not EVERY_FAMILY[family].problem:
            sketch = self.variant.add(dice, sketch)
        sketch = self.trimmed(sketch)
        return sketch if self.admits(sketch) else None

    def trimmed(self, sketch: Sketch) -> Sketch:
        if self.distinct and has_twins(sketch):
            sketch = sketch.only(_firsts(sketch.rows))
            sketch = sketch.only_sites(_firsts(sketch.sites)) if sketch.sites else sketch
        if self.max_k is not None and sketch.k > self.max_k:
            sketch = sketch.but(k=self.max_k)
        if self.positive:
            cover = {color: max(1, count) for color, count in sketch.cover.items()}
            sketch = sketch.but(k=min(sketch.k, sketch.choices), cover=cover)
        if sketch.costs:
            sketch = with_a_budget_that_pays(sketch, self.positive)
        if sketch.quotas:
            sketch = with_quotas_that_add_up(sketch)
        if (self.every_point or sketch.find == "share") and sketch.cover != sketch.totals:
            sketch = sketch.but(cover=sketch.totals)
        if sketch.find == "centers":  # So the limits on k are limits on the optimum.
            sketch = sketch.but(k=len(sketch.best_within), witness=sketch.best_within)
        return sketch


def _may_have_optimum_0(sketch: Sketch) -> bool:
    """Not if some color needs more than its richest places hold."""
    at_place: dict[object, list[int]] = {}
    for point, row in enumerate(sketch.rows):
        at_place.setdefault(row, []).append(point)
    amounts = [sketch.amounts(points) for points in at_place.values()]
    centers = sketch.k + len(sketch.existing)
    return all(
        sum(nlargest(centers, (own.get(color, 0) for own in amounts))) >= required
        for color, required in sketch.cover.items()
    )


def _firsts(places: Sequence[object]) -> list[int]:
    return sorted({place: i for i, place in reversed(list(enumerate(places)))}.values())


def has_twins(sketch: Sketch) -> bool:
    return len({*sketch.rows}) < len(sketch.rows) or len({*sketch.sites}) < len(sketch.sites)


def scope_or_default(scope: object, **changes: Any) -> Scope:
    for name in changes:
        coerce.one_of(name, Scope.__dataclass_fields__, "option")
    return replace(Scope() if scope is None else coerce.of_type(scope, Scope, "scope"), **changes)


def _names(names: object, place: str) -> tuple[str, ...]:
    if names is None:
        return ()
    given = [names] if isinstance(names, str) else names
    return coerce.each(coerce.text)(given, place)
