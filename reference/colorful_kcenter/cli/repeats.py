"""An option that is given twice, or to no effect, is never dropped in silence."""

from argparse import Action, ArgumentParser, Namespace
from collections.abc import Iterable
from typing import Any

from ..basics.messages import Option
from .console import note


class Store(Action):
    """As argparse's own, and it keeps the options that were given in `given`."""

    def __call__(
        self, parser: ArgumentParser, namespace: Namespace, values: Any, flag: str | None = None
    ) -> None:
        given = vars(namespace).setdefault("given", set())
        if flag and self.dest in given and getattr(namespace, self.dest) != values:
            values = self.again(flag, getattr(namespace, self.dest), values)
        given.add(self.dest)
        setattr(namespace, self.dest, values)

    def again(self, flag: str, earlier: Any, later: Any) -> Any:
        written = ",".join(later) if isinstance(later, list) else later
        note(f"{flag} is given more than once; the last value counts: {written}")
        return later


class Coordinates(Store):
    """`--coords x --coords y` can only mean both. A list, though, may be meant to replace one."""

    _one_by_one = False

    def again(self, flag: str, earlier: Any, later: Any) -> Any:
        self._one_by_one = len(later) == 1 and (self._one_by_one or len(earlier) == 1)
        return [*earlier, *later] if self._one_by_one else super().again(flag, earlier, later)


def note_unused(arguments: Namespace, names: Iterable[str], where: str) -> None:
    for name in names:
        if name in getattr(arguments, "given", ()) or getattr(arguments, name) is True:
            note(f"{Option(name).as_flag()} has no effect {where}")
