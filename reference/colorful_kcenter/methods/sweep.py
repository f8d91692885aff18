"""The least radius, or the greatest share, for each of several k."""

import math
import time
import warnings
from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Literal

from ..basics import coerce
from ..basics.effort import Progress
from ..basics.errors import InputError, InputWarning, LimitError, NoRadiusError
from ..basics.limits import MAX_K
from ..basics.messages import Option
from ..basics.numbers import whole_number
from ..basics.radius import Number, Radius, as_radius
from ..model.answer import Answer, Interrupted
from ..model.asked import as_asked, check_has_a_question, given_radius
from ..model.certificate import Leaf
from ..model.instance import Instance
from ..model.obstacles import check_no_obstacle
from ..model.question import FINDS, Find
from .solve import checked_options, watcher
from .sweep_questions import Callback, SweptQuestion, SweptRadius, SweptShare

MOST_KS = 10_000


def sweep(
    instance: Instance,
    ks: Iterable[int],
    method: Literal["auto", "exact"] = "auto",
    *,
    find: Literal["radius", "share"] = "radius",
    radius: Radius | Number | str | None = None,
    seed: int = 0,
    guide: Literal["auto", "none", "glop"] = "auto",
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
) -> list[Answer]:
    """Find the least radius or the greatest share, with a proven bound, for each of several k.

    Centers for one k are the start for the next, and a bound for one k serves every smaller one.
    So as k grows, a radius and its bound never rise, and a share and its bound never fall.

    Parameters
    ----------
    instance : Instance
        Its own `k` is ignored.
    ks : iterable of int
        The numbers of new centers, such as ``range(1, 11)``.
    method : {"auto", "exact"}
        "auto" gives each k a fixed amount of work. "exact" goes on until it has each optimum.
    find : {"radius", "share"}
        The question of `solve`, or that of `greatest_share`.
    radius : Radius, number or str, optional
        For "share": a point within this distance is covered. By default, the instance's own.
    seed : int
        For the random choices. The same seed gives the same answers.
    guide : {"auto", "none", "glop"}
        Whether NumPy and OR-Tools may propose what is then checked exactly.
    time_limit : float, optional
        Seconds for the whole sweep. Each k may use an equal part of what is left. If others
        have used its part, it takes the centers of a smaller one and the bound of a greater one.
    progress : bool or callable, optional
        True shows a bar. A function is called with each `Progress`.

    Returns
    -------
    list of Answer
        By ascending `answer.k`. Each answers ``dataclasses.replace(instance, k=answer.k)``, which
        is the instance to give `verify`. `plot` draws the list as a curve. A k that has no answer,
        as when the quotas ask for more centers, is left out with an `InputWarning` that says why.

    Raises
    ------
    InputError
        If no radius is enough even for the greatest k, or an argument is not valid.
    LimitError
        If the search ends before it finds a radius for the greatest k.
    Interrupted
        On Ctrl-C. It holds the best answer so far for the k that was in hand.

    Examples
    --------
    >>> instance = Instance.from_points([(0,), (1,), (2,), (10,), (11,)], k=1)
    >>> [(answer.k, float(answer.radius)) for answer in sweep(instance, range(1, 4))]
    [(1, 9.0), (2, 1.0), (3, 1.0)]
    >>> [float(answer.share) for answer in sweep(instance, range(3), find="share", radius=1)]
    [0.0, 0.6, 1.0]
    """
    run = Sweep(instance, ks, find, radius, method, seed, guide, time_limit)
    run.solve(progress)
    for reason in run.left_out:
        warnings.warn(reason, InputWarning, stacklevel=2)
    return run.answers()


class Sweep:
    """It keeps what it has found if it is interrupted."""

    def __init__(
        self,
        instance: Instance,
        ks: Iterable[int],
        find: str,
        radius: object,
        method: str,
        seed: int,
        guide: str,
        time_limit: float | None,
    ) -> None:
        method, self._settings, self._seconds = checked_options(
            instance, method, seed, guide, time_limit
        )
        if method not in ("auto", "exact"):
            raise InputError(f"a sweep takes the method auto or exact, not {method}")
        asked = checked_find(find)
        check_has_a_question(asked, radius)
        self._instance = as_asked(instance, asked)
        self._question: SweptQuestion = SweptRadius(method)
        if asked == "share":
            given = coerce.optional(as_radius)(radius, "radius")
            self._question = SweptShare(method, given_radius(instance, asked, given))
        self._ks, self._found = checked_ks(ks), dict[int, Answer]()
        self._settings = replace(self._settings, answers=len(self._ks))
        self._unsearched: list[int] = []
        self.left_out: list[str] = []

    def solve(self, progress: object) -> None:
        """The greatest k goes first, as its bound holds for all the others."""
        order, seconds = [self._ks[-1], *self._ks[:-1]], self._seconds
        deadline = time.monotonic() + (math.inf if seconds is None else seconds)
        # Once a small k has centers, each later k has this many seconds set aside at the end.
        reserved: float | None = None
        with watcher(progress) as callback:
            for done, k in enumerate(order):
                left, later = deadline - time.monotonic(), len(order) - done - 1
                if reserved is not None and left <= reserved * later:
                    self._unsearched.append(k)
                    continue
                part = None if seconds is None else max(0, left) / (later + 1)
                if not (answer := self._solve_one(k, part, callback)):
                    continue
                if done:
                    self._settings = replace(self._settings, start=answer.centers)
                elif self._question.bound(answer):
                    self._settings = replace(self._settings, proven=answer.certificate)
                if (proof := answer.certificate.proof) and isinstance(proof[0], Leaf):
                    self._settings = replace(self._settings, leaf=proof[0])
                if done and later and reserved is None and deadline < math.inf:
                    reserved = max(0, deadline - time.monotonic()) / later
            self._see_to_a_bound(callback)

    def answers(self) -> list[Answer]:
        """Each takes the best centers of a smaller k, and the best bound of a greater one."""
        ks, question = sorted({*self._found, *self._unsearched}), self._question
        found = [self._found.get(k) for k in ks]
        best = _best_so_far(found, lambda new, old: question.cost(new) <= question.cost(old))
        proven = _best_so_far(
            found[::-1], lambda new, old: question.bound(new) >= question.bound(old)
        )
        answers = []
        for k, own, centers, bound in zip(ks, found, best, proven[::-1], strict=True):
            answer = centers
            if centers is not own or bound is not own:
                answer = question.joined(replace(self._instance, k=k), centers, bound, own)
            answers.append(_with_k(answer, k))
        return answers

    def _see_to_a_bound(self, callback: Callback) -> None:
        """Where no greater k has a bound above 0, a bisection finds the last k that has one."""

        def has_no_bound(k: int) -> bool:
            answer = self._solve_one(k, 0, callback)
            return not answer or not self._question.bound(answer)

        last = max((k for k in self._found if self._question.bound(self._found[k])), default=-1)
        bisect_left([k for k in self._unsearched if k > last], True, key=has_no_bound)

    def _solve_one(self, k: int, seconds: float | None, callback: Callback) -> Answer | None:
        told = callback and (lambda now: callback(replace(now, status=f"k = {k}: {now.status}")))
        try:
            instance = replace(self._instance, k=k)
            check_no_obstacle(instance)
            answer = self._question.solved(instance, self._settings, seconds, told)
        except Interrupted as interruption:
            self._found[k] = interruption.answer = _with_k(interruption.answer, k)
            raise
        except (NoRadiusError, LimitError) as error:
            if k == self._ks[-1]:
                raise
            if k not in self._unsearched:
                self.left_out.append(f"k = {k} is left out: {error}")
            return None
        self._found[k] = answer
        return answer


def checked_find(find: object) -> Find:
    if coerce.one_of(find, FINDS, "find") == "centers":
        raise InputError(
            *("a sweep tries each k, so it cannot go with ", Option("find", "centers")),
            *(", which seeks the least k; for the share at each k, say ", Option("find", "share")),
        )
    return "share" if find == "share" else "radius"


def checked_ks(ks: Iterable[int]) -> list[int]:
    given = ks[: MOST_KS + 1] if isinstance(ks, range) else coerce.items(ks, "ks")
    found = sorted({whole_number(k, "k") for k in given})
    if not 1 <= len(found) <= MOST_KS or found[-1] > MAX_K:
        raise InputError(f"a sweep takes 1 to {MOST_KS:,} values of k, each at most {MAX_K:,}")
    return found


def _best_so_far(
    answers: list[Answer | None], is_as_good: Callable[[Answer, Answer], bool]
) -> list[Answer]:
    """For each place, the best answer up to it. The first place must have one."""
    best: list[Answer] = []
    for own in answers:
        best.append(own if own and (not best or is_as_good(own, best[-1])) else best[-1])
    return best


def _with_k(answer: Answer, k: int) -> Answer:
    copy = replace(answer, k=k)
    vars(copy)["_rows"] = vars(answer)["_rows"]
    return copy
