"""The sizes that a program has coped with, so that little time goes to cases it cannot answer."""

from dataclasses import dataclass, field


@dataclass
class TriedSizes:
    """Each size is a number of points and a k."""

    _answered: set[tuple[int, int]] = field(default_factory=set)
    _given_up: set[tuple[int, int]] = field(default_factory=set)

    def add(self, n: int, k: int, was_given_up: bool) -> None:
        (self._given_up if was_given_up else self._answered).add((n, k))

    def seems_beyond(self, n: int, k: int) -> bool:
        """A case no larger was given up, and none as large was answered."""
        return any(n >= points and k >= centers for points, centers in self._given_up) and not any(
            n <= points and k <= centers for points, centers in self._answered
        )
