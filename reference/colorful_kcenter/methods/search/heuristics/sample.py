"""A large instance in small: every so many of its points, and some of its sites."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, islice, pairwise

from ....basics.effort import spend
from ....model.limits import budget_in
from ....model.need import Need
from ...lp.view import View
from ..kernels.pure import Kernels


class Sample:
    """Its colors have no weights and share no point, and each is a run of numbers.

    Nothing that is found on it is taken on trust.
    """

    def __init__(
        self,
        whole: View,
        kernels: Kernels,
        colors: Sequence[tuple[list[int], int]],
        sites: Iterable[int],
    ) -> None:
        """For each color, its points and how many of them must be covered."""
        self.points = [point for points, _ in colors for point in points]
        kept = [
            site
            for limit in whole.limits
            for site in islice(limit.coefficients, max(0, limit.bound))
        ]
        self.sites = list(dict.fromkeys([*sites, *kept, *whole.existing]))
        self._position = position = {site: number for number, site in enumerate(self.sites)}
        starts = accumulate((len(points) for points, _ in colors), initial=0)
        needs = [
            Need(start, frozenset(range(start, start + len(points))), required)
            for start, (points, required) in zip(starts, colors, strict=False)
        ]
        limits = [limit.renumbered(position) for limit in whole.limits]
        self.kernels = kernels.part(self.points, self.sites)
        self.view = View(self.kernels.space, whole.k, needs, limits, self.positions(whole.existing))

    def positions(self, sites: Iterable[int]) -> list[int]:
        return [self._position[site] for site in sites]

    def originals(self, positions: Iterable[int]) -> list[int]:
        return [self.sites[position] for position in positions]


def drawn_colors(
    view: View, order: Sequence[int], size: int, hard: Sequence[int] = ()
) -> list[tuple[list[int], int]]:
    """About so many points at even steps through the order. A heavy point may come many times.

    The points that must all be covered make one color, which starts with the `hard` ones.
    """
    colors, held = [], sum(len(need.points) for need in view.needs)
    if mandatory := view.mandatory_points:
        drawn = evenly(
            [p for p in order if p in mandatory] or [min(mandatory)],
            1 + len(mandatory) * size // held,
        )
        points = [point for point in dict.fromkeys([*hard, *drawn]) if point in mandatory]
        colors.append((points, len(points)))
    for need in (need for need in view.needs if not need.mandatory):
        own = list(filter(need.points.__contains__, order))
        spend(len(order) // 3 + 2 * len(own))
        draws = max(len(own) * size // held, size // (2 * len(view.needs)), 1)
        if need.weights:
            points = _by_weight(own, need, min(draws, 4 * len(own)))
        else:
            points = evenly(own, draws)
        colors.append((points, -(-need.required * len(points) // need.total)))
    return colors


def evenly(items: Sequence[int], count: int) -> list[int]:
    if count >= len(items):
        return list(items)
    return [items[(2 * i + 1) * len(items) // (2 * count)] for i in range(count)]


def some_sites(view: View, order: Sequence[int], count: int) -> list[int]:
    """At even steps through the order. Under a budget, the cheapest of each step."""
    existing = {*view.existing}
    new = [site for site in order if site not in existing]
    if count >= len(new) or not (budget := budget_in(view.limits)):
        return evenly(new, count)
    steps = pairwise(step * len(new) // count for step in range(count + 1))
    return [min(new[start:end], key=budget.sizes.of) for start, end in steps]


def _by_weight(points: Sequence[int], need: Need, draws: int) -> list[int]:
    ends, drawn = list(accumulate(map(need.weight, points))), list[int]()
    for point, end in zip(points, ends, strict=True):
        drawn += [point] * ((2 * draws * end + ends[-1]) // (2 * ends[-1]) - len(drawn))
    return drawn
