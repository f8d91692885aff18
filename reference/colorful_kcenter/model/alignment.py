"""Frames and Series belong together by their labels, whatever their order."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..basics.arrays import headings, some_columns, values_of
from ..basics.axes import axis_of
from ..basics.coerce import refuse
from ..basics.errors import InputError, warn_caller
from ..basics.floats import printed
from ..basics.numbers import shown
from ..basics.words import listing
from .conversions import column_names, is_mask
from .description import Description

Labels = Sequence[Hashable] | None

_OF_POINTS = ("colors", "weights")
_OF_SITES = ("existing", "site_groups", "costs")


def of_points(given: Description) -> Description:
    """With each list in the order of its table, as in the next two."""
    points = _table(given.points, "points")
    labels, sites = row_labels(points), with_columns_like(given.sites, points)
    given = _in_order_of(given, labels, labels if sites is None else row_labels(sites))
    return replace(given, sites=sites, axes=column_names(points) or None)


def of_distances(given: Description) -> Description:
    matrix = _table(given.distances, "distances")
    labels = row_labels(matrix)
    given = _aligned_fields(given, labels, "ids", _OF_POINTS + _OF_SITES)
    ids = as_ids(labels) if given.ids is None else given.ids
    return replace(given, distances=with_columns_like_rows(matrix), ids=ids)


def of_site_distances(given: Description) -> Description:
    matrix = _table(given.site_distances, "site_distances")
    labels, site_labels = row_labels(matrix), column_labels(matrix)
    given = _in_order_of(given, labels, site_labels)
    if given.site_ids is None and site_labels != labels:
        given = replace(given, site_ids=as_ids(site_labels))
    return replace(given, ids=as_ids(labels)) if given.ids is None else given


def _table(value: Any, name: str) -> Any:
    """In a description, None would mean that another table is given."""
    return refuse(value, name, "a list") if value is None else value


def _in_order_of(given: Description, labels: Labels, site_labels: Labels) -> Description:
    given = _aligned_fields(given, labels, "ids", _OF_POINTS)
    return _aligned_fields(given, site_labels, "site_ids", _OF_SITES)


def _aligned_fields(
    given: Description, labels: Labels, ids: str, names: tuple[str, ...]
) -> Description:
    values = aligned(labels, getattr(given, ids), **{name: getattr(given, name) for name in names})
    return replace(given, **dict(zip((ids, *names), values, strict=True)))


def row_labels(table: Any) -> Labels:
    return values_of(table.index) if hasattr(table, "iloc") else None


def column_labels(table: Any) -> Labels:
    if hasattr(table, "iloc"):
        return headings(table) if table.ndim == 2 else None
    return column_names(table) or None


def as_ids(labels: Labels) -> Labels:
    """Labels that only count say nothing. The levels of a MultiIndex make one id."""
    if labels is None or list(labels) == list(range(len(labels))):
        return None
    return [" ".join(map(printed, label)) if type(label) is tuple else label for label in labels]


def aligned(labels: Labels, ids: Any = None, **given: Any) -> list[Any]:
    """The ids and the other values, each in the order of the labels.

    A table with no labels takes its order from the ids, or else from the first Series.
    """
    if labels is not None:
        ids = _in_order(ids, "ids", labels)
    listed = values_of(ids) if isinstance(ids, list | tuple) or hasattr(ids, "to_list") else None
    values = []
    for name, value in given.items():
        parts = value if isinstance(value, Mapping) else {None: value}
        ordered = {}
        for key, part in parts.items():
            own = row_labels(part) if name != "existing" or is_mask(part) else None
            if own is not None and listed and as_ids(own) and _are_among(listed, own):
                ordered[key] = _in_order(part, name, listed)
            elif own is not None and labels is not None:
                ordered[key] = _in_order(part, name, labels)
            else:
                ordered[key], labels = part, labels or own
        values.append(ordered if isinstance(value, Mapping) else ordered[None])
    return [ids, *values]


def with_columns_like(sites: Any, points: Any) -> Any:
    """The sites' coordinates in the order of the points'."""
    own, wanted = column_names(sites), column_names(points)
    if not own or not wanted or own == wanted or len(own) != len(wanted):
        return sites
    for key in str, str.casefold, axis_of:
        have, want = list(map(key, own)), list(map(key, wanted))
        if None not in have and len({*have}) == len(have) and {*have} == {*want}:
            return some_columns(sites, [have.index(name) for name in want])
    if {*own} & {*wanted}:
        warn_caller(
            f"the columns of the sites ({listing(map(shown, own))}) are taken for those of the "
            f"points ({listing(map(shown, wanted))}) by position; give them the same names"
        )
    return sites


def with_columns_like_rows(matrix: Any) -> Any:
    """Of a matrix between the points."""
    rows, columns = row_labels(matrix), column_labels(matrix)
    if rows is None or columns is None or len(rows) != len(columns):
        return matrix
    rows, columns = list(map(str, rows)), list(map(str, columns))
    if rows == columns or len({*columns}) < len(columns) or {*rows} != {*columns}:
        return matrix
    position = {label: i for i, label in enumerate(columns)}
    return some_columns(matrix, [position[label] for label in rows])


def _are_among(labels: Sequence[Any], own: Sequence[Hashable]) -> bool:
    return all(isinstance(label, Hashable) for label in labels) and {*labels} <= {*own}


def _in_order(value: Any, name: str, labels: Sequence[Hashable]) -> Any:
    if (own := row_labels(value)) is None or list(own) == list(labels):
        return value
    position = {label: i for i, label in enumerate(own)}
    if len(position) == len(own) and _are_among(labels, own):
        if as_ids(own) is None and len(own) == len(labels):
            # It may be made of an array that is in the table's own order.
            warn_caller(
                f"{name} is put in the order of the table by its index, which only counts; "
                f"to keep its order, give {name}.to_numpy()"
            )
        return value.iloc[[position[label] for label in labels]]
    if len(own) != len(labels):
        lacking = [label for label in labels if label not in position]
        cause = f"lacks the label {shown(lacking[0])}" if lacking else "repeats a label"
        raise InputError(f"the index of {name} {cause}; give it one row for each of the table's")
    warn_caller(
        f"the index of {name} ({listing(map(shown, own), 3)}) does not match the table's "
        f"({listing(map(shown, labels), 3)}), so it is taken by position; if that is meant, "
        f"give {name}.to_numpy()"
    )
    return value
