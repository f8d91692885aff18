"""Check a certificate, in integers and without any solver. docs/certificates.md has the format.

Why a leaf is a proof. Suppose that a set C of at most k centers obeys the splits above the leaf
and meets every requirement t with open balls of radius R. Let

    score(i) = Σ{y_j : d(i, j) < R} + Σ{μ : i in an "at least" set} − Σ{ν : i in an "at most" set}.

Each covered point j has λ ≤ y_j + max(0, λ − y_j), and its y_j is in the score of some center.
Summing over the covered points, and adding the splits that C obeys, gives

    Σ λ·t + Σ μ·least − Σ ν·most  ≤  Σ_j max(0, λ − y_j) + Σ{score(i) : i in C}
                                  ≤  Σ_j max(0, λ − y_j) + k · max(0, max_i score(i)).

A leaf whose left side is greater shows that there is no such C. The two sides of a split leave
out no case, so a complete tree of such leaves shows that the optimum is at least R.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..basics.bitsets import Weights
from ..basics.doors import of_type
from ..basics.numbers import shown
from ..basics.radius import ZERO, Radius
from ..model.answer import Answer, certificate_of
from ..model.certificate import Certificate, Leaf, Proof, Split
from ..model.instance import Instance

# The splits above a node, each with the side taken: False is "at most", True is "at least".
Path = list[tuple[Split, bool]]


@dataclass(frozen=True, kw_only=True)
class Verification:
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


class _Refused(Exception):
    pass


def verify(instance: Instance, certificate: Certificate | Answer) -> Verification:
    """Check a certificate against an instance. A false or malformed one is refused with a fault."""
    of_type(instance, Instance, "instance")
    certificate = certificate_of(certificate)
    try:
        _check_centers(instance, certificate)
        if certificate.proof or certificate.lower_bound:
            _check_proof(instance, certificate.lower_bound, certificate.proof)
    except _Refused as refusal:
        return Verification(fault=str(refusal))
    within_k = len(certificate.centers) <= instance.k
    radius = instance.radius_of(certificate.centers) if within_k else None
    return Verification(lower_bound=certificate.lower_bound, radius=radius)


def _check_centers(instance: Instance, certificate: Certificate) -> None:
    centers = certificate.centers
    _check_points(instance, centers, "the centers")
    _check_counts([certificate.extra_centers], "extra_centers")
    if len(centers) > instance.k + certificate.extra_centers:
        raise _Refused(f"there are {len(centers)} centers, but k is {instance.k}")
    if not centers and any(instance.cover.values()):
        raise _Refused("there are no centers, but some points must be covered")


def _check_proof(instance: Instance, bound: Radius, proof: Proof) -> None:
    open_balls = instance.space.balls(instance.space.ruler.reach_below(bound))
    path: Path = []
    for position, node in enumerate(proof):
        place = f"node {position} of the proof"
        if position and not path:
            raise _Refused(f"{place} comes after the tree is complete")
        if isinstance(node, Split):
            _check_points(instance, node.points, place)
            _check_counts([node.at_most], place)
            path.append((node, False))
            continue
        _check_leaf(instance, open_balls, path, node, place)
        # On to the other side of the deepest split that has one left.
        while path and path[-1][1]:
            path.pop()
        if path:
            path[-1] = (path[-1][0], True)
    if path or not proof:
        raise _Refused("the proof ends before every case has a leaf")


def _check_leaf(
    instance: Instance, open_balls: Sequence[int], path: Path, leaf: Leaf, place: str
) -> None:
    _check_points(instance, list(leaf.points), place)
    _check_counts([*leaf.colors.values(), *leaf.points.values(), *leaf.splits], place)
    if unknown := [color for color in leaf.colors if color not in instance.cover]:
        raise _Refused(f"{place}: no point has the color {shown(unknown[0])}")
    if len(leaf.splits) != len(path):
        raise _Refused(f"{place}: {len(leaf.splits)} multipliers for {len(path)} splits")

    demand = sum(weight * instance.cover[color] for color, weight in leaf.colors.items())
    scores = list(map(Weights(leaf.points).total, open_balls))
    for (split, at_least), multiplier in zip(path, leaf.splits, strict=True):
        signed = multiplier if at_least else -multiplier
        demand += signed * (split.at_most + 1 if at_least else split.at_most)
        for point in split.points:
            scores[point] += signed
    supply = instance.k * max(0, *scores) + sum(
        max(0, leaf.colors.get(color, 0) - leaf.points.get(point, 0))
        for point, color in enumerate(instance.colors)
    )
    if demand <= supply:
        raise _Refused(f"{place}: the leaf fails, as {shown(demand)} is not above {shown(supply)}")


def _check_points(instance: Instance, points: Sequence[int], place: str) -> None:
    _check_counts(points, place)
    if max(points, default=0) >= len(instance):
        raise _Refused(f"{place}: there is no point {shown(max(points))}")
    if len(set(points)) < len(points):
        raise _Refused(f"{place}: a point is listed twice")


def _check_counts(numbers: Iterable[object], place: str) -> None:
    for number in numbers:
        if type(number) is not int or number < 0:
            raise _Refused(f"{place}: {shown(number)} is not a whole number, 0 or more")
