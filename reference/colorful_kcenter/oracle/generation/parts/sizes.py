"""The classes of cases that `--stress` adds. Each gets its own share of the time, since programs
are slow in different ways: one that tries every set of centers still takes 1,000 points if k is 1.
The shares were set by measuring how soon wrong programs fail."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ..scope import Scope
from .dents import MOST_DENTED_COLORS

MOST_CENTERS, FEW_CENTERS = 500, 4
MANY = 0  # In place of a k: more than a few, up to two thirds of the points.

_NEARLY_EXACT = Fraction(3, 2)
# A kind of core, or what brings a small one up to its size. They take turns, so that a few large
# cases try each.
_RECIPES = (
    *("points", "heaps", "copies", "crowd", "planted", "piles"),
    *("inside", "heaps", "mixture", "strays", "cloud", "planted"),
)
_GROWTHS = tuple(own for own in _RECIPES if own not in ("heaps", "planted"))


@dataclass(frozen=True)
class Series:
    """What the classes of one name have in common."""

    name: str
    centers: tuple[int, ...]  # The choices for k.
    recipes: tuple[str, ...] = _RECIPES
    rarity: int = 8  # One case in so many has an unusual scale; and so for each other form.
    has_many_dimensions: bool = False
    grows_the_worst: bool = False  # Its cores are small cases on which the program did badly.

    @property
    def is_untidy(self) -> bool:
        return self.recipes == ("untidy",)

    @property
    def has_a_greatest(self) -> bool:
        """A plain core stands for its cases, at the greatest size."""
        return "crowd" in self.recipes and not self.grows_the_worst


@dataclass(frozen=True)
class SizeClass:
    series: Series
    least: int  # Points.
    most: int
    cases: int  # Without a time limit.
    exact_share: int  # Of a time limit, for a program that claims the optimum or nearly so.
    share: int  # For any other.

    def __str__(self) -> str:
        return f"stress: {self.series.name}, n ≤ {self.most:,}"

    def share_at(self, ratio: Fraction) -> int:
        return self.exact_share if ratio < _NEARLY_EXACT else self.share


_FORMS = Series("forms", (1, 2, 2, 3, 3, FEW_CENTERS), rarity=2)
_DIMENSIONS = Series("dimensions", (MANY,), has_many_dimensions=True)
_ONE_CENTER = Series("k = 1", (1,), (*_RECIPES, *["cloud"] * 5))
_TWO_CENTERS = Series("k = 2", (2,), (*_RECIPES, *["cloud"] * 2))
_SMALL_K, _LARGE_K = Series("small k", (2, 3, 3, FEW_CENTERS)), Series("large k", (MANY,))
_UNTIDY_FEW = Series("untidy k ≤ 2", (1, 1, 2), ("untidy",))
_UNTIDY = Series("untidy", (2, 3, 3, 4, 4, 5, 6, 7, MANY, MANY), ("untidy",))
_TRICKY = Series("tricky", (2, 3, 3, 3, 4, 4, 5), ("tricky",))
_DENTS = Series("dents", (1, 2, 2, 3, 3, 3, 4), ("dents",))
_HEAPS = Series("heaps", (1, 2, 2, 3), ("heaps",))
_PLANTED = Series("planted", (2, 3, 4, 5, 6, 7), ("planted",))
_STARS = Series("stars", (2, 2, 3, 3, 3, 4), ("stars",))
_WORST = Series("worst cores", (MANY,), _GROWTHS, grows_the_worst=True)

# Each follows the smaller ones of its series, and starts just above a likely limit in a program.
# `--repeat` gives its counts in this order, and may give them for these first classes alone.
FIRST_CLASSES = (
    SizeClass(_FORMS, 4, 16, 400, 8, 6),
    SizeClass(_DIMENSIONS, 10, 70, 60, 3, 5),
    SizeClass(_SMALL_K, 17, 64, 120, 6, 3),
    SizeClass(_LARGE_K, 10, 45, 120, 6, 4),
    SizeClass(_UNTIDY_FEW, 17, 60, 200, 6, 1),
    SizeClass(_UNTIDY, 14, 45, 90, 7, 2),
    SizeClass(_SMALL_K, 65, 256, 60, 4, 3),
    SizeClass(_LARGE_K, 46, 320, 40, 4, 6),
    SizeClass(_UNTIDY, 46, 300, 24, 5, 3),
    SizeClass(_SMALL_K, 257, 1_000, 24, 3, 3),
    SizeClass(_SMALL_K, 1_001, 3_000, 12, 3, 6),
    SizeClass(_LARGE_K, 321, 4_200, 8, 3, 5),
    SizeClass(_SMALL_K, 3_001, 10_000, 6, 3, 5),
    SizeClass(_WORST, 17, 140, 100, 1, 5),
    SizeClass(_WORST, 141, 1_300, 12, 1, 4),
)
_SIZE_CLASSES = (
    *FIRST_CLASSES,
    SizeClass(_ONE_CENTER, 17, 64, 40, 3, 3),
    SizeClass(_TWO_CENTERS, 17, 64, 40, 4, 1),
    SizeClass(_ONE_CENTER, 65, 256, 24, 4, 1),
    SizeClass(_TWO_CENTERS, 65, 256, 24, 5, 2),
    SizeClass(_ONE_CENTER, 257, 1_000, 12, 4, 2),
    SizeClass(_TWO_CENTERS, 257, 1_000, 12, 3, 2),
    SizeClass(_ONE_CENTER, 1_001, 3_000, 6, 2, 1),
    SizeClass(_TRICKY, 12, 36, 60, 12, 4),
    SizeClass(_DENTS, 12, 48, 30, 4, 5),
    SizeClass(_DIMENSIONS, 71, 300, 12, 2, 4),
    SizeClass(_HEAPS, 33, 256, 40, 5, 4),
    SizeClass(_HEAPS, 257, 520, 60, 3, 6),
    SizeClass(_PLANTED, 10, 40, 200, 3, 12),
    SizeClass(_STARS, 17, 64, 120, 8, 14),
)


def share_of_small_cases(ratio: Fraction) -> int:
    return 16 if ratio < _NEARLY_EXACT else 24


def share_of_tiny_cases(ratio: Fraction) -> int:
    return 10 if ratio < _NEARLY_EXACT else 12


def size_classes(scope: Scope, among: Sequence[SizeClass] = _SIZE_CLASSES) -> list[SizeClass]:
    """Cut to the user's limits."""
    cut = (
        replace(
            own,
            least=max(own.least, scope.min_points, scope.min_k + 2),
            most=min(own.most, scope.most_stress_points),
        )
        for own in among
        if not _is_ruled_out(own.series, scope)
    )
    return [own for own in cut if own.least <= own.most]


def _is_ruled_out(series: Series, scope: Scope) -> bool:
    if series is _LARGE_K:
        return (scope.max_k or MOST_CENTERS) <= FEW_CENTERS
    if series is _STARS:
        return scope.every_point
    if series is _DENTS:
        has_colors = scope.most_colors > 1 and scope.min_colors <= MOST_DENTED_COLORS
        return scope.every_point or not has_colors or scope.min_k > FEW_CENTERS
    if series in (_ONE_CENTER, _TWO_CENTERS):
        return not scope.min_k <= series.centers[0] <= (scope.max_k or MOST_CENTERS)
    return series.has_many_dimensions and scope.space == "plane"
