"""The options that every method receives."""

from dataclasses import dataclass, field
from fractions import Fraction

from .effort import Effort

DEFAULT_ALPHA = Fraction(81, 10)


@dataclass(frozen=True, kw_only=True)
class Settings:
    seed: int = 0
    alpha: Fraction = DEFAULT_ALPHA
    exhaustive: bool = False
    guide: str = "none"
    effort: Effort = field(default_factory=Effort)
