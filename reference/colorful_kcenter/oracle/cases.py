"""The cases of a test: the shipped vectors, then fresh instances."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import islice

from ..basics.numbers import shown
from ..basics.radius import Radius
from ..formats.documents.certificate import read_squared
from ..formats.documents.json_text import parse_json
from ..formats.load import instance_from_document
from .conditions import degenerate, small
from .families.catalog import seeded_dice
from .families.sketch import Sketch
from .scope import Scope


@dataclass(frozen=True)
class Case:
    name: str
    family: str
    sketch: Sketch
    known_optimum: Radius | None = None

    @property
    def optimum(self) -> Radius:
        return self.sketch.best[0] if self.known_optimum is None else self.known_optimum

    @property
    def degenerate(self) -> tuple[str, ...]:
        return degenerate(self.sketch, self.optimum)

    @property
    def conditions(self) -> frozenset[str]:
        return frozenset([*self.degenerate, *small(self.sketch, self.optimum)])


def vector_cases(scope: Scope) -> list[Case]:
    shipped = _vectors("wider.json" if scope.variant.feature else "instances.json")
    families = scope.family_names
    return [case for case in shipped if case.family in families and scope.admits(case.sketch)]


def fresh_cases(scope: Scope, seed: int, how_many: int) -> list[Case]:
    """The families in turn. Draws that do not fit the scope are passed over."""
    names = scope.family_names

    def draws() -> Iterator[Case]:
        for number in range(20 * how_many):
            family = names[number % len(names)]
            if sketch := scope.draw(seeded_dice("fresh", seed, number), family):
                yield Case(f"{family}, seed {shown(seed)}, draw {number}", family, sketch)

    return list(islice(draws(), how_many))


@cache
def _vectors(name: str) -> list[Case]:
    text = files(__package__).joinpath("vectors", name).read_text(encoding="utf-8")
    return [
        Case(
            vector["id"],
            vector["family"],
            Sketch.of(instance_from_document(vector["instance"])),
            read_squared(vector["optimum_squared"], vector["id"]),
        )
        for vector in parse_json(text)["vectors"]
    ]
