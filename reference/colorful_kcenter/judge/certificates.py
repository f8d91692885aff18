"""`verify`: hand the instance's own numbers to `checker`, which shares nothing with a solver."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..basics.coerce import of_type
from ..basics.errors import InternalError
from ..basics.numbers import Exact, over_one_denominator
from ..basics.radius import ZERO, Radius
from ..model.answer import Answer, certificate_of
from ..model.asked import allowance
from ..model.certificate import Certificate, Proof
from ..model.colors import Color
from ..model.instance import Instance
from ..model.question import Question
from ..model.reports.verdicts import VerificationWords
from .checker.geometry import Coordinates, Geometry, matrix_of
from .checker.pairs import pairs_of
from .checker.questions import check_question
from .checker.rules import Facts, Refused, Requirement, check_centers, check_tree

__all__ = ["Refused", "Verification", "check_proof", "facts_of", "verify"]


@dataclass(frozen=True, kw_only=True, repr=False)
class Verification(VerificationWords):
    """What a certificate proves: lower_bound ≤ optimum ≤ radius. True only if it is valid."""

    fault: str | None = None  # Why the certificate is refused; then it proves nothing.
    lower_bound: Radius = ZERO
    radius: Radius | None = None  # None if there are more than k centers.
    # A certificate for a given radius bounds no radius. It proves the bound of its question, and
    # its centers achieve this number or share.
    question: Question | None = None
    achieved: Exact | None = None
    allowance: str = field(default="k centers", compare=False)  # What the bound is proven for.

    @property
    def valid(self) -> bool:
        return self.fault is None

    @property
    def optimal(self) -> bool:
        if self.question:
            return self.achieved == self.question.bound
        return self.radius == self.lower_bound

    def __bool__(self) -> bool:
        return self.valid


def verify(instance: Instance, certificate: Certificate | Answer) -> Verification:
    """Check a certificate, with code that shares no geometry and no search with a solver.

    Parameters
    ----------
    instance : Instance
    certificate : Certificate or Answer
        An answer stands for its certificate.

    Returns
    -------
    Verification
        True if the certificate is `valid`. Then the optimum lies from its `lower_bound` to its
        `radius`, and it is `optimal` if those are equal. Otherwise its `fault` says what is wrong.

    Examples
    --------
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> verify(instance, solve(instance))
    <Verification: radius 5, optimal>
    """
    of_type(instance, Instance, "instance")
    certificate, facts = certificate_of(certificate), facts_of(instance)
    try:
        if question := certificate.question:
            achieved = check_question(facts, certificate, question)
            proven_for = allowance(instance, question.find)
            return Verification(question=question, achieved=achieved, allowance=proven_for)
        radius = Radius(check_centers(facts, certificate))
        if certificate.proof or certificate.lower_bound:
            check_tree(facts, certificate.lower_bound.squared, certificate.proof)
    except Refused as refusal:
        return Verification(fault=str(refusal))
    within_k = len(certificate.centers) <= facts.k
    return Verification(
        lower_bound=certificate.lower_bound,
        radius=radius if within_k else None,
        allowance=allowance(instance),
    )


def check_proof(instance: Instance, bound: Radius, proof: Proof) -> None:
    """For a proof that has no centers to go with it. Raises Refused."""
    check_tree(facts_of(instance), bound.squared, proof)


def facts_of(instance: Instance) -> Facts:
    """From the instance's fields as they were read, and from nothing that it derives of them."""
    geometry = _geometry(instance)
    colors = {
        color: _requirement(weights, instance.cover[color])
        for color, weights in _weights(instance).items()
    }
    members: dict[Color, list[int]] = {group: [] for group in instance.quotas}
    existing = set(instance.existing)
    for site, group in enumerate(instance.site_groups or instance.colors or ()):
        if group in members and site not in existing:
            members[group].append(site)
    quotas = {group: (members[group], *instance.quotas[group]) for group in members}
    k = min(instance.k, geometry.sites) if instance.costs else instance.k
    costs = instance.costs or (), instance.budget
    return Facts(geometry, k, colors, instance.existing, quotas, instance.site_noun, *costs)


def _geometry(instance: Instance) -> Geometry:
    metric, points, sites = instance.metric, instance.point_table, instance.site_table
    if points is None:
        if instance.distance_table is None:
            raise InternalError("this instance has kept neither its coordinates nor its distances")
        return matrix_of(instance.distance_table)
    if pairs := pairs_of(metric, points, sites):
        return pairs
    return Coordinates(metric, points, sites)


def _weights(instance: Instance) -> dict[Color, dict[int, Exact]]:
    """For each color, the weights that are not 0, by point."""
    given = instance.weights
    if isinstance(given, Mapping):
        return {color: {j: w for j, w in enumerate(given[color]) if w} for color in given}
    held: dict[Color, dict[int, Exact]] = {color: {} for color in instance.cover}
    for point, color in enumerate(instance.colors or ()):
        if weight := 1 if given is None else given[point]:
            held[color][point] = weight
    return held


def _requirement(weights: Mapping[int, Exact], required: Exact) -> Requirement:
    ((needed, *whole),), unit = over_one_denominator([[required, *weights.values()]])
    return Requirement(dict(zip(weights, whole, strict=True)), sum(whole), needed, unit)
