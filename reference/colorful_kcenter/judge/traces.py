"""Run intermediate results through every invariant, in the paper's order."""

from collections.abc import Iterable, Iterator

from ..basics.doors import items, of_type
from ..basics.radius import ZERO
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.trace import MatchingRun, RoundingRun, Run
from .arguments import invariant_of
from .clusters import algorithm_1, claim_3, claim_4, figure_1, observation_1, observation_2
from .matching import grid_regions, grid_side, lemma_12, lemma_13, lemma_16
from .rounding import covers, figure_2, lemma_6, lemma_9, theorem_8
from .violation import Violation, first

_SECTION_2 = (
    figure_1,
    observation_1,
    observation_2,
    claim_3,
    claim_4,
    algorithm_1,
    figure_2,
    lemma_6,
    lemma_9,
    theorem_8,
)
_SECTION_3 = (grid_side, lemma_12, grid_regions, lemma_13, lemma_16)


def check_trace(instance: Instance, trace: Iterable[Run]) -> Violation | None:
    """The first statement that the runs break, or None. Parts that they leave out are skipped."""
    of_type(instance, Instance, "instance")
    runs = [trace] if isinstance(trace, Run) else items(trace, "trace")
    return first(violation for run in runs for violation in _checks(instance, run))


@invariant_of(Run)
def section_4(instance: Instance, run: Run) -> Violation | None:
    """The guessed balls and the run share the k centers, and only guessed balls remove points."""
    if len(run.guessed) + run.k > instance.k:
        reason = (
            f"{len(run.guessed)} guessed balls and the run's own k add up to more than {instance.k}"
        )
        return Violation("Section 4", reason, run.guessed)
    radius = run.radius if run.guessed_radius is None else run.guessed_radius
    held = frozenset().union(*(instance.ball(center, radius) for center in run.guessed))
    if strays := run.removed - held:
        return Violation("Section 4", "a removed point is in no guessed ball", (min(strays),))
    return None


def _checks(instance: Instance, run: Run) -> Iterator[Violation | None]:
    yield section_4(instance, run)
    if isinstance(run, RoundingRun):
        yield from (invariant(instance, run) for invariant in _SECTION_2)
    elif isinstance(run, MatchingRun):
        yield from (invariant(instance, run) for invariant in _SECTION_3)
    elif run.centers is not None:
        yield covers(
            "Section 3.2", Problem(instance, run.k, run.removed), run.centers, ZERO, "radius 0"
        )
