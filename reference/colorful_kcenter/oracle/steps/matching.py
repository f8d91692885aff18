"""The step `matching`: a perfect matching of exactly the given weight, in any simple graph."""

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from random import Random
from typing import Any

from ...algebra.matching.sparse_weights import PerfectMatchings
from ...basics.errors import InputError
from ...basics.numbers import shown, whole_number
from ...formats.documents.json_text import as_array, as_object
from ...judge.matching import perfect_matching
from ...judge.violation import Violation
from ..generation.dice import Dice
from ..generation.scope import Scope
from .step import Step, Task, below, drawn_size, with_fewer, with_one_changed

Pair = tuple[int, int]
Edge = tuple[int, int, int]  # With its weight.
Graph = tuple[int, list[Pair]]  # The number of vertices, and the edges.

# Totals that differ by one of these are alike to a short integer, or in a usual prime field.
_MODULI = 2**16, 2**31, 2**32, 2**32, 2**31 - 1, 2**31 - 2, 10**9 + 7, 10**9 + 6, 998_244_352
_MOST, _MOST_DENSE = 32, 10  # Vertices. Our Pfaffian takes time for each total that occurs.


@dataclass(frozen=True)
class MatchingTask(Task):
    vertices: int
    edges: Sequence[Edge]
    weight: int

    def document(self) -> dict[str, Any]:
        return {"vertices": self.vertices, "edges": self.edges, "weight": self.weight}

    def ours(self) -> list[int] | None:
        """A matching is checked. None may be wrong, very rarely, and then a program passes."""
        if (
            self.vertices % 2
            or len({end for u, v, _ in self.edges for end in (u, v)}) < self.vertices
        ):
            return None
        ends, weights = [(u, v) for u, v, _ in self.edges], [w for *_, w in self.edges]
        return PerfectMatchings(self.vertices, ends, weights, Random(0)).of_weight(self.weight)

    def violation(self, result: Any) -> Violation | None:
        if result is None:
            reason = f"a perfect matching weighs {shown(self.weight)}, but none was given"
            return None if self.ours() is None else Violation("Corollary 15", reason)
        chosen = as_array(result, "matching")
        for position in chosen:
            if type(position) is not int or not 0 <= position < len(self.edges):
                last = len(self.edges) - 1
                raise InputError(
                    f"matching: {shown(position)} is no position of an edge (0 to {last})"
                )
        edges = [self.edges[position] for position in chosen]
        return perfect_matching(range(self.vertices), edges, self.weight)

    def fits(self, scope: Scope) -> bool:
        weights = [w for *_, w in self.edges]
        return (
            2 <= self.vertices <= max(2, scope.max_points)
            and bool(weights)
            and min(self.weight, *weights) >= 0
            and (scope.precision or max(self.weight, self.vertices * max(weights)) < 2**52)
        )

    def smaller(self) -> Iterator["MatchingTask"]:
        for u, v, weight in self.edges:  # As if this edge were matched.
            yield self._without({u, v}, self.weight - weight)
        for size in 2, 1:
            for gone in combinations(range(self.vertices), size):
                if size == 1 or self.vertices <= _MOST_DENSE:
                    yield self._without({*gone}, self.weight)
        yield from (replace(self, edges=edges) for edges in with_fewer(self.edges))
        yield from self._with_paths_shortened()
        for divisor in math.gcd(self.weight, *(w for *_, w in self.edges)) or 1, 1000, 10, 2:
            for part in operator.floordiv, operator.mod:
                edges = [(u, v, part(w, divisor)) for u, v, w in self.edges]
                yield MatchingTask(self.vertices, edges, part(self.weight, divisor))
        for vertex in range(self.vertices):  # Every perfect matching loses just as much.
            least = min((w for u, v, w in self.edges if vertex in (u, v)), default=0)
            edges = [(u, v, w - least if vertex in (u, v) else w) for u, v, w in self.edges]
            yield MatchingTask(self.vertices, edges, self.weight - least)
        for edges in with_one_changed(self.edges, lambda e: ((*e[:2], w) for w in below(e[2]))):
            lost = sum(w for *_, w in self.edges) - sum(w for *_, w in edges)
            yield from (MatchingTask(self.vertices, edges, self.weight - n) for n in (0, lost))
        yield from (replace(self, weight=weight) for weight in below(self.weight))

    def _without(self, gone: set[int], weight: int) -> "MatchingTask":
        kept = [vertex for vertex in range(self.vertices) if vertex not in gone]
        edges = [(kept.index(u), kept.index(v), w) for u, v, w in self.edges if not gone & {u, v}]
        return MatchingTask(len(kept), edges, weight)

    def _with_paths_shortened(self) -> Iterator["MatchingTask"]:
        """One edge stands for three in a row, so a cycle stays odd or even."""
        near: list[dict[int, int]] = [{} for _ in range(self.vertices)]
        for u, v, weight in self.edges:
            near[u][v] = near[v][u] = weight
        for u, v, middle in self.edges:
            if len(near[u]) == len(near[v]) == 2:
                (a,), (b,) = near[u].keys() - {v}, near[v].keys() - {u}
                if a != b and b not in near[a]:
                    bridge = a, b, near[u][a] + near[v][b] - middle
                    bridged = replace(self, edges=[*self.edges, bridge])
                    yield bridged._without({u, v}, self.weight - middle)


def _size(dice: Dice, scope: Scope, least: int = 2) -> int:
    return 2 * drawn_size(dice, least // 2, min(_MOST // 2, scope.max_points * 7 // 16))


def _paired(n: int) -> list[Pair]:
    return [(vertex, vertex + 1) for vertex in range(0, n - 1, 2)]


def _sparse(dice: Dice, scope: Scope) -> Graph:
    n = _size(dice, scope)
    others = dice.shuffled(combinations(range(n), 2))[: dice.between(0, n + 3)]
    return n, [*_paired(n), *others]


def _dense(dice: Dice, scope: Scope) -> Graph:
    n = min(_size(dice, scope), dice.pick([6, 8, 8, _MOST_DENSE]))
    return n, [*_paired(n), *(pair for pair in combinations(range(n), 2) if not dice.one_in(5))]


def _cycles(lengths: Sequence[int], dice: Dice, scope: Scope) -> Graph:
    """Cycles that cover every vertex, and a few edges between them. A determinant counts such a
    cover, even if the cycles are odd; and the two matchings of an even one may cancel."""
    n, most, pairs = 0, _size(dice, scope, 6), []
    while (length := dice.pick(lengths)) + n <= most or not n:
        pairs += [(n + step, n + (step + 1) % length) for step in range(length)]
        n += length
    pairs += dice.shuffled(combinations(range(n), 2))[: dice.pick([0, 0, 1, 2, 4])]
    if n % 2 and not dice.one_in(8):
        n, pairs = n + 1, [*pairs, (dice.between(0, n - 1), n)]
    return n, pairs


def _unmatchable(dice: Dice, scope: Scope) -> Graph:
    """Perhaps no matching is perfect: an edge is gone, or a vertex is left over."""
    n, pairs = _sparse(dice, scope)
    if dice.one_in(2):
        return n, [pair for pair in pairs if pair != (0, 1)]
    return n + 1, [*pairs, *[(dice.between(0, n - 1), n)] * dice.between(0, 1)]


def _auxiliary(dice: Dice, scope: Scope) -> MatchingTask:
    """The paper's G: a piece of the grid with N² weights, and auxiliary vertices at weight 0."""
    most = max(2, scope.max_points // 2)
    spots = dice.shuffled((a, b) for a in range(3) for b in range(3))[
        : dice.between(2, min(9, most))
    ]
    steps = {(1, 0), (0, 1), (1, -1), (-1, 0), (0, -1), (-1, 1)}
    pairs = [
        (u, v)
        for (u, (a, b)), (v, (c, d)) in combinations(enumerate(spots), 2)
        if (c - a, d - b) in steps
    ]
    size, base = len(spots), dice.pick([20, 70, 1000]) ** 2
    colors = dice.between(1, 3)
    edges = [(u, v, sum(dice.between(0, 3) * base**c for c in range(colors))) for u, v in pairs]
    chosen = _some_matching(dice, edges)
    k = dice.between(1, max(1, len(chosen)))
    n = 2 * size - 2 * k
    edges += [(u, v, 0) for u in range(size) for v in range(size, n)]
    taken = k - 1 if dice.one_in(4) else k
    weight = sum(w for *_, w in chosen[:taken])
    return _disguised(dice, n, edges, weight + 1 if dice.one_in(6) else weight)


def _twins(dice: Dice, scope: Scope) -> MatchingTask:
    """Vertices with the same neighbors, and the same weights in the same or in another order."""
    n, most = min(_size(dice, scope, 4), 8), dice.pick([1, 2, 9, 2**33])
    hubs = dice.pick([n // 2, dice.between(n // 2, n - 2)])
    edges = [(u, v, dice.between(0, most)) for u, v in _paired(hubs)[: hubs - n // 2]]
    weights = [dice.between(0, most) for _ in range(hubs)]
    for twin in range(hubs, n):
        own = dice.pick([weights, dice.shuffled(weights), dice.shuffled(weights)])
        edges += [(hub, twin, weight) for hub, weight in enumerate(own)]
    return _with_a_target(dice, n, edges, most + 1)


def _some_matching(dice: Dice, edges: Sequence[Edge]) -> list[Edge]:
    """The largest of a few greedy ones."""
    tries = []
    for _ in range(12):
        chosen: list[Edge] = []
        for edge in dice.shuffled(edges):
            if not any({*edge[:2]} & {*other[:2]} for other in chosen):
                chosen.append(edge)
        tries.append(chosen)
    return max(tries, key=len)


def _weighed(shape: Callable[[Dice, Scope], Graph], dice: Dice, scope: Scope) -> MatchingTask:
    n, pairs = shape(dice, scope)
    pairs = list(dict.fromkeys((min(pair), max(pair)) for pair in pairs))
    huge = 2 ** dice.between(60, 70) if scope.precision else 2 ** dice.between(31, 44)
    beyond_doubles = [2**64] * 4 if scope.precision else []
    modulus, few = dice.pick([*_MODULI, *beyond_doubles]), dice.pick([1, 1, 3, 9, 40])
    kinds: list[Callable[[], int]] = [
        lambda: dice.between(0, few),
        lambda: dice.between(0, few),
        lambda: dice.between(0, few) + huge,
        lambda: dice.between(0, min(3, few)) + modulus * dice.between(0, 2),
        lambda: dice.between(0, huge) if len(pairs) <= 24 else dice.between(1, 2),
    ]
    weigh = dice.pick(kinds)
    return _with_a_target(dice, n, [(u, v, weigh()) for u, v in pairs], modulus)


def _with_a_target(dice: Dice, n: int, edges: Sequence[Edge], modulus: int) -> MatchingTask:
    one, other, third = (sum(w for *_, w in _some_matching(dice, edges)) for _ in range(3))
    totals = [
        *[one] * 3,
        min(one, other, third),  # Few matchings have such a total, so each one counts.
        max(one, other, third),
        (one + other) // 2,  # Their product is in the square of the Pfaffian.
        sum(w for *_, w in edges) // 2,  # So is a cover by odd cycles, in a determinant's place.
        one + dice.pick([-1, 1]),
        dice.pick([one + modulus, one % modulus, abs(one - modulus)]),
        sum(w for *_, w in _some_matching(dice, edges)[1:]),
    ]
    return _disguised(dice, n, edges, dice.pick(totals))


def _disguised(dice: Dice, n: int, edges: Sequence[Edge], weight: int) -> MatchingTask:
    """In any order, and mostly with either end first."""
    names, is_tidy = dice.shuffled(range(n)), dice.one_in(4)
    listed = []
    for u, v, own in dice.shuffled(edges):
        one, other = sorted([names[u], names[v]], reverse=not is_tidy and dice.one_in(2))
        listed.append((one, other, own))
    return MatchingTask(n, sorted(listed) if is_tidy else listed, weight)


def _read(document: dict[str, Any]) -> MatchingTask:
    fields = as_object(document, "the case", ["vertices", "edges", "weight"], [])
    vertices, edges = whole_number(fields["vertices"], "vertices"), []
    for position, edge in enumerate(as_array(fields["edges"], "edges")):
        place = f"edges[{position}]"
        u, v, weight = (whole_number(number, place) for number in as_array(edge, place, 3))
        if u == v or max(u, v) >= vertices:
            raise InputError(f"{place}: its ends must be two of the {shown(vertices)} vertices")
        edges.append((u, v, weight))
    return MatchingTask(vertices, edges, whole_number(fields["weight"], "weight"))


STEP = Step(
    name="matching",
    key="matching",
    example='{"matching": [0, 3]} or {"matching": null}',
    read=_read,
    traps={
        "sparse": partial(_weighed, _sparse),
        "odd-cycles": partial(_weighed, partial(_cycles, [3, 3, 5])),
        "even-cycles": partial(_weighed, partial(_cycles, [4, 4, 6, 8])),
        "dense": partial(_weighed, _dense),
        "unmatchable": partial(_weighed, _unmatchable),
        "twins": _twins,
        "auxiliary": _auxiliary,
    },
    options=("max_points",),
)
