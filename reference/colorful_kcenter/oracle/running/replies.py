"""How a task goes to the subject, and how what comes back is read."""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...basics.errors import InputError
from ...formats.decoding import decoded
from ...formats.documents.answer import claim_from_document
from ...formats.documents.json_text import json_line, json_text, parse_json
from ...formats.log import Log
from ...judge.answers import Claim, Fault
from ...model.document import instance_document
from ...model.instance import Instance
from ...model.question import Find
from ..checking import as_claim
from ..diagnosis import about_output
from ..generation.corpus import Verbatim
from ..generation.sketch import Sketch
from .processes import QUOTED

_ENCODER = json.JSONEncoder(check_circular=False)
# Most answers look so, and the general reader would take longer than the solver.
_WHOLE = rb"(?:0|[1-9]\d{0,17})"
_USUAL_ANSWER = re.compile(
    rb'\{"centers": ?\[(?P<centers>%b(?:, ?%b)*)\]' % (_WHOLE, _WHOLE)
    + rb'(?:, ?"radius": ?(?P<radius>%b(?:\.\d{1,30})?(?:e[+-]?\d\d?)?))?\}' % _WHOLE
)


@dataclass(frozen=True)
class Skip:
    why: str


@dataclass(slots=True)
class Reply:
    result: Any  # A Fault, a Skip, or what its form has read.
    text: str  # What came back, cut short.
    hopeless: bool = False  # No other instance would fare better.


class Form(ABC):
    """The tasks and the results of one kind of test."""

    key: str  # The one that every result has.
    example: str  # Of a program's output.

    @abstractmethod
    def argument(self, task: Any) -> object:
        """For a function."""

    @abstractmethod
    def document(self, task: Any) -> dict[str, Any]:
        """For a program."""

    @abstractmethod
    def from_value(self, value: object) -> object: ...

    @abstractmethod
    def from_document(self, document: object) -> object: ...

    def text(self, task: Any) -> str:
        return json_text(self.document(task))

    def line(self, task: Any) -> str:
        return json_line(self.document(task))

    def returned(self, value: object) -> Reply:
        try:
            result = self._skip(value) or self.from_value(value)
        except InputError as error:
            result = Fault("unreadable-output", str(error))
        return Reply(result, repr(value)[:QUOTED])

    def printed(self, output: bytes) -> Reply:
        text = quoted(output)
        try:
            if not text:
                raise InputError("it printed nothing")
            document = parse_json(decoded(output, Log()))
            return Reply(self._skip(document) or self.from_document(document), text)
        except InputError as error:
            guess = about_output(output.decode(errors="replace"), self.key)
            reason = f"{error}; standard output must be one object such as {self.example}"
            return Reply(
                Fault("unreadable-output", f"{reason}; {guess}" if guess else reason), text
            )

    def _skip(self, value: object) -> Skip | None:
        if isinstance(value, Mapping) and "skip" in value and self.key not in value:
            return Skip(str(value["skip"])[:200])
        return None


@dataclass(frozen=True)
class Answers(Form):
    """A sketch goes in, and a claim comes out."""

    find: Find = "radius"
    key: str = "centers"
    example: str = '{"centers": [0, 5]}'

    def argument(self, task: Sketch) -> Instance:
        return task.instance()

    def document(self, task: Sketch) -> dict[str, Any]:
        return instance_document(task.instance())

    def from_value(self, value: object) -> Claim:
        return as_claim(value, self.find)

    def from_document(self, document: object) -> Claim:
        return claim_from_document(document, self.find)

    def line(self, task: Sketch) -> str:
        if isinstance(task, Verbatim):
            return super().line(task)
        try:
            # A float would print as a shorter decimal, another number. Marks keep it whole.
            text = _ENCODER.encode(task.document(lambda number: f"<{Decimal(number):f}>"))
            return text.replace('"<', "").replace('>"', "") + "\n"
        except TypeError:  # It has fractions.
            return super().line(task)

    def printed(self, output: bytes) -> Reply:
        if not (usual := _USUAL_ANSWER.fullmatch(output)):
            return super().printed(output)
        centers = list(map(int, usual["centers"].split(b",")))
        radius = Decimal(usual["radius"].decode()) if usual["radius"] else None
        return Reply(Claim(centers=centers, rounded_radius=radius), quoted(output))


ANSWERS = Answers()


def quoted(output: bytes) -> str:
    return output[:QUOTED].decode(errors="replace").strip()
