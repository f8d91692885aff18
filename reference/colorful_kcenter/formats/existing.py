"""`--existing-file`: a table of the sites that are open already."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.number_table import NumberTable
from ..basics.numbers import shown
from ..basics.words import counted, listing
from ..model.conversions import coordinates
from .cells.frames import Frame
from .contents import Contents
from .decoding import Source, naming
from .files import read_file
from .joins import with_sites
from .log import Log
from .options import OF_SITES, Options, Purpose
from .reading.roles import Use

_GROUP = "existing"  # Of the added sites. They count toward no quota, whatever their group.


def with_existing(
    contents: Contents, source: Source | Frame, options: Options, log: Log
) -> Contents:
    """By place, unless the instance or the table has no coordinates."""
    sites = next((file.reading for file in log.files if file.option == "sites"), None)
    their_ids = [sites.table.names[column] for column in sites.columns(Use.ID)] if sites else []
    purpose = Purpose(
        sites=True,
        open_sites=True,
        coordinates=contents.points is not None,
        known_ids={*(_site_names(contents) or ())},
        points_coords=options.site_coords or options.coords or (),
        points_id=options.site_id or options.id or next(iter(their_ids), None),
    )
    own = replace(options.only("every"), metric=contents.metric)
    if options.sites is None:
        own = replace(own, coords=options.site_coords, id=options.site_id)
    table = read_file(source, "existing_file", own, purpose, log)
    with naming(source, OF_SITES):
        if contents.points is None or table.points is None:
            return _opened_by_id(contents, table)
        return _opened_by_place(contents, table, options, replace(log, file=log.files[-1]))


def _site_names(contents: Contents) -> list[str] | None:
    """The ids of the sites, which may be the points."""
    matrix = contents.site_distances
    apart = contents.sites_apart or (matrix and len(matrix[0]) != contents.size)
    names = contents.site_ids or (None if apart or contents.sites is not None else contents.ids)
    return None if names is None else list(map(str, names))


def _opened_by_id(contents: Contents, table: Contents) -> Contents:
    names = _site_names(contents)
    if names is None or table.ids is None:
        raise InputError(
            "with no coordinates, the open sites are found by their ids, but ",
            *("the sites have none; see " if names is None else "no column holds them; see ",),
            Option("existing_column") if names is None else Option("site_id"),
        )
    wanted = dict.fromkeys(map(str, table.ids))
    for name in wanted:
        if (count := names.count(name)) != 1:
            raise InputError(
                f"{counted(count, 'site') + ' have' if count else 'no site has'} the id "
                f"{shown(name)}; the ids are {listing(map(shown, names), 6)}"
            )
    flags = contents.open_flags or [False] * len(names)
    pairs = zip(flags, names, strict=True)
    return replace(contents, open_flags=[flag or name in wanted for flag, name in pairs])


def _opened_by_place(contents: Contents, table: Contents, options: Options, log: Log) -> Contents:
    """A row at the very place of a site opens that site. The others become new, last sites."""
    given = contents.points if contents.sites is None else contents.sites
    old, new = (
        coordinates(places, "sites", contents.metric or "euclidean")
        for places in (given, with_sites(contents, table, options, log).sites)
    )
    if old.width != new.width:
        raise InputError(f"the points have {old.width} coordinates, but these have {new.width}")
    scale = math.lcm(old.integers()[1], new.integers()[1])
    rows, names = _times(old, scale), _site_names(contents)
    flags = list(contents.open_flags or [False] * len(old))
    at: dict[tuple[int, ...], list[int]] = {}
    for site, row in enumerate(rows):
        at.setdefault(row, []).append(site)
    added: list[str | None] = []
    for row, name in zip(_times(new, scale), table.ids or [None] * len(new), strict=True):
        if here := at.get(row):
            flags[next((site for site in here if names and names[site] == name), here[0])] = True
        else:
            rows.append(row)
            added.append(name)
    if not added:
        return replace(contents, open_flags=flags)
    log.note(f"{counted(len(added), 'open site')} added, after the {len(old):,} others")
    numbers = (contents.rows if contents.sites is None else contents.site_rows) or range(len(old))
    more = range(numbers[-1] + 1, numbers[-1] + 1 + len(added))
    groups = contents.site_groups
    if groups is None and contents.sites is None and (options.quotas or contents.quotas):
        groups = contents.colors
    return replace(
        contents,
        sites=NumberTable(rows, scale),
        site_ids=_ids(names, numbers, added, log),
        site_groups=groups and [*groups, *[_GROUP] * len(added)],
        site_rows=None if isinstance(numbers, range) else (*numbers, *more),
        open_flags=flags + [True] * len(added),
        costs=contents.costs and [*contents.costs, *[None] * len(added)],
    )


def _times(table: NumberTable, scale: int) -> list[tuple[int, ...]]:
    rows, own = table.integers()
    return [tuple([x * (scale // own) for x in row]) for row in rows]


def _ids(
    names: list[str] | None, numbers: Sequence[int], added: Sequence[Any], log: Log
) -> list[str] | None:
    if names is None and added[0] is None:
        return None
    old = names or list(map(str, numbers))
    if clashes := sorted({*old} & {*added}):
        log.warn(
            f"{listing(map(shown, clashes), 3)}: a site at another place has this id, so the open "
            "one is added with 'existing' before its id; if they are one site, give it one place"
        )
    return old + [
        f"existing {name or number}" if name is None or name in clashes else name
        for number, name in enumerate(added, 1)
    ]
