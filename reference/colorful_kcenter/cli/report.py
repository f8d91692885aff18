"""An answer in words."""

from ..basics.numbers import Exact, exact_text
from ..basics.radius import Radius
from ..basics.words import counted, gap, listing
from ..formats.documents.numbering import Numbering
from ..model.answer import Answer
from ..model.colors import Color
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
    extra = len(answer.centers) - instance.k
    if extra <= 0:
        headline = f"radius {answer.radius}, {gap(answer.radius, answer.lower_bound)}"
    else:
        headline = (
            f"radius {answer.radius}, with {len(answer.centers)} centers: {extra} more than k"
        )
    rows, ids = Numbering.of_sites(instance).rows, instance.site_ids
    guarantee = answer.guarantee and f"at most {Radius.of(answer.guarantee)} times the optimum"
    return fields(
        headline,
        {
            "instance": describe(instance),
            "method": f"{answer.method}: {answer.branch}",
            "centers": ", ".join(str(rows[center]) for center in answer.centers) or "none",
            "center ids": ", ".join(ids[center] for center in answer.centers) or None
            if ids
            else None,
            "existing": listing(((ids or rows)[site] for site in instance.existing), 20) or None,
            "quotas": [
                f"{quota.group}: {len({*quota.sites} & {*answer.centers})} new, {quota}"
                for quota in instance.limits
            ],
            "covered": [
                coverage(instance, color, answer.covered[color]) for color in answer.covered
            ],
            "lower bound": f"{answer.lower_bound}, proven for k centers",
            "guarantee": "the optimum" if answer.guarantee == 1 else guarantee or "none",
            "note": list(answer.notes),
        },
    )


def coverage(instance: Instance, color: Color, covered: Exact) -> str:
    need = instance.classes[color]
    amounts = covered, need.unscaled(need.total), instance.cover[color]
    found, total, required = (
        exact_text(x) if x.denominator == 1 else f"{Radius.of(x):.10g}" for x in amounts
    )
    return f"{color}: {found} of {total}, {required} required"


def describe(instance: Instance) -> str:
    parts = [counted(len(instance), "point")]
    parts += [counted(instance.space.sites, "site")] * (not instance.space.symmetric)
    parts += [f"{len(instance.existing)} existing"] * bool(instance.existing)
    metric = _METRIC_NOTES.get(instance.metric, instance.metric)
    return f"{', '.join(parts)}, k = {instance.k}, metric {metric}"
