"""The JSON instance."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from functools import cache
from typing import Any

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.limits import MAX_DIGITS, MAX_EXPONENT
from ...basics.numbers import Exact, Numeral, decimal_text, exact_number, exact_text, shown
from ...distances.metrics import FEATURE_METRICS, OTHER_NAMES
from ...model.instance import Instance
from ..contents import Contents
from ..options import Options
from .json_text import as_array, as_object, check_format

FORMAT, WIDE_FORMAT = "colorful-kcenter/instance/1", "colorful-kcenter/instance/2"
METRICS_FORMAT = "colorful-kcenter/instance/3"

_KEYS = ("format", "k", "cover", "colors", "points", "distances", "metric", "ids")
_WIDE_KEYS = ("site_distances", "sites", "site_ids", "weights", "existing", "site_groups", "quotas")
_TABLES = ("points", "distances", "site_distances")
_LISTS = (*_TABLES, "colors", "ids", "sites", "site_ids", "existing", "site_groups")


def is_instance(document: Any) -> bool:
    """Is it meant as one? Then a mistake in it is told as that, and it never passes for a table."""
    return isinstance(document, dict) and bool({*document} & {"format", "k", "cover", *_TABLES})


def json_contents(document: Any, options: Options) -> Contents:
    check_format(as_object(document, "the instance"), FORMAT, WIDE_FORMAT, METRICS_FORMAT)
    fields = as_object(document, "the instance", optional=_KEYS + _WIDE_KEYS)
    if fields.get("format") == FORMAT and (wide := [key for key in _WIDE_KEYS if key in fields]):
        raise InputError(f"the key {wide[0]!r} needs the format {WIDE_FORMAT!r}, or none")
    if len(tables := [key for key in _TABLES if key in fields]) != 1:
        raise InputError(
            "the instance must have either the key 'points' or the key 'distances', "
            "or else 'site_distances'"
        )
    if "sites" in fields and "points" not in fields:
        raise InputError("'sites' are coordinates, so they go only with 'points'")
    lists = {key: as_array(fields[key], key) for key in _LISTS if key in fields}
    for key in "ids", "site_ids":
        for position, name in enumerate(lists.get(key, ())):
            if type(name) not in (str, int, Numeral):
                raise InputError(
                    f"{key}[{position}]: expected text or a number, found {shown(name)}"
                )
    coerce.each(coerce.position)(lists.get("existing", ()), "existing")
    if not isinstance(fields.get("metric", ""), str):
        raise InputError(f"metric: expected a name, found {shown(fields['metric'])}")
    metric = fields.get("metric")
    if metric in (*FEATURE_METRICS, *OTHER_NAMES) and fields.get("format") in (FORMAT, WIDE_FORMAT):
        raise InputError(f"the metric {metric!r} needs the format {METRICS_FORMAT!r}, or none")
    return Contents(
        size=len(lists[tables[0]]),
        **lists,  # type: ignore[arg-type]
        weights=fields.get("weights"),
        quotas=as_object(fields["quotas"], "quotas") if "quotas" in fields else None,
        metric=options.metric or (metric and OTHER_NAMES.get(metric, metric)),
        k=fields.get("k"),
        cover=fields.get("cover"),
    )


def instance_document(instance: Instance) -> dict[str, Any]:
    space, weights = instance.space, instance.weights
    older = WIDE_FORMAT if instance.is_wide else FORMAT
    document: dict[str, Any] = {
        "format": METRICS_FORMAT if instance.metric in FEATURE_METRICS else older,
        "k": instance.k,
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
    }
    return {key: value for key, value in document.items() if value is not None}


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
