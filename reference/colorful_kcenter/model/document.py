"""An instance as its JSON document."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any

from ..basics.errors import InputError
from ..basics.limits import MAX_DIGITS, MAX_EXPONENT
from ..basics.numbers import Exact, Numeral, decimal_text, exact_number, exact_text, shown
from ..basics.radius import Radius
from ..distances.metrics import FEATURE_METRICS

if TYPE_CHECKING:
    from .instance import Instance

FORMAT, WIDE_FORMAT = "colorful-kcenter/instance/1", "colorful-kcenter/instance/2"
METRICS_FORMAT, BUDGET_FORMAT = "colorful-kcenter/instance/3", "colorful-kcenter/instance/4"


def instance_document(instance: Instance) -> dict[str, Any]:
    space, weights = instance.space, instance.weights
    document: dict[str, Any] = {
        "format": _oldest_format(instance),
        "k": instance.k if instance.states_k else None,
        **({} if instance.radius is None else _radius_fields(instance.radius)),
        "cover": {color: json_number(amount) for color, amount in instance.cover.items()},
        "colors": None if instance.colors is None else list(instance.colors),
    }
    if isinstance(weights, Mapping):
        document["weights"] = dict(zip(weights, _numbers(weights.values()), strict=True))
    elif weights is not None:
        document["weights"] = list(map(json_number, weights))
    if instance.points is None:
        document["distances" if space.symmetric else "site_distances"] = _lengths(instance)
    else:
        document["points"] = _numbers(instance.points)
        document["sites"] = instance.sites and _numbers(instance.sites)
        document["metric"] = None if instance.metric == "euclidean" else instance.metric
    document |= {
        "ids": instance.ids and list(instance.ids),
        "site_ids": None if space.symmetric else instance.site_ids and list(instance.site_ids),
        "existing": list(instance.existing) or None,
        "site_groups": instance.site_groups and list(instance.site_groups),
        "quotas": {
            group: [least, most] if least or most is None else most
            for group, (least, most) in instance.quotas.items()
        }
        or None,
        "costs": instance.costs and list(map(json_number, instance.costs)),
        "budget": None if instance.budget is None else json_number(instance.budget),
    }
    return {key: value for key, value in document.items() if value is not None}


def _oldest_format(instance: Instance) -> str:
    if instance.costs:
        return BUDGET_FORMAT
    if instance.metric in FEATURE_METRICS:
        return METRICS_FORMAT
    return WIDE_FORMAT if instance.is_wide else FORMAT


class _LongFloat(float):
    """It prints all of its digits, since we take a float for the decimal that it prints as."""

    def __repr__(self) -> str:
        return f"{Decimal(self):f}"


def plain_json(value: Any) -> Any:
    """As `json.loads` would give it, but a decimal stays text unless a float is it or prints so."""
    if isinstance(value, Numeral):
        if Decimal(repr(number := float(value))) == Decimal(value):
            return number
        return _LongFloat(number) if Decimal(number) == Decimal(value) else str(value)
    if isinstance(value, dict):
        return {str(key): plain_json(item) for key, item in value.items()}
    return list(map(plain_json, value)) if isinstance(value, list | tuple) else value


def _radius_fields(radius: Radius) -> dict[str, int | str]:
    """If the radius is irrational, its square is what counts."""
    length = radius.rational
    return {
        "radius": Numeral(f"{radius.decimal(17):e}") if length is None else json_number(length),
        "radius_squared": json_number(radius.squared),
    }


def _numbers(rows: Iterable[Iterable[Exact]]) -> list[list[int | str]]:
    return [list(map(json_number, row)) for row in rows]


def _lengths(instance: Instance) -> list[list[int | str | None]]:
    length = cache(json_number)
    return [
        [None if d is None else length(d) for d in row] for row in instance.distance_table or ()
    ]


def json_number(number: Exact) -> int | str:
    """An integer, a decimal if a short one is exact, or else `p/q` text."""
    if (abs(number.numerator) * number.denominator).bit_length() > 3 * MAX_DIGITS:
        return _long_number(Fraction(number))
    return _usual_number(number)


def _usual_number(number: Exact) -> int | str:
    if number.denominator == 1:
        return number.numerator
    text = decimal_text(number)
    return text if "/" in text else Numeral(text)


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
