"""A folder of cases that run first: failures that were saved, or the user's own instances."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any, Generic, TypeVar

from ...basics.errors import InputError
from ...basics.messages import Message, Option
from ...basics.numbers import Exact, over_one_denominator, simplest
from ...basics.radius import Radius
from ...basics.words import counted, listing
from ...formats.decoding import naming
from ...formats.documents.files import read_document
from ...formats.load import instance_from_document
from ...judge.answers import Claim
from ...judge.given_radius import share_of
from ...model.instance import Instance
from ...model.question import Find
from ..checking import as_claim, bounds_from_witness, radius_of_witness
from ..own_answers import own_answer
from .cases import Case
from .scope import Scope
from .sketch import Sketch

CORPUS = "corpus"
TOOK_ALL_THE_TIME = (
    "the corpus took all the time, so no other case ran; raise ",
    Option("time_limit"),
)
WITNESS, ANSWER = ".witness.json", ".answer.json"  # Beside NAME.json.

_IN_PLACE_OF_K = {"k", "radius", "radius_squared", "budget"}

Read = TypeVar("Read")


@dataclass
class Corpus(Generic[Read]):
    cases: list[Read] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def read_corpus(folder: str | None, read: Callable[[Path, Any], Read | None]) -> Corpus[Read]:
    """`read` takes each JSON document, and gives None for one that belongs to another test."""
    corpus: Corpus[Read] = Corpus()
    others, strangers = [], []
    for path in _files(folder):
        if path.suffix.lower() != ".json":
            strangers.append(path.name)
            continue
        document = read_document(path)
        with naming(str(path)):
            case = read(path, document)
        if case is None:
            others.append(path.name)
        else:
            corpus.cases.append(case)
    for names, why in (
        (others, "not for this step or question"),
        (strangers, "not JSON"),
    ):
        if names:
            files = counted(len(names), "file")
            corpus.notes.append(
                (f"{files} of the corpus did not run ({why}): {listing(names, 3)}",)
            )
    return corpus


def corpus_case(find: Find, path: Path, document: Any) -> Case | None:
    """Its optimum is sought with a fixed amount of work, unless a witness stands beside it."""
    if isinstance(document, dict) and "step" in document:
        return None
    if isinstance(document, dict) and not _IN_PLACE_OF_K & document.keys():
        raise InputError("it has no 'k', as an instance must, nor 'step', as a step's case must")
    instance = instance_from_document(document)
    asks = "radius"
    if instance.radius is not None:
        asks = "share" if instance.states_k else "centers"
    if asks != find:
        return None
    if find == "radius" and not instance.states_k:  # A program may count on a k beside a budget.
        instance = replace(instance, k=instance.space.sites)
    if (beside := path.with_name(path.stem + WITNESS)).exists():
        centers, is_solved = _witness(instance, find, beside), False
    else:
        answer = own_answer(instance, "auto", find, instance.radius)
        centers, is_solved = answer.centers, answer.optimal
    return Case(str(path), CORPUS, Verbatim(instance, find, centers), is_solved)


class Verbatim(Sketch):
    """Stands for the user's instance, which the program gets as it is, names and all.

    Its fields hold the same points as integers. A change to it gives a plain sketch of those.
    """

    def __init__(self, instance: Instance, find: Find, centers: Sequence[int]) -> None:
        table = instance.points or [[d or 0 for d in row] for row in instance.distance_table or ()]
        rows, scale = over_one_denominator([*table, *(instance.sites or ())])
        needs, points = list(instance.classes.values()), range(len(instance))
        number = {need.color: position for position, need in enumerate(needs)}
        is_weighted = instance.weights is not None
        ((budget, *costs),), parts = over_one_denominator(
            [[instance.budget or 0, *(instance.costs or ())]]
        )
        self._original, self._unit = instance, Fraction(1, scale)
        self.can_shrink = bool(instance.points) or instance.space.symmetric
        super().__init__(
            rows[: len(instance)],
            [number[color] for color in instance.colors or [needs[0].color] * len(instance)],
            len(centers) if find == "centers" else instance.k,
            dict(enumerate(need.required for need in needs)),
            is_matrix=instance.points is None,
            sites=rows[len(instance) :],
            weights=[tuple(need.weight(p) for need in needs) for p in points if is_weighted],
            existing=instance.existing,
            quotas={
                number[c]: most or 0 for c, (_, most) in instance.quotas.items() if c in number
            },
            costs=costs,
            budget=budget,
            cost_unit=Fraction(1, parts) if parts.bit_count() == 1 else 1,
            power=1 - scale.bit_length() if scale.bit_count() == 1 else 0,
            find=find,
            within=simplest((instance.radius_squared or 0) * scale**2),
            witness=centers,
        )
        self.best_within = tuple(centers)
        self.best = self.cost(centers) if find == "radius" else 0, tuple(centers)

    def instance(self) -> Instance:
        return self._original

    def is_within(self, scope: Scope) -> bool:
        """But for its size, and the form of its numbers."""
        is_euclidean = self.is_matrix or self._original.metric == "euclidean"
        return (
            self.can_shrink
            and is_euclidean
            and scope.admits_shape(self, len(self.rows) + len(self.sites))
        )

    def radius(self, square: Exact) -> Radius:
        return Radius(square * self._unit**2)

    def cost(self, centers: Sequence[int]) -> Exact:
        return simplest(self._original.radius_of(centers).squared / self._unit**2)

    def share(self, centers: Sequence[int]) -> Fraction:
        return share_of(self._original, centers, self.radius(self.within))

    def allows(self, centers: Sequence[int], extra: int = 0) -> bool:
        """Only the judge knows all of its rules."""
        return False

    @property
    def choices(self) -> int:
        return self._original.new_sites.bit_count()


def _files(folder: str | None) -> Iterator[Path]:
    if folder is not None and not Path(folder).is_dir():
        raise InputError(Option("corpus", folder), ": there is no such folder")
    for path in sorted(Path(folder).rglob("*")) if folder is not None else ():
        is_hidden = any(part.startswith(".") for part in path.relative_to(folder or "").parts)
        if path.is_file() and not is_hidden and not path.name.endswith((WITNESS, ANSWER)):
            yield path


def _witness(instance: Instance, find: Find, path: Path) -> tuple[int, ...]:
    witness = Claim(centers=as_claim(read_document(path), find).centers)
    if instance.radius is None:
        radius_of_witness(instance, witness)
    else:
        bounds_from_witness(instance, witness, find, instance.radius)
    return tuple(instance.checked_sites(witness.centers))  # type: ignore[arg-type]
