"""The least radius for each of several k."""

import time
import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Literal

from ..basics import coerce
from ..basics.effort import Progress
from ..basics.errors import InputError, InputWarning, LimitError, NoRadiusError
from ..basics.limits import MAX_K
from ..basics.numbers import whole_number
from ..model.answer import Answer, Interrupted
from ..model.instance import Instance
from ..model.obstacles import obstacle
from .catalog import METHODS
from .outcome import Bound, Outcome
from .settings import Settings
from .solve import checked_answer, checked_options, solved, watcher

MOST_KS = 10_000


def sweep(
    instance: Instance,
    ks: Iterable[int],
    method: Literal["auto", "exact"] = "auto",
    *,
    seed: int = 0,
    guide: Literal["auto", "none", "glop"] = "auto",
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
) -> list[Answer]:
    """Find the least radius, and a proven lower bound on it, for each of several k.

    Centers for one k are the start for the next, and a bound for one k serves every smaller one.
    So neither the radius nor its bound ever rises with k.

    Parameters
    ----------
    instance : Instance
        Its own `k` is ignored.
    ks : iterable of int
        The numbers of new centers, such as ``range(1, 11)``.
    method : {"auto", "exact"}
        "auto" gives each k a fixed amount of work. "exact" goes on until it has each optimum.
    seed : int
        For the random choices. The same seed gives the same answers.
    guide : {"auto", "none", "glop"}
        Whether NumPy and OR-Tools may propose what is then checked exactly.
    time_limit : float, optional
        Seconds for the whole sweep. Each k may use an equal part of what is left.
    progress : bool or callable, optional
        True shows a bar. A function is called with each `Progress`.

    Returns
    -------
    list of Answer
        By ascending `answer.k`. Each answers ``dataclasses.replace(instance, k=answer.k)``, which
        is the instance to give `verify`. `plot` draws the list as a curve. A k for which no radius
        is found is left out, with an `InputWarning` that says why.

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
    """
    run = Sweep(instance, ks, method, seed, guide, time_limit)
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
        method: str,
        seed: int,
        guide: str,
        time_limit: float | None,
    ) -> None:
        self._instance = instance
        self._method, self._settings, self._seconds = checked_options(
            instance, method, seed, guide, time_limit
        )
        if self._method not in ("auto", "exact"):
            raise InputError(f"a sweep takes the method auto or exact, not {self._method}")
        self._ks, self._found = checked_ks(ks), dict[int, Answer]()
        self.left_out: list[str] = []

    def solve(self, progress: object) -> None:
        """The greatest k goes first, as its bound holds for all the others."""
        order, started = [self._ks[-1], *self._ks[:-1]], time.monotonic()
        settings, part = self._settings, None
        with watcher(progress) as callback:
            for done, k in enumerate(order):
                if self._seconds is not None:
                    part = max(0, started + self._seconds - time.monotonic()) / (len(order) - done)
                try:
                    answer = self._found[k] = self._solve_one(k, settings, part, callback)
                except Interrupted as interruption:
                    self._found[k] = interruption.answer = _with_k(interruption.answer, k)
                    raise
                except (NoRadiusError, LimitError) as error:
                    if not done:
                        raise
                    self.left_out.append(f"k = {k} is left out: {error}")
                    continue
                if done:
                    settings = replace(settings, start=answer.centers)
                else:
                    settings = replace(settings, bound=_bound(answer))

    def answers(self) -> list[Answer]:
        """Each takes the best centers of a smaller k, and the best bound of a greater one."""
        ks, answers = sorted(self._found), list[Answer]()
        for position, k in enumerate(ks):
            own = self._found[k]
            best = min([own, *answers[-1:]], key=lambda answer: answer.radius)
            proven = max((self._found[k] for k in ks[position:]), key=lambda a: a.lower_bound)
            if best is not own or proven is not own:
                outcome = Outcome(
                    centers=best.centers,
                    branch=best.branch,
                    guarantee=own.guarantee,
                    bound=_bound(proven),
                    notes=own.notes,
                )
                instance = replace(self._instance, k=k)
                own = checked_answer(instance, METHODS[self._method], self._method, outcome)
            answers.append(_with_k(own, k))
        return answers

    def _solve_one(
        self,
        k: int,
        settings: Settings,
        seconds: float | None,
        callback: Callable[[Progress], None] | None,
    ) -> Answer:
        if reason := obstacle(instance := replace(self._instance, k=k)):
            raise NoRadiusError(reason)
        told = callback and (lambda now: callback(replace(now, status=f"k = {k}: {now.status}")))
        return solved(instance, self._method, settings, seconds, told)


def checked_ks(ks: Iterable[int]) -> list[int]:
    given = ks[: MOST_KS + 1] if isinstance(ks, range) else coerce.items(ks, "ks")
    found = sorted({whole_number(k, "k") for k in given})
    if not 1 <= len(found) <= MOST_KS or found[-1] > MAX_K:
        raise InputError(f"a sweep takes 1 to {MOST_KS:,} values of k, each at most {MAX_K:,}")
    return found


def _bound(answer: Answer) -> Bound:
    return Bound(answer.lower_bound, answer.certificate.proof)


def _with_k(answer: Answer, k: int) -> Answer:
    copy = replace(answer, k=k)
    vars(copy)["_rows"] = vars(answer)["_rows"]
    return copy
