"""Run a method by name, and check its answer before it leaves."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal, get_args

from ..basics import coerce
from ..basics.effort import WORK_LIMIT, Effort, OutOfTime, OutOfWork, Progress, charging, limited_to
from ..basics.errors import InputError, InternalError, LimitError, NoRadiusError
from ..basics.limits import MAX_K
from ..basics.numbers import Exact, exact_number, shown, whole_number
from ..basics.progress import solver_bar
from ..basics.radius import ZERO, Radius
from ..judge.certificates import Refused, check_proof, verify
from ..model.answer import Answer, Interrupted, with_rows
from ..model.asked import as_asked
from ..model.certificate import Certificate, Leaf, Proof
from ..model.costs import cost_of
from ..model.instance import Instance
from ..model.limits import padded
from ..model.obstacles import NO_RADIUS, check_no_obstacle, limits_used, named
from ..model.problem import Problem
from ..model.question import Question
from ..model.reports.answers import answer_rows
from ..model.reports.tallies import Tally, tallies
from ..model.service import Service
from ..model.trace import DEFAULT_ALPHA
from .catalog import METHODS, Method, MethodName, check_applies
from .outcome import Outcome
from .search.proving.solvers import glop_library
from .settings import Settings

Guide = Literal["auto", "none", "glop"]
GUIDES = get_args(Guide)


@dataclass
class Checked:
    """What `verify` has passed, on instances that differ in k alone.

    What some centers achieve does not depend on k, and a proof for one k holds for each smaller.
    """

    centers: dict[tuple[int, ...], tuple[Radius, list[Tally]]] = field(default_factory=dict)
    # Their number or share, for a given radius.
    achieved: dict[tuple[int, ...], Exact | None] = field(default_factory=dict)
    # By what they prove, each with its k.
    proofs: dict[Radius | Question, list[tuple[Proof, int]]] = field(default_factory=dict)


def solve(
    instance: Instance,
    method: MethodName = "auto",
    *,
    seed: int = 0,
    alpha: Fraction | Decimal | float | str = DEFAULT_ALPHA,
    exhaustive: bool = False,
    guide: Guide = "auto",
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
) -> Answer:
    """Choose at most k centers that meet every requirement at a small radius.

    The answer is checked before it is returned, and comes with a proven lower bound. The same
    arguments give the same answer, unless a time limit cuts the run short.

    Parameters
    ----------
    instance : Instance
    method : str, default "auto"
        "auto" does a fixed amount of work, and says how far its answer can be from the optimum.
        "exact" finds the optimum, however long that takes. Only these two take every instance.
        The others guarantee a multiple of the optimum:

        - "planar", "planar-literal": the paper's algorithm, tuned or as printed; 2(α+1).
        - "planar-refined": the same with our repair; α+1.
        - "separated": its Section 3.2 alone; α/2+2 on separated instances.
        - "pseudo": its Section 2 alone; 2, with an extra center for each color but one.
        - "jia-sheth-svensson", "round-or-cut": 3 and 4, in any metric.
        - "gonzalez", "hochbaum-shmoys": 2, if every point is required.
        - "charikar": 3, for one color.
    seed : int, default 0
        For the random choices.
    alpha : number, default 8.1
        The paper's α, which must be above 8.
    exhaustive : bool, default False
        The planar methods try every radius, and do not stop once their guarantee is secure.
    guide : {"auto", "none", "glop"}, default "auto"
        Whether NumPy and OR-Tools, if installed, may propose what is then checked exactly.
    time_limit : float, optional
        Seconds. "auto" and "exact" then give their best answer so far.
    progress : bool or callable, optional
        True shows a progress bar. A function is called now and then with a `Progress`.

    Returns
    -------
    Answer

    Raises
    ------
    InputError
        If the method does not apply to the instance, or no radius is enough.
    LimitError
        If a limit is reached before there is an answer.
    Interrupted
        On Ctrl-C during "auto" or "exact". It holds the best answer so far.

    Examples
    --------
    >>> instance = Instance.from_points([(0, 0), (3, 4), (50, 0), (51, 0)], k=2)
    >>> answer = solve(instance)
    >>> answer.radius == 5, answer.optimal
    (True, True)
    """
    name, settings, time_limit = checked_options(instance, method, seed, guide, time_limit)
    settings = replace(
        settings, alpha=_alpha(alpha), exhaustive=coerce.flag(exhaustive, "exhaustive")
    )
    check_no_obstacle(instance)
    with watcher(progress) as callback:
        return solved(instance, name, settings, time_limit, callback)


def checked_options(
    instance: object, method: object, seed: object, guide: object, time_limit: object
) -> tuple[str, Settings, float | None]:
    if not isinstance(instance, Instance):
        found = type(instance).__name__
        raise InputError(
            f"expected an Instance, found a {found}; see read_instance and Instance.from_points"
        )
    name = coerce.one_of(method, METHODS, "method")
    settings = Settings(
        seed=whole_number(seed, "seed"),
        guide=coerce.one_of(guide, GUIDES, "guide"),
        shortens_trips=True,
    )
    seconds = coerce.optional(coerce.seconds)(time_limit, "the time limit")
    if settings.guide == "glop":
        glop_library()
    return name, settings, seconds


def solved(
    instance: Instance,
    method: str,
    settings: Settings,
    time_limit: float | None,
    callback: Callable[[Progress], None] | None,
    checked: Checked | None = None,
) -> Answer:
    chosen = METHODS[method]
    with charging(Effort(time_limit, callback)):
        outcome = _run(chosen, method, Problem.of(instance), settings, time_limit)
    _check_a_way(instance, outcome)
    answer = checked_answer(instance, chosen, method, outcome, checked)
    if outcome.interrupted:
        raise Interrupted(answer)
    return answer


def _run(
    method: Method, name: str, problem: Problem, settings: Settings, time_limit: float | None
) -> Outcome:
    limited = method.work_limited and time_limit is None
    try:
        with limited_to(WORK_LIMIT) if limited else nullcontext():
            check_applies(name, problem.instance)
            if problem.needs:
                return method.run(problem, settings)
        centers = tuple(padded((), problem.instance.limits))
        return Outcome(centers=centers, branch="nothing is required", guarantee=Fraction(1))
    except OutOfWork:
        raise LimitError(
            f"{name} reached its limit of {WORK_LIMIT:,} steps with no answer; "
            "use the method auto, or give a time limit, which replaces this one"
        ) from None
    except OutOfTime:
        raise LimitError(
            f"{name} reached the time limit of {time_limit:g} s with no answer; allow more time, "
            "or use the method auto, which always has an answer"
        ) from None


def _check_a_way(instance: Instance, outcome: Outcome) -> None:
    """The search takes "no way" for the longest distance. An optimum there means no answer."""
    no_way, bound = instance.space.no_way, outcome.bound
    if no_way is None or instance.key_of(outcome.centers) != no_way:
        return
    if outcome.interrupted:
        raise KeyboardInterrupt
    if bound.radius < instance.space.key_scale.radius(no_way):
        raise LimitError(
            "the search ended before it found centers with a way to enough points; "
            "use the method exact, with more time or more centers"
        )
    try:
        check_proof(instance, bound.radius, bound.proof)
    except Refused as fault:
        raise InternalError(f"the proof that {NO_RADIUS} is wrong: {fault}") from None
    leaves = [node for node in bound.proof if isinstance(node, Leaf)]
    points = sorted({point for leaf in leaves for point in leaf.points})
    limits = [f"k = {instance.k}"] if instance.states_k else []
    limits += limits_used(instance, bound.proof)
    raise NoRadiusError(
        f"{NO_RADIUS}: with {' and '.join(limits)}, "
        + "no choice of sites has a way to enough of the points"
        + (f" {named(instance, points)}" if points else "")
    )


def checked_answer(
    instance: Instance, method: Method, name: str, outcome: Outcome, checked: Checked | None = None
) -> Answer:
    centers, bound = tuple(sorted(set(outcome.centers))), outcome.bound
    extra = max(0, len(centers) - instance.k)
    if extra and not (method.opens_extra and extra < len(Problem.of(instance).needs)):
        raise InternalError(f"{name} opened {len(centers)} centers, and k is {instance.k}")
    certificate = Certificate(centers, bound.radius, bound.proof, extra)
    radius, found = verified(instance, name, certificate, checked or Checked())
    answer = Answer(
        method=name,
        centers=centers,
        radius=radius,
        covered={tally.color: tally.covered for tally in found},
        lower_bound=bound.radius,
        optimal=not extra and radius == bound.radius,
        guarantee=outcome.guarantee,
        branch=outcome.branch,
        notes=outcome.notes,
        certificate=certificate,
        trace=outcome.trace,
        cost=cost_of(instance.costs, centers) if instance.costs else None,
        order=outcome.centers if outcome.in_order else None,
        _service=Service.of(instance, centers, radius, found),
    )
    return with_rows(answer, answer_rows(instance, answer, found))


def verified(
    instance: Instance, name: str, certificate: Certificate, checked: Checked
) -> tuple[Radius, list[Tally]]:
    centers, question, bare = certificate.centers, certificate.question, _unbounded(certificate)
    claim = question or certificate.lower_bound
    proofs = checked.proofs.setdefault(claim, [((), MAX_K)] if certificate == bare else [])
    is_proven = any(instance.k <= k and proof == certificate.proof for proof, k in proofs)
    if is_proven and centers in checked.centers:
        return checked.centers[centers]
    verification = verify(instance, bare if is_proven else certificate)
    if not verification:
        raise InternalError(f"the certificate of {name} is wrong: {verification.fault}")
    if not is_proven:
        proofs.append((certificate.proof, instance.k))
    if centers not in checked.centers:
        radius = question.radius if question else verification.radius or instance.radius_of(centers)
        asked = as_asked(instance, question.find) if question else instance
        checked.achieved[centers] = verification.achieved
        checked.centers[centers] = radius, tallies(asked, centers, radius)
    return checked.centers[centers]


def _unbounded(certificate: Certificate) -> Certificate:
    """With the bound that takes no proof."""
    if question := certificate.question:
        weakest = replace(question, bound=1 if question.find == "share" else 0)
        return replace(certificate, question=weakest, proof=())
    return replace(certificate, lower_bound=ZERO, proof=())


def _alpha(value: object) -> Fraction:
    alpha = exact_number(value, "alpha")
    if alpha <= 8:
        raise InputError(
            f"alpha is {shown(value)}, but must be above 8: otherwise the regions of disjoint "
            "edges can meet (Lemma 12)"
        )
    return alpha


def watcher(progress: object) -> AbstractContextManager[Callable[[Progress], None] | None]:
    if callable(progress):
        return nullcontext(progress)
    return solver_bar(delay=0) if coerce.flag(progress, "progress") else nullcontext()
