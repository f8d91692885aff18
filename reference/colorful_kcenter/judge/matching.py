"""The invariants of Section 3.2."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations

from ..algebra.triangular_grid import DIRECTIONS, TriangularGrid
from ..basics.doors import each, integer
from ..basics.errors import InputError
from ..basics.numbers import exact_number, shown
from ..basics.radius import Radius
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.trace import GridEdge, MatchingRun
from .arguments import invariant_of
from .rounding import covers
from .violation import Violation, shortfall

_GRID = "Section 3.2"


@invariant_of(MatchingRun)
def grid_side(instance: Instance, run: MatchingRun) -> Violation | None:
    """4ρ < ℓ ≤ αρ/2, in the Euclidean plane."""
    if instance.metric != "euclidean" or len((instance.points or [()])[0]) != 2:
        return Violation(_GRID, "the grid needs points in the Euclidean plane")
    if run.alpha <= 8 or not run.radius:
        return Violation(
            _GRID, f"α is {shown(run.alpha)} and ρ is {run.radius}; they must be above 8 and 0"
        )
    if run.side is not None and not 4 * run.radius < run.side <= run.alpha / 2 * run.radius:
        return Violation(
            _GRID, f"the side {shown(run.side)} is not in (4ρ, αρ/2], where ρ is {run.radius}"
        )
    return None


@invariant_of(MatchingRun)
def grid_regions(instance: Instance, run: MatchingRun) -> Violation | None:
    """Each region holds exactly the points within ρ of its rhombus, and counts them right."""
    for edge in [*(region.edge for region in run.regions or ()), *(run.matching or ())]:
        if (edge[1][0] - edge[0][0], edge[1][1] - edge[0][1]) not in DIRECTIONS:
            return Violation(_GRID, f"{_named(edge)} is not an edge of the grid")
    for region in run.regions or ():
        actual = Counter((instance.colors or ())[point] for point in region.points)
        if region.counts is not None and Counter(region.counts) != actual:
            reason = f"the counts of {_named(region.edge)} are not those of its points"
            return Violation(_GRID, reason, tuple(sorted(region.points)))
    side = abs(run.alpha) / 2 * run.radius if run.side is None else Radius.of(abs(run.side))
    if run.regions is None or len((instance.points or [()])[0]) != 2 or not run.radius < side:
        return None
    grid, listed = TriangularGrid(side.squared), _edges_by_point(run)
    for point, coordinates in enumerate(instance.points or ()):
        due = [] if point in run.removed else grid.edges_near(coordinates, run.radius.squared)
        for edge in sorted(set(due) ^ set(listed.get(point, ()))):
            reason = "is missing from" if edge in due else "does not belong in"
            return Violation(_GRID, f"a point {reason} the region of {_named(edge)}", (point,))
    return None


@invariant_of(MatchingRun)
def lemma_12(instance: Instance, run: MatchingRun) -> Violation | None:
    """Regions that share a point belong to edges that share an end."""
    for point, edges in _edges_by_point(run).items():
        for one, other in combinations(edges, 2):
            if not set(one) & set(other):
                reason = f"{_named(one)} and {_named(other)} are disjoint, but their regions meet"
                return Violation("Lemma 12", reason, (point,))
    return None


@invariant_of(MatchingRun)
def lemma_13(instance: Instance, run: MatchingRun) -> Violation | None:
    """The matching has at most k disjoint edges of G′, whose regions meet every requirement."""
    if run.matching is None:
        return None
    if len(run.matching) > run.k:
        return Violation(
            "Lemma 13", f"the matching has {len(run.matching)} edges, and k is {shown(run.k)}"
        )
    for one, other in combinations(run.matching, 2):
        if set(one) & set(other):
            return Violation(
                "Lemma 13", f"the matched {_named(one)} and {_named(other)} share an end"
            )
    if run.regions is None:
        return None
    points = {region.edge: region.points for region in run.regions}
    if strays := [edge for edge in run.matching if edge not in points]:
        return Violation("Lemma 13", f"the matched {_named(strays[0])} is not in G′")
    covered = frozenset().union(*(points[edge] for edge in run.matching))
    if short := shortfall(Problem(instance, run.k, run.removed), covered):
        return Violation("Lemma 13", f"the matched regions hold {short}", tuple(sorted(covered)))
    return None


@invariant_of(MatchingRun)
def lemma_16(instance: Instance, run: MatchingRun) -> Violation | None:
    """No region is wider than (α/2+2)ρ, and k centers meet every requirement at that radius."""
    radius = (abs(run.alpha) / 2 + 2) * run.radius
    for region in run.regions or ():
        for point in sorted(region.points):
            if far := region.points - instance.ball(point, radius):
                reason = (
                    f"two points of the region of {_named(region.edge)} are over (α/2+2)ρ apart"
                )
                return Violation("Lemma 16", reason, (point, min(far)))
    if run.centers is None:
        return None
    return covers(
        "Lemma 16", Problem(instance, run.k, run.removed), run.centers, radius, "(α/2+2)ρ"
    )


def perfect_matching(
    vertices: Iterable[Hashable], matching: Sequence[tuple[Hashable, Hashable, int]], weight: int
) -> Violation | None:
    """These (u, v, weight) edges touch every vertex once, and weigh exactly this much."""
    try:
        edges = [(u, v, exact_number(w, "a weight")) for u, v, w in matching]
        ends, due = Counter(end for u, v, _ in edges for end in (u, v)), Counter(set(vertices))
    except (TypeError, ValueError) as error:
        raise InputError(f"expected vertices and (u, v, weight) edges: {error}") from None
    if ends != due:
        return Violation("Corollary 15", "the edges do not touch every vertex exactly once")
    if (total := sum(w for _, _, w in edges)) != exact_number(weight, "weight"):
        return Violation("Corollary 15", f"the matching weighs {shown(total)}, not {shown(weight)}")
    return None


def unique_decoding(counts: Sequence[Sequence[int]], radix: int) -> Violation | None:
    """The weights of these edges, in this radix, add up with no carry between colors."""
    rows, radix = each(each(integer))(counts, "counts"), integer(radix, "radix")
    if len({*map(len, rows)}) > 1:
        raise InputError("counts: every edge needs one count for each color")
    for color, total in enumerate(map(sum, zip(*rows, strict=True))):
        if total >= radix:
            reason = (
                f"color {color} adds up to {shown(total)}, which carries in radix {shown(radix)}"
            )
            return Violation("Remark 17", reason)
    return None


def _edges_by_point(run: MatchingRun) -> dict[int, list[GridEdge]]:
    edges: dict[int, list[GridEdge]] = {}
    for region in run.regions or ():
        for point in sorted(region.points):
            edges.setdefault(point, []).append(region.edge)
    return edges


def _named(edge: GridEdge) -> str:
    return "–".join(f"({shown(a)},{shown(b)})" for a, b in edge)
