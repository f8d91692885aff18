"""The instances that a program under test says it handles."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..basics import doors
from ..basics.errors import InputError
from ..basics.numbers import shown
from .families.catalog import FAMILIES, family_named
from .families.sketch import Dice, Shape, Sketch

MAX_TEST_POINTS = 200


@dataclass(frozen=True, kw_only=True)
class Scope:
    space: str = "plane"  # Or "any", which adds matrices and other dimensions.
    colors: int = 2  # At most so many.
    min_colors: int = 1
    max_points: int = 16
    distinct: bool = False  # No two points coincide.
    positive: bool = False  # Every requirement is at least 1 and k is at most n, as in the paper.
    cover_all: bool = False  # Every point must be covered, as in classic k-center.
    precision: bool = False  # Adds the numbers that doubles cannot handle.
    families: Sequence[str] = ()  # Only these; by default all that fit.

    def __post_init__(self) -> None:
        doors.one_of(self.space, ("plane", "any"), "space")
        doors.convert_fields(
            self,
            **dict.fromkeys(["colors", "min_colors", "max_points"], doors.integer),
            **dict.fromkeys(["distinct", "positive", "cover_all", "precision"], doors.flag),
            families=_names,
        )
        if (
            not 1 <= self.min_colors <= self.colors
            or not self.min_colors <= self.max_points <= MAX_TEST_POINTS
        ):
            raise InputError(
                f"the least number of colors ({shown(self.min_colors)}) must be from 1 to the "
                f"greatest ({shown(self.colors)}), and the most points "
                f"({shown(self.max_points)}) from that to {MAX_TEST_POINTS}"
            )
        for name in self.families:
            if not family_named(name).planar and self.space == "plane":
                raise InputError(f"the family {name} leaves the plane, so it needs the space 'any'")

    @property
    def family_names(self) -> list[str]:
        return list(self.families) or [
            name
            for name, family in FAMILIES.items()
            if (family.planar or self.space == "any") and (self.precision or not family.on_request)
        ]

    def admits(self, sketch: Sketch) -> bool:
        n, sizes = len(sketch.rows), Counter(sketch.colors)
        required = [sketch.cover.get(color, 0) for color in sizes]
        return (
            1 <= n <= self.max_points
            and self.min_colors <= len(sizes) <= self.colors
            and (sketch.k > 0 or not any(required))
            and (self.space == "any" or (not sketch.is_matrix and len(sketch.rows[0]) == 2))
            and not (self.distinct and len(set(sketch.rows)) < n)
            and not (self.positive and (min(required) == 0 or sketch.k > n))
            and not (self.cover_all and sum(required) < n)
        )

    def draw(self, dice: Dice, family: str) -> Sketch | None:
        """An instance of the family, trimmed to fit; None if it still does not."""
        most = min(self.colors, self.max_points)
        # The greater of two draws, since faults hide in the larger instances.
        colors = max(dice.between(self.min_colors, most), dice.between(self.min_colors, most))
        n = max(dice.between(colors, self.max_points), dice.between(colors, self.max_points))
        shape = Shape(n, dice.between(1, max(1, n // 3, min(4, n // 2))), colors)
        sketch = self.trimmed(FAMILIES[family].sketch(dice, shape))
        return sketch if self.admits(sketch) else None

    def trimmed(self, sketch: Sketch) -> Sketch:
        if self.distinct:
            sketch = sketch.only(sorted({row: i for i, row in enumerate(sketch.rows)}.values()))
        if self.positive:
            cover = {color: max(1, count) for color, count in sketch.cover.items()}
            sketch = replace(sketch, k=min(sketch.k, len(sketch.rows)), cover=cover)
        return replace(sketch, cover=Counter(sketch.colors)) if self.cover_all else sketch


def scope_or_default(scope: object) -> Scope:
    return Scope() if scope is None else doors.of_type(scope, Scope, "scope")


def _names(names: object, place: str) -> tuple[str, ...]:
    given = [] if names is None else [names] if isinstance(names, str) else names
    return doors.each(doors.text)(given, place)
