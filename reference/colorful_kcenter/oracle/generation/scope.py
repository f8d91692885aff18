"""The instances that a program under test says it handles."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.limits import USUAL_POINTS, NotGiven
from ...basics.numbers import MOST_PLACES, Exact, shown
from .families.catalog import EVERY_FAMILY, family_named
from .families.sketch import Dice, Shape, Sketch
from .problems import PROBLEMS, ProblemName, Variant, with_quotas_that_add_up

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
        No requirement or quota is 0, and k is at most the number of points.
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
    positive: bool = False  # Every requirement and quota is at least 1, and k is at most n.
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
        if (
            not 1 <= self.min_colors <= self.most_colors
            or not self.min_colors <= self.max_points <= limit
        ):
            raise InputError(
                f"the least number of colors ({shown(self.min_colors)}) must be from 1 to the "
                f"greatest ({shown(self.most_colors)}), and the most points "
                f"({shown(self.max_points)}) from that to {limit:,}"
            )
        if not 1 <= self.min_points <= self.max_points or not 0 <= self.min_k <= self.max_points:
            raise InputError(
                f"the least number of points ({shown(self.min_points)}) must be from 1, and the "
                f"least k ({shown(self.min_k)}) from 0, to the most points ({self.max_points})"
            )
        if self.max_k is not None and self.max_k < max(1, self.min_k):
            raise InputError(f"the greatest k ({shown(self.max_k)}) is below 1 or the least k")
        if self.max_dimensions is not None and self.max_dimensions < 1 + (self.space == "plane"):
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

    @property
    def variant(self) -> Variant:
        return PROBLEMS[self.problem]

    @property
    def most_colors(self) -> int:
        return min(self.colors, 1) if self.variant.one_color else self.colors

    @property
    def family_names(self) -> list[str]:
        return list(self.families) or [
            name
            for name, family in EVERY_FAMILY.items()
            if (family.planar or self.space == "any")
            and (self.precision or not family.on_request)
            and family.problem in (None, self.problem)
        ]

    @property
    def most_stress_points(self) -> int:
        return MAX_STRESS_POINTS if isinstance(self.max_points, NotGiven) else self.max_points

    @property
    def small(self) -> "Scope":
        """For the families, each instance of which is solved exactly."""
        return self.with_at_most(USUAL_POINTS) if self.stress else self

    def has_exact_numbers(self, sketch: Sketch) -> bool:
        """In the precision of the program."""
        if not self.float32:
            return True
        return all(map(_is_float32, {x for spot in (*sketch.rows, *sketch.sites) for x in spot}))

    def with_at_most(self, points: int) -> "Scope":
        """Or with the fewest that the other restrictions leave room for."""
        fewest = max(self.min_points, self.min_colors, self.min_k + 2)
        return replace(self, max_points=min(self.max_points, max(fewest, points)))

    def admits(self, sketch: Sketch) -> bool:
        n, totals = len(sketch.rows), sketch.totals
        required = [sketch.cover.get(color, 0) for color in totals]
        least = min([*required, *sketch.quotas.values()], default=0)
        return (
            self.min_points <= n <= self.max_points
            and len(sketch.sites) <= self.max_points
            and self.min_colors <= len(totals) <= self.most_colors
            and self.variant.fits(sketch)
            and sketch.k >= max(self.min_k, any(required) and not sketch.existing)
            and (self.space == "any" or (not sketch.is_matrix and len(sketch.rows[0]) == 2))
            and sketch.k <= (self.max_k or sketch.k)
            and (sketch.is_matrix or len(sketch.rows[0]) <= (self.max_dimensions or math.inf))
            and self.has_exact_numbers(sketch)
            and not (self.k_below_n and sketch.k >= sketch.choices)
            and not (self.distinct and has_twins(sketch))
            and not (self.positive and (least == 0 or sketch.k > sketch.choices))
            and not (self.every_point and sum(required) < sum(totals.values()))
            and not (self.positive_optimum and not sketch.best[0])
        )

    def draw(self, dice: Dice, family: str) -> Sketch | None:
        """An instance of the family, trimmed to fit; None if it still does not."""
        most = min(self.most_colors, self.max_points)
        # The greater of two draws, since faults hide in the larger instances.
        colors = max(dice.between(self.min_colors, most), dice.between(self.min_colors, most))
        fewest = max(colors, self.min_points)
        n = max(dice.between(fewest, self.max_points), dice.between(fewest, self.max_points))
        least_k = max(1, self.min_k)
        shape = Shape(n, dice.between(least_k, max(least_k, n // 3, min(4, n // 2))), colors)
        return self.shaped(dice, family, shape)

    def shaped(self, dice: Dice, family: str, shape: Shape) -> Sketch | None:
        sketch = EVERY_FAMILY[family].sketch(dice, shape)
        if self.variant.add and not EVERY_FAMILY[family].problem:
            sketch = self.variant.add(dice, sketch)
        return sketch if self.admits(sketch := self.trimmed(sketch)) else None

    def trimmed(self, sketch: Sketch) -> Sketch:
        if self.distinct:
            sketch = sketch.only(sorted({row: i for i, row in enumerate(sketch.rows)}.values()))
            sketch = replace(sketch, sites=list(dict.fromkeys(sketch.sites)))
        if self.max_k is not None and sketch.k > self.max_k:
            sketch = replace(sketch, k=self.max_k)
        if self.positive:
            cover = {color: max(1, count) for color, count in sketch.cover.items()}
            sketch = replace(sketch, k=min(sketch.k, sketch.choices), cover=cover)
        if sketch.quotas:
            sketch = with_quotas_that_add_up(sketch)
        return replace(sketch, cover=sketch.totals) if self.every_point else sketch

    @property
    def every_point(self) -> bool:
        return self.cover_all or self.variant.every_point


def _is_float32(number: Exact) -> bool:
    """24 binary digits, in the range where their squares are still normal numbers."""
    digits, denominator = abs(number.numerator), number.denominator
    odd_part = digits // (digits & -digits or 1)
    fits = odd_part < 2**24 and denominator.bit_count() == 1 and digits < 2**60
    return fits and denominator <= 2**MOST_PLACES  # With more, JSON would get a fraction as text.


def has_twins(sketch: Sketch) -> bool:
    return any(len({*places}) < len(places) for places in (sketch.rows, sketch.sites))


def scope_or_default(scope: object) -> Scope:
    return Scope() if scope is None else coerce.of_type(scope, Scope, "scope")


def _names(names: object, place: str) -> tuple[str, ...]:
    given = [] if names is None else [names] if isinstance(names, str) else names
    return coerce.each(coerce.text)(given, place)
