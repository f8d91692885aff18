"""The options that every method receives."""

from dataclasses import dataclass
from fractions import Fraction

from ..model.certificate import Certificate, Leaf
from ..model.trace import DEFAULT_ALPHA


@dataclass(frozen=True, kw_only=True)
class Settings:
    seed: int = 0
    alpha: Fraction = DEFAULT_ALPHA
    exhaustive: bool = False
    guide: str = "auto"
    shortens_trips: bool = False  # `exact` and `auto` seek the better of equal plans.
    answers: int = 1  # So many are sought in all, as in a sweep.
    # What `exact` and `auto` start from in a sweep: centers of a smaller k, a greater one's bound.
    start: tuple[int, ...] = ()
    proven: Certificate | None = None
    leaf: Leaf | None = None  # Weights that bound the share for some k bound it for any other.
