"""The JSON instance."""

from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from typing import Any

from ...basics.errors import InputError
from ...basics.limits import MAX_DIGITS, MAX_EXPONENT
from ...basics.numbers import Exact, Numeral, exact_number, exact_text, shown
from ...model.instance import Instance
from ..contents import Contents, Options
from .json_text import as_array, as_object, check_format

FORMAT = "colorful-kcenter/instance/1"
_KEYS = ("format", "k", "cover", "colors", "points", "distances", "metric", "ids")


def json_contents(document: Any, options: Options) -> Contents:
    check_format(as_object(document, "the instance"), FORMAT)
    fields = as_object(document, "the instance", optional=_KEYS)
    if ("points" in fields) == ("distances" in fields):
        raise InputError("the instance must have either the key 'points' or the key 'distances'")
    lists = {
        key: as_array(fields[key], key)
        for key in ("points", "distances", "colors", "ids")
        if key in fields
    }
    for position, name in enumerate(lists.get("ids", ())):
        if type(name) not in (str, int, Numeral):
            raise InputError(f"ids[{position}]: expected text or a number, found {shown(name)}")
    if not isinstance(fields.get("metric", ""), str):
        raise InputError(f"metric: expected a name, found {shown(fields['metric'])}")
    return Contents(
        points=lists.get("points"),
        distances=lists.get("distances"),
        colors=lists.get("colors"),
        ids=lists.get("ids"),
        metric=options.metric or fields.get("metric"),
        k=fields.get("k"),
        cover=fields.get("cover"),
    )


def instance_document(instance: Instance) -> dict[str, Any]:
    document: dict[str, Any] = {"format": FORMAT, "k": instance.k, "cover": dict(instance.cover)}
    document["colors"] = list(instance.colors)
    if instance.points is None:
        everyone = range(len(instance))
        lengths = ([instance.distance(i, j).rational or 0 for j in everyone] for i in everyone)
        document["distances"] = [list(map(json_number, row)) for row in lengths]
    else:
        document["points"] = [list(map(json_number, point)) for point in instance.points]
        if instance.metric != "euclidean":
            document["metric"] = instance.metric
    if instance.ids is not None:
        document["ids"] = list(instance.ids)
    return document


def json_number(number: Exact) -> int | str:
    """An integer, a decimal if a short one is exact, or else `p/q` text."""
    if (abs(number.numerator) * number.denominator).bit_length() > 3 * MAX_DIGITS:
        return _long_number(Fraction(number))
    return _usual_number(number)


def _usual_number(number: Exact) -> int | str:
    if number.denominator == 1:
        return number.numerator
    for places in range(1, 41):
        if 10**places % number.denominator == 0:
            whole, part = divmod(abs(Fraction(number) * 10**places).numerator, 10**places)
            return Numeral(f"{'-' * (number < 0)}{exact_text(whole)}.{part:0{places}}")
    return exact_text(number)


def _long_number(number: Fraction) -> int | str:
    """With an exponent, if without one it has more digits than a reader takes."""
    usual = _usual_number(number)
    context = Context(MAX_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX, traps=[])
    decimal = context.normalize(context.divide(number.numerator, number.denominator))
    texts = [exact_text(usual) if isinstance(usual, int) else usual]
    for wanted in int(decimal.as_tuple().exponent), decimal.adjusted():
        power = max(-MAX_EXPONENT, min(MAX_EXPONENT, wanted))
        texts.append(f"{context.scaleb(decimal, -power):f}e{power}")
    for text in texts:
        with suppress(InputError):
            if exact_number(text, "") == number:
                return usual if text is texts[0] else Numeral(text)
    raise InputError(f"{shown(number)} has more than {MAX_DIGITS:,} digits, so no file can hold it")
