"""What a step must bring to be tested."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from ...judge.violation import Violation
from ..generation.dice import Dice
from ..generation.scope import Scope

Item = TypeVar("Item")


class Task(ABC):
    """One input of a step, such as the paper could give it."""

    @abstractmethod
    def document(self) -> dict[str, Any]:
        """What the program reads."""

    @abstractmethod
    def ours(self) -> object:
        """A right result, as JSON, from our own exact code."""

    @abstractmethod
    def violation(self, result: Any) -> Violation | None:
        """None for any result that the paper allows. Raises InputError for a malformed one."""

    def despite_rounding(self, result: Any) -> Violation | None:
        """What remains of a violation, if the program computes in doubles."""
        return self.violation(result)

    @property
    def is_degenerate(self) -> bool:
        """Its radius is 0, or points coincide."""
        return False

    @abstractmethod
    def fits(self, scope: Scope) -> bool:
        """It is within the scope, and doubles can decide it unless the scope has `precision`."""

    @abstractmethod
    def smaller(self) -> Iterator[Self]:
        """Candidates for shrinking, the boldest first. They need not fit."""


Trap = Callable[[Dice, Scope], Task | None]


@dataclass(frozen=True)
class Step:
    name: str
    key: str  # Of its result.
    example: str  # Of its output.
    read: Callable[[dict[str, Any]], Task]
    traps: Mapping[str, Trap]
    options: Sequence[str]  # The fields of a scope that it heeds, beside `precision`.


def drawn_size(dice: Dice, least: int, most: int) -> int:
    """Mostly the greater of two draws, since faults hide in the larger cases."""
    most = max(least, most)
    return max(dice.between(least, most) for _ in range(dice.pick([1, 2, 2])))


def with_fewer(items: Sequence[Item]) -> Iterator[list[Item]]:
    """Without a half, and then without one. One always stays."""
    if (half := len(items) // 2) > 1:
        yield from (list(items[:half]), list(items[half:]))
    for position in range(len(items)) if half else ():
        yield [*items[:position], *items[position + 1 :]]


def with_one_changed(
    items: Sequence[Item], changes: Callable[[Item], Iterable[Item]]
) -> Iterator[list[Item]]:
    for position, item in enumerate(items):
        for other in changes(item):
            yield [*items[:position], other, *items[position + 1 :]]


def below(number: int) -> list[int]:
    """Simpler whole numbers."""
    power_of_2 = 1 << max(0, number.bit_length() - 1)
    simpler = 0, 1, number // 10, number // 2, power_of_2, number - 1
    return [own for own in dict.fromkeys(simpler) if 0 <= own < number]
