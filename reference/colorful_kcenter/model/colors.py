"""Colors, from whatever labels a caller has."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from ..basics.errors import InputError
from ..basics.floats import printed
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
    # A long integer's label is text, so only the values tell which labels are integers.
    given = list(zip(labels, values, strict=True))
    integers = {label for label, value in given if is_integer(value)}
    if both := [label for label, value in given if isinstance(value, str) and label in integers]:
        raise text_and_number(both[0])
    numbers = {
        label: number_in(label)
        for label in dict.fromkeys(label for label, value in given if _is_numeric(value))
    }
    chosen: dict[Fraction | None, Color] = {}
    for label in sorted(numbers, key=lambda label: label not in integers):
        chosen.setdefault(numbers[label], label)
    return tuple(
        chosen[numbers[label]] if _is_numeric(value) and numbers[label] is not None else label
        for label, value in given
    )


def text_and_number(color: Color) -> InputError:
    name = shown(color).strip("'")
    return InputError(f"the color {name} appears both as text and as a number; pick one")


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
    return exact_text(exact_number(value, place)) if isinstance(value, Fraction) else printed(value)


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
