"""Why no radius is enough, where that can be seen without a search."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

from ..basics.bitsets import members
from ..basics.errors import NoRadiusError
from ..basics.numbers import decimal_text, shown
from ..basics.words import amount, counted, listing
from .certificate import Leaf, Proof
from .costs import overspent
from .limits import open_to, padded
from .need import Need
from .quotas import clash

if TYPE_CHECKING:
    from .instance import Instance

NO_RADIUS = "no radius is enough"


def obstacle(instance: Instance) -> str | None:
    if found := clash(instance.group_quotas, instance.k):
        return found
    if too_much := overspent(instance.costs, instance.budget, padded((), instance.limits)):
        return f"the cheapest centers that the quotas ask for {too_much}"
    needs = [need for need in instance.classes.values() if need.required]
    if not needs:
        return None
    usable = _usable_sites(instance)
    if not usable and not instance.existing:
        if instance.k:
            return f"{NO_RADIUS}: {_what_allows(instance)} no center at all{_too_dear(instance)}"
        if all(need.weights is None for need in needs):
            required = sum(need.required for need in needs)
            return f"k is 0, but {required} points must be covered; allow a center"
        return "k is 0, but some weight must be covered; allow a center"
    return None if instance.space.no_way is None else _out_of_reach(instance, needs)


def check_no_obstacle(instance: Instance) -> None:
    """Solvers ask again, as `dataclasses.replace` may have lowered k or the budget."""
    if instance.obstacle:
        raise NoRadiusError(instance.obstacle)


def named(instance: Instance, points: Iterable[int]) -> str:
    """By id, or else by row."""
    if instance.ids:
        return listing(shown(instance.ids[point]) for point in points)
    return listing(instance.rows[point] if instance.rows else point for point in points)


def limits_used(instance: Instance, proof: Proof) -> list[str]:
    """In words: the quotas that a proof rests on, and any budget."""
    leaves = [node for node in proof if isinstance(node, Leaf)]
    used = {group for leaf in leaves for group in leaf.quotas}
    groups = [shown(quota.group) for quota in instance.group_quotas if quota.group in used]
    found = [f"the quotas of {listing(groups)}"] if groups else []
    if instance.budget is not None:
        found.append(f"a budget of {amount(instance.budget)}")
    return found


def _usable_sites(instance: Instance) -> int:
    return open_to((), instance.k, instance.limits, instance.new_sites)


def _what_allows(instance: Instance) -> str:
    if instance.budget is None:
        return "the quotas allow"
    return "the quotas and the budget allow" if instance.group_quotas else "the budget allows"


def _too_dear(instance: Instance) -> str:
    """With both amounts, a budget in the wrong unit is plain to see."""
    if not (costs := instance.costs):
        return ""
    too_much = overspent(costs, instance.budget, [costs.index(min(costs))])
    return f"; the cheapest would {too_much}" if too_much else ""


def _out_of_reach(instance: Instance, needs: list[Need]) -> str | None:
    space = instance.space
    balls = space.balls((space.no_way or 0) - 1)
    served = reduce(or_, map(balls.__getitem__, instance.existing), 0)
    new = [balls[site] & ~served for site in members(_usable_sites(instance))]
    reached = reduce(or_, new, served)
    for need in needs:
        if need.amount_in(reached) < need.required:
            lost = members(need.bits & ~reached)
            closed = any(ball & need.bits & ~reached for ball in balls)
            allowed = f"site that {_what_allows(instance)}" if instance.k else "center"
            which = allowed if closed else "site"
            return (
                f"{NO_RADIUS}: no {which} reaches {counted(len(lost), 'point')} "
                f"({named(instance, lost)}), {shortfall(need, need.amount_in(reached))}"
            )
    parts: list[int] = []
    for ball in filter(None, new):
        joined = reduce(or_, (part for part in parts if part & ball), ball)
        parts = [*(part for part in parts if not part & ball), joined]
    for need in needs:
        richest = sorted(parts, key=need.amount_in, reverse=True)[: instance.k]
        if (most := need.amount_in(served + sum(richest))) < need.required:
            heads = sorted(members(part & need.bits)[0] for part in parts if part & need.bits)
            return (
                f"{NO_RADIUS}: the points fall into {len(heads)} parts that no site joins (those "
                f"of {named(instance, heads)}) and k is {instance.k}, {shortfall(need, most)}"
            )
    return None


def shortfall(need: Need, most: int) -> str:
    found, required = (decimal_text(need.unscaled(x))[:60] for x in (most, need.required))
    return f"so at most {found} of the color {shown(need.color)} can be covered, not {required}"
