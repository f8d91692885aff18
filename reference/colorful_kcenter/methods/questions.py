"""The questions about a given radius: `fewest_centers` and `greatest_share`."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from ..basics.bitsets import members
from ..basics.effort import Effort, Progress, charging, leaving_time
from ..basics.errors import InputError, InternalError, LimitError
from ..basics.messages import Option
from ..basics.numbers import Exact, shown
from ..basics.radius import ZERO, Number, Radius, as_radius
from ..basics.words import counted, listing
from ..judge.certificates import Refused, check_proof
from ..model.answer import Answer, Interrupted, with_rows
from ..model.asked import as_asked
from ..model.certificate import Certificate
from ..model.costs import cost_of
from ..model.instance import Instance
from ..model.obstacles import check_no_obstacle, limits_used, named, shortfall
from ..model.problem import Problem
from ..model.question import Find, Question
from ..model.reports.answers import question_rows
from ..model.service import Service
from .lp.implied_k import for_k
from .lp.view import View
from .search import plan
from .search.goals.given_radius import FewestCenters, GreatestShare
from .search.kernels import kernels_for
from .search.search import Search
from .search.trips.step import SHARE_OF_TIME, shorten_trips
from .settings import Settings
from .solve import Checked, checked_options, verified, watcher

Watch = Callable[[Progress], None] | bool | None

_NOT_ENOUGH = "no number of centers is enough"


def fewest_centers(
    instance: Instance,
    radius: Radius | Number | str,
    method: Literal["auto", "exact"] = "auto",
    *,
    seed: int = 0,
    guide: Literal["auto", "none", "glop"] = "auto",
    time_limit: float | None = None,
    progress: Watch = None,
) -> Answer:
    """Find the fewest new centers that meet every requirement within a given radius.

    The centers always meet the requirements and obey the quotas. The answer's `centers_bound` is
    a proven least number, and `optimal` says that the centers are that few. With everything
    required, this is the location set covering problem.

    Parameters
    ----------
    instance : Instance
        Its `k` is ignored. Existing centers serve, and are not counted.
    radius : Radius, number or str
        A point at exactly this distance is covered. On the globe it is in kilometers.
    method : {"auto", "exact"}
        "auto" stops after a fixed amount of work. "exact" goes on until it has the optimum.
    seed : int
        For the random choices. The same seed gives the same answer.
    guide : {"auto", "none", "glop"}
        Whether NumPy and OR-Tools may propose what is then checked exactly.
    time_limit : float, optional
        Seconds, after which the best answer so far is returned.
    progress : bool or callable, optional
        True shows a bar. A function is called with each `Progress`.

    Returns
    -------
    Answer
        With `centers`, `centers_bound`, `optimal`, and a `certificate` that `verify` checks. Its
        `radius` is the given one.

    Raises
    ------
    InputError
        If no number of centers is enough, or an argument is not valid.
    LimitError
        If the search ends before it finds any centers that obey the quotas.
    Interrupted
        On Ctrl-C. It holds the best answer so far.

    Examples
    --------
    >>> instance = Instance.from_points([(0,), (1,), (2,), (10,), (11,)], k=1)
    >>> answer = fewest_centers(instance, 1)
    >>> len(answer.centers), answer.centers_bound, answer.optimal
    (2, 2, True)
    """
    return answer_within(instance, "centers", radius, method, seed, guide, time_limit, progress)


def greatest_share(
    instance: Instance,
    radius: Radius | Number | str,
    method: Literal["auto", "exact"] = "auto",
    *,
    seed: int = 0,
    guide: Literal["auto", "none", "glop"] = "auto",
    time_limit: float | None = None,
    progress: Watch = None,
) -> Answer:
    """Find the greatest share of every color that k centers can cover within a given radius.

    The centers cover at least the answer's `share` of each color's total, and no k centers that
    obey the quotas reach more than its `share_bound`. Both are exact, and `optimal` says that they
    are equal. With one color, this is the maximal covering location problem.

    Parameters
    ----------
    instance : Instance
        Its `cover` is ignored, and so is a color whose total is 0. Existing centers serve beside
        the k new ones.
    radius : Radius, number or str
        A point at exactly this distance is covered. On the globe it is in kilometers.
    method : {"auto", "exact"}
        "auto" stops after a fixed amount of work. "exact" goes on until it has the optimum.
    seed : int
        For the random choices. The same seed gives the same answer.
    guide : {"auto", "none", "glop"}
        Whether NumPy and OR-Tools may propose what is then checked exactly.
    time_limit : float, optional
        Seconds, after which the best answer so far is returned.
    progress : bool or callable, optional
        True shows a bar. A function is called with each `Progress`.

    Returns
    -------
    Answer
        With `centers`, `share`, `share_bound`, `optimal`, and a `certificate` that `verify`
        checks. Its `radius` is the given one.

    Raises
    ------
    InputError
        If an argument is not valid.
    Interrupted
        On Ctrl-C. It holds the best answer so far.

    Examples
    --------
    >>> instance = Instance.from_points([(0,), (1,), (2,), (10,), (11,)], k=1)
    >>> answer = greatest_share(instance, 1)
    >>> answer.centers, answer.share, answer.optimal
    ((1,), Fraction(3, 5), True)
    """
    return answer_within(instance, "share", radius, method, seed, guide, time_limit, progress)


def answer_within(
    instance: Instance,
    find: Find,
    radius: object,
    method: str,
    seed: int = 0,
    guide: str = "auto",
    time_limit: float | None = None,
    progress: Watch = None,
) -> Answer:
    """Either question, by its name."""
    method, settings, time_limit = checked_options(instance, method, seed, guide, time_limit)
    if method not in ("auto", "exact"):
        raise InputError(
            Option("method", method), " finds only a radius; for a given one, use auto or exact"
        )
    given = as_radius(radius, "radius")
    check_no_obstacle(as_asked(instance, find))
    with watcher(progress) as callback:
        return solved_within(instance, find, given, method, settings, time_limit, callback)


def solved_within(
    instance: Instance,
    find: Find,
    given: Radius,
    method: str,
    settings: Settings,
    time_limit: float | None,
    callback: Callable[[Progress], None] | None,
    checked: Checked | None = None,
) -> Answer:
    asked = as_asked(instance, find)
    with charging(Effort(time_limit, callback)):
        with charging(None):
            goal = _started(asked, find, given, settings)
        search = Search(goal, settings)
        with plan.keeping_the_best() as ending, leaving_time(SHARE_OF_TIME):
            if settings.leaf and not goal.closed:
                goal.prove_by(settings.leaf, goal.cost)
            plan.run(search, to_the_end=method == "exact")
        ending = shorten_trips(asked, goal, given, settings, ending)
    if isinstance(goal, FewestCenters) and not goal.has_centers:
        raise KeyboardInterrupt if ending.interrupted else _why_no_centers(asked, goal, given)
    bound: Exact = int(goal.bound)
    proof = goal.proof
    if isinstance(goal, GreatestShare):
        bound, proof = goal.share_bound, for_k(asked.k, goal.view, goal.refuted_needs, proof)
    certificate = Certificate(
        tuple(sorted(goal.centers)),
        _beyond(instance, given),
        proof,
        question=Question("share" if find == "share" else "centers", given, bound),
    )
    answer = checked_within(instance, certificate, method, search.branch, ending.notes, checked)
    if ending.interrupted:
        raise Interrupted(answer)
    return answer


def _started(
    instance: Instance, find: Find, radius: Radius, settings: Settings
) -> FewestCenters | GreatestShare:
    view, kernels = View.of(Problem.of(instance)), kernels_for(instance.space, settings.guide)
    goal: FewestCenters | GreatestShare
    if find == "centers":
        barred = sum(len(quota.sites) - quota.room for quota in instance.group_quotas)
        view = replace(view, k=min(view.k, instance.new_sites.bit_count() - barred))
        goal = FewestCenters(view, kernels, (), instance.max_key(radius))
    else:
        view = replace(view, needs=[need for need in instance.classes.values() if need.total])
        goal = GreatestShare(view, kernels, settings.start, instance.max_key(radius))
        if (known := settings.proven) and known.question:
            goal.prove_at_most(Fraction(known.question.bound), known.proof)
    goal.start()
    return goal


def _beyond(instance: Instance, radius: Radius) -> Radius:
    """A greater radius, whose open balls are the closed balls of the given one."""
    key_scale, wider = instance.space.key_scale, Radius(radius.squared + 1)
    key = key_scale.max_key(radius)
    # On the globe there may be no next distance.
    return wider if key_scale.max_key(wider) == key else key_scale.radius(key + 1)


def checked_within(
    instance: Instance,
    certificate: Certificate,
    method: str,
    branch: str,
    notes: tuple[str, ...],
    checked: Checked | None = None,
) -> Answer:
    """It checks against the caller's own instance, and reports on the one that was asked."""
    centers, question = certificate.centers, certificate.question
    assert question
    asked, checked = as_asked(instance, question.find), checked or Checked()
    _, found = verified(instance, method, certificate, checked)
    achieved, is_share = checked.achieved[centers], question.find == "share"
    answer = Answer(
        method=method,
        centers=centers,
        radius=question.radius,
        covered={tally.color: tally.covered for tally in found},
        lower_bound=ZERO,
        optimal=achieved == question.bound,
        guarantee=None,
        branch=branch,
        notes=notes,
        certificate=certificate,
        trace=(),
        share=Fraction(achieved or 0) if is_share else None,
        cost=cost_of(instance.costs, centers) if instance.costs else None,
        _service=Service.of(asked, centers, question.radius, found),
    )
    return with_rows(answer, question_rows(asked, answer, found))


def _why_no_centers(instance: Instance, goal: FewestCenters, radius: Radius) -> Exception:
    if not goal.closed:
        which = "obey the quotas" if instance.budget is None else "the budget pays for"
        return LimitError(
            f"the search ended before it found centers that {which}; "
            "use the method exact, with more time"
        )
    try:
        check_proof(replace(instance, k=goal.view.k), _beyond(instance, radius), goal.proof)
    except Refused as fault:
        return InternalError(f"the proof that {_NOT_ENOUGH} is wrong: {fault}")
    for need in goal.view.needs:
        if (most := need.amount_in(need.bits & ~goal.lost)) < need.required:
            lost = members(need.bits & goal.lost)
            return InputError(
                f"{_NOT_ENOUGH}: no site is within {radius} of {counted(len(lost), 'point')} "
                f"({named(instance, lost)}), {shortfall(need, most)}"
            )
    limits = limits_used(instance, goal.proof)
    if not limits:
        limits = [f"the quotas of {listing(map(shown, instance.quotas))}"]
    return InputError(
        f"{_NOT_ENOUGH}: with {' and '.join(limits)}, no choice of sites has enough points "
        f"within {radius}"
    )
