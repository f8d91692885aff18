"""A large instance in small: every so many of its points, and some of its sites."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from ....basics.effort import spend
from ....model.need import Need
from ..view import View


class Sample:
    """Its colors have no weights and share no point, and each is a run of numbers.

    Nothing that is found on it is taken on trust.
    """

    def __init__(
        self, whole: View, colors: Sequence[tuple[list[int], int]], sites: Iterable[int]
    ) -> None:
        """For each color, its points and how many of them must be covered."""
        self.points = [point for points, _ in colors for point in points]
        kept = [site for quota in whole.quotas for site in quota.sites[: quota.least + 1]]
        self.sites = list(dict.fromkeys([*sites, *kept, *whole.existing]))
        self._position = position = {site: number for number, site in enumerate(self.sites)}
        starts = accumulate((len(points) for points, _ in colors), initial=0)
        needs = [
            Need(start, frozenset(range(start, start + len(points))), required)
            for start, (points, required) in zip(starts, colors, strict=False)
        ]
        quotas = [
            replace(quota, sites=tuple(position[s] for s in quota.sites if s in position))
            for quota in whole.quotas
        ]
        kernels = whole.kernels.part(self.points, self.sites)
        self.view = View(kernels, whole.k, needs, quotas, self.positions(whole.existing))

    def positions(self, sites: Iterable[int]) -> list[int]:
        return [self._position[site] for site in sites]

    def originals(self, positions: Iterable[int]) -> list[int]:
        return [self.sites[position] for position in positions]


def drawn_colors(view: View, order: Sequence[int], size: int) -> list[tuple[list[int], int]]:
    """About so many points at even steps through the order. A heavy point may come many times."""
    colors, held = [], sum(len(need.points) for need in view.needs)
    position = dict(zip(order, range(len(order)), strict=True)) if len(view.needs) > 4 else None
    for need in view.needs:
        if position:
            own = sorted(need.points & position.keys(), key=position.__getitem__)
        else:
            own = list(filter(need.points.__contains__, order))
        own = own or sorted(need.points)
        spend(3 * len(own))
        draws = max(len(need.points) * size // held, size // (2 * len(view.needs)), 1)
        if need.weights and not need.firm:
            points = _by_weight(own, need, min(draws, 4 * len(own)))
        else:
            points = evenly(own, draws)
        colors.append((points, -(-need.required * len(points) // need.total)))
    return colors


def evenly(items: Sequence[int], count: int) -> list[int]:
    if count >= len(items):
        return list(items)
    return [items[(2 * i + 1) * len(items) // (2 * count)] for i in range(count)]


def _by_weight(points: Sequence[int], need: Need, draws: int) -> list[int]:
    ends, drawn = list(accumulate(map(need.weight, points))), list[int]()
    for point, end in zip(points, ends, strict=True):
        drawn += [point] * ((2 * draws * end + ends[-1]) // (2 * ends[-1]) - len(drawn))
    return drawn
