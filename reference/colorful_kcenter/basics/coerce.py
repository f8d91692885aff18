"""What a public function does with a caller's value: convert it if its meaning is plain, or else
raise InputError. Numbers go through `numbers.exact_number`, and lengths through `Radius.of`."""

import math
import os
from collections.abc import Callable, Collection, Iterable, Mapping
from fractions import Fraction
from typing import Any, NoReturn, Self, TypeVar

from .arrays import pairs_of, values_of
from .errors import InputError
from .numbers import exact_number, is_integer, is_number, shown

Value = TypeVar("Value")
Key = TypeVar("Key")
Converter = Callable[[Any, str], Value]

_WORDS = {"yes": True, "true": True, "no": False, "false": False, "": False}
_INFINITE = ("inf", "infinity")
_FOREVER = 10**12


def refuse(value: object, place: str, expected: str) -> NoReturn:
    raise InputError(f"{place}: expected {expected}, found {shown(value)}")


def of_type(value: object, kind: type[Value], place: str) -> Value:
    if not isinstance(value, kind):
        refuse(value, place, f"{'an' if kind.__name__[0] in 'AEIOU' else 'a'} {kind.__name__}")
    return value


def one_of(value: object, choices: Collection[str], name: str) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {shown(value)}; choose from {', '.join(choices)}")
    return str(value)


def text(value: object, place: str) -> str:
    return str(value) if isinstance(value, str) else refuse(value, place, "text")


def flag(value: object, place: str) -> bool:
    if isinstance(value, str) and value.lower() in _WORDS:
        return _WORDS[value.lower()]
    if value is None or is_integer(value) or type(value).__name__ in ("bool", "bool_"):
        return bool(value)
    refuse(value, place, "True or False")


def integer(value: object, place: str) -> int:
    if type(value) is int:
        return value
    number = exact_number(value, place)
    return number.numerator if number.denominator == 1 else refuse(value, place, "an integer")


def position(value: object, place: str) -> int:
    """As in an index, 1.0 and True are no positions."""
    return int(value) if is_integer(value) else refuse(value, place, "a position such as 0 or 5")


def seconds(value: object, name: str) -> float:
    if (is_number(value) or isinstance(value, str)) and shown(value).lower().strip(
        "'+"
    ) in _INFINITE:
        return math.inf
    try:
        number = exact_number(value, name)
    except InputError:
        number = None
    if number is None or number <= 0:
        raise InputError(f"{name} must be a positive number of seconds, found {shown(value)}")
    return float(min(number, Fraction(_FOREVER)))


def path(value: Any, place: str) -> str:
    if not isinstance(value, str | bytes | os.PathLike):
        refuse(value, place, "the path of a file")
    name = os.fsdecode(value)
    return "./-" if name == "-" and not isinstance(value, str) else name


def function(value: Any, place: str) -> Callable[..., Any]:
    return value if callable(value) else refuse(value, place, "a function")  # type: ignore[no-any-return]


def items(values: Any, place: str) -> list[Any]:
    """Of any collection, in order or not."""
    single = isinstance(values, str | bytes) or getattr(values, "ndim", 1) == 0
    if single or not isinstance(values, Iterable):
        refuse(values, place, "a list")
    return values_of(values)


def each(convert: Converter[Value]) -> Converter[tuple[Value, ...]]:
    return lambda values, place: tuple(convert(value, place) for value in items(values, place))


def optional(convert: Converter[Value]) -> Converter[Value | None]:
    return lambda value, place: None if value is None else convert(value, place)


def instance_of(kind: type[Value]) -> Converter[Value]:
    return lambda value, place: of_type(value, kind, place)


def table(keys: Converter[Key], values: Converter[Value]) -> Converter[dict[Key, Value]]:
    """A mapping, or a list that stands for one by position."""

    def convert(given: Any, place: str) -> dict[Key, Value]:
        keyed = isinstance(given, Mapping) or getattr(given, "iloc", None) is not None
        pairs = pairs_of(given) if keyed else enumerate(items(given, place))
        return {keys(key, place): values(value, place) for key, value in pairs}

    return convert


def convert_fields(record: object, **converters: Converter[Any]) -> None:
    """For the `__post_init__` of a frozen dataclass."""
    for name, convert in converters.items():
        object.__setattr__(record, name, convert(getattr(record, name), name))


class ReadOnly(dict[Key, Value]):
    """Unlike a mapping proxy, it pickles, copies and goes into JSON."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError("this mapping is read-only")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[Self], tuple[dict[Key, Value]]]:
        return type(self), (dict(self),)
