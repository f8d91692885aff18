"""Our own answers, for their bounds. The length of their trips does not matter here."""

from dataclasses import replace
from typing import Any

from ..basics.radius import Radius
from ..methods.questions import solved_within
from ..methods.solve import checked_options, solved, watcher
from ..model.answer import Answer
from ..model.instance import Instance
from ..model.question import Find


def own_answer(
    instance: Instance,
    method: str,
    find: Find = "radius",
    radius: Radius | None = None,
    guide: str = "auto",
    time_limit: float | None = None,
    progress: Any = None,
) -> Answer:
    method, settings, seconds = checked_options(instance, method, 0, guide, time_limit)
    settings = replace(settings, shortens_trips=False)
    with watcher(progress) as callback:
        if find == "radius" or radius is None:
            return solved(instance, method, settings, seconds, callback)
        return solved_within(instance, find, radius, method, settings, seconds, callback)
