"""Angles in degrees, minutes and seconds, or with a letter for their hemisphere."""

import re
from fractions import Fraction

from ...basics.axes import NORTH
from ...basics.errors import InputError
from ...basics.numbers import exact_number, shown

_NUMBER = r"\d{1,3}(?:[.,]\d{1,40})?"
_ANGLE = re.compile(
    rf"""(?P<before>[NSEW])?\ ?(?P<sign>[-+−])?(?P<degrees>{_NUMBER})
    (?:\ ?[°º˚d:\ ]\ ?
        (?:(?P<minutes>{_NUMBER})
            (?:\ ?['′’´:\ ]\ ?(?:(?P<seconds>{_NUMBER})\ ?(?:["″”]|''|′′|’’)?)?)?
        )?
    )?\ ?(?P<after>[NSEW])?""",
    re.VERBOSE | re.ASCII,
)


def is_angle(cell: str) -> bool:
    """A plain number is none."""
    return bool(re.search("[°º˚NSEW]|:.*:", cell) and _ANGLE.fullmatch(cell))


def read_angle(cell: str, axis: str, place: str) -> Fraction | None:
    """None if the cell has no sign of being an angle, as a plain number has none.

    >>> read_angle("48°51′S", "latitude", ""), read_angle("48.85", "latitude", "")
    (Fraction(-977, 20), None)
    """
    if not is_angle(cell) or not (angle := _ANGLE.fullmatch(cell)):
        return None
    letters = (angle["before"] or "") + (angle["after"] or "")
    if len(letters) + bool(angle["sign"]) > 1:
        raise InputError(f"{place}: {shown(cell)} gives its hemisphere twice; keep one")
    if letters not in ("NS" if axis == NORTH else "EW"):
        raise InputError(f"{place}: {shown(cell)} is no {axis}; check the order of the columns")
    texts = filter(None, angle.group("degrees", "minutes", "seconds"))
    parts = [exact_number(text.replace(",", "."), place) for text in texts]
    if any(part.denominator > 1 for part in parts[:-1]) or any(part >= 60 for part in parts[1:]):
        raise InputError(
            f"{place}: {shown(cell)} is no angle: minutes and seconds are below 60, and only the "
            "last part has decimals; or write decimal degrees"
        )
    size = sum((part / 60**order for order, part in enumerate(parts)), Fraction(0))
    return -size if letters in ("S", "W") or angle["sign"] in ("-", "−") else size
