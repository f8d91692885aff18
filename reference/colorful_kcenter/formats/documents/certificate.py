"""The JSON certificate (docs/certificates.md). Reading checks its shape; `verify` its truth."""

from collections.abc import Mapping
from typing import Any

from ...basics.errors import InputError
from ...basics.limits import MAX_RADIUS_DIGITS
from ...basics.numbers import Numeral, exact_number, exact_text, shown
from ...basics.radius import Radius
from ...model.certificate import Certificate, Leaf, Split
from ...model.instance import Instance
from ...model.question import Question
from .json_text import as_array, as_object, check_format
from .numbering import Numbering

FORMATS = tuple(f"colorful-kcenter/certificate/{version}" for version in (1, 2, 3, 4))
# The keys that a leaf may leave out, in each version.
_OF_A_LEAF = dict(
    zip(FORMATS, ([], ["quotas"], ["quotas"], ["quotas", "budget", "sites"]), strict=True)
)


def certificate_document(instance: Instance, certificate: Certificate) -> dict[str, Any]:
    extra = {"extra_centers": certificate.extra_centers} if certificate.extra_centers else {}
    return {
        "format": FORMATS[3 if instance.costs else 2 if certificate.question else instance.is_wide],
        **(_question_document(certificate.question) if certificate.question else {}),
        "centers": Numbering.of_sites(instance).rows_of(certificate.centers),
        **extra,
        "lower_bound_squared": exact_text(certificate.lower_bound.squared),
        "proof": [_node_document(instance, node) for node in certificate.proof],
    }


def certificate_from_document(instance: Instance, document: Any) -> Certificate:
    check_format(as_object(document, "the certificate"), *FORMATS)
    required = "format", "centers", "lower_bound_squared", "proof"
    version = document.get("format")
    asks = version == FORMATS[2] or (version == FORMATS[3] and "find" in document)
    question = _question(document) if asks else None
    own = ["find", "radius_squared", f"{question.find}_bound"] if question else ["extra_centers"]
    fields = as_object(document, "the certificate", required, own)
    nodes = enumerate(as_array(fields["proof"], "proof"))
    optional = _OF_A_LEAF.get(version, ["quotas"])
    return Certificate(
        centers=_sites(instance, fields["centers"], "centers"),
        lower_bound=read_squared(fields["lower_bound_squared"], "lower_bound_squared"),
        proof=tuple(_node(instance, node, f"proof[{i}]", optional) for i, node in nodes),
        extra_centers=fields.get("extra_centers", 0),
        question=question,
    )


def read_squared(value: Any, place: str) -> Radius:
    squared = exact_number(value, place, MAX_RADIUS_DIGITS)
    if squared < 0:
        raise InputError(f"{place}: a square cannot be negative, found {shown(value)}")
    return Radius(squared)


def _question_document(question: Question) -> dict[str, Any]:
    bound = question.bound if question.find == "centers" else exact_text(question.bound)
    squared = exact_text(question.radius.squared)
    return {"find": question.find, "radius_squared": squared, f"{question.find}_bound": bound}


def _question(document: Any) -> Question:
    find = as_object(document, "the certificate", ["find", "radius_squared"])["find"]
    if find not in ("centers", "share"):
        raise InputError(f"find: expected 'centers' or 'share', found {shown(find)}")
    given = as_object(document, "the certificate", [key := f"{find}_bound"])[key]
    bound = (
        _integer(given, key) if find == "centers" else exact_number(given, key, MAX_RADIUS_DIGITS)
    )
    return Question(find, read_squared(document["radius_squared"], "radius_squared"), bound)


def _node_document(instance: Instance, node: Split | Leaf) -> dict[str, Any]:
    if isinstance(node, Split):
        return {"split": Numbering.of_sites(instance).rows_of(node.sites), "at_most": node.at_most}
    optional = {
        "quotas": {group: [*pair] for group, pair in node.quotas.items()},
        "budget": node.budget,
        "sites": _pairs_document(Numbering.of_sites(instance), node.sites),
    }
    return {
        "colors": {color: weight for color, weight in node.colors.items() if weight},
        "points": _pairs_document(Numbering.of_points(instance), node.points),
        "splits": list(node.splits),
    } | {key: value for key, value in optional.items() if value}


def _pairs_document(numbering: Numbering, multipliers: Mapping[int, int]) -> list[list[int]]:
    return [[numbering.row(own), multipliers[own]] for own in sorted(multipliers)]


def _pairs(numbering: Numbering, given: Any, place: str, noun: str) -> dict[int, int]:
    inner = f"{place}.{noun}s"
    pairs = [as_array(pair, inner, 2) for pair in as_array(given, inner)]
    found = {numbering.position(row, place): _integer(own, place) for row, own in pairs}
    if len(found) < len(pairs):
        raise InputError(f"{place}: a {noun} is listed twice")
    return found


def _node(instance: Instance, node: Any, place: str, optional: list[str]) -> Split | Leaf:
    if "split" in as_object(node, place):
        fields = as_object(node, place, ["split", "at_most"], [])
        return Split(_sites(instance, fields["split"], place), _integer(fields["at_most"], place))
    fields = as_object(node, place, ["colors", "points", "splits"], optional)
    weights = _pairs(Numbering.of_points(instance), fields["points"], place, "point")
    labels = {str(color): color for color in instance.cover}
    prices = as_object(fields["colors"], f"{place}.colors")
    groups, quotas = {str(group): group for group in instance.quotas}, {}
    for name, pair in as_object(fields.get("quotas", {}), f"{place}.quotas").items():
        on_least, on_most = (_integer(x, place) for x in as_array(pair, f"{place}.quotas", 2))
        quotas[groups.get(name, name)] = on_least, on_most
    return Leaf(
        {labels.get(name, name): _integer(price, place) for name, price in prices.items()},
        weights,
        tuple(_integer(value, place) for value in as_array(fields["splits"], f"{place}.splits")),
        quotas,
        _integer(fields.get("budget", 0), place),
        _pairs(Numbering.of_sites(instance), fields.get("sites", []), place, "site"),
    )


def _sites(instance: Instance, rows: Any, place: str) -> tuple[int, ...]:
    sites = Numbering.of_sites(instance)
    return tuple(sites.position(row, place) for row in as_array(rows, place))


def _integer(value: Any, place: str) -> int:
    if isinstance(value, Numeral) and value.isdigit():
        return exact_number(value, place, MAX_RADIUS_DIGITS).numerator
    if type(value) is not int:
        raise InputError(f"{place}: expected an integer, found {shown(value)}")
    return value
