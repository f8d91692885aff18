"""Better centers for a large instance, sought on samples of it."""

from collections.abc import Sequence
from random import Random

from ....basics.bitsets import members
from ....basics.effort import within_budget
from ..incumbent import Incumbent
from .coarsening import Picture
from .descent import Descent
from .relocation import Relocation
from .sample import Sample, drawn_colors, evenly

_ROUGH_SAMPLE = 5  # A rough sample has one in so many of a fine one's points.
_LONG_STEP, _SHORT_STEP = 0.02, 0.005  # Shares of the radius.
_FAR_THROWS = 0.6
_PATIENCE = 60


def rearrange(
    incumbent: Incumbent, descent: Descent, picture: Picture, size: int, work: int, random: Random
) -> None:
    """Try other arrangements of the centers, on the picture's sites."""
    if not incumbent.view.all_firm:
        _relocate(incumbent, picture, picture.sites, size // _ROUGH_SAMPLE, work, random, far=True)
        return
    step = 1 + len(picture.heads) * _ROUGH_SAMPLE // size
    watched = _Watched(incumbent, descent, picture.heads[::step], picture.sites[::step], random)
    with within_budget(work):
        while not watched.best.closed:
            watched.descend_from(_at_random(watched.best, random), step=4)
    watched.hand_over()


def refine(
    incumbent: Incumbent, descent: Descent, picture: Picture, size: int, work: int, random: Random
) -> None:
    """Move the centers a little, on a sample of about so many points and sites."""
    view = incumbent.view
    sites = evenly(picture.order if view.space.symmetric else range(view.space.sites), size)
    if not view.all_firm:
        _relocate(incumbent, picture, [*sites, *picture.sites], size, work, random, far=False)
    elif view.space.size <= 2 * size:
        with within_budget(work):
            descent.improve(_PATIENCE, step=36)
    else:
        points = [*picture.heads, *evenly(picture.order, size)]
        watched = _Watched(incumbent, descent, points, [*sites, *picture.sites], random)
        with within_budget(work):
            watched.descend_from(watched.best.centers, step=36)
        watched.hand_over()


def _relocate(
    incumbent: Incumbent,
    picture: Picture,
    sites: Sequence[int],
    size: int,
    work: int,
    random: Random,
    far: bool,
) -> None:
    view = incumbent.view
    sample = Sample(view, drawn_colors(view, picture.order, size), [*sites, *incumbent.centers])
    best = Incumbent(sample.view, sample.positions(incumbent.centers))
    step = min(incumbent.gap / 2, _LONG_STEP if far else _SHORT_STEP)
    with within_budget(work):
        Relocation(best, random).run(best.centers, step, _FAR_THROWS if far else 0)
    incumbent.offer(sample.originals(best.centers))


class _Watched:
    """A sample of points that must all be covered. It shares its critical points with the whole."""

    def __init__(
        self,
        incumbent: Incumbent,
        descent: Descent,
        points: Sequence[int],
        sites: Sequence[int],
        random: Random,
    ) -> None:
        self._incumbent, self._random, view = incumbent, random, incumbent.view
        self._shared = descent.critical.weights if descent.critical else {}
        required = [p for need in view.needs for p in filter(need.points.__contains__, points)]
        required = list(dict.fromkeys([*self._shared, *required, min(view.needs[0].points)]))
        self._sample = Sample(view, [(required, len(required))], [*sites, *incumbent.centers])
        self._critical = list(range(len(self._shared)))
        self.best = Incumbent(self._sample.view, self._sample.positions(incumbent.centers))
        self._found: dict[int, int] = {}

    def descend_from(self, start: Sequence[int], step: int) -> None:
        trial = Incumbent(self._sample.view, start)
        descent = Descent(trial, self._critical, self._random, watch=True)
        assert descent.critical
        try:
            descent.improve(_PATIENCE, step)
        finally:
            if trial.radius <= self.best.radius:
                self.best, self._found = trial, descent.critical.weights

    def hand_over(self) -> None:
        self._shared |= {self._sample.points[point]: 1 for point in self._found}
        self._incumbent.offer(self._sample.originals(self.best.centers))


def _at_random(incumbent: Incumbent, random: Random) -> list[int]:
    centers: list[int] = []
    while room := incumbent.view.open_to(centers):
        centers.append(random.choice(members(room)))
    return centers
