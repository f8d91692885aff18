"""What a method returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from ..basics.doors import of_type
from ..basics.numbers import Exact
from ..basics.radius import Radius
from .certificate import Certificate
from .colors import Color
from .trace import Trace


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Centers that have been checked against the instance, and what is proven about them."""

    method: str
    centers: tuple[int, ...]  # The new ones, as sites; distinct and ascending.
    radius: Radius  # The least at which the centers meet every requirement.
    covered: Mapping[Color, Exact] = field(hash=False)  # The amount within that radius.
    lower_bound: Radius  # Proven for k centers.
    optimal: bool  # At most k centers, and the radius equals the bound.
    guarantee: Fraction | None  # The radius is at most this times the optimum.
    branch: str  # In words, the part of the method that found the centers.
    notes: tuple[str, ...]  # In words, what else a reader should know.
    certificate: Certificate = field(repr=False)
    trace: Trace = field(repr=False)  # The paper's runs that improved the answer; the last gave it.


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a search. `answer` is the best that it had found."""

    def __init__(self, answer: Answer) -> None:
        super().__init__()
        self.answer = answer

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.answer,), vars(self)


def certificate_of(value: object) -> Certificate:
    """An answer stands for its certificate."""
    if isinstance(value, Answer):
        return value.certificate
    return of_type(value, Certificate, "certificate")
