"""Drop points from a failing instance that is too large to solve. Its witness stays good."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from ...basics.numbers import Exact
from ..generation.scope import Scope
from ..generation.sketch import Sketch
from .shrinking import Fails, GiveUp


def thinned(sketch: Sketch, bound: Exact, fails: Fails, scope: Scope) -> Sketch:
    """Runs of points go, ever shorter ones: in the order of the list, and then by position."""
    best = sketch

    def drop_runs(
        listed: Callable[[], Sequence[int]], part: Callable[[list[int]], Sketch | None], size: int
    ) -> None:
        nonlocal best
        start = 0
        while start < len(order := listed()):
            smaller = part(sorted([*order[:start], *order[start + size :]]))
            if smaller and smaller != best and scope.admits_large(smaller) and fails(smaller):
                best = smaller
            else:
                start += size

    def points(kept: list[int]) -> Sketch | None:
        return _with_only(best, kept, bound)

    def sites(kept: list[int]) -> Sketch | None:
        return best.only_sites(sorted({*kept, *best.witness}))

    with suppress(GiveUp):
        size = max(len(best.rows), len(best.sites))
        while size := min(size, max(len(best.rows), len(best.sites))) // 2:
            drop_runs(lambda: range(len(best.sites)), sites, size)
            drop_runs(lambda: _by_position(best), points, size)
            drop_runs(lambda: range(len(best.rows)), points, size)
    return best


def _by_position(sketch: Sketch) -> list[int]:
    return sorted(range(len(sketch.rows)), key=sketch.rows.__getitem__)


def _with_only(sketch: Sketch, kept: list[int], bound: Exact) -> Sketch | None:
    """A center stays while it serves a point that is kept, and otherwise k and the budget drop."""
    hubs = [*sketch.witness, *sketch.existing]
    rows = map(sketch.squares_from, hubs)
    busy = [hub for hub, row in zip(hubs, rows, strict=True) if any(row[i] <= bound for i in kept)]
    if not (witness := [center for center in sketch.witness if center in busy]):
        return None
    k = sketch.k - len(sketch.witness) + len(witness)
    budget = sketch.budget - sketch.price(sketch.witness) + sketch.price(witness)
    part = sketch.but(witness=witness, k=k, budget=budget)
    part = part.only(kept if sketch.sites else sorted({*kept, *busy}))
    served = part.amounts(part.served(part.witness, bound))
    cover = {color: min(amount, served.get(color, 0)) for color, amount in part.cover.items()}
    quotas = dict.fromkeys(part.totals, 0) | part.amounts(part.witness) if part.quotas else {}
    return part.but(cover=cover, quotas=quotas)
