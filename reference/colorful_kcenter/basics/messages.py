"""A message holds its options as data, so that each front end can word them in its way."""

import json
import shlex
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

_FLAGS = {"k": "-k", "quotas": "--quota", "families": "--family"}


@dataclass(frozen=True)
class Option:
    """An option by its keyword, perhaps with a value.

    >>> advice = Option("site_id", "name"), Option("k", 5), Option("transpose", True)
    >>> [option.as_flag() for option in advice]
    ['--site-id name', '-k 5', '--transpose']
    >>> [option.as_keyword() for option in advice]
    ['site_id="name"', 'k=5', 'transpose=True']
    """

    name: str
    value: str | int | bool | None = None

    def as_flag(self) -> str:
        flag = _FLAGS.get(self.name, f"--{self.name.replace('_', '-')}")
        if self.name == "header" and self.value is not None:
            return f"{flag} {'yes' if self.value else 'no'}"
        if self.value is None or self.value is True:
            return flag
        return f"{flag} {shlex.quote(str(self.value))}"

    def as_keyword(self) -> str:
        if isinstance(self.value, str):
            return f"{self.name}={json.dumps(self.value, ensure_ascii=False)}"
        return f"{self.name}={'' if self.value is None else self.value}"


Part = str | Option
Message = tuple[Part, ...]


def with_flags(message: Iterable[Part]) -> str:
    """As the command says it."""
    return _worded(message, Option.as_flag, " ")


def with_keywords(message: Iterable[Part]) -> str:
    """As the library says it."""
    return _worded(message, Option.as_keyword, ", ")


def _worded(message: Iterable[Part], word: Callable[[Option], str], separator: str) -> str:
    text, after_option = "", False
    for part in message:
        if isinstance(part, Option):
            text += separator + word(part) if after_option else word(part)
        elif after_option and part.startswith(":"):
            text = text.removesuffix("=") + part
        else:
            text += str(part)
        after_option = isinstance(part, Option)
    return text


def renamed(message: Iterable[Part], names: Mapping[str, str]) -> Message:
    return tuple(
        replace(part, name=names.get(part.name, part.name)) if isinstance(part, Option) else part
        for part in message
    )


def one_or_other(options: Iterable[Option]) -> Message:
    parts = [part for option in options for part in (" or ", option)]
    return tuple(parts[1:])
