"""An answer in words."""

from collections import Counter

from ..basics.radius import Radius
from ..basics.words import gap
from ..formats.documents.numbering import rows_of
from ..model.answer import Answer
from ..model.instance import Instance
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
