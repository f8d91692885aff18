"""The cases of a test: the shipped vectors, then fresh instances."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from importlib.resources import files
from itertools import islice

from ...basics.numbers import shown
from ...basics.radius import ZERO, Radius
from ...formats.documents.certificate import read_squared
from ...formats.documents.json_text import parse_json
from ...formats.load import instance_from_document
from .conditions import degenerate, small
from .families.catalog import seeded_dice
from .families.sketch import Sketch
from .scope import Scope

_PROBES = 2
_ROOM = 2


@dataclass(frozen=True)
class Case:
    name: str
    family: str
    sketch: Sketch
    known_optimum: Radius | None = None
    witness: tuple[int, ...] | None = None  # Good centers, for an instance too large to solve.
    is_solved: bool = True  # If not, only the witness bounds its optimum.

    @property
    def optimum(self) -> Radius:
        return self.sketch.best[0] if self.known_optimum is None else self.known_optimum

    @property
    def bounds(self) -> tuple[Radius, Radius] | None:
        """On the optimum."""
        if self.is_solved:
            return self.optimum, self.optimum
        return (ZERO, self.sketch.instance().radius_of(self.witness)) if self.witness else None

    @property
    def good_centers(self) -> tuple[int, ...] | None:
        return self.sketch.best[1] if self.is_solved and not self.witness else self.witness

    @cached_property
    def degenerate(self) -> tuple[str, ...]:
        return degenerate(self.sketch, self.optimum if self.is_solved else Radius.of(1))

    @property
    def conditions(self) -> frozenset[str]:
        return frozenset([*self.degenerate, *small(self.sketch)])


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


def most_telling_first(cases: Sequence[Case], ratio: Fraction) -> list[Case]:
    """A few small cases of each degenerate condition, then the ordinary ones with the most room to
    exceed the ratio, then the rest. A slow program is thus caught early."""
    ordered = sorted(cases, key=lambda case: len(case.sketch.rows))
    tried, probes, roomy, rest = Counter[str](), [], [], []
    for case in sorted(ordered, key=lambda case: (len(case.degenerate), -len(case.sketch.totals))):
        if new := [name for name in case.degenerate if tried[name] < _PROBES]:
            tried.update(new)
            probes.append(case)
        elif not case.degenerate and _width(case) > _ROOM * ratio * case.optimum:
            roomy.append(case)
        else:
            rest.append(case)
    return [*probes, *roomy, *sorted(rest, key=lambda case: len(case.sketch.rows))]


def _width(case: Case) -> Radius:
    """About the greatest distance."""
    space = case.sketch.instance().space
    return space.ruler.radius(max(space.keys_from(0)))


@cache
def _vectors(name: str) -> list[Case]:
    text = files("colorful_kcenter.oracle").joinpath("vectors", name).read_text(encoding="utf-8")
    return [
        Case(
            vector["id"],
            vector["family"],
            Sketch.of(instance_from_document(vector["instance"])),
            read_squared(vector["optimum_squared"], vector["id"]),
        )
        for vector in parse_json(text)["vectors"]
    ]
