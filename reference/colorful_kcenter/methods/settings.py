"""The options that every method receives."""

from dataclasses import dataclass
from fractions import Fraction

from ..model.trace import DEFAULT_ALPHA


@dataclass(frozen=True, kw_only=True)
class Settings:
    seed: int = 0
    alpha: Fraction = DEFAULT_ALPHA
    exhaustive: bool = False
    guide: str = "auto"
