"""What each site costs, and the most that the new centers may cost together."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ..basics.arrays import one_each
from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import Exact, exact_number, shown, simplest
from ..basics.words import amount
from .colors import is_missing


class NoCostError(InputError):
    """A site that may be opened has no cost."""


def checked_costs(
    given: Any, names: Sequence[object], existing: Collection[int]
) -> tuple[Exact, ...]:
    """One for each of the named sites. An existing center is paid for, so it may have none."""
    costs: list[Exact] = []
    for site, value in enumerate(one_each(given, "costs", len(names), "sites")):
        if type(value) is int or not is_missing(value):
            costs.append(checked_amount(value, f"costs[{site}]"))
        elif site in existing:
            costs.append(0)
        else:
            raise NoCostError(
                f"the site {shown(names[site])} has no cost; only an existing center may have none"
            )
    return tuple(costs)


def checked_amount(value: object, place: str) -> Exact:
    number = value if type(value) is int else simplest(exact_number(value, place))
    if number < 0:
        raise InputError(f"{place} is {shown(number)}, which is negative")
    return number


def checked_budget(value: object) -> Exact:
    try:
        return checked_amount(value, "the budget")
    except InputError as error:
        if isinstance(value, str) and re.search(r"[^\d.eE/+-]|\..*\.", value):
            advice = "; write it with no unit and no thousands marks, as in "
            raise InputError(*error._message, advice, Option("budget", 1500)) from None
        raise


def check_both_or_neither(costs: object, budget: object) -> None:
    if costs is None and budget is not None:
        raise InputError(Option("budget"), " needs a cost for each site; give ", Option("costs"))
    if budget is None and costs is not None:
        raise InputError(
            Option("costs"), " needs the most that the centers may cost; give ", Option("budget")
        )


def cost_of(costs: Sequence[Exact], centers: Iterable[int]) -> Exact:
    return simplest(sum(costs[center] for center in centers))


def overspent(
    costs: Sequence[Exact] | None, budget: Exact | None, centers: Iterable[int]
) -> str | None:
    """The end of a sentence about these centers, if they cost too much."""
    if costs is None or budget is None or (cost := cost_of(costs, centers)) <= budget:
        return None
    words = amount if amount(cost) != amount(budget) else shown
    return f"cost {words(cost)}, and the budget is {words(budget)}"
