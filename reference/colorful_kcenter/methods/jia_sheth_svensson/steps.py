"""The candidates at one radius ρ. From the optimum up, one of them has k centers within 3ρ."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from operator import le

from ...basics.bitsets import bitset, members
from ...basics.effort import spend
from ...basics.errors import LimitError
from ..any_metric import Candidate
from .neighborhoods import Amounts, Garden, State, centers_of_maximal, union
from .rounding import Head, close_some, coverage, heads, open_all

ROUNDED = "rounding the flowers (step 0)"
MERGED = "merged balls (step 1)"
GUESSED = "guessed centers (step 2)"
FINISHED = "dense sets and flowers (steps 3 to 6)"

# Step 5 takes a bit for each pair of states.
MAX_STATES = 40_000
# Beyond this many, states are searched again rather than remembered.
_MAX_SEEN = 200_000


class Steps:
    """Each step is a method, so that the audit can leave it out."""

    def __init__(self, garden: Garden) -> None:
        self.garden = garden
        self.colors = len(garden.problem.needs)
        self.most_merges = min(self.colors - 1, garden.problem.k // 2)
        self.guesses_per_color = 3 * (self.colors // 2)  # g
        self._seen: set[tuple[State, Amounts, int]] = set()

    def first_cover(self) -> Candidate | None:
        return next((c for c in self.candidates() if self.garden.is_a_cover(c[1])), None)

    def candidates(self) -> Iterator[Candidate]:
        garden = self.garden
        if (found := heads(garden, garden.start, garden.start.left)) is None:
            return
        yield ROUNDED, self.close(garden.start, found)
        widest, fullest = map(centers_of_maximal, (garden.triple_balls, garden.balls))
        for count in reversed(range(self.most_merges + 1)):
            for points in combinations(widest, count):
                state = self.merged(points)
                if count < self.colors - 1:
                    yield from self._guessing(state, fullest, ())
                elif (found := heads(garden, state, state.left)) is not None:
                    yield MERGED, open_all(state, found)

    def close(self, state: State, found: Sequence[Head]) -> tuple[int, ...]:
        return close_some(state, found)

    def merged(self, points: Sequence[int]) -> State:
        """Step 1. Each of these points stands in for two centers."""
        covered = union(self.garden.triple_balls, points)
        return self.garden.start.after(
            points, 2 * len(points), self.garden.amounts(covered), covered
        )

    def apart_from(self, center: int, centers: list[int]) -> list[int]:
        """Those that step 1 would not have merged with this center."""
        spend(len(centers))
        near = self.garden.double_balls
        return [other for other in centers if not near[other] & near[center]]

    def gain(self, state: State, center: int, color: int) -> tuple[int, int]:
        """The most of a color that a flower around this ball adds, and that flower's point."""
        garden, need = self.garden, self.garden.problem.needs[color]
        beyond, points = state.left & ~garden.balls[center], members(garden.balls[center])
        spend(6 * len(points))
        return max((need.amount_in(garden.flower(q) & beyond), q) for q in points)

    def guessed(self, state: State, center: int, point: int) -> State:
        """Step 3. Only the ball is taken from the need, so the rest of the flower is a reserve."""
        credit = self.garden.amounts(self.garden.balls[center] & state.left)
        return state.after([point], 1, credit, self.garden.flower(point))

    def dense_sets(self, left: int, thresholds: Amounts) -> Iterator[tuple[list[int], int]]:
        """Step 4: each I and its D. One pass is enough, as no ball grows denser."""
        balls = self.garden.balls
        for j in self.garden.sites:
            for need, tau in zip(self.garden.problem.needs, thresholds, strict=False):
                spend(10)
                if need.amount_in(dense := balls[j] & left) > 2 * tau:
                    near = members(self.garden.flower(j))
                    inner = [i for i in near if need.amount_in(balls[i] & dense) > tau]
                    points = left & union(balls, inner)
                    yield inner, points
                    left &= ~points

    def choices(self, state: State, thresholds: Amounts) -> list[State]:
        """Step 5: at most one center from each dense set."""
        garden, states = self.garden, [state]
        for inner, points in self.dense_sets(state.left, thresholds):
            options = {garden.amounts(garden.balls[i] & points): [i] for i in inner}
            options[(0,) * self.colors] = []
            further = (
                s.after(i, len(i), held, points) for s in states for held, i in options.items()
            )
            states = self.undominated([s for s in further if s.budget >= 0])
        return states

    def undominated(self, states: list[State]) -> list[State]:
        """A state is dropped if another has as much budget, and needs as little."""
        if len(states) > MAX_STATES:
            raise LimitError(
                f"this method would compare {len(states):,} choices of centers at once, and the "
                f"limit is {MAX_STATES:,}; use the method auto"
            )
        spend(len(states) * self.colors * (25 + len(states) // 500))
        order = sorted(states, key=lambda state: (-state.budget, state.need))
        # For each state, the bit set of the earlier ones that need no more in the colors so far.
        rivals = [(1 << place) - 1 for place in range(len(order))]
        for needs in zip(*(state.need for state in order), strict=True):
            passed = 0
            for place in sorted(range(len(order)), key=needs.__getitem__):
                rivals[place] &= passed
                passed |= 1 << place
        return [state for state, better in zip(order, rivals, strict=True) if not better]

    def allowed(self, left: int, thresholds: Amounts) -> int:
        """Step 6: the points whose flowers are cheap to close."""
        caps, flower = [3 * tau for tau in thresholds], self.garden.flower
        return bitset(
            j for j in members(left) if all(map(le, self.garden.amounts(flower(j) & left), caps))
        )

    def finished(self, state: State, thresholds: Amounts) -> Iterator[tuple[int, ...]]:
        """Steps 4 to 6, given τ for each color but the exempt one."""
        states = self.choices(state, thresholds)
        allowed = self.allowed(states[0].left, thresholds)
        for sparse in states:
            if (found := heads(self.garden, sparse, allowed)) is not None:
                yield self.close(sparse, found)

    def _guessing(self, state: State, centers: list[int], gains: Amounts) -> Iterator[Candidate]:
        """Steps 2 and 3. `centers` are those that can be in one solution with the guessed ones."""
        yield GUESSED, state.opened
        g = self.guesses_per_color
        color, turn = divmod(len(gains), g)
        thresholds = gains[g - 1 :: g]
        if not self._is_new(state, (len(gains), *thresholds, *gains[-1:]), centers):
            return
        if not self._could_suffice(state, centers):
            return
        if color == self.colors - 1:
            yield from ((FINISHED, found) for found in self.finished(state, thresholds))
            return
        found = {center: self.gain(state, center, color) for center in centers}
        for center in sorted(centers, key=lambda center: -found[center][0]):
            gain, point = found[center]
            if state.budget and (not turn or gain <= gains[-1]):
                after = self.guessed(state, center, point)
                yield from self._guessing(after, self.apart_from(center, centers), (*gains, gain))

    def _is_new(self, state: State, progress: Amounts, centers: list[int]) -> bool:
        """The same guesses come in many orders."""
        if (key := (state, progress, bitset(centers))) in self._seen:
            return False
        if len(self._seen) < _MAX_SEEN:
            self._seen.add(key)
        return True

    def _could_suffice(self, state: State, centers: list[int]) -> bool:
        """False only if no choice of these centers meets the need. The cheap test comes first."""
        garden = self.garden
        held = [garden.amounts(garden.balls[center] & state.left) for center in centers]
        columns = (sorted(column, reverse=True) for column in zip(*held, strict=True))
        if not all(map(le, state.need, (sum(column[: state.budget]) for column in columns))):
            return False
        return coverage(garden, state, union(garden.balls, centers)) is not None
