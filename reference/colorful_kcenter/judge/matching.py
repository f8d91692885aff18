"""The invariants of Section 3.2."""

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from operator import attrgetter

from ..algebra.triangular_grid import DIRECTIONS, TriangularGrid
from ..basics.coerce import each, integer
from ..basics.errors import InputError
from ..basics.numbers import exact_number, shown
from ..basics.radius import Radius
from ..model.instance import Instance
from ..model.trace import GridEdge, MatchingRun, Region
from .margins import above, beyond
from .rounding import covers
from .runs import residual
from .violation import Violation, shortfall

_GRID = "Section 3.2"
_WIDE = Fraction(1, 100)  # Of ρ.


def grid_side(instance: Instance, run: MatchingRun) -> Violation | None:
    """4ρ < ℓ ≤ αρ/2, in the Euclidean plane."""
    if not _is_planar(instance):
        return Violation(_GRID, "the grid needs points in the Euclidean plane")
    if run.alpha <= 8 or not run.radius:
        reason = f"α is {shown(run.alpha)} and ρ is {run.radius}; they must be above 8 and 0"
        return Violation(_GRID, reason)
    if run.side is not None and not 4 * run.radius < run.side <= run.alpha / 2 * run.radius:
        reason = f"the side {shown(run.side)} is not in (4ρ, αρ/2], where ρ is {run.radius}"
        return Violation(_GRID, reason, margin=above(run.side, run.alpha / 2 * run.radius))
    return None


def grid_regions(instance: Instance, run: MatchingRun) -> Violation | None:
    """G′ has each edge with a point within ρ of its rhombus, with just those points and counts."""
    listed = Counter(region.edge for region in run.regions or ())
    if violation := _off_the_grid(listed):
        return violation
    for region in run.regions or ():
        if listed[region.edge] > 1 or not region.points:
            return Violation(_GRID, f"the region of {_named(region.edge)} is empty, or comes twice")
        actual = Counter((instance.colors or ())[point] for point in region.points)
        if region.counts is not None and Counter(region.counts) != actual:
            reason = f"the counts of {_named(region.edge)} are not those of its points"
            return Violation(_GRID, reason, tuple(sorted(region.points)))
    # A narrow miss may be no more than rounding, so the first wide one goes before it.
    narrow = []
    for _, miss in misplaced(instance, run):
        if miss.margin is None or _WIDE * run.radius < miss.margin:
            return miss
        narrow.append(miss)
    widest = max(narrow, key=attrgetter("margin"), default=None)
    return widest or _off_the_grid(run.matching or (), "matching")


def misplaced(instance: Instance, run: MatchingRun) -> Iterator[tuple[GridEdge, Violation]]:
    """Each point that a region of the run lacks or should not have, with its margin."""
    if run.regions is None or (grid := _grid(instance, run)) is None:
        return
    due = _true_regions(instance, run) or {}
    given, places = {region.edge: region.points for region in run.regions}, instance.points or ()
    for edge in sorted({*due, *given}):
        for point in sorted({*due.get(edge, ())} ^ {*given.get(edge, ())}):
            how = "does not belong in" if point in given.get(edge, ()) else "is missing from"
            excess = grid.excess(places[point], edge, run.radius.squared)
            margin = None if point in run.removed else beyond(run.radius, excess)
            reason = f"a point {how} the region of {_named(edge)}"
            yield edge, Violation(_GRID, reason, (point,), margin=margin)


def lemma_12(instance: Instance, run: MatchingRun) -> Violation | None:
    """Regions that share a point belong to edges that share an end."""
    edges_of: dict[int, list[GridEdge]] = {}
    for region in run.regions or ():
        for point in sorted(region.points):
            edges_of.setdefault(point, []).append(region.edge)
    first_in: dict[tuple[GridEdge, ...], int] = {}  # Many points lie in just the same regions.
    for point, own in edges_of.items():
        first_in.setdefault(tuple(own), point)
    for edges, point in first_in.items():
        for one, other in combinations(edges, 2):
            if not set(one) & set(other):
                reason = f"{_named(one)} and {_named(other)} are disjoint, but their regions meet"
                return Violation("Lemma 12", reason, (point,))
    return None


def lemma_13(instance: Instance, run: MatchingRun) -> Violation | None:
    """The matching has at most k disjoint edges of G′, whose regions meet every requirement."""
    if run.matching is None:
        return None
    if len(run.matching) > run.k:
        reason = f"the matching has {len(run.matching)} edges, and k is {shown(run.k)}"
        return Violation("Lemma 13", reason)
    times = Counter(end for edge in run.matching for end in edge)
    touching = [edge for edge in run.matching if any(times[end] > 1 for end in edge)]
    for one, other in combinations(touching, 2):
        if set(one) & set(other):
            reason = f"the matched {_named(one)} and {_named(other)} share an end"
            return Violation("Lemma 13", reason)
    if (regions := _regions(instance, run)) is None:
        return None
    if strays := [edge for edge in run.matching if edge not in regions]:
        return Violation("Lemma 13", f"the matched {_named(strays[0])} is not in G′")
    covered = frozenset().union(*(regions[edge] for edge in run.matching))
    if short := shortfall(residual(instance, run), covered):
        return Violation("Lemma 13", f"the matched regions hold {short}", tuple(sorted(covered)))
    return None


def lemma_16(instance: Instance, run: MatchingRun) -> Violation | None:
    """No region is wider than (α/2+2)ρ. One center in each matched one meets every requirement."""
    radius = (abs(run.alpha) / 2 + 2) * run.radius
    for edge, pair in _far_pairs(instance, run.regions or (), radius):
        reason = f"two points of the region of {_named(edge)} are over (α/2+2)ρ apart"
        return Violation("Lemma 16", reason, pair)
    if run.centers is None:
        return None
    if run.matching is not None and (regions := _regions(instance, run)) is not None:
        centers = {*run.centers}
        inside = [centers.intersection(regions.get(edge, ())) for edge in run.matching]
        if list(map(len, inside)) != [1] * len(run.centers):
            return Violation(
                "Lemma 16", "the centers are not one in each matched region", run.centers
            )
    problem = residual(instance, run)
    return covers("Lemma 16", problem, run.centers, radius, "(α/2+2)ρ")


def perfect_matching(
    vertices: Iterable[Hashable], matching: Sequence[tuple[Hashable, Hashable, int]], weight: int
) -> Violation | None:
    """Check that some edges touch every vertex once, and have exactly this weight.

    Parameters
    ----------
    vertices : list
    matching : list of (u, v, weight)
    weight : int

    Returns
    -------
    Violation or None

    Examples
    --------
    >>> print(perfect_matching("abcd", [("a", "b", 1), ("c", "d", 2)], 3))
    None
    """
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
    """Check that the weights of some edges add up with no carry between colors.

    Parameters
    ----------
    counts : list of lists of int
        For each edge, its count of each color.
    radix : int
        The base in which a weight holds the counts. The paper takes N².

    Returns
    -------
    Violation or None

    Examples
    --------
    >>> unique_decoding([(2, 4), (3, 1)], 100) is None, unique_decoding([(2, 4), (3, 1)], 5) is None
    (True, False)
    """
    rows, radix = each(each(integer))(counts, "counts"), integer(radix, "radix")
    try:
        totals = list(map(sum, zip(*rows, strict=True)))
    except ValueError:
        raise InputError("counts: every edge needs one count for each color") from None
    for color, total in enumerate(totals):
        if total >= radix:
            reason = (
                f"color {color} adds up to {shown(total)}, which carries in radix {shown(radix)}"
            )
            return Violation("Remark 17", reason)
    return None


def _is_planar(instance: Instance) -> bool:
    table = instance.point_table
    return instance.metric == "euclidean" and table is not None and table.width == 2


def _far_pairs(
    instance: Instance, regions: Iterable[Region], radius: Radius
) -> Iterator[tuple[GridEdge, tuple[int, int]]]:
    """Each region with two points that are more than the radius apart, and its least such pair."""
    table, reach = instance.point_table, instance.max_key(radius)
    places, scale = table.integers() if table and _is_planar(instance) else ((), 1)
    width_squared = math.floor(radius.squared * scale**2)
    for region in regions:
        points = list(region.points)
        suspects = _outlying(points, places, width_squared) if places and points else points
        pairs = (
            (min(one, other), max(one, other))
            for one in suspects
            for other, key in zip(points, instance.space.keys_to(one, points), strict=True)
            if key > reach
        )
        if pair := min(pairs, default=None):
            yield region.edge, pair


def _outlying(points: list[int], places: Sequence[Sequence[int]], width_squared: int) -> list[int]:
    """Those outside a disk of this width around their middle. A wider pair has one of them."""
    xs, ys = zip(*(places[point] for point in points), strict=True)
    a, b = min(xs) + max(xs), min(ys) + max(ys)  # Twice the middle.
    return [
        point
        for point, x, y in zip(points, xs, ys, strict=True)
        if (2 * x - a) ** 2 + (2 * y - b) ** 2 > width_squared
    ]


def _regions(instance: Instance, run: MatchingRun) -> Mapping[GridEdge, Collection[int]] | None:
    """The run's own, or else those that it must have had."""
    if run.regions is None:
        return _true_regions(instance, run)
    return {region.edge: region.points for region in run.regions}


def _off_the_grid(edges: Iterable[GridEdge], step: str | None = None) -> Violation | None:
    for edge in edges:
        if (edge[1][0] - edge[0][0], edge[1][1] - edge[0][1]) not in DIRECTIONS:
            return Violation(_GRID, f"{_named(edge)} is not an edge of the grid", step=step)
    return None


def _grid(instance: Instance, run: MatchingRun) -> TriangularGrid | None:
    """None where `grid_side` has a complaint so grave that there is no grid to lay."""
    side = abs(run.alpha) / 2 * run.radius if run.side is None else Radius.of(abs(run.side))
    return TriangularGrid(side.squared) if _is_planar(instance) and side > run.radius else None


def _true_regions(instance: Instance, run: MatchingRun) -> dict[GridEdge, list[int]] | None:
    if (grid := _grid(instance, run)) is None:
        return None
    regions: dict[GridEdge, list[int]] = {}
    for point, coordinates in enumerate(instance.points or ()):
        for edge in (
            () if point in run.removed else grid.edges_near(coordinates, run.radius.squared)
        ):
            regions.setdefault(edge, []).append(point)
    return regions


def _named(edge: GridEdge) -> str:
    return "–".join(f"({shown(a)},{shown(b)})" for a, b in edge)
