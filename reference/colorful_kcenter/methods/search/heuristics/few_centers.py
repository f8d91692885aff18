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
_MOST_ROUGH = 4_000
_LONG_STEP, _SHORT_STEP = 0.04, 0.007  # Shares of the radius.
_FAR_THROWS = 0.6
_PATIENCE = 60


class FewCenters:
    """Each step offers what it finds to the incumbent."""

    def __init__(self, incumbent: Incumbent, descent: Descent, random: Random) -> None:
        self._incumbent, self._descent, self._random = incumbent, descent, random
        self._view = incumbent.view

    def rearrange(
        self, start: Sequence[int], picture: Picture, size: int, work: int
    ) -> Sequence[int]:
        """Try other arrangements on the picture's sites. Returns the one that is worth refining."""
        if not self._view.all_firm:
            sample = self._sample(
                picture, picture.sites, min(_MOST_ROUGH, size // _ROUGH_SAMPLE), start
            )
            return self._relocate(sample, start, work, _LONG_STEP, _FAR_THROWS)
        step = 1 + len(picture.heads) * _ROUGH_SAMPLE // size
        watched = self._watched(picture.heads[::step], picture.sites[::step], start)
        with within_budget(work):
            while not watched.best.closed:
                watched.descend_from(_at_random(watched.best, self._random), step=4)
        return watched.hand_over()

    def refine(self, start: Sequence[int], picture: Picture, size: int, work: int) -> None:
        """Move the centers a little, on a sample of about so many points and sites."""
        space = self._view.space
        sites = evenly(picture.order if space.symmetric else range(space.sites), size)
        sites += picture.sites
        if not self._view.all_firm:
            self._relocate(self._sample(picture, sites, size, start), start, work, _SHORT_STEP, 0)
        elif space.size <= 2 * size:
            with within_budget(work):
                self._descent.improve(_PATIENCE, step=36)
        else:
            watched = self._watched([*picture.heads, *evenly(picture.order, size)], sites, start)
            with within_budget(work):
                watched.descend_from(watched.best.centers, step=36)
            watched.hand_over()

    def drawn_from(self, picture: Picture, opening: Sequence[float]) -> list[int]:
        """Centers drawn as the LP opens them. Each uses up one center's worth around it."""
        left, centers = list(opening), list[int]()
        for _ in range(self._view.k):
            if sum(left) <= 0:
                break
            (drawn,), worth = self._random.choices(range(len(left)), left), 1.0
            for site in picture.kernels.sites_beside(drawn, len(left)):
                left[site], worth = max(0.0, left[site] - worth), worth - left[site]
                if worth <= 0:
                    break
            if self._view.open_to(centers) >> picture.sites[drawn] & 1:
                centers.append(picture.sites[drawn])
        return centers or list(self._incumbent.centers)

    def _sample(
        self, picture: Picture, sites: Sequence[int], size: int, kept: Sequence[int]
    ) -> Sample:
        colors = drawn_colors(self._view, picture.order, size)
        return Sample(self._view, colors, [*sites, *kept, *self._incumbent.centers])

    def _relocate(
        self, sample: Sample, start: Sequence[int], work: int, step: float, far: float
    ) -> list[int]:
        best = Incumbent(sample.view, sample.positions(start))
        with within_budget(work):
            Relocation(best, self._random).run(best.centers, min(step, self._incumbent.gap), far)
        self._incumbent.offer(centers := sample.originals(best.centers))
        return centers

    def _watched(
        self, points: Sequence[int], sites: Sequence[int], start: Sequence[int]
    ) -> "_Watched":
        return _Watched(self._incumbent, self._descent, points, sites, start, self._random)


class _Watched:
    """A sample of points that must all be covered. It shares its critical points with the whole."""

    def __init__(
        self,
        incumbent: Incumbent,
        descent: Descent,
        points: Sequence[int],
        sites: Sequence[int],
        start: Sequence[int],
        random: Random,
    ) -> None:
        self._incumbent, self._random, view = incumbent, random, incumbent.view
        self._shared = descent.critical.weights if descent.critical else {}
        required = [p for need in view.needs for p in filter(need.points.__contains__, points)]
        required = list(dict.fromkeys([*self._shared, *required, min(view.needs[0].points)]))
        self._sample = Sample(view, [(required, len(required))], [*sites, *start])
        self._critical = list(range(len(self._shared)))
        self.best = Incumbent(self._sample.view, self._sample.positions(start))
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

    def hand_over(self) -> Sequence[int]:
        self._shared |= {self._sample.points[point]: 1 for point in self._found}
        self._incumbent.offer(centers := self._sample.originals(self.best.centers))
        return centers


def _at_random(incumbent: Incumbent, random: Random) -> list[int]:
    centers: list[int] = []
    while room := incumbent.view.open_to(centers):
        centers.append(random.choice(members(room)))
    return centers
