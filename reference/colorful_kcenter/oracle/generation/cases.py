"""The cases of a test: the shipped vectors, then fresh instances."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from importlib.resources import files
from itertools import count

from ...basics.numbers import Exact, shown
from ...basics.radius import Radius
from .conditions import ZERO_OPTIMUM, ZERO_RADIUS, degenerate, small
from .dice import seeded_dice
from .families.catalog import ODDS
from .parts.plans import Plan
from .scope import Scope
from .sketch import Sketch

_PROBES = 2
_ROOM = 2
_TELLING_SIZE = 10  # Points.
_MOST_MISSES = 1_000


@dataclass
class Case:
    name: str
    family: str
    sketch: Sketch
    is_solved: bool = True  # If not, only the sketch's witness bounds its optimum.
    plan: Plan | None = None  # If it is built from parts.
    patience: float | None = None  # Seconds, after which it is given up, with no blame.

    def like(self, sketch: Sketch) -> "Case":
        """For another form of the same instance."""
        other = Case(self.name, self.family, sketch)
        other.bound, other.degenerate = self.bound, self.degenerate
        return other

    @property
    def good_centers(self) -> tuple[int, ...]:
        if not self.is_solved:
            return tuple(self.sketch.witness)
        return self.sketch.best[1] if self.sketch.find == "radius" else self.sketch.best_within

    @cached_property
    def achieved(self) -> Exact:
        """For a given radius: the number of the good centers, or their share."""
        centers = self.good_centers
        return len(centers) if self.sketch.find == "centers" else self.sketch.share(centers)

    @property
    def optimum(self) -> Radius:
        """Or what the witness achieves: a radius in the instance's units, a number or a share."""
        if self.sketch.find == "radius":
            return self.sketch.radius(self.bound)
        return Radius.of(self.achieved)

    @cached_property
    def bound(self) -> Exact:
        """The optimum, the witness's radius or the given one; squared, in the sketch's units."""
        if self.is_solved or self.sketch.find != "radius":
            return self.sketch.bound
        return self.sketch.cost(self.sketch.witness)

    @cached_property
    def degenerate(self) -> tuple[str, ...]:
        zero = ZERO_OPTIMUM if self.sketch.find == "radius" else ZERO_RADIUS
        return degenerate(self.sketch) + (() if self.bound else (zero,))

    @property
    def conditions(self) -> frozenset[str]:
        return frozenset([*self.degenerate, *small(self.sketch)])


def vector_cases(scope: Scope) -> list[Case]:
    shipped = _vectors("wider.json" if scope.variant.feature else "instances.json")
    families = scope.family_names
    return [case for case in shipped if case.family in families and scope.admits(case.sketch)]


def fresh_cases(scope: Scope, seed: int) -> Iterator[Case]:
    """The families in turn, without end unless hardly any draw fits the scope."""
    names, misses = scope.family_names, 0
    for number in count():
        family = names[number % len(names)]
        if sketch := scope.draw(seeded_dice("fresh", seed, number), family):
            misses = 0
            yield Case(f"{family}, seed {shown(seed)}, draw {number}", family, sketch)
        elif (misses := misses + 1) > _MOST_MISSES:
            return


def most_telling_first(cases: Sequence[Case], ratio: Fraction) -> list[Case]:
    """First the smallest cases of each condition, which show what the program can take at all.
    Then the families take turns, by their odds, and each starts with the cases that have room to
    exceed the ratio. So even a slow program meets the best of each."""
    tried, probes, rest = Counter[str](), [], []
    least_ordinary: dict[frozenset[str], Case] = {}
    for case in sorted(cases, key=_as_a_probe):
        if new := [name for name in case.degenerate if tried[name] < _PROBES]:
            tried.update(new)
            probes.append(case)
        elif case.degenerate or least_ordinary.setdefault(case.conditions, case) is not case:
            rest.append(case)
    probes += least_ordinary.values()

    def promise(case: Case) -> tuple[bool, bool, int, int]:
        is_cramped = _width(case) <= (_ROOM * ratio) ** 2 * case.bound
        distance = abs(len(case.sketch.rows) - _TELLING_SIZE) // 3
        return bool(case.degenerate), is_cramped, distance, -len(case.sketch.totals)

    taken, turns = Counter[str](), []
    for case in sorted(rest, key=promise):
        taken[case.family] += 1
        turns.append((taken[case.family] ** 2 / ODDS[case.family], case))
    return [*probes, *(case for _, case in sorted(turns, key=lambda turn: turn[0]))]


def _as_a_probe(case: Case) -> tuple[int, int, int]:
    return len(case.degenerate), -len(case.sketch.totals), len(case.sketch.rows)


def _width(case: Case) -> Exact:
    """The square of about the greatest distance."""
    return max(case.sketch.squares_from(0))


@cache
def _vectors(name: str) -> list[Case]:
    text = files("colorful_kcenter.oracle").joinpath("vectors", name).read_text(encoding="utf-8")
    cases = []
    for vector in json.loads(text, parse_float=str)["vectors"]:
        sketch = Sketch.of(vector["instance"]).but(witness=vector["certificate"]["centers"])
        cases.append(Case(vector["id"], vector["family"], sketch))
    return cases
