"""The candidates at one radius ρ. From the optimum up, one of them has k centers within 3ρ."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from operator import le

from ...basics.bitsets import bitset, members
from ...basics.effort import spend
from ..lp.dominance import maximal
from .rounding import Amounts, Garden, State, close_some, open_all

Candidate = tuple[str, tuple[int, ...]]  # The step that it comes from, and its centers.


class Steps:
    def __init__(self, garden: Garden) -> None:
        self.garden = garden
        self.colors = len(garden.problem.needs)
        self.guesses_per_color = 3 * (self.colors // 2)  # g

    def candidates(self) -> Iterator[Candidate]:
        garden, everyone = self.garden, self.garden.start.left
        if (heads := garden.heads(garden.start, everyone)) is None:
            return
        yield "rounding the flowers (step 0)", close_some(garden.start, heads)
        for count in reversed(range(min(self.colors - 1, garden.problem.k // 2) + 1)):
            for points in combinations(self._widest, count):
                state = self.merged(points)
                if (heads := garden.heads(state, everyone)) is None:
                    continue
                if count == self.colors - 1:
                    yield "merged balls (step 1)", open_all(state, heads)
                else:
                    yield from self._guessing(state, self._fullest, ())

    def merged(self, points: Sequence[int]) -> State:
        """Step 1. Each of these points stands in for two centers."""
        covered = bitset(j for point in points for j in members(self._triple_balls[point]))
        start = self.garden.start
        return start.after(points, 2 * len(points), self.garden.amounts(covered), covered)

    def gain(self, state: State, center: int, color: int) -> tuple[int, int]:
        """The most of a color that a flower around this ball adds, and that flower's point."""
        garden, need = self.garden, self.garden.problem.needs[color]
        beyond, points = state.left & ~garden.balls[center], members(garden.balls[center])
        spend(6 * len(points))
        return max((need.amount_in(garden.flowers[q] & beyond), q) for q in points)

    def guessed(self, state: State, center: int, point: int) -> State:
        """Step 3. Only the ball is taken from the need, so the rest of the flower is a reserve."""
        credit = self.garden.amounts(self.garden.balls[center] & state.left)
        return state.after([point], 1, credit, self.garden.flowers[point])

    def dense_sets(self, left: int, thresholds: Amounts) -> Iterator[tuple[list[int], int]]:
        """Step 4: each I and its D."""
        balls = self.garden.balls
        for j in self.garden.sites:
            for need, tau in zip(self.garden.problem.needs, thresholds, strict=False):
                spend(10)
                if need.amount_in(dense := balls[j] & left) > 2 * tau:
                    near = members(self.garden.flowers[j])
                    inner = [i for i in near if need.amount_in(balls[i] & dense) > tau]
                    points = left & bitset(p for i in inner for p in members(balls[i]))
                    yield inner, points
                    left &= ~points

    def finished(self, state: State, thresholds: Amounts) -> Iterator[tuple[int, ...]]:
        """Steps 4 to 6, given τ for each color but the exempt one."""
        garden, states = self.garden, [state]
        for inner, points in self.dense_sets(state.left, thresholds):
            options = {garden.amounts(garden.balls[i] & points): [i] for i in inner}
            options[(0,) * self.colors] = []
            further = (
                s.after(i, len(i), held, points) for s in states for held, i in options.items()
            )
            states = _undominated([s for s in further if s.budget >= 0])
        allowed = self.allowed(states[0].left, thresholds)
        for sparse in states:
            if (heads := garden.heads(sparse, allowed)) is not None:
                yield close_some(sparse, heads)

    def allowed(self, left: int, thresholds: Amounts) -> int:
        """Step 6: the points whose flowers are cheap to close."""
        caps, flowers = [3 * tau for tau in thresholds], self.garden.flowers
        return bitset(
            j for j in members(left) if all(map(le, self.garden.amounts(flowers[j] & left), caps))
        )

    def _guessing(self, state: State, centers: list[int], gains: Amounts) -> Iterator[Candidate]:
        """Steps 2 and 3. `centers` are those that can be in one solution with the guessed ones."""
        yield "guessed centers (step 2)", state.opened
        g = self.guesses_per_color
        color, turn = divmod(len(gains), g)
        if color == self.colors - 1:
            finished = self.finished(state, gains[g - 1 :: g])
            yield from (("dense sets and flowers (steps 3 to 6)", found) for found in finished)
            return
        if not self._could_suffice(state, centers):
            return
        found = {center: self.gain(state, center, color) for center in centers}
        for center in sorted(centers, key=lambda center: -found[center][0]):
            gain, point = found[center]
            if not turn or gain <= gains[-1]:
                others = [
                    c for c in centers if not self._double_balls[c] & self._double_balls[center]
                ]
                yield from self._guessing(
                    self.guessed(state, center, point), others, (*gains, gain)
                )

    def _could_suffice(self, state: State, centers: list[int]) -> bool:
        held = [self.garden.amounts(self.garden.balls[center] & state.left) for center in centers]
        best = (
            sum(sorted(column, reverse=True)[: state.budget]) for column in zip(*held, strict=True)
        )
        return state.budget > 0 and all(map(le, state.need, best))

    @cached_property
    def _double_balls(self) -> list[int]:
        instance = self.garden.problem.instance
        return instance.space.balls(instance.reach(2 * self.garden.radius))

    @cached_property
    def _triple_balls(self) -> list[int]:
        instance = self.garden.problem.instance
        return instance.space.balls(instance.reach(3 * self.garden.radius))

    @cached_property
    def _fullest(self) -> list[int]:
        return _with_maximal(self.garden.balls)

    @cached_property
    def _widest(self) -> list[int]:
        return _with_maximal(self._triple_balls)


def _with_maximal(balls: Sequence[int]) -> list[int]:
    """Some solution uses only the centers whose balls lie in no other."""
    return sorted({*maximal(dict(enumerate(balls)), balls.__getitem__).values()})


def _undominated(states: list[State]) -> list[State]:
    """Step 5 keeps a state only if none has as much budget and needs as little."""
    kept: list[State] = []
    for state in sorted(states, key=lambda state: (-state.budget, state.need)):
        spend(10 + 4 * len(kept))
        if not any(all(map(le, other.need, state.need)) for other in kept):
            kept.append(state)
    return kept
