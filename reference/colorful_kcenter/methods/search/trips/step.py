"""The last step of `auto` and `exact`, and how much work it gets."""

from random import Random

from ....basics.effort import charging, within_budget, work_done
from ....basics.radius import Radius
from ....model.instance import Instance
from ...settings import Settings
from ..goals.goal import Goal
from ..kernels import LARGE
from ..plan import Ending, keeping_the_best
from .savings import Savings
from .shortening import Shortening

SHARE_OF_TIME = 0.05  # Of a time limit.
LEFT_OVER = "centers left over"
_PARTS = 15  # It gets one step for so many of the search.
_SMALL_WORK, _LEAST_WORK = 5_000_000, 200_000
_RESTART_WORK = 12 * _SMALL_WORK  # For all the answers of a sweep together.


def shorten_trips(
    instance: Instance, goal: Goal, radius: Radius, settings: Settings, ending: Ending
) -> Ending:
    """Give the goal centers that are as good, with shorter trips within the radius."""
    if not settings.shortens_trips or ending.interrupted:
        return ending
    step = _Step(instance, goal, radius, settings)
    with keeping_the_best() as later:
        step.run()
    with charging(None):
        step.hand_over()
    notes = (*dict.fromkeys([*ending.notes, *later.notes]), *step.notes())
    return Ending(notes, later.interrupted)


class _Step:
    def __init__(self, instance: Instance, goal: Goal, radius: Radius, settings: Settings) -> None:
        self._instance, self._goal, self._radius = instance, goal, radius
        self._random = Random(settings.seed)
        # In a sweep, a k that its neighbors settle has room to spare, so swaps are enough.
        self._restarts = bool(work_done()) or not settings.start
        self._restart_work = _RESTART_WORK // settings.answers
        self._search: Shortening | None = None
        self._is_filled = False

    def run(self) -> None:
        goal, start = self._goal, work_done()
        work = max(start // _PARTS, _SMALL_WORK if len(self._instance) < LARGE else _LEAST_WORK)
        # To place the centers that are left matters most, also where the search took no time.
        has_room = not goal.counts_centers and goal.view.open_to(goal.centers)
        with within_budget(max(work, _SMALL_WORK) if has_room else work):
            target = goal.to_match()
            if target.k and target.is_solved_by(goal.centers):
                savings = Savings(
                    self._instance, goal.view, target.k, self._radius, goal.centers, self._random
                )
                self._search = Shortening(target, savings, goal.centers, self._random)
                self._search.fill()
            self._is_filled = True
        if self._search and self._is_filled:
            with within_budget(work - (work_done() - start)):
                self._search.settle()
                if self._restarts:
                    with within_budget(self._restart_work):
                        self._search.restart()

    def hand_over(self) -> None:
        if self._search:
            self._goal.prefer(self._search.result())

    def notes(self) -> tuple[str, ...]:
        instance, goal = self._instance, self._goal
        left = instance.k - len(goal.centers)
        if not left or not instance.states_k or goal.counts_centers:
            return ()
        if not goal.view.open_to(goal.centers):
            why = "the limits allow no further site" if instance.limits else "every site is open"
        elif self._is_filled:
            why = "no further site was found that shortens a trip"
        else:
            why = "the search ended before it had placed them"
        return (f"{LEFT_OVER}: {left:,} of {instance.k:,}, as {why}",)
