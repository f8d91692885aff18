"""A plan as columns: one table of the points, and one of the centers."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

from ...basics.numbers import Exact, decimal_text
from ...basics.radius import Radius
from ...basics.report import Doubts
from ...model.answer import Answer, check_fits
from ...model.asked import as_asked
from ...model.instance import Instance
from ...model.reports.tallies import open_sites, tallies
from ...model.service import MOST_LISTED_COLORS, Duty, Service
from ..documents.answer import answer_document
from ..documents.numbering import Numbering

Columns = dict[str, list[Any]]

_KEPT_BY_A_DOUBLE = 10**15  # Of integers. A spreadsheet shows no more digits either.


def assignments(instance: Instance, answer: Answer) -> Columns:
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
    return {name: _of_one_type(values) for name, values in Plan(instance, answer).points().items()}


@dataclass(frozen=True)
class Plan:
    """Its columns hold exact numbers. Points and sites go by their rows."""

    instance: Instance
    answer: Answer
    doubts: Doubts = field(default=Doubts())

    @cached_property
    def service(self) -> Service:
        """Of this very instance, whoever made the answer."""
        instance, answer = self.instance, self.answer
        found = tallies(as_asked(instance, answer.find), answer.centers, answer.radius)
        return Service.of(instance, tuple(answer.centers), answer.radius, found)

    @cached_property
    def duties(self) -> list[Duty]:
        return self.service.duties()

    @property
    def has_load_columns(self) -> bool:
        return len(self.instance.cover) <= MOST_LISTED_COLORS

    def document(self) -> dict[str, Any]:
        """The JSON answer."""
        answer = replace(self.answer, _service=self.service)
        return self.doubts.in_document(answer_document(self.instance, answer))

    def points(self) -> Columns:
        """With no way to any center, a point has None for one."""
        instance, space, weights = self.instance, self.instance.space, self.instance.weights
        sites = open_sites(instance, self.answer.centers)
        nearest: list[tuple[int, int] | None] = [None] * len(instance)
        for point, (key, site) in enumerate(space.nearest(sites) if sites else ()):
            nearest[point] = None if key == space.no_way else (key, site)
        columns: Columns = {"point": list(Numbering.of_points(instance).rows)}
        if instance.ids:
            columns["id"] = list(instance.ids)
        if isinstance(weights, Mapping):
            columns |= {f"weight:{color}": list(weights[color]) for color in weights}
        else:
            columns["color"] = list(instance.colors or ())
            columns |= {} if weights is None else {"weight": list(weights)}
        columns |= self._of_sites([pair and pair[1] for pair in nearest], bool(instance.existing))
        max_key, radius = instance.max_key(self.answer.radius), cache(space.key_scale.radius)
        columns["distance"] = [pair and radius(pair[0]) for pair in nearest]
        columns["covered"] = [pair is not None and pair[0] <= max_key for pair in nearest]
        return columns

    def centers(self) -> Columns:
        """The new and the existing, in the order of `duties`."""
        duties = self.duties
        columns = self._of_sites([duty.site for duty in duties], with_existing=True)
        if not self.has_load_columns:
            columns["load"] = [duty.weight for duty in duties]
        for color in self.instance.cover if self.has_load_columns else ():
            columns[f"load:{color}"] = [duty.load[color] for duty in duties]
        return columns | {"mean_distance": [*map(self.service.mean_distance, duties)]}

    def loads(self) -> Columns:
        """A row for each center and color, which suits many colors."""
        held = [(duty.site, *pair) for duty in self.duties for pair in duty.load.items()]
        sites, colors, amounts = ([row[i] for row in held] for i in range(3))
        return self._of_sites(sites, False) | {"color": colors, "load": amounts}

    def _of_sites(self, sites: Sequence[Any], with_existing: bool) -> Columns:
        instance, existing = self.instance, {*self.instance.existing}

        def column(values: Sequence[Any]) -> list[Any]:
            return [None if site is None else values[site] for site in sites]

        columns = {"center": column(Numbering.of_sites(instance).rows)}
        if instance.site_ids:
            columns["center_id"] = column(instance.site_ids)
        if with_existing:
            columns["existing"] = [None if site is None else site in existing for site in sites]
        if instance.costs:
            costs = [0 if site in existing else cost for site, cost in enumerate(instance.costs)]
            columns["center_cost"] = column(costs)
        return columns


def users_texts(instance: Instance) -> Iterator[tuple[str, str]]:
    """Each that a plan may hold, with what it is."""
    yield from (("color", str(color)) for color in instance.cover)
    yield from (("id", name) for name in instance.ids or ())
    if instance.site_ids is not instance.ids:
        yield from (("site's id", name) for name in instance.site_ids or ())


def typed(columns: Columns, whole_below: int = _KEPT_BY_A_DOUBLE) -> Columns:
    """Each column as text, flags, integers or floats. It is text if numbers would lose a value."""
    return {name: _typed(values, whole_below) for name, values in columns.items()}


def _typed(values: list[Any], whole_below: int) -> list[Any]:
    kinds = {*map(type, values)} - {type(None)}
    if kinds <= {bool} or kinds == {str}:
        return values
    is_long = int in kinds and any(type(v) is int and abs(v) >= whole_below for v in values)
    if kinds == {int} and not is_long:
        return values
    if str not in kinds and not is_long:
        floats = [None if value is None else _float(value) for value in values]
        if not any(map(math.isnan, filter(None, floats))):
            return floats
    return [value if value is None or type(value) is str else _text(value) for value in values]


def _float(value: Exact | Radius | Decimal | float) -> float:
    """NaN if no float is near it."""
    try:
        near = float(value)
    except OverflowError:
        return math.nan
    return near if not value or sys.float_info.min <= near < math.inf else math.nan


def _text(value: Exact | Radius | Decimal | float) -> str:
    if isinstance(value, int | Fraction):
        return decimal_text(value)
    return f"{value.decimal(15) if isinstance(value, Radius) else Decimal(str(value)):e}"


def _of_one_type(values: list[Any]) -> list[Any]:
    kinds = {*map(type, values)}
    if str in kinds:
        return [None if value is None else str(value) for value in values]
    if kinds & {Radius, Fraction}:
        return [None if value is None else float(Radius.of(value)) for value in values]
    return values
