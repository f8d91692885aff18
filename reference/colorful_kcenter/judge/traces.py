"""Run intermediate results through every invariant, step by step."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ..basics.errors import LimitError
from ..basics.numbers import shown
from ..basics.radius import ZERO
from ..model.instance import Instance
from ..model.trace import UNSTATED_ALPHA, MatchingRun, RoundingRun, Run
from ..snapping import is_rounded, with_exact_lp, with_exact_vertex
from .clusters import (
    algorithm_1,
    claim_3,
    claim_4,
    figure_1,
    has_openings,
    observation_1,
    observation_2,
)
from .margins import above, least_stretch
from .matching import grid_regions, grid_side, lemma_12, lemma_13, lemma_16
from .rounding import covers, figure_2, lemma_6, lemma_9, opened_heads, theorem_8
from .runs import Invariant, checked_run, checked_runs, guessed_points, residual
from .violation import Violation, first

STEPS = "guess", "lp", "clusters", "vertex", "grid", "regions", "matching", "centers"

# What defines a step goes before the lemmas that follow from it, so that the step gets the blame.
_CLUSTERS = observation_1, algorithm_1, observation_2, claim_3, claim_4
_VERTEX = figure_2, lemma_6, lemma_9

# For each kind of run and each part of it, what cannot be checked if that part is left out.
_OF_ROUNDING = {
    "lp": "Figure 1, Observation 2, and the choice of heads and of x̃ in Algorithm 1",
    "clusters": "Algorithm 1, Observations 1 and 2, Claims 3 and 4, and Figure 2 beyond Σx* ≤ k",
    "vertex": "Figure 2, Lemmas 6, 7 and 9, and that the centers are its rounding",
    "centers": "Theorem 8",
}
_OF_MATCHING = {
    "regions": "Lemma 12, and the run's own G′",
    "matching": "Lemma 13, and that the centers come from matched regions",
    "centers": "the cover of Lemma 16",
}
_OF_LOCATIONS = {"centers": "the cover at radius 0"}


def check_trace(
    instance: Instance, trace: Iterable[Run], centers: Iterable[int] | None = None
) -> Violation | None:
    """Hold the results of someone's steps to the paper's statements.

    Any choice that the paper allows passes. Parts that a run leaves out are skipped. If the values
    of an LP are floats, decimals or text, they pass if they round an exact point that does.

    Parameters
    ----------
    instance : Instance
    trace : list of runs
        Each is a `RoundingRun`, a `MatchingRun` or a `LocationsRun`.
    centers : list of int, optional
        Those of an answer. Some run must have opened exactly these.

    Returns
    -------
    Violation or None
        The first statement that is broken, with the `step` that broke it.

    Examples
    --------
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> print(check_trace(instance, solve(instance, "planar").trace))
    None
    """
    runs = checked_runs(instance, trace)
    answer = None if centers is None else {*instance.checked_sites(centers)}
    for number, run in enumerate(runs):
        if violation := first(violations(instance, run)):
            return replace(violation, run=number)
    return from_a_run(instance, runs, answer)


def violations(instance: Instance, run: Run) -> Iterator[Violation]:
    """In the order of the steps, each with its step, and with its margin if it has one."""
    return judged(instance, run)[1]


def judged(instance: Instance, run: Run) -> tuple[bool, Iterator[Violation]]:
    """Whether an exact run was checked in place of its rounded numbers, and its `violations`."""
    given = checked_run(instance, run)
    if not any(invariant(instance, given) for _, invariant in _invariants(run)):
        return False, iter(())
    exact = snapped(instance, run)
    return exact is not run, _broken(instance, run, checked_run(instance, exact))


def _broken(instance: Instance, run: Run, exact: Run) -> Iterator[Violation]:
    invariants = list(_invariants(run))

    def first_ones_hold(count: int, other: Run) -> bool:
        other = checked_run(instance, snapped(instance, other))
        # The last is the one that was broken, and so the likeliest to be broken still.
        return not any(invariant(instance, other) for _, invariant in reversed(invariants[:count]))

    for count, (step, invariant) in enumerate(invariants, 1):
        if violation := invariant(instance, exact):
            margin = violation.margin
            if margin is None and step != "grid":  # α = 8 is no near miss.
                margin = least_stretch(run, partial(first_ones_hold, count))
            yield replace(violation, step=violation.step or step, margin=margin)


def from_a_run(
    instance: Instance, runs: Sequence[Run], answer: set[int] | None
) -> Violation | None:
    """The answer's centers are those of some run."""
    if answer is None or not runs or not all(map(_tells_its_centers, runs)):
        return None
    if any(answer == _opened(instance, run) for run in reversed(runs)):
        return None
    reason = "no run opens exactly its centers"
    return Violation("The answer", reason, tuple(sorted(answer)), "centers")


def snapped(instance: Instance, run: Run) -> Run:
    """The run itself if it passes as it is, or if no exact run that it rounds does any better."""
    if not isinstance(run, RoundingRun) or not is_rounded(run):
        return run
    given = checked_run(instance, run)
    problem = residual(instance, given)
    exact = furthest(instance, with_exact_lp(problem, given), (figure_1, *_CLUSTERS))
    exact = furthest(instance, with_exact_vertex(problem, exact), (*_VERTEX, theorem_8))
    return run if exact is given else exact


def furthest(
    instance: Instance, runs: Iterable[RoundingRun], invariants: Sequence[Invariant[RoundingRun]]
) -> RoundingRun:
    """The first to pass the most, so that the fault reported is a real one, and not noise."""
    by_number_passed: dict[int, RoundingRun] = {}
    tried: list[RoundingRun] = []
    try:
        for run in runs:
            if run in tried:
                continue
            tried.append(run)
            passed = next((i for i, own in enumerate(invariants) if own(instance, run)), None)
            if passed is None:
                return run
            by_number_passed.setdefault(passed, run)
    except LimitError:
        if not any(by_number_passed):  # To blame the first invariant would be a guess.
            raise
    return by_number_passed[max(by_number_passed)]


def unchecked(instance: Instance, trace: Iterable[Run]) -> list[str]:
    """Say what `check_trace` has to skip, because the runs leave it out.

    Parameters
    ----------
    instance : Instance
    trace : list of runs
        Each is a `RoundingRun`, a `MatchingRun` or a `LocationsRun`.

    Returns
    -------
    list of str

    Examples
    --------
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> unchecked(instance, solve(instance, "pseudo").trace)
    []
    """
    runs, found = checked_runs(instance, trace), []
    for number, run in enumerate(runs):
        parts = _OF_MATCHING if isinstance(run, MatchingRun) else _OF_LOCATIONS
        parts = _OF_ROUNDING if isinstance(run, RoundingRun) else parts
        absent = [part for part in parts if getattr(run, part) is None]
        found += [f"run {number} has no {part}: {parts[part]}" for part in absent]
        if isinstance(run, RoundingRun) and run.clusters and not has_openings(run):
            found.append(f"run {number} has neither lp nor every opening: Claims 3 and 4")
    if not runs or not all(map(_tells_its_centers, runs)):
        found.append("that the answer comes from a run")
    return found


def section_4(instance: Instance, run: Run) -> Violation | None:
    """A run guesses few balls, of its own size, removes just their points, and has the rest of k.

    Section 4 guesses at most c−2 balls, and the repair at most c−1, of radius up to (α+1)ρ.
    """
    rounds, colors, guessed = isinstance(run, RoundingRun), len(instance.cover), run.guessed
    if len(guessed) + run.k > instance.k:
        reason = (
            f"{len(guessed)} guessed balls and the run's own k add up to more than {instance.k}"
        )
        return Violation("Section 4", reason, guessed)
    if rounds and len(guessed) + run.k + colors - 1 < instance.k:
        return Violation("Section 4", "the LP gives up more than c−1 of the k centers")
    if len({*guessed}) < len(guessed):
        return Violation("Section 4", "a ball is guessed twice", guessed)
    if len(guessed) > max(0, colors - 2 + rounds):
        return Violation("Section 4", f"these are too many guesses for {colors} colors", guessed)
    stated = run.alpha if isinstance(run, RoundingRun | MatchingRun) else None
    if (alpha := UNSTATED_ALPHA if stated is None else stated) <= 0:
        return Violation("Definition 10", f"α is {shown(alpha)}, and must be above 0")
    largest = (alpha + 1 if rounds else alpha / 2 + 2) * run.radius
    if run.guessed_radius is not None and not run.radius <= run.guessed_radius <= largest:
        reason = (
            f"the guessed radius {run.guessed_radius} is not from ρ = {run.radius} to {largest}"
        )
        return Violation("Section 4", reason, guessed, margin=above(run.guessed_radius, largest))
    if wrong := run.removed ^ guessed_points(instance, run):
        reason = "the removed points are not those of the guessed balls"
        return Violation("Section 4", reason, (min(wrong),))
    return None


def _invariants(run: Run) -> Iterator[tuple[str, Invariant[Any]]]:
    yield "guess", section_4
    if isinstance(run, RoundingRun):
        yield "lp", figure_1
        yield from (("clusters", invariant) for invariant in _CLUSTERS)
        yield from (("vertex", invariant) for invariant in _VERTEX)
        yield "centers", theorem_8
    elif isinstance(run, MatchingRun):
        yield "grid", grid_side
        yield from (("regions", invariant) for invariant in (grid_regions, lemma_12))
        yield "matching", lemma_13
        yield "centers", lemma_16
    else:
        yield "centers", _at_radius_0


def _at_radius_0(instance: Instance, run: Run) -> Violation | None:
    if run.radius:
        return Violation("Section 3.2", "a choice among the locations is only for ρ = 0")
    if run.centers is None:
        return None
    return covers("Section 3.2", residual(instance, run), run.centers, ZERO, "radius 0")


def _tells_its_centers(run: Run) -> bool:
    return run.centers is not None or (isinstance(run, RoundingRun) and run.vertex is not None)


def _opened(instance: Instance, run: Run) -> set[int]:
    """With the guessed centers."""
    if run.centers is None and isinstance(exact := snapped(instance, run), RoundingRun):
        return {*run.guessed, *opened_heads(exact)}
    return {*run.all_centers}
