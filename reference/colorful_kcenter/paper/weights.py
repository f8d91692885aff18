"""Section 3.2 and Remark 17: one weight that holds the count of every color."""

from collections.abc import Iterator, Sequence
from itertools import product

from ..model.problem import Problem
from ..model.trace import Region
from .regions import vertices


def radix(problem: Problem, regions: Sequence[Region]) -> int:
    """N², where N = 2·max(n, |V′|)."""
    return (2 * max(len(problem.points), len(vertices(regions)))) ** 2


def encode(counts: Sequence[int], base: int) -> int:
    """Σ count_i·N^(2i). With red first and blue second, that is b·N² + r.

    >>> encode((2, 4), 100)
    402
    """
    return sum(count * base**color for color, count in enumerate(counts))


def target_weights(problem: Problem, regions: Sequence[Region]) -> Iterator[int]:
    """W = b′·N² + r′ for each b ≤ b′ ≤ |B| and r ≤ r′ ≤ |R|, and likewise for more colors."""
    base = radix(problem, regions)
    for counts in product(*(range(need.required, len(need.points) + 1) for need in problem.needs)):
        yield encode(counts, base)
