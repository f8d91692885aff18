"""The JSON answer."""

import math
from typing import Any

from ..model.answer import Answer
from ..model.exact import Numeral, exact_text
from ..model.instance import Instance
from ..model.radius import Radius
from .numbering import rows_of

FORMAT = "colorful-kcenter/answer/1"


def answer_document(instance: Instance, answer: Answer) -> dict[str, Any]:
    ids = instance.ids
    return {
        "format": FORMAT,
        "method": answer.method,
        "centers": rows_of(instance, answer.centers),
        **({"center_ids": [ids[center] for center in answer.centers]} if ids else {}),
        "covered": dict(answer.covered),
        **radius_fields("radius", answer.radius),
        **radius_fields("lower_bound", answer.lower_bound),
        "optimal": answer.optimal,
        "guarantee": None if answer.guarantee is None else exact_text(answer.guarantee),
        "metric": instance.metric,
        "branch": answer.branch,
        "notes": list(answer.notes),
    }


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
