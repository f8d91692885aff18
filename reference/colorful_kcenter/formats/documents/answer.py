"""The JSON answer."""

import math
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ...basics.errors import InputError
from ...basics.floats import printed
from ...basics.messages import Option
from ...basics.numbers import Numeral, exact_number, exact_text, shown
from ...basics.radius import Radius
from ...judge.answers import Claim, rounding_of
from ...model.answer import Answer
from ...model.costs import cost_of
from ...model.document import json_number
from ...model.instance import Instance
from ...model.question import FINDS, Find
from .certificate import read_squared
from .json_text import as_array, as_object, check_format
from .numbering import Numbering

FORMATS = tuple(f"colorful-kcenter/answer/{version}" for version in (1, 2, 3, 4))

_PRINTED = re.compile(r"-?\d{1,20000}(\.\d{0,20000})?([eE][+-]?\d{1,5})?", re.ASCII)


def answer_document(instance: Instance, answer: Answer) -> dict[str, Any]:
    ids, question = instance.site_ids, _question_fields(answer)
    sites, costs = Numbering.of_sites(instance), _cost_fields(instance, answer)
    return {
        "format": FORMATS[3 if costs else 2 if question else instance.is_wide],
        **(question or ({"find": "radius"} if costs else {})),
        **costs,
        "method": answer.method,
        "centers": sites.rows_of(answer.centers),
        **({"center_ids": [ids[center] for center in answer.centers]} if ids else {}),
        **({} if answer.order is None else {"order": list(map(sites.row, answer.order))}),
        "covered": {color: json_number(amount) for color, amount in answer.covered.items()},
        **radius_fields("radius", answer.radius),
        **(radius_fields("lower_bound", answer.lower_bound) if answer.find == "radius" else {}),
        "optimal": answer.optimal,
        "guarantee": None if answer.guarantee is None else exact_text(answer.guarantee),
        "metric": instance.metric,
        "branch": answer.branch,
        "notes": list(answer.notes),
        **_service_fields(answer, sites),
    }


def _service_fields(answer: Answer, sites: Numbering) -> dict[str, Any]:
    if answer.loads is None:
        return {}
    mean = answer.mean_distance
    return {
        "mean_distance": Numeral(f"{mean:e}") if isinstance(mean, Decimal) else mean,
        "loads": {
            str(sites.row(site)): {color: json_number(amount) for color, amount in load.items()}
            for site, load in answer.loads.items()
        },
    }


def _cost_fields(instance: Instance, answer: Answer) -> dict[str, Any]:
    """What needs version 4."""
    if instance.costs is None or instance.budget is None:
        return {}
    cost = cost_of(instance.costs, answer.centers)
    return {"cost": json_number(cost), "budget": json_number(instance.budget)}


def _question_fields(answer: Answer) -> dict[str, Any]:
    """What needs version 3."""
    swept = {} if answer.k is None else {"k": answer.k}
    if answer.share is not None and answer.share_bound is not None:
        shares = {"share": exact_text(answer.share), "share_bound": exact_text(answer.share_bound)}
        return {"find": "share", **swept, **shares}
    if answer.find == "centers":
        return {"find": "centers", "centers_bound": answer.centers_bound}
    return {"find": "radius", **swept} if swept else {}


def radius_fields(name: str, radius: Radius | None) -> dict[str, Any]:
    """A number for reading, and the exact square."""
    if radius is None:
        return {name: None, f"{name}_squared": None}
    nearest = float(radius)
    in_range = math.isfinite(nearest) and bool(nearest) == bool(radius)
    return {
        name: nearest if in_range else Numeral(f"{radius.decimal(17):e}"),
        f"{name}_squared": exact_text(radius.squared),
    }


def claim_from_document(document: Any, find: Find = "radius") -> Claim:
    """Someone's answer. Only `centers` is needed, and keys that we do not know are left alone."""
    fields = as_object(document, "the answer", ["centers"])
    check_format(fields, *FORMATS)
    if fields.get("format") in FORMATS[2:] and (own := fields.get("find", "radius")) != find:
        raise InputError(
            f"this answer finds {shown(own)}, and not {find!r}; to judge it, say ",
            Option("find", own if own in FINDS else None),
            ", or give its certificate to verify",
        )
    exact = {
        name: read_squared(fields[f"{name}_squared"], f"{name}_squared")
        for name in ("radius", "lower_bound")
        if fields.get(f"{name}_squared") is not None
    }
    if fields.get("optimal") is not None and not isinstance(fields["optimal"], bool):
        raise InputError(f"optimal: expected true or false, found {shown(fields['optimal'])}")
    return Claim(
        centers=as_array(fields["centers"], "centers"),
        radius=exact.get("radius"),
        rounded_radius=_printed(fields, "radius"),
        lower_bound=exact.get("lower_bound"),
        rounded_lower_bound=_printed(fields, "lower_bound"),
        optimal=bool(fields.get("optimal")),
        trace=fields.get("trace"),
        share=_meant(fields, "share", -1) if find == "share" else None,
        bound=None
        if find == "radius"
        else _meant(fields, f"{find}_bound", 1 if find == "share" else -1),
    )


def _meant(fields: dict[str, Any], name: str, direction: int) -> Fraction | None:
    """A decimal stands for all that round to it: the greatest for direction 1, the least for −1."""
    if (value := fields.get(name)) is None:
        return None
    number = exact_number(value, name)
    if number.denominator == 1 or "/" in str(value):
        return number
    return number + direction * rounding_of(Decimal(printed(value)))


def _printed(fields: dict[str, Any], name: str) -> Decimal | None:
    if (value := fields.get(name)) is None:
        return None
    # Our own answers may print a radius whose exponent is beyond what an input may have.
    text = exact_text(value) if type(value) is int else printed(value)
    if not _PRINTED.fullmatch(text):
        raise InputError(f"{name}: expected a finite decimal number, found {shown(value)}")
    return Decimal(text)
