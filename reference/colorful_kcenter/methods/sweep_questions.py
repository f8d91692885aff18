"""The two questions that a sweep can ask for each k."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Protocol

from ..basics.effort import Progress
from ..basics.radius import Radius
from ..model.answer import Answer
from ..model.instance import Instance
from .catalog import METHODS
from .outcome import Bound, Outcome
from .questions import checked_within, solved_within
from .search.trips.step import LEFT_OVER
from .settings import Settings
from .solve import Checked, checked_answer, solved

Callback = Callable[[Progress], None] | None

_NO_TIME = "the time limit left no search for this k, so it has the centers of a smaller one"


class SweptQuestion(Protocol):
    """All that a sweep knows of its question. As in the search, a lower cost is better."""

    def cost(self, answer: Answer) -> Fraction: ...

    def bound(self, answer: Answer) -> Fraction:
        """On the cost. It is 0 where it takes no proof."""

    def solved(
        self, instance: Instance, settings: Settings, seconds: float | None, callback: Callback
    ) -> Answer: ...

    def joined(
        self, instance: Instance, centers: Answer, bound: Answer, own: Answer | None
    ) -> Answer:
        """With the centers of one answer, the bound of another, and the words of its `own`."""


@dataclass
class SweptRadius:
    method: str
    checked: Checked = field(default_factory=Checked)

    def cost(self, answer: Answer) -> Fraction:
        return answer.radius.squared

    def bound(self, answer: Answer) -> Fraction:
        return answer.lower_bound.squared

    def solved(
        self, instance: Instance, settings: Settings, seconds: float | None, callback: Callback
    ) -> Answer:
        return solved(instance, self.method, settings, seconds, callback, self.checked)

    def joined(
        self, instance: Instance, centers: Answer, bound: Answer, own: Answer | None
    ) -> Answer:
        outcome = Outcome(
            centers=centers.centers,
            branch=centers.branch,
            guarantee=own.guarantee if own else None,
            bound=Bound(bound.lower_bound, bound.certificate.proof),
            notes=_notes(own, centers),
        )
        return checked_answer(instance, METHODS[self.method], self.method, outcome, self.checked)


@dataclass
class SweptShare:
    """Its cost is the share that is left out."""

    method: str
    radius: Radius
    checked: Checked = field(default_factory=Checked)

    def cost(self, answer: Answer) -> Fraction:
        assert answer.share is not None
        return 1 - answer.share

    def bound(self, answer: Answer) -> Fraction:
        assert answer.share_bound is not None
        return 1 - answer.share_bound

    def solved(
        self, instance: Instance, settings: Settings, seconds: float | None, callback: Callback
    ) -> Answer:
        return solved_within(
            instance, "share", self.radius, self.method, settings, seconds, callback, self.checked
        )

    def joined(
        self, instance: Instance, centers: Answer, bound: Answer, own: Answer | None
    ) -> Answer:
        certificate = replace(bound.certificate, centers=centers.centers)
        return checked_within(
            instance, certificate, self.method, centers.branch, _notes(own, centers), self.checked
        )


def _notes(own: Answer | None, centers: Answer) -> tuple[str, ...]:
    if own is None:
        return (_NO_TIME,)
    return tuple(note for note in own.notes if own is centers or not note.startswith(LEFT_OVER))
