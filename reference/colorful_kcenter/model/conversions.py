"""From what a caller has to the tables and lists that an instance is made of."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from ..basics import coerce
from ..basics.arrays import as_list, headings, one_each
from ..basics.axes import EAST, axis_of, longitude_is_first, names_a_place
from ..basics.errors import InputError, warn_caller
from ..basics.float_table import float_matrix, float_table
from ..basics.floats import printed
from ..basics.limits import MAX_CELLS, MAX_MATRIX_POINTS, MAX_POINTS
from ..basics.number_table import NumberTable
from ..basics.numbers import (
    Exact,
    Numeral,
    exact_number,
    exact_text,
    is_integer,
    is_plain,
    shown,
    simplest,
)
from ..basics.words import listing
from ..distances.metrics import FEATURE_METRICS, OTHER_NAMES, Matrix
from .colors import is_missing

_PRINTS_EXACTLY = {"float", "float64", "float32", "int64", "int32", "str", Numeral.__name__}
_INFINITE = ("inf", "infinity")


def coordinates(table: Any, name: str, metric: str) -> NumberTable:
    if isinstance(table, NumberTable):
        return table
    if hasattr(type(table), "geom_type"):
        raise InputError(f"{name}: these are geometries; give them to read_instance")
    heed_column_names(table, metric)
    if floats := float_table(table):
        return floats
    rows = _rows(_as_lists(table, "biu"), name, MAX_POINTS)
    _check_even(rows, name, "coordinates")
    if metric in FEATURE_METRICS:
        rows = list(map(_flags_as_numbers, rows))
    values = list(chain.from_iterable(rows))
    kinds = {kind.__name__ for kind in {*map(type, values)}}
    if kinds == {"int"}:
        return NumberTable(list(map(tuple, rows)), 1)
    if kinds <= {"int", *_PRINTS_EXACTLY}:
        texts = [exact_text(x) if type(x) is int else printed(x) for x in values]
        if quick := NumberTable.of_decimals(texts, len(rows[0])):
            return quick
    return NumberTable(
        [
            [x if is_plain(x) else exact_number(x, f"{name}[{i}][{j}]") for j, x in enumerate(row)]
            for i, row in enumerate(rows)
        ]
    )


def _as_lists(table: Any, kinds: str) -> Any:
    """An array of doubles, or of these kinds, in Python's own numbers, which are quicker."""
    is_array = type(table).__name__ == "ndarray" and table.ndim == 2 and table.size <= MAX_CELLS
    is_quick = is_array and (table.dtype.kind in kinds or table.dtype == "float64")
    return table.tolist() if is_quick else table


def _flags_as_numbers(row: Sequence[Any]) -> Sequence[Any]:
    flags = {kind for kind in {*map(type, row)} if kind.__name__ in ("bool", "bool_")}
    return [int(x) if type(x) in flags else x for x in row] if flags else row


def square_matrix(table: Any) -> Matrix:
    floats = float_matrix(table, nan_is_no_way=False)
    if floats and len(floats) == len(floats.array[0]) <= MAX_MATRIX_POINTS:
        return floats
    rows = _rows(_as_lists(table, "iu"), "distances", MAX_MATRIX_POINTS)
    for i, row in enumerate(rows):
        if len(row) != len(rows):
            raise InputError(
                f"the matrix is not square: it has {len(rows)} rows, "
                f"but distances[{i}] has {len(row)} entries; that may be site_distances"
            )
    return _lengths(rows, "distances", nan_is_no_way=False)


def site_matrix(table: Any, name: str = "site_distances") -> Matrix:
    # Pivoting a table of pairs leaves NaN for those that it lacks.
    if floats := float_matrix(table, nan_is_no_way=True):
        return floats
    rows = _rows(_as_lists(table, "iu"), name, MAX_POINTS)
    _check_even(rows, name, "entries")
    return _lengths(rows, name, nan_is_no_way=True)


def names(ids: Any, name: str, size: int, owners: str) -> tuple[str, ...] | None:
    if ids is None:
        return None
    given = one_each(ids, name, size, owners)
    try:
        return tuple(exact_text(id_) if type(id_) is int else printed(id_) for id_ in given)
    except ValueError as error:
        raise InputError(f"{name}: one of them cannot be written as text: {error}") from None


def open_sites(
    given: Any, ids: Sequence[str] | None, rows: Sequence[int] | range
) -> tuple[int, ...]:
    """An integer is a position, and text is an id; with no ids, text is a position too.

    True or False for each site says which are open.
    """
    if is_mask(given):
        flags = one_each(given, "flags in existing", len(rows), "sites")
        return tuple(site for site, flag in enumerate(flags) if flag)
    single = isinstance(given, str) or is_integer(given)
    entries = [] if given is None else [given] if single else coerce.items(given, "existing")
    by_id: dict[str, list[int]] = {}
    for site, name in enumerate((ids or ()) if entries else ()):
        by_id.setdefault(name, []).append(site)
    found = set()
    for entry in entries:
        if isinstance(entry, str) and ids:
            if len(sites := by_id.get(entry, [])) != 1:
                raise InputError(
                    f"existing: {len(sites) or 'no'} site{'s have' if sites else ' has'} the id "
                    f"{shown(entry)}; the ids are {listing(map(shown, ids), 6)}"
                )
            found.add(sites[0])
            continue
        row = (coerce.integer if isinstance(entry, str) else coerce.position)(entry, "existing")
        if row not in rows:
            raise InputError(f"existing: {shown(row)} is not a site: they are 0 to {rows[-1]}")
        found.add(rows.index(row))
    return tuple(sorted(found))


def is_mask(values: Any) -> bool:
    return is_filled_list(values) and all(
        type(flag).__name__ in ("bool", "bool_") for flag in values
    )


def is_filled_list(values: Any) -> bool:
    """An iterator is none, as a look would use it up."""
    dimensions = len(getattr(values, "shape", []))
    return (isinstance(values, list | tuple) or dimensions == 1) and len(values) > 0


def column_names(table: object) -> tuple[str, ...]:
    return tuple(map(printed, headings(table)))


def heed_column_names(points: object, metric: str) -> None:
    names, metric = column_names(points), OTHER_NAMES.get(metric, metric)
    plain = [name.strip().casefold() for name in names]
    if metric == "great-circle" and longitude_is_first(plain):
        raise InputError(
            f"great-circle takes the latitude first, but the columns are {plain}; swap them"
        )
    if metric == "great-circle" and len(names) == 2 and axis_of(names[0]) == EAST:
        message = (
            f"the column {shown(names[0])} is taken for the latitude; if it is none, swap them"
        )
        warn_caller(message)
    if metric != "great-circle" and names_a_place(plain):
        message = 'latitude and longitude are treated as a plane; consider metric="great-circle"'
        warn_caller(message)


def _rows(table: Any, name: str, limit: int) -> list[Sequence[Any]]:
    given = as_list(table, name, limit)
    if not given:
        raise InputError(f"{name} is empty; an instance needs at least one point")
    rows: list[Sequence[Any]] = []
    cells = 0
    for i, row in enumerate(given):
        rows.append(row if type(row) in (list, tuple) else as_list(row, f"{name}[{i}]", MAX_POINTS))
        if (cells := cells + len(rows[-1])) > MAX_CELLS:
            raise InputError(f"{name}: more than {MAX_CELLS:,} numbers, which is the limit")
    return rows


def _check_even(rows: list[Sequence[Any]], name: str, entries: str) -> None:
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]) or not row:
            raise InputError(
                f"{name}[{i}] has {len(row)} {entries}"
                + (f", but {name}[0] has {len(rows[0])}" if i else "")
            )


def _lengths(rows: list[Sequence[Any]], name: str, nan_is_no_way: bool) -> Matrix:
    def length(value: object, place: str) -> Exact | None:
        if value is None or (nan_is_no_way and is_missing(value)):
            return None
        try:
            number = exact_number(value, place)
        except InputError:
            if shown(value).lower().strip("'+") in _INFINITE:
                return None
            raise
        return simplest(number)

    return [
        [x if is_plain(x) else length(x, f"{name}[{i}][{j}]") for j, x in enumerate(row)]
        for i, row in enumerate(rows)
    ]
