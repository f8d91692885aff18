"""A budget pays for only so many centers. The search takes that number for its k.

Its proof then holds for the instance's own k under one more split: of all sites, either at most
so many are open, or they cost too much.
"""

from collections.abc import Sequence
from dataclasses import replace

from ...basics.bitsets import members
from ...model.certificate import Leaf, Proof, Split
from ...model.limits import (
    at_most_one_at,
    budget_in,
    multipliers_in,
    with_multipliers,
    with_paths,
)
from ...model.need import Need
from .refutation import demand
from .view import View


def for_k(k: int, view: View, needs: Sequence[Need], proof: Proof) -> Proof:
    """From a proof that the view's own k centers do not meet the needs."""
    if not proof or view.k == k:
        return proof
    sites = members(view.new_sites)
    nodes: list[Split | Leaf] = [Split(tuple(sites), view.k)]
    last = _too_dear(view, sites)
    if (proof[0], proof[-1]) == (nodes[0], last):  # A sweep hands down the proof of a greater k.
        return proof
    for node, path in with_paths(proof):
        if isinstance(node, Leaf):
            needed = demand(needs, node, multipliers_in(node, view.limits, path))
            # The leaf holds, so no site scores more. The split takes that off every score.
            top = (needed - 1) // view.k if view.k else _any_score(node)
            node = replace(node, splits=(top, *node.splits))
        nodes.append(node)
    if not any(isinstance(node, Leaf) and node.splits[0] for node in nodes):
        return proof  # No site scores anything, so k does not matter.
    return (*nodes, last)


def _any_score(leaf: Leaf) -> int:
    asked = sum(least for least, _ in leaf.quotas.values())
    return sum(leaf.points.values()) + sum(leaf.splits) + asked


def _too_dear(view: View, sites: Sequence[int]) -> Leaf:
    """The k+1 cheapest sites cost more than the budget."""
    budget = budget_in(view.limits)
    assert budget
    cost = budget.sizes.of
    cheapest = sorted(sites, key=cost)[: view.k + 1]
    last = cost(cheapest[-1])
    once = [(at_most_one_at(site), last - cost(site)) for site in cheapest]
    return replace(with_multipliers(Leaf({}, {}), [*once, (budget, 1)]), splits=(last,))
