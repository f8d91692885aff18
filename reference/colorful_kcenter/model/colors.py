"""Colors, from whatever labels a caller has."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from ..basics.errors import InputError
from ..basics.numbers import Numeral, exact_number, exact_text, is_integer, is_number, shown

Color = str | int

ONLY_COLOR = "all"


def color_labels(values: Sequence[object], name: str) -> tuple[Color, ...]:
    """Equal numbers are one color: the integer if there is one, and else the first spelling.

    >>> color_labels([2.0, 2, 0.5, Fraction(1, 2), "2.0"], "colors")
    (2, 2, '0.5', '0.5', '2.0')
    """
    if all(type(value) is str for value in values):
        return tuple(map(str, values))
    labels = [color_label(value, f"{name}[{i}]") for i, value in enumerate(values)]
    numbers = {
        label: number_in(label)
        for label in dict.fromkeys(
            label for label, value in zip(labels, values, strict=True) if _is_numeric(value)
        )
    }
    chosen: dict[Fraction | None, Color] = {}
    for label in sorted(numbers, key=lambda label: isinstance(label, str)):
        chosen.setdefault(numbers[label], label)
    return tuple(
        chosen[numbers[label]] if _is_numeric(value) and numbers[label] is not None else label
        for label, value in zip(labels, values, strict=True)
    )


def color_label(value: object, place: str) -> Color:
    """A color is text or an integer; other labels stand for the text that they print as."""
    if is_missing(value):
        raise InputError(f"{place}: the color is missing; give the point a color or leave it out")
    if isinstance(value, str):
        return str(value)
    if is_integer(value):
        return int(value) if int(value).bit_length() < 64 else exact_text(int(value))
    if isinstance(value, Iterable):
        raise InputError(f"{place}: expected one color, found {shown(value)}")
    return exact_text(exact_number(value, place)) if isinstance(value, Fraction) else str(value)


def is_missing(value: object) -> bool:
    """None, and each kind of NaN, NaT and NA."""
    if isinstance(value, Numeral | Decimal):
        return "NaN" in str(value)
    if value is None or type(value).__name__ in ("NAType", "MaskedConstant"):
        return True
    return not isinstance(value, Iterable) and bool(value != value)


def number_in(label: Color) -> Fraction | None:
    try:
        return exact_number(label, "")
    except InputError:
        return None


def _is_numeric(value: object) -> bool:
    return type(value) is int or isinstance(value, Numeral) or is_number(value)
