"""A table with each point's center, its distance, and whether it is covered."""

import csv
import io
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..basics.numbers import decimal_text
from ..basics.radius import Radius
from ..model.answer import Answer, check_fits
from ..model.instance import Instance
from .documents.numbering import Numbering

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def assignments(instance: Instance, answer: Answer) -> dict[str, list[Any]]:
    """List each point's nearest center, its distance, and whether it is covered.

    Parameters
    ----------
    instance : Instance
    answer : Answer
        An answer to that instance.

    Returns
    -------
    dict of lists
        The columns `point`, `color`, `center`, `distance` and `covered`, and ids and weights if
        there are any. Any data frame takes it.

    Raises
    ------
    InputError
        If the answer is to another instance.

    Examples
    --------
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(0, 0), (3, 4), (6, 8)], k=1)
    >>> assignments(instance, solve(instance))["distance"]
    [5.0, 0.0, 5.0]
    """
    check_fits(instance, answer)
    return {name: _of_one_type(values) for name, values in _columns(instance, answer).items()}


def _of_one_type(values: list[Any]) -> list[Any]:
    kinds = {*map(type, values)}
    if str in kinds:
        return [None if value is None else str(value) for value in values]
    if kinds & {Radius, Fraction}:
        return [None if value is None else float(Radius.of(value)) for value in values]
    return values


def _columns(instance: Instance, answer: Answer) -> dict[str, list[Any]]:
    """A point's center is the nearest one, and the first of those on a tie; None with no way."""
    space, weights = instance.space, instance.weights
    sites = sorted({*answer.centers, *instance.existing})
    nearest: list[tuple[int, int] | None] = [None] * len(instance)
    for point, (key, site) in enumerate(space.nearest(sites) if sites else ()):
        nearest[point] = None if key == space.no_way else (key, site)
    columns: dict[str, list[Any]] = {"point": list(Numbering.of_points(instance).rows)}
    if instance.ids:
        columns["id"] = list(instance.ids)
    if isinstance(weights, Mapping):
        columns |= {f"weight:{color}": list(weights[color]) for color in weights}
    else:
        columns["color"] = list(instance.colors or ())
        columns |= {} if weights is None else {"weight": list(weights)}
    rows, reach = Numbering.of_sites(instance).rows, instance.reach(answer.radius)
    columns["center"] = [pair and rows[pair[1]] for pair in nearest]
    if instance.site_ids:
        columns["center_id"] = [pair and instance.site_ids[pair[1]] for pair in nearest]
    if existing := {*instance.existing}:
        columns["existing"] = [pair and pair[1] in existing for pair in nearest]
    columns["distance"] = [pair and space.ruler.radius(pair[0]) for pair in nearest]
    columns["covered"] = [pair is not None and pair[0] <= reach for pair in nearest]
    return columns


def assignments_csv(instance: Instance, answer: Answer) -> str:
    columns, output = _columns(instance, answer), io.StringIO()
    writer = csv.writer(output)
    writer.writerow(columns)
    writer.writerows(zip(*(map(_cell, column) for column in columns.values()), strict=True))
    return output.getvalue()


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return _as_text(value)
    if isinstance(value, Radius):
        digits = value.decimal(15)
        return f"{digits:f}" if abs(digits.adjusted()) < 16 else f"{digits:e}"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else decimal_text(value)


def _as_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula."""
    # Text that only looks escaped gets one too, so that taking one off always gives it back.
    formula = text.lstrip("'").lstrip(" ").startswith(_FORMULA_STARTS)
    return f"'{text}" if formula and not _PLAIN_NUMBER.fullmatch(text) else text
