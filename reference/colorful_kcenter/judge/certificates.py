"""Check a certificate, exactly and without any solver. docs/certificates.md has the format.

Why a leaf is a proof. Suppose that a set C of at most k new centers obeys the quotas and the splits
above the leaf, and meets every requirement t with open balls of radius R. Each quota and split is a
*case* s·|C ∩ T| ≥ s·b, with a sign s and a multiplier m. Let

    price(j) = Σ{λ · j's weight in the color : colors}
    score(i) = Σ{y_j : d(j, i) < R} + Σ{s·m : cases whose T holds i}.

Each covered point j has price(j) ≤ y_j + max(0, price(j) − y_j), and its y_j is 0 or in the score
of some center of C. Summing over the covered points, and adding the cases, gives

    Σ λ·t + Σ s·m·b  ≤  Σ_j max(0, price(j) − y_j) + Σ{score(i) : i in C}
                     ≤  Σ_j max(0, price(j) − y_j) + k · max(0, max_i score(i)).

A leaf whose left side is greater shows that there is no such C. The two sides of a split leave
out no case, so a complete tree of such leaves shows that the optimum is at least R.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..basics.doors import of_type
from ..basics.errors import InputError
from ..basics.numbers import Exact, shown
from ..basics.radius import ZERO, Radius
from ..distances.scores import Scores
from ..model.answer import Answer, certificate_of
from ..model.certificate import Certificate, Leaf, Proof, Split
from ..model.instance import Instance
from ..model.quotas import broken
from ..model.verdict_words import VerificationWords

# The splits above a node, each with the side taken: False is "at most", True is "at least".
Path = list[tuple[Split, bool]]


@dataclass(frozen=True, kw_only=True, repr=False)
class Verification(VerificationWords):
    """What a certificate proves: lower_bound ≤ optimum ≤ radius. True only if it is valid."""

    fault: str | None = None  # Why the certificate is refused; then it proves nothing.
    lower_bound: Radius = ZERO
    radius: Radius | None = None  # None if there are more than k centers.

    @property
    def valid(self) -> bool:
        return self.fault is None

    @property
    def optimal(self) -> bool:
        return self.radius == self.lower_bound

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Case:
    """At least `count` centers are among the sites if `factor` is positive; else at most."""

    sites: Sequence[int]
    count: int
    factor: int


class Refused(Exception):
    pass


def verify(instance: Instance, certificate: Certificate | Answer) -> Verification:
    """Check a certificate against an instance. A false or malformed one is refused with a fault."""
    of_type(instance, Instance, "instance")
    certificate = certificate_of(certificate)
    try:
        radius = _check_centers(instance, certificate)
        if certificate.proof or certificate.lower_bound:
            check_proof(instance, certificate.lower_bound, certificate.proof)
    except Refused as refusal:
        return Verification(fault=str(refusal))
    within_k = len(certificate.centers) <= instance.k
    return Verification(lower_bound=certificate.lower_bound, radius=radius if within_k else None)


def _check_centers(instance: Instance, certificate: Certificate) -> Radius:
    centers = certificate.centers
    _check_positions(centers, instance.space.sites, instance.site_noun, "the centers")
    _check_counts([certificate.extra_centers], "extra_centers")
    if len(centers) > instance.k + certificate.extra_centers:
        raise Refused(f"there are {len(centers)} centers, but k is {instance.k}")
    if not centers and not instance.existing and any(instance.cover.values()):
        raise Refused("there are no centers, but some points must be covered")
    if again := {*centers} & {*instance.existing}:
        raise Refused(f"the center {min(again)} exists already")
    if reason := broken(instance.limits, centers):
        raise Refused(reason)
    try:
        return instance.radius_of(centers)
    except InputError as error:
        raise Refused(str(error)) from None


def check_proof(instance: Instance, bound: Radius, proof: Proof) -> None:
    space = instance.space
    reach = space.with_a_way(space.ruler.reach_below(bound))
    scores = Scores(space, reach)
    served = frozenset().union(*(space.points_around(site, reach) for site in instance.existing))
    for path, leaf, place in leaves(instance, proof):
        _check_leaf(instance, scores, cases(instance, path, leaf, place), leaf, place)
        if any(leaf.points[point] for point in served.intersection(leaf.points)):
            raise Refused(f"{place}: a point that an existing center covers has a multiplier")


def leaves(instance: Instance, proof: Proof) -> Iterator[tuple[Path, Leaf, str]]:
    """Each leaf with the splits above it. Refuses a list that is not exactly one tree."""
    path: Path = []
    for position, node in enumerate(proof):
        place = f"node {position} of the proof"
        if position and not path:
            raise Refused(f"{place} comes after the tree is complete")
        if isinstance(node, Split):
            _check_positions(node.sites, instance.space.sites, instance.site_noun, place)
            _check_counts([node.at_most], place)
            path.append((node, False))
            continue
        yield path, node, place
        # On to the other side of the deepest split that has one left.
        while path and path[-1][1]:
            path.pop()
        if path:
            path[-1] = (path[-1][0], True)
    if path or not proof:
        raise Refused("the proof ends before every case has a leaf")


def cases(instance: Instance, path: Path, leaf: Leaf, place: str) -> list[Case]:
    _check_counts(leaf.splits, place)
    if len(leaf.splits) != len(path):
        raise Refused(f"{place}: {len(leaf.splits)} multipliers for {len(path)} splits")
    found = [
        Case(split.sites, split.at_most + 1, m)
        if at_least
        else Case(split.sites, split.at_most, -m)
        for (split, at_least), m in zip(path, leaf.splits, strict=True)
    ]
    quotas = {quota.group: quota for quota in instance.limits}
    for group, (on_least, on_most) in leaf.quotas.items():
        _check_counts([on_least, on_most], place)
        if (quota := quotas.get(group)) is None or (on_most and quota.most is None):
            raise Refused(f"{place}: the group {shown(group)} has no such quota")
        found += (
            Case(quota.sites, quota.least, on_least),
            Case(quota.sites, quota.most or 0, -on_most),
        )
    return [case for case in found if case.factor]


def _check_leaf(
    instance: Instance, scores: Scores, cases: list[Case], leaf: Leaf, place: str
) -> None:
    _check_positions(list(leaf.points), len(instance), "point", place)
    _check_counts([*leaf.colors.values(), *leaf.points.values()], place)
    if unknown := [color for color in leaf.colors if color not in instance.cover]:
        raise Refused(f"{place}: no point has the color {shown(unknown[0])}")

    demand = sum(price * instance.cover[color] for color, price in leaf.colors.items())
    demand += sum(case.factor * case.count for case in cases)
    supply = _unclaimed(instance, leaf)
    if instance.k and demand > supply:
        # The greatest score with which the leaf holds. Any above it is as bad as the highest.
        limit = -((supply - demand) // instance.k) - 1
        found = scores.above(limit, leaf.points, [(case.sites, case.factor) for case in cases])
        supply += instance.k * found[1] if found else 0
    if demand <= supply:
        raise Refused(f"{place}: the leaf fails, as {shown(demand)} is not above {shown(supply)}")


def _unclaimed(instance: Instance, leaf: Leaf) -> Exact:
    """Σ max(0, price − y), as Σ price − Σ min(price, y), which passes over the points with no y."""
    total: Exact = 0
    prices: dict[int, Exact] = {}
    for color, multiplier in leaf.colors.items():
        need = instance.classes[color]
        unit = need.unscaled(multiplier)
        total += unit * need.total
        for point in need.points.intersection(leaf.points):
            prices[point] = prices.get(point, 0) + unit * need.weight(point)
    return total - sum(min(price, leaf.points[point]) for point, price in prices.items())


def _check_positions(positions: Sequence[int], count: int, noun: str, place: str) -> None:
    _check_counts(positions, place)
    if max(positions, default=0) >= count:
        raise Refused(f"{place}: there is no {noun} {shown(max(positions))}")
    if len(set(positions)) < len(positions):
        raise Refused(f"{place}: a {noun} is listed twice")


def _check_counts(numbers: Iterable[object], place: str) -> None:
    for number in numbers:
        if type(number) is not int or number < 0:
            raise Refused(f"{place}: {shown(number)} is not a whole number, 0 or more")
