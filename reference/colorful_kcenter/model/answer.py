"""What a method returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from ..basics.doors import of_type
from ..basics.errors import InputError
from ..basics.numbers import Exact
from ..basics.radius import Radius
from ..basics.report import Report, Reported, Rows
from ..basics.words import gap, listing
from .certificate import Certificate
from .colors import Color
from .instance import Instance
from .trace import Trace


@dataclass(frozen=True, kw_only=True, repr=False)
class Answer(Reported):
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
    certificate: Certificate
    trace: Trace  # The paper's runs that improved the answer; the last gave it.

    def _report(self) -> Report:
        quality = gap(self.radius, self.lower_bound)
        if extra := self.certificate.extra_centers:
            quality = f"with {len(self.centers)} centers: {extra} more than k"
        bare = {"centers": listing(self.centers, 50), "lower bound": str(self.lower_bound)}
        return Report(f"radius {self.radius}, {quality}", vars(self).get("_rows", bare))


def with_rows(answer: Answer, rows: Rows) -> Answer:
    """They are no field, so that a changed copy of the answer does not tell of the old one."""
    vars(answer)["_rows"] = rows
    return answer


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


def check_fits(instance: Instance, answer: Answer) -> None:
    of_type(instance, Instance, "instance")
    centers = instance.checked_sites(of_type(answer, Answer, "answer").centers)
    if {*answer.covered} != {*instance.cover} or instance.radius_of(centers) != answer.radius:
        raise InputError("the answer is for another instance: its colors or its radius do not fit")
