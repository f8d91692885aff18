"""Put together what several files hold: points, their distances, the sites, the colors."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ..basics.axes import axis_of, names_a_place
from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.number_table import NumberTable
from ..basics.numbers import shown
from ..basics.words import counted, listing
from ..distances.metrics import Matrix
from ..model.conversions import site_matrix
from .cells.grid import plain
from .contents import Contents
from .log import Log
from .options import Options
from .places.joining import of_some, with_own_sites, with_places_of_sites
from .reading.names import COLOR

Item = TypeVar("Item")

_MADE_UP = re.compile(r"(x|v|var|_c|(?:col|column|field)[ _]?)([01])", re.IGNORECASE)


def with_distances(points: Contents, lengths: Contents, options: Options, log: Log) -> Contents:
    """The points give the order, the colors and the weights."""
    given = lengths.site_distances if lengths.distances is None else lengths.distances
    if given is None:
        raise InputError(
            Option("distances"), " needs a matrix or a table of pairs, and this file has points"
        )
    matrix = site_matrix(given, "distances")
    found = _join(points, lengths.ids, matrix, "point", options, log)
    points, order = _only(points, list(found)), list(found.values())
    site_ids = _texts(lengths.site_ids)
    joined = replace(points, points=None, axes=None, metric=options.metric, site_ids=site_ids)
    joined = replace(joined, ids=points.ids or _picked(_texts(lengths.ids), order))
    square = len(matrix) == len(matrix[0]) and site_ids in (None, _texts(lengths.ids))
    if lengths.sites_apart:
        square, joined = False, replace(joined, sites_apart=True)
    elif square and site_ids is None and points.ids and _has_nearer_sites(matrix):
        log.warn(
            "the matrix of distances is square, so its sites get the points' ids, but some point "
            "is nearer to another site than to its own; if they are other places, label the columns"
        )
    are_points = lengths.distances is not None or (square and len(order) == len(matrix))
    if square or are_points:
        places = with_own_sites(points.geography, order, None if are_points else len(matrix))
        joined = replace(joined, geography=places)
    if not are_points:
        if any(_site_columns(points).values()):
            option = next(iter(options.site_columns), "costs" if points.costs else "site_group")
            raise InputError(
                "the sites are not the points, so ", Option(option), " needs ", Option("sites")
            )
        return replace(joined, distances=None, site_distances=_picked(matrix, order))
    rows = [[matrix[i][j] for j in order] for i in order]
    if lengths.distances is None:
        return replace(joined, distances=None, site_distances=rows, site_ids=joined.ids)
    return replace(
        joined, distances=rows, site_distances=None, shortest_paths=lengths.shortest_paths
    )


def with_sites(contents: Contents, sites: Contents, options: Options, log: Log) -> Contents:
    if contents.points is None:
        return _with_site_groups(contents, sites, options, log)
    if sites.points is None:
        raise InputError("the points have coordinates, so the sites need coordinates too")
    _check_same_system(contents, sites, log)
    places = sites.points
    own, other = ([axis_of(name) for name in c.axes or ()] for c in (contents, sites))
    if len({*own} - {None}) == 2 and own == other[::-1] and contents.metric != "great-circle":
        log.note("the sites' coordinates are put in the order of the points'")
        assert isinstance(places, NumberTable), "only tables name their axes"
        places = NumberTable([row[::-1] for row in places.rows], places.scale)
    return replace(
        contents,
        geography=(contents if contents.crs else sites).geography,
        sites=places,
        site_ids=sites.ids,
        site_rows=sites.rows,
        **_site_columns(sites),
    )


def with_colors(contents: Contents, text: str) -> Contents:
    colors = [line.strip().strip('"') for line in text.split("\n") if line.strip()]
    if contents.colors is not None or contents.rows:
        raise InputError(
            Option("color_file"), " cannot be used on a file with colors of its own or dropped rows"
        )
    if plain(colors[0]) in COLOR:
        colors = colors[1:]
    if len(colors) != contents.size:
        raise InputError(
            f"there are {len(colors)} colors for {contents.size} points; give one on each line"
        )
    weights = contents.weights
    if isinstance(weights, Mapping) and len(weights) == 1:
        (weights,) = weights.values()
    return replace(contents, colors=colors, weights=weights)


def _has_nearer_sites(square: Matrix) -> bool:
    return any(
        own is not None and any(other is not None and other < own for other in row)
        for own, row in ((row[i], row) for i, row in enumerate(square))
        if own != 0
    )


def _with_site_groups(contents: Contents, sites: Contents, options: Options, log: Log) -> Contents:
    """The distances name the sites already, so their table only adds to them."""
    if contents.site_distances is None:
        raise InputError(
            "the matrix is between the points, so it has no place for ", Option("sites")
        )
    matrix = site_matrix(contents.site_distances)
    found = _join(sites, contents.site_ids, matrix, "site", options, log)
    sites, order = _only(sites, list(found)), list(found.values())
    return replace(
        contents,
        site_distances=[_picked(row, order) for row in matrix],
        geography=with_places_of_sites(contents.geography, sites.geography, order),
        site_ids=sites.ids or _picked(contents.site_ids, order),
        site_rows=sites.rows,
        **_site_columns(sites),
    )


def _join(
    table: Contents, labels: Any, matrix: Matrix, noun: str, options: Options, log: Log
) -> dict[int, int]:
    """For each row of the table, its position in the matrix."""
    ids, labels = _texts(table.ids), _texts(labels)
    option = Option("id" if noun == "point" else "site_id")
    if ids is None or labels is None or _only_number_the_places(labels, ids):
        return _join_by_order(table, labels, matrix, noun, option, log)
    for names, where in (ids, "the table"), (labels, "the distances"):
        if (repeat := Counter(names).most_common(1)[0])[1] > 1:
            raise InputError(f"the id {shown(repeat[0])} names {repeat[1]} {noun}s of {where}")
    position = {label: i for i, label in enumerate(labels)}
    found = {row: position[name] for row, name in enumerate(ids) if name in position}
    if not found:
        raise InputError(
            f"no id joins: the table's {noun}s are {listing(map(shown, ids), 3)}, and those of the "
            f"distances {listing(map(shown, labels), 3)}; {_lost_zeros(ids, labels)}see ",
            *(option, " and ", Option("transpose")),
        )
    listed = {*ids}
    for strays, lack in (
        ([name for name in ids if name not in position], "no distances"),
        ([label for label in labels if label not in listed], "distances but no row in the table"),
    ):
        words = f"{counted(len(strays), noun)} with {lack} ({listing(map(shown, strays), 5)})"
        if strays and not options.drop_incomplete:
            raise InputError(
                f"an id does not join: {words}; add the rows, or leave those {noun}s out with ",
                Option("drop_incomplete", True),
            )
        if strays:
            log.note(f"dropped {words}")
    return found


def _join_by_order(
    table: Contents, labels: list[str] | None, matrix: Matrix, noun: str, option: Option, log: Log
) -> dict[int, int]:
    rows, shape = table.rows or range(table.size), (len(matrix), len(matrix[0]))
    size, turned_size = shape if noun == "point" else shape[::-1]
    if rows[-1] >= size or (table.rows is None and table.size != size):
        turn = "; they fit the other way round, which ", Option("transpose", True), " switches"
        raise InputError(
            f"the distances are for {counted(size, noun)}, not {table.size}",
            *(turn if turned_size == table.size else ()),
        )
    counted_from_0 = labels == [str(position) for position in range(size)]
    if labels and not (counted_from_0 or _only_number_the_places(labels, [])):
        raise InputError(
            f"the distances name each {noun} ({listing(map(shown, labels), 3)}), but no column of "
            f"the table holds those ids; {_lost_zeros(labels)}name it with ",
            option,
        )
    log.assume(f"the distances have the {noun}s in the table's order, as no ids join them")
    return dict(enumerate(rows))


def _only_number_the_places(labels: list[str], ids: Sequence[str]) -> bool:
    """As V1, V2, … do, which R and others write for want of names. No id may be numbered too."""
    stem = _MADE_UP.fullmatch(labels[0])
    if stem is None or any(name[-1:].isdigit() for name in ids):
        return False
    return all(label == f"{stem[1]}{n}" for n, label in enumerate(labels, int(stem[2])))


def _lost_zeros(*lists: list[str]) -> str:
    are_numbers = all(names[0][:1].isdigit() for names in lists)
    return "ids are text, so check for lost zeros, or " if are_numbers else ""


def _site_columns(sites: Contents, kept: Sequence[int] | None = None) -> dict[str, Any]:
    columns = {name: getattr(sites, name) for name in ("site_groups", "open_flags", "costs")}
    return columns if kept is None else {name: _picked(columns[name], kept) for name in columns}


def _only(contents: Contents, kept: list[int]) -> Contents:
    if len(kept) == contents.size:
        return contents
    weights = contents.weights
    return replace(
        contents,
        size=len(kept),
        geography=of_some(contents.geography, kept),
        rows=tuple(_picked(contents.rows, kept) or kept),
        colors=_picked(contents.colors, kept),
        ids=_picked(contents.ids, kept),
        **_site_columns(contents, kept),
        weights={color: _picked(weights[color], kept) for color in weights}
        if isinstance(weights, Mapping)
        else _picked(weights, kept),
    )


def _check_same_system(points: Contents, sites: Contents, log: Log) -> None:
    one, two = points.crs, sites.crs
    if one and two and one != two and (one.is_projected_like(two) or two.is_projected_like(one)):
        log.assume(f"{one} and {two} are one system, as they have the same projection")
        return
    own, other = _in_degrees(points), _in_degrees(sites)
    planar = own is None and other and sites.crs and points.metric != "great-circle"
    both_stated = points.crs and sites.crs and points.crs != sites.crs and not (own and other)
    if planar or both_stated or {own, other} == {True, False}:
        first, second = _system_of(points), _system_of(sites)
        raise InputError(
            f"the points are in {first}, but the sites in "
            f"{'another system of that name' if first == second else second}; "
            "put both in one system, and for degrees say ",
            Option("metric", "great-circle"),
        )


def _in_degrees(contents: Contents) -> bool | None:
    """By the system, the names or the values. None if they do not tell."""
    if contents.crs:
        return contents.crs.in_degrees
    if isinstance(contents.points, NumberTable) and contents.points.width > 1:
        rows, scale = contents.points.integers()
        if all(max(abs(row[0]), abs(row[1])) > 360 * scale for row in rows):
            return False
    return names_a_place([*map(plain, contents.axes or ())]) or None


def _system_of(contents: Contents) -> str:
    units = {True: "degrees", False: "meters or like units, too large for degrees"}
    in_degrees = _in_degrees(contents)
    return str(contents.crs or ("no stated system" if in_degrees is None else units[in_degrees]))


def _picked(items: Sequence[Item] | None, positions: Sequence[int]) -> list[Item] | None:
    if items is not None and len(items) <= max(positions):
        raise InputError(f"a list has {len(items)} entries, which is fewer than the points")
    return None if items is None else [items[position] for position in positions]


def _texts(names: Sequence[Any] | None) -> list[str] | None:
    return None if names is None else list(map(str, names))
