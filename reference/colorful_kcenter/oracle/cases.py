"""The cases of a test: the shipped vectors, then fresh instances; and the trial of one."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from importlib.resources import files
from itertools import islice

from ..basics.numbers import shown
from ..basics.radius import Radius
from ..formats.documents.certificate import read_squared
from ..formats.documents.json_text import parse_json
from ..formats.load import instance_from_document
from ..judge.answers import Fault, judge_answer
from ..methods.solve import solve
from ..model.instance import Instance
from .families.catalog import seeded_dice
from .families.sketch import Sketch
from .scope import Scope
from .subjects import Reply, Subject


@dataclass(frozen=True)
class Case:
    name: str
    family: str
    sketch: Sketch
    optimum: Radius | None = None  # If it is known already.


@dataclass(frozen=True)
class Trial:
    case: Case
    output: str
    optimum: Radius
    faults: tuple[Fault, ...]
    ratio: Radius | None = None

    @property
    def instance(self) -> Instance:
        return self.case.sketch.instance()


@dataclass(frozen=True)
class Examiner:
    subject: Subject
    ratio: Fraction
    extra_centers: int

    def __call__(self, case: Case) -> Trial:
        return self.judge(case, self.subject(case.sketch.instance()))

    def judge(self, case: Case, reply: Reply) -> Trial:
        instance = case.sketch.instance()
        optimum = solve(instance, "exact").radius if case.optimum is None else case.optimum
        if isinstance(reply.result, Fault):
            return Trial(case, reply.text, optimum, (reply.result,))
        verdict = judge_answer(
            instance, reply.result, (optimum, optimum), self.ratio, self.extra_centers
        )
        return Trial(case, reply.text, optimum, verdict.faults, verdict.ratio)


def vector_cases(scope: Scope) -> list[Case]:
    text = files(__package__).joinpath("vectors", "instances.json").read_text(encoding="utf-8")
    families = scope.family_names
    cases = (
        Case(
            vector["id"],
            vector["family"],
            Sketch.of(instance_from_document(vector["instance"])),
            read_squared(vector["optimum_squared"], vector["id"]),
        )
        for vector in parse_json(text)["vectors"]
        if vector["family"] in families
    )
    return [case for case in cases if scope.admits(case.sketch)]


def fresh_cases(scope: Scope, seed: int, how_many: int) -> list[Case]:
    """The families in turn. Draws that do not fit the scope are passed over."""
    names = scope.family_names

    def draws() -> Iterator[Case]:
        for number in range(20 * how_many):
            family = names[number % len(names)]
            if sketch := scope.draw(seeded_dice("fresh", seed, number), family):
                yield Case(f"{family}, seed {shown(seed)}, draw {number}", family, sketch)

    return list(islice(draws(), how_many))
