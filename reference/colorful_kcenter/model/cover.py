"""How much of each color must be covered."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..basics.arrays import pairs_of
from ..basics.errors import InputError
from ..basics.messages import Message, Option
from ..basics.numbers import Exact, decimal_text, exact_number, shown, simplest, whole_number
from ..basics.words import listing
from .colors import ONLY_COLOR, Color, color_label, number_in, text_and_number
from .need import Need

Amount = int | float | Fraction | Decimal | str
Cover = Amount | Mapping[Any, Amount] | Sequence[str] | None


def requirements(
    totals: Mapping[Color, Exact], cover: Cover, weighted: Collection[Color] = ()
) -> dict[Color, Exact]:
    """How much to cover of each color. A share of a count is rounded up; one of a weight is exact.

    >>> requirements({"red": 3, "blue": 1}, ["50%", "blue=0"])
    {'red': 2, 'blue': 0}
    """
    by_name: dict[str, Color] = {}
    for color in totals:
        if by_name.setdefault(str(color), color) != color:
            raise text_and_number(color)
    if cover is None:
        return dict(totals)

    amounts: dict[str | None, object] = {}
    for name, amount in _entries(cover):
        name = name if name is None or name in by_name else respelled(name, by_name)
        if name is not None and name not in by_name:
            hint: Message = (f"the colors are {listing(map(shown, totals), 12)}",)
            if "=" in name:
                hint = "give each color its own entry of ", Option("cover")
            elif list(totals) == [ONLY_COLOR]:
                hint = "the points have no colors, which a file gets from ", Option("color")
            raise InputError(f"cover: no point has the color {shown(name)}; ", *hint)
        if shown(amounts.setdefault(name, amount)).strip("'") != shown(amount).strip("'"):
            raise InputError(
                f"cover: {'every color' if name is None else shown(name)} is given both "
                f"{shown(amounts[name])} and {shown(amount)}; keep one"
            )
    return {
        color: (_amount if color in weighted else _count)(
            amounts.get(str(color), amounts.get(None, 0)), total, f"cover of {shown(color)}"
        )
        for color, total in totals.items()
    }


def share_meant(cover: Cover, needs: Iterable[Need]) -> str | None:
    """A warning, if an amount such as 0.9 out of a far greater weight is likely a share."""
    decimals = [
        exact_number(amount, "cover")
        for _, amount in ([] if cover is None else _entries(cover))
        if not isinstance(amount, int | Fraction) and "." in str(amount) and "%" not in str(amount)
    ]
    if decimals:
        for need in needs:
            amount = need.unscaled(need.required)
            if amount in decimals and 0 < amount <= 1 and need.unscaled(need.total) >= 2:
                return (
                    f"the cover of {shown(need.color)} is a weight of {decimal_text(amount)[:60]}; "
                    f'write a share as in "{decimal_text(100 * amount)[:60]}%"'
                )
    return None


def respelled(name: str, names: Collection[str]) -> str:
    """2.0 names the color 2, and JSON's true the color True."""
    number = number_in(name)
    same = [
        other
        for other in names
        if (number is not None and number_in(other) == number)
        or (name in ("true", "false") and other == name.title())
    ]
    return same[0] if len(same) == 1 else name


def _entries(cover: Cover) -> list[tuple[str | None, object]]:
    """(color name, amount) pairs, where no name means every color."""
    if callable(getattr(cover, "items", None)) and not isinstance(cover, type):
        return [(str(color_label(name, "cover")), amount) for name, amount in pairs_of(cover)]
    entries: list[tuple[str | None, object]] = []
    for entry in cover if isinstance(cover, list | tuple) else [cover]:
        if isinstance(entry, str):
            name, equals, amount = entry.rpartition("=")
            entries.append((name.strip() if equals else None, amount.strip()))
        elif entry is cover:
            entries.append((None, entry))
        else:
            raise InputError(f"cover: expected entries such as 'red=12', found {shown(entry)}")
    return entries


def _share(amount: object, place: str) -> Fraction | None:
    if not (isinstance(amount, str) and amount.strip().endswith("%")):
        return None
    percent = exact_number(amount.strip().removesuffix("%"), place)
    if not 0 <= percent <= 100:
        raise InputError(f"{place}: {shown(amount)} is not between 0% and 100%")
    return percent / 100


def _amount(amount: object, total: Exact, place: str) -> Exact:
    if (share := _share(amount, place)) is not None:
        return simplest(share * total)
    number = exact_number(amount, place)
    if not 0 <= number <= total:
        raise InputError(
            f"{place}: {shown(amount)} is not between 0 and the color's whole weight, "
            f"{decimal_text(total)[:60]}"
        )
    return simplest(number)


def _count(amount: object, size: Exact, place: str) -> int:
    if (share := _share(amount, place)) is not None:
        return math.ceil(share * size)
    number = exact_number(amount, place)
    if 0 < number < 1 or (number == 1 and "." in str(amount)):
        raise InputError(f"{place}: {shown(amount)} is not a count; write a share as in 90%")
    count = whole_number(amount, place)
    if count > size:
        raise InputError(f"{place}: {shown(count)} points are required, but only {size} exist")
    return count
