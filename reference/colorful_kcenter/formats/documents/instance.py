"""Read the JSON instance. `model.document` writes it."""

from fractions import Fraction
from typing import Any

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import Numeral, shown
from ...basics.radius import Radius, as_radius
from ...distances.metrics import FEATURE_METRICS, OTHER_NAMES
from ...model.document import BUDGET_FORMAT, FORMAT, METRICS_FORMAT, WIDE_FORMAT
from ..contents import Contents
from ..options import Options
from .certificate import read_squared
from .json_text import as_array, as_object, check_format

_KEYS = ("format", "k", "cover", "colors", "points", "distances", "metric", "ids")
_RADIUS_KEYS = ("radius", "radius_squared")
_WIDE_KEYS = ("site_distances", "sites", "site_ids", "weights", "existing", "site_groups", "quotas")
_BUDGET_KEYS = ("costs", "budget")
_FORMATS = (FORMAT, WIDE_FORMAT, METRICS_FORMAT, BUDGET_FORMAT)
TABLES = ("points", "distances", "site_distances")
KEYS = _KEYS + _WIDE_KEYS + _RADIUS_KEYS + _BUDGET_KEYS
_LISTS = (*TABLES, "colors", "ids", "sites", "site_ids", "existing", "site_groups", "costs")


def json_contents(document: Any, options: Options) -> Contents:
    check_format(as_object(document, "the instance"), *_FORMATS)
    fields = as_object(document, "the instance", optional=KEYS)
    for keys, needed in (_BUDGET_KEYS, BUDGET_FORMAT), (_WIDE_KEYS, WIDE_FORMAT):
        is_older = fields.get("format") in _FORMATS[: _FORMATS.index(needed)]
        if is_older and (newer := [key for key in keys if key in fields]):
            raise InputError(f"the key {newer[0]!r} needs the format {needed!r}, or none")
    if len(tables := [key for key in TABLES if key in fields]) != 1:
        raise InputError(
            "the instance must have either the key 'points' or the key 'distances', "
            "or else 'site_distances'"
        )
    if "sites" in fields and "points" not in fields:
        raise InputError("'sites' are coordinates, so they go only with 'points'")
    has_budget = fields.get("budget") is not None or options.budget is not None
    if has_budget and "costs" not in fields:
        raise InputError("a budget needs a cost for each site; add the key 'costs'")
    if "costs" in fields and not has_budget:
        raise InputError("'costs' need a budget; add the key 'budget', or give ", Option("budget"))
    lists = {key: as_array(fields[key], key) for key in _LISTS if key in fields}
    for key in "ids", "site_ids":
        for position, name in enumerate(lists.get(key, ())):
            if type(name) not in (str, int, Numeral):
                raise InputError(
                    f"{key}[{position}]: expected text or a number, found {shown(name)}"
                )
    coerce.each(coerce.position)(lists.get("existing", ()), "existing")
    if not isinstance(fields.get("metric", ""), str):
        raise InputError(f"metric: expected a name, found {shown(fields['metric'])}")
    metric = fields.get("metric")
    if metric in (*FEATURE_METRICS, *OTHER_NAMES) and fields.get("format") in (FORMAT, WIDE_FORMAT):
        raise InputError(f"the metric {metric!r} needs the format {METRICS_FORMAT!r}, or none")
    return Contents(
        size=len(lists[tables[0]]),
        **lists,  # type: ignore[arg-type]
        weights=fields.get("weights"),
        quotas=as_object(fields["quotas"], "quotas") if "quotas" in fields else None,
        metric=options.metric or (metric and OTHER_NAMES.get(metric, metric)),
        k=fields.get("k"),
        budget=fields.get("budget"),
        cover=fields.get("cover"),
        radius=_given_radius(fields),
    )


def _given_radius(fields: dict[str, Any]) -> Radius | None:
    """Beside its square, `radius` may be rounded."""
    length = as_radius(fields["radius"], "radius") if "radius" in fields else None
    if "radius_squared" not in fields:
        return length
    exact = read_squared(fields["radius_squared"], "radius_squared")
    if length is not None and not Fraction(99, 100) * exact <= length <= Fraction(101, 100) * exact:
        raise InputError(f"radius is {length}, but radius_squared is the square of {exact}")
    return exact
