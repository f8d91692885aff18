"""Look for k centers that cover every point, by swaps under weights that grow on each point that
stays uncovered (after Zhang, Lü, Su, Li, Fang and Ma, IJCAI 2020). A failure proves nothing."""

from collections.abc import Sequence
from random import Random

from ....basics.effort import spend
from ...lp.covering import Covering

_BATCH = 200


class Weighting:
    """For a covering with only firm points and no quotas. It goes on where it left off."""

    def __init__(self, covering: Covering, start: Sequence[int], random: Random) -> None:
        self._covering, self._random = covering, random
        self._options = [list(row) for row, _ in covering.rows]  # The columns of each row.
        self._served: list[list[int]] = [[] for _ in covering.centers]  # The rows of each column.
        for row, columns in enumerate(self._options):
            for column in columns:
                self._served[column].append(row)
        self._weight = [1] * len(self._options)
        self._count = [0] * len(self._options)
        self._owner = [0] * len(self._options)  # The sum of the open columns that serve a row.
        self._uncovered = set(range(len(self._options)))
        self._loss: dict[int, int] = {}  # By open column, the weight that it alone serves.
        self._age = [0] * len(covering.centers)
        self._step = 0
        self._recent = -1, -1
        entries = sum(map(len, self._options))
        self._step_work = (
            60
            + covering.incidence.k
            + entries**2 // (2 + len(self._options) * len(self._served) * 2)
        )
        spend(entries)
        for column in covering.count_row(map(covering.stand_ins.__getitem__, start), 1):
            self._open(column)

    def run(self, steps: int) -> list[int] | None:
        k = self._covering.incidence.k
        for step in range(steps if k and all(self._options) else 0):
            if not self._uncovered:
                break
            if not step % _BATCH:
                spend(self._step_work * min(_BATCH, steps - step))
            self._step += 1
            row = self._random.choice(sorted(self._uncovered))
            entering, leaving = self._best_swap(row, len(self._loss) >= k)
            if entering >= 0:
                self._open(entering)
            if leaving >= 0:
                self._close(leaving)
            self._recent = entering, leaving
            for row in self._uncovered:
                self._weight[row] += 1
        return None if self._uncovered else [self._covering.centers[c] for c in self._loss]

    def _best_swap(self, row: int, full: bool) -> tuple[int, int]:
        """Bring in a column of this row. The last two that moved stay as they are."""
        count, weight, owner, loss, age = (
            self._count,
            self._weight,
            self._owner,
            self._loss,
            self._age,
        )
        newest, latest_out = self._recent
        if len(loss) == 1:
            newest = -1
        cheapest = min([(loss[c], age[c], c) for c in loss if c != newest]) if full else (0, 0, -1)
        best: tuple[int, int, int, int] | None = None
        for entering in self._options[row]:
            if entering == latest_out and len(self._options[row]) > 1:
                continue
            gain, relief = 0, dict[int, int]()
            for other in self._served[entering]:
                if not (covers := count[other]):
                    gain += weight[other]
                elif covers == 1:
                    relief[owner[other]] = relief.get(owner[other], 0) + weight[other]
            cost, since, leaving = cheapest
            if full:
                for column, saved in relief.items():
                    if loss[column] - saved < cost and column != newest:
                        cost, since, leaving = loss[column] - saved, age[column], column
            if best is None or (cost - gain, age[entering] + since) < best[:2]:
                best = cost - gain, age[entering] + since, entering, leaving
        return best[2:] if best else (-1, -1)

    def _open(self, column: int) -> None:
        self._age[column], self._loss[column] = self._step, 0
        for row in self._served[column]:
            if not self._count[row]:
                self._uncovered.remove(row)
                self._loss[column] += self._weight[row]
            elif self._count[row] == 1:
                self._loss[self._owner[row]] -= self._weight[row]
            self._count[row] += 1
            self._owner[row] += column

    def _close(self, column: int) -> None:
        self._age[column] = self._step
        del self._loss[column]
        for row in self._served[column]:
            self._count[row] -= 1
            self._owner[row] -= column
            if not self._count[row]:
                self._uncovered.add(row)
            elif self._count[row] == 1:
                self._loss[self._owner[row]] += self._weight[row]
