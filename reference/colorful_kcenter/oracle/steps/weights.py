"""The step `weights`: the counts of an edge as one number, as in Remark 17."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import exact_number, shown, whole_number
from ...formats.documents.json_text import as_array, as_object
from ...judge.violation import Violation
from ...paper.weights import encode
from ..generation.dice import Dice
from ..generation.scope import Scope
from .step import Step, Task, below, drawn_size, with_fewer, with_one_changed

_MOST_POINTS = 10**6


@dataclass(frozen=True)
class WeightsTask(Task):
    size: int  # N, which is at least twice the number of points.
    counts: Sequence[Sequence[int]]  # By edge and color.

    def document(self) -> dict[str, Any]:
        return {"N": self.size, "counts": self.counts}

    def ours(self) -> list[int]:
        return [encode(own, self.size**2) for own in self.counts]

    def violation(self, result: Any) -> Violation | None:
        given = as_array(result, "weights", len(self.counts))
        for edge, due in enumerate(self.ours()):
            if (weight := exact_number(given[edge], f"weights[{edge}]")) != due:
                reason = f"edge {edge} weighs {shown(weight)}, but Σ count·N^(2i) is {shown(due)}"
                return Violation("Remark 17", reason)
        return None

    def fits(self, scope: Scope) -> bool:
        return (
            scope.min_colors <= len(self.counts[0]) <= scope.colors
            and self.size % 2 == 0
            and self.size >= 4
            and all(0 < 2 * sum(own) <= self.size for own in self.counts)
            and (scope.precision or max(*self.ours(), self._top_place) < 2**53)
        )

    @property
    def _top_place(self) -> int:
        return int(self.size ** (2 * len(self.counts[0]) - 2))

    def smaller(self) -> Iterator["WeightsTask"]:
        yield from (replace(self, counts=counts) for counts in with_fewer(self.counts))
        for kept in with_fewer(range(len(self.counts[0]))):
            yield replace(self, counts=[[own[color] for color in kept] for own in self.counts])
        for counts in with_one_changed(self.counts, lambda own: with_one_changed(own, below)):
            yield replace(self, counts=counts)
        for half in 2, 5, *below(self.size // 2):
            yield replace(self, size=2 * half)


def _drawn(least_bits: int, most_bits: int, dice: Dice, scope: Scope) -> WeightsTask | None:
    """The greatest weight that N allows has about so many bits."""
    colors = scope.drawn_colors(dice)
    bits = dice.between(least_bits, 4 * most_bits if scope.precision else most_bits)
    most = max(2, min(_MOST_POINTS, 2 ** (bits // (2 * colors - 1))))
    n = dice.between(max(2, most // 4), most)

    def counts() -> list[int]:
        """Some colors are absent, and one may have every point."""
        total = dice.pick([1, n, dice.magnitude(1, n), dice.between(1, n)])
        cuts = sorted(
            dice.pick([0, total, *(dice.between(0, total) for _ in range(4))])
            for _ in range(colors - 1)
        )
        return [high - low for low, high in zip([0, *cuts], [*cuts, total], strict=True)]

    rows = [counts() for _ in range(drawn_size(dice, 1, scope.max_points // 2))]
    if dice.one_in(2):
        rows.append(_look_alike(dice, rows[0]))
    return WeightsTask(2 * n, rows)


def _look_alike(dice: Dice, counts: list[int]) -> list[int]:
    """Counts that a careless key takes for these: in another order, or with a digit carried."""
    high, low = dice.shuffled(range(max(2, len(counts))))[:2]
    base, other = dice.pick([1, 10, 10, 16, 100, 256, 1000]), list(counts)
    if len(counts) == 1 or counts[low] < base or dice.one_in(3):
        return dice.shuffled(counts)
    other[high], other[low] = counts[high] + 1, counts[low] - base
    return other


def _read(document: dict[str, Any]) -> WeightsTask:
    fields = as_object(document, "the case", ["N", "counts"], [])
    counts = [
        [whole_number(count, "counts") for count in as_array(row, "counts")]
        for row in as_array(fields["counts"], "counts")
    ]
    if len({*map(len, counts)}) != 1 or not counts[0]:
        raise InputError("counts: it needs an edge, and each edge a count for every color")
    return WeightsTask(whole_number(fields["N"], "N"), counts)


STEP = Step(
    name="weights",
    key="weights",
    example='{"weights": [402, 100]}',
    read=_read,
    traps={
        "small": partial(_drawn, 2, 24),
        "past-24-bits": partial(_drawn, 25, 34),
        "past-32-bits": partial(_drawn, 35, 53),
    },
    options=("colors", "min_colors", "max_points"),
)
