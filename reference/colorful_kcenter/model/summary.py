"""An instance in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..basics.report import Report
from ..basics.words import MOST_COLORS, amount, counted, listing
from ..distances import metrics

if TYPE_CHECKING:
    from .instance import Instance


def headline(instance: Instance) -> str:
    parts = [counted(len(instance), "point")]
    if not instance.space.symmetric:
        parts.append(counted(instance.space.sites, "site"))
    if instance.existing:
        parts.append(f"{len(instance.existing)} existing")
    if instance.states_k or instance.budget is None:
        parts.append(f"k = {instance.k}")
    if instance.budget is not None:
        parts.append(f"a budget of {amount(instance.budget)}")
    parts.append(f"metric {metrics.DESCRIPTIONS.get(instance.metric, instance.metric)}")
    return ", ".join(parts)


def report(instance: Instance) -> Report:
    needs = list(instance.classes.values())
    lines = [
        f"{n.color}: {amount(n.unscaled(n.required))} of {amount(n.unscaled(n.total))}"
        for n in needs[:MOST_COLORS]
    ]
    if more := len(needs) - len(lines):
        lines.append(f"and {counted(more, 'more color')}")
    quotas = [f"{quota.group}: {quota}" for quota in instance.group_quotas]
    axes = listing(instance.axes or ()) or None
    return Report(headline(instance), {"coordinates": axes, "to cover": lines, "quotas": quotas})
