"""The classes of cases that `--stress` adds. Each gets its own share of the time, since programs
are slow in different ways. The shares were set by `nox -s refutation`."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from ..scope import Scope

MOST_CENTERS, FEW_CENTERS = 500, 4

_NEARLY_EXACT = Fraction(3, 2)

Kind = Literal["forms", "dimensions", "small k", "large k", "untidy", "untidy k ≤ 2", "worst cores"]


@dataclass(frozen=True)
class SizeClass:
    kind: Kind
    least: int  # Points.
    most: int
    cases: int  # Without a time limit.
    exact_share: int  # Of a time limit, for a program that claims the optimum or nearly so.
    share: int  # For any other.

    def __str__(self) -> str:
        return f"stress: {self.kind}, n ≤ {self.most:,}"

    def share_at(self, ratio: Fraction) -> int:
        return self.exact_share if ratio < _NEARLY_EXACT else self.share


# Each follows the smaller ones of its kind, and starts just above a likely limit in a program.
_SIZE_CLASSES = (
    SizeClass("forms", 4, 16, 400, 4, 4),
    SizeClass("dimensions", 10, 70, 60, 3, 5),
    SizeClass("small k", 17, 64, 200, 8, 3),
    SizeClass("large k", 10, 45, 120, 6, 4),
    SizeClass("untidy k ≤ 2", 17, 60, 200, 10, 1),
    SizeClass("untidy", 14, 45, 90, 10, 2),
    SizeClass("small k", 65, 256, 100, 10, 6),
    SizeClass("large k", 46, 320, 40, 6, 6),
    SizeClass("untidy", 46, 300, 24, 10, 3),
    SizeClass("small k", 257, 1_000, 24, 7, 7),
    SizeClass("small k", 1_001, 3_000, 12, 6, 8),
    SizeClass("large k", 321, 4_200, 8, 3, 5),
    SizeClass("small k", 3_001, 10_000, 6, 3, 5),
    SizeClass("worst cores", 17, 140, 100, 1, 7),
    SizeClass("worst cores", 141, 1_300, 12, 1, 5),
)


def share_of_small_cases(ratio: Fraction) -> int:
    return 20 if ratio < _NEARLY_EXACT else 32


def size_classes(scope: Scope) -> list[SizeClass]:
    """Cut to the user's limits."""
    ruled_out = {
        "dimensions": scope.space == "plane",
        "large k": (scope.max_k or MOST_CENTERS) <= FEW_CENTERS,
    }
    cut = (
        replace(
            own,
            least=max(own.least, scope.min_points, scope.min_k + 2),
            most=min(own.most, scope.most_stress_points),
        )
        for own in _SIZE_CLASSES
        if not ruled_out.get(own.kind)
    )
    return [own for own in cut if own.least <= own.most]
