"""What a method returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from ..basics.coerce import of_type
from ..basics.errors import InputError
from ..basics.numbers import Exact
from ..basics.radius import Radius
from ..basics.report import Report, Reported, Rows
from ..basics.words import gap, listing
from .certificate import Certificate
from .colors import Color
from .instance import Instance
from .question import Find
from .reports.loads import service_rows
from .service import Mean, Service
from .trace import Trace


@dataclass(frozen=True, kw_only=True, repr=False)
class Answer(Reported):
    """What `solve` returns: centers that have been checked, and what is proven about them.

    Attributes
    ----------
    centers : tuple of int
        The new centers, as positions of sites, in ascending order.
    radius : Radius
        The least radius at which they meet every requirement.
    lower_bound : Radius
        No k centers do better than this.
    optimal : bool
        There are at most k centers, and the radius equals the bound.
    covered : mapping
        How much of each color lies within the radius.
    loads : dict
        For each center, existing ones too, the amount of each color that it serves within the
        radius. A point goes to its nearest center, and on a tie to the first.
    mean_distance : float or None
        Over the covered points, each by the sum of its weights in the colors. It is rounded.
    guarantee : Fraction or None
        The radius is at most this many times the optimum.
    method, branch, notes
        The method's name; and in words, which part of it answered, and what else to know.
    certificate : Certificate
        The proof of the bound, for `verify`.
    trace : tuple
        The results of the paper's steps, for `judge.check_trace`.
    order : tuple of int or None
        From `gonzalez`: the centers in the order in which it picked them.
    k : int or None
        From `sweep`: the k that this answers.
    centers_bound : int or None
        From `fewest_centers`: no fewer centers are enough.
    share, share_bound : Fraction or None
        From `greatest_share`: the share that is reached, and one that none can exceed.
    cost : number or None
        With a budget: what the new centers cost together.
    """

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
    share: Fraction | None = None  # From `greatest_share`: the least share of any color covered.
    k: int | None = None  # From `sweep`: the k that this answers.
    order: tuple[int, ...] | None = None  # From `gonzalez`: the centers as it picked them.
    cost: Exact | None = None
    _service: Service | None = field(default=None, compare=False)

    @property
    def loads(self) -> dict[int, dict[Color, Exact]] | None:
        """By ascending site. None for an answer that was built, or whose centers were replaced."""
        service = self._own_service
        return service.loads if service else None

    @property
    def mean_distance(self) -> Mean | None:
        """None also if nothing is covered. Beyond the range of floats, it is a Decimal."""
        service = self._own_service
        return service.mean_distance() if service else None

    @property
    def _own_service(self) -> Service | None:
        own = self._service
        return own if own and (own.centers, own.radius) == (self.centers, self.radius) else None

    @property
    def find(self) -> Find:
        """What was sought. Unless that is "radius", `radius` is the given one, `lower_bound` is 0,
        and `optimal` speaks of the number of centers or of the share."""
        return question.find if (question := self.certificate.question) else "radius"

    @property
    def centers_bound(self) -> int | None:
        """From `fewest_centers`: it is proven that no fewer new centers are enough."""
        question = self.certificate.question
        return int(question.bound) if question and question.find == "centers" else None

    @property
    def share_bound(self) -> Fraction | None:
        """From `greatest_share`: it is proven that no k centers reach a greater share."""
        question = self.certificate.question
        return Fraction(question.bound) if question and question.find == "share" else None

    def _report(self) -> Report:
        if question := self.certificate.question:
            headline = question.headline(len(self.centers) if self.share is None else self.share)
            return Report(headline, self._all_rows(question.rows()))
        quality = gap(self.radius, self.lower_bound)
        if extra := self.certificate.extra_centers:
            quality = f"with {len(self.centers)} centers: {extra} more than k"
        bare = {"centers": listing(self.centers, 50), "lower bound": str(self.lower_bound)}
        return Report(f"radius {self.radius}, {quality}", self._all_rows(bare))

    def _all_rows(self, bare: Rows) -> Rows:
        """Those on the loads are made only now, as a sweep has many answers and prints none."""
        rows: dict[str, str | list[str] | None] = {}
        for name, row in vars(self).get("_rows", bare).items():
            rows[name] = row
            if name == "covered" and self._service:
                rows |= service_rows(self._service)
        return rows


def with_rows(answer: Answer, rows: Rows) -> Answer:
    """They are no field, so that a changed copy of the answer does not tell of the old one."""
    vars(answer)["_rows"] = rows
    return answer


class Interrupted(KeyboardInterrupt):
    """Raised on Ctrl-C during a search.

    Attributes
    ----------
    answer : Answer
        The best that the search had found.
    """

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
    if {*answer.covered} != {*instance.cover} or (
        instance.radius_of(centers) != answer.radius
        if answer.find == "radius"
        else instance.covered(centers, answer.radius) != answer.covered
    ):
        raise InputError("the answer is for another instance: its colors or its radius do not fit")
