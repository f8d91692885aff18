"""An answer in words."""

import math
from collections import Counter

from ..formats.numbering import rows_of
from ..model.answer import Answer
from ..model.exact import exact_text
from ..model.instance import Instance
from ..model.radius import Radius
from .console import fields

_METRIC_NOTES = {
    "great-circle": "great-circle, in km",
    "tsplib": "tsplib (rounded to the nearest integer)",
    "tsplib-ceil": "tsplib-ceil (rounded up)",
    "tsplib-geo": "tsplib-geo, in whole km",
    "matrix": "matrix (distances as given)",
}


def answer_report(instance: Instance, answer: Answer) -> str:
    sizes, extra = Counter(instance.colors), len(answer.centers) - instance.k
    if extra <= 0:
        headline = f"radius {answer.radius}, {gap(answer.radius, answer.lower_bound)}"
    else:
        headline = (
            f"radius {answer.radius}, with {len(answer.centers)} centers: {extra} more than k"
        )
    ids = instance.ids and ", ".join(instance.ids[center] for center in answer.centers)
    guarantee = answer.guarantee and f"at most {Radius.of(answer.guarantee)} times the optimum"
    return fields(
        headline,
        {
            "instance": describe(instance),
            "method": f"{answer.method}: {answer.branch}",
            "centers": ", ".join(map(str, rows_of(instance, answer.centers))) or "none",
            "center ids": ids or None,
            "covered": [
                f"{color}: {count} of {sizes[color]}, {instance.cover[color]} required"
                for color, count in answer.covered.items()
            ],
            "lower bound": f"{answer.lower_bound}, proven for k centers",
            "guarantee": "the optimum" if answer.guarantee == 1 else guarantee or "none",
            "note": list(answer.notes),
        },
    )


def describe(instance: Instance) -> str:
    metric = _METRIC_NOTES.get(instance.metric, instance.metric)
    return f"{len(instance)} point{'s' * (len(instance) > 1)}, k = {instance.k}, metric {metric}"


def gap(radius: Radius, lower_bound: Radius) -> str:
    """Rounded up, so that the words stay true.

    >>> gap(Radius.of(1031), Radius.of(1000)), gap(Radius(squared=5), Radius.of(1))
    ('at most 3.1% above the optimum', 'at most 2.24 times the optimum')
    """
    if radius == lower_bound:
        return "optimal"
    if not lower_bound:
        return "not proven optimal"
    ratio = radius / lower_bound
    if ratio < 2:
        return f"at most {(_ceiling(1000 * ratio) - 1000) / 10:.1f}% above the optimum"
    whole, hundredths = divmod(_ceiling(100 * ratio), 100)
    return f"at most {exact_text(whole)}.{hundredths:02} times the optimum"


def _ceiling(value: Radius) -> int:
    return math.isqrt(math.ceil(value.squared) - 1) + 1
