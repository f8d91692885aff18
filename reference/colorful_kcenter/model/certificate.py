"""A proof that no k centers meet the requirements below some radius (docs/certificates.md)."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..basics import coerce
from ..basics.numbers import is_integer
from ..basics.radius import Radius, as_radius
from ..basics.report import Report, Reported
from ..basics.words import counted
from .colors import Color
from .question import Question


@dataclass(frozen=True)
class Split:
    """Either at most `at_most` centers lie among these `sites`, or at least one more than that."""

    sites: tuple[int, ...]
    at_most: int


@dataclass(frozen=True)
class Leaf:
    """Non-negative multipliers that refute one case. Those left out are 0."""

    colors: Mapping[Color, int] = field(hash=False)  # λ
    points: Mapping[int, int] = field(hash=False)  # y
    splits: tuple[int, ...] = ()  # μ or ν, one for each split above the leaf, from the root down
    # For each group, the multipliers of its least and of its most.
    quotas: Mapping[Color, tuple[int, int]] = field(default_factory=dict, hash=False)
    budget: int = 0
    # For each site, the multiplier of the fact that it has at most one center.
    sites: Mapping[int, int] = field(default_factory=dict, hash=False)


# The tree in preorder: a split, then its "at most" side, then its "at least" side.
# A flat sequence needs no recursion, however deep the tree.
Proof = tuple[Split | Leaf, ...]


@dataclass(frozen=True, repr=False)
class Certificate(Reported):
    """Centers, which bound the optimum from above, and a proof that bounds it from below.

    Attributes
    ----------
    centers : tuple of int
        Positions of sites.
    lower_bound : Radius
        A bound of 0 needs no proof.
    proof : tuple
        The nodes of the proof. To read them, use `write_certificate`.
    extra_centers : int
        How many centers are beyond k, as "pseudo" opens them. Such centers bound nothing.
    question : Question or None
        For `fewest_centers` and `greatest_share`: the given radius, and the bound that is proved.
    """

    centers: tuple[int, ...]
    lower_bound: Radius
    proof: Proof
    extra_centers: int = 0
    # For a given radius. The proof then refutes the instance that would beat the question's bound.
    question: Question | None = None

    def __post_init__(self) -> None:
        coerce.convert_fields(
            self,
            centers=coerce.each(_plain),
            lower_bound=as_radius,
            proof=coerce.each(_node),
            extra_centers=_plain,
            question=coerce.optional(lambda value, place: coerce.of_type(value, Question, place)),
        )

    def _report(self) -> Report:
        claim = f"{counted(len(self.centers), 'center')}, and a lower bound of {self.lower_bound}"
        if question := self.question:
            bound = f"a bound of {question.bound} on the {question.find} within {question.radius}"
            claim = f"{counted(len(self.centers), 'center')}, and {bound}"
        return Report(f"{claim} with a proof of {counted(len(self.proof), 'node')}", {})


def _plain(value: object, place: str) -> object:
    """What is no integer stays as it is, for `verify` to refuse."""
    return int(value) if is_integer(value) else value


def _node(value: object, place: str) -> Split | Leaf:
    return (
        value if isinstance(value, Split | Leaf) else coerce.refuse(value, place, "a proof's node")
    )
