"""Solve so that the order of the points does not matter, and a weight of 2 equals two copies."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from ..basics.number_table import NumberTable
from ..basics.numbers import Exact
from ..model.answer import Answer
from ..model.building import build
from ..model.certificate import Leaf, Split
from ..model.description import Description
from ..model.instance import Instance
from .catalog import METHODS
from .outcome import Bound, Outcome
from .solve import checked_answer


def solve_merged(instance: Instance, solver: Callable[[Instance], Answer]) -> Answer:
    """For points with one color each. The solver sees them sorted, with equal ones merged."""
    table, colors = instance.point_table, instance.colors
    assert table and colors and not isinstance(instance.weights, Mapping)
    (rows, scale), weights = table.integers(), instance.weights or (1,) * len(instance)
    alike: dict[tuple[tuple[int, ...], str], list[int]] = {}
    for point, color in enumerate(colors):
        alike.setdefault((tuple(rows[point]), str(color)), []).append(point)
    groups = [alike[key] for key in sorted(alike)]
    totals = [sum(weights[point] for point in group) for group in groups]
    merged = Description(
        points=NumberTable([rows[group[0]] for group in groups], scale),
        colors=[colors[group[0]] for group in groups],
        k=instance.k,
        cover=instance.cover,
        metric=instance.metric,
        weights=None if {*totals} == {1} else totals,
    )
    answer = solver(build(merged))

    def lifted(node: Split | Leaf) -> Split | Leaf:
        if isinstance(node, Split):
            return replace(node, sites=tuple(p for site in node.sites for p in groups[site]))
        prices = {
            point: node.colors.get(colors[point], 0) * weights[point]
            for merged in node.points
            for point in groups[merged]
        }
        return _shared_out(node, groups, prices)

    outcome = Outcome(
        centers=tuple(groups[center][0] for center in answer.centers),
        branch=answer.branch,
        guarantee=answer.guarantee,
        bound=Bound(answer.lower_bound, tuple(map(lifted, answer.certificate.proof))),
        notes=answer.notes,
    )
    return checked_answer(instance, METHODS[answer.method], answer.method, outcome)


def _shared_out(leaf: Leaf, groups: list[list[int]], prices: dict[int, Exact]) -> Leaf:
    """Each copy takes of y up to its price, so that the leaf's inequality stays as it is."""
    factor, points = _common_denominator(prices.values()), {}
    for merged, multiplier in leaf.points.items():
        left = multiplier * factor
        for point in groups[merged]:
            points[point] = min(left, int(prices[point] * factor))
            left -= points[point]
    return Leaf(
        colors={color: factor * multiplier for color, multiplier in leaf.colors.items()},
        points={point: share for point, share in points.items() if share},
        splits=tuple(factor * multiplier for multiplier in leaf.splits),
    )


def _common_denominator(values: Iterable[Exact]) -> int:
    return math.lcm(*{value.denominator for value in values})
