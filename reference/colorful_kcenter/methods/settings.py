"""The options that every method receives."""

from dataclasses import dataclass
from fractions import Fraction

from ..model.trace import DEFAULT_ALPHA
from .outcome import Bound


@dataclass(frozen=True, kw_only=True)
class Settings:
    seed: int = 0
    alpha: Fraction = DEFAULT_ALPHA
    exhaustive: bool = False
    guide: str = "auto"
    # What `exact` and `auto` start from in a sweep.
    start: tuple[int, ...] = ()
    bound: Bound | None = None
