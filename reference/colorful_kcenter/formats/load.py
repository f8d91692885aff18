"""From the user's files and options to an instance."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from ..basics import doors
from ..basics.errors import InputError, InputWarning
from ..basics.numbers import decimal_text, shown
from ..distances import metrics
from ..model import arguments
from ..model.colors import number_in
from ..model.cover import Cover
from ..model.instance import Instance, build
from . import frames
from .contents import Contents, Options, Role
from .documents.instance import json_contents
from .frames import Frame
from .joins import with_colors, with_distances, with_sites
from .reading import Note, Source, composed, name_of, naming, read_bytes, read_text
from .recognition import DISTANCE_FORMATS, contents_of
from .tables.header import plain

Columns = Sequence[str | int] | str | int | None

_MANY_COLORS = 10
DataFrame = Any


def read_instance(
    path: Source | DataFrame,
    *,
    k: int | None = None,
    cover: Cover = None,
    metric: str | None = None,
    format: str | None = None,
    coords: Columns = None,
    color: Columns = None,
    id: str | int | None = None,
    color_file: Source | None = None,
    drop_incomplete: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    weights: Columns = None,
    sites: Source | DataFrame | None = None,
    site_coords: Columns = None,
    site_id: str | int | None = None,
    site_group: str | int | None = None,
    existing: Iterable[int | str] | int | str | None = None,
    quotas: Mapping[Any, Any] | Iterable[str] | None = None,
    distances: Source | DataFrame | None = None,
    pairs: Columns = None,
    measure: str | None = None,
    transpose: bool = False,
    symmetrize: bool = False,
) -> Instance:
    """Read any file that the command reads, with the same options (docs/inputs.md).

    A data frame may stand in for `path`, `sites` and `distances`.
    What the command prints as a note comes here as an `InputWarning`.
    """
    given = locals()
    options = Options(**{name: given[name] for name in Options.__dataclass_fields__})
    main, notes = frames.source(path, "path"), list[str]()
    keywords = list(given) if isinstance(main, Frame) else []
    try:
        instance = load(main, options, notes.append)
    except InputError as error:
        error.args = (frames.with_keywords(str(error), keywords),)
        raise
    for note in notes:
        warnings.warn(frames.with_keywords(note, keywords), InputWarning, stacklevel=2)
    return instance


def load(source: Source | Frame, options: Options, note: Note) -> Instance:
    # With a table of sites, --site-group names a column of that one.
    own = replace(options, site_group=None) if options.sites else options
    if options.distances is None:
        contents = _read(source, own, Role(), note)
    else:
        contents = _read_joined(source, options.distances, own, note)
    if options.sites is not None:
        contents = _read_sites(contents, options.sites, options, note)
    elif options.site_id or options.site_coords:
        raise InputError("--site-id and --site-coords name columns of the file given with --sites")
    if options.color_file is not None:
        with naming(options.color_file):
            text = read_text(options.color_file, note, options.encoding)
            contents = with_colors(contents, composed(text))
    with naming(source):
        instance = instance_of(contents, options)
    _note_lookalikes(instance, note)
    return instance


def instance_from_document(document: Any) -> Instance:
    return instance_of(json_contents(document, Options()), Options())


def instance_of(contents: Contents, options: Options) -> Instance:
    k = contents.k if options.k is None else options.k
    if k is None:
        raise InputError("the number of centers is not given; say -k, as in -k 5")
    points = sites = matrix = None
    if contents.points is not None:
        metric = doors.one_of(contents.metric or "euclidean", metrics.POINT_METRICS, "metric")
        points = arguments.coordinates(contents.points, "points", metric)
        if contents.sites is not None:
            sites = arguments.coordinates(contents.sites, "sites", metric)
        space = metrics.space_of_points(points, sites, metric)
    elif contents.metric is not None:
        raise InputError(
            f"the metric {shown(contents.metric)} needs coordinates, and this file has distances"
        )
    elif contents.site_distances is not None:
        metric, matrix = metrics.MATRIX, arguments.site_matrix(contents.site_distances)
        space = metrics.space_of_site_matrix(matrix)
    else:
        matrix = arguments.square_matrix(contents.distances)
        space = metrics.space_of_matrix(matrix, known_metric=contents.shortest_paths)
        metric = metrics.SHORTEST_PATH if space.known_metric else metrics.MATRIX
    return build(
        space,
        metric,
        contents.colors,
        k,
        contents.cover if options.cover is None else options.cover,
        contents.ids,
        contents.weights,
        contents.site_ids,
        contents.existing if options.existing is None else options.existing,
        contents.site_groups,
        contents.quotas if options.quotas is None else options.quotas,
        points=points,
        sites=sites,
        distances=matrix,
        rows=contents.rows,
        site_rows=contents.site_rows,
        axes=contents.axes,
    )


def _opened(source: Source | Frame) -> bytes | Frame:
    return source if isinstance(source, Frame) else read_bytes(source)


def _read(source: Source | Frame, options: Options, role: Role, note: Note) -> Contents:
    def named(message: str) -> None:
        note(f"{name_of(source)}: {message}" if role.sites or role.distances else message)

    with naming(source):
        return contents_of(_opened(source), options, role, named)


def _read_joined(
    source: Source | Frame, distances: Source | Frame, options: Options, note: Note
) -> Contents:
    """Options that speak of distances go to the file that has them."""
    theirs = options.format if options.format in DISTANCE_FORMATS else None
    for_lengths = Options(
        format=theirs,
        encoding=options.encoding,
        decimal=options.decimal,
        drop_incomplete=options.drop_incomplete,
        pairs=options.pairs,
        measure=options.measure,
        transpose=options.transpose,
        symmetrize=options.symmetrize,
    )
    lengths = _read(distances, for_lengths, Role(distances=True), note)
    if options.coords:
        note("--coords has no effect with --distances")
    for_points = replace(
        options,
        format=None if theirs else options.format,
        coords=None,
        pairs=None,
        measure=None,
        transpose=False,
        symmetrize=False,
    )
    role = Role(coordinates=False, known_ids={*map(str, lengths.ids or ())})
    points = _read(source, for_points, role, note)
    with naming(distances):
        return with_distances(points, lengths, options, note)


def _read_sites(
    contents: Contents, source: Source | Frame, options: Options, note: Note
) -> Contents:
    """Their columns are looked for under the points' names first."""
    placed = contents.points is not None
    role = Role(sites=True, coordinates=placed, known_ids={*map(str, contents.site_ids or ())})
    own = Options(
        metric=contents.metric,
        coords=options.site_coords,
        id=options.site_id,
        site_group=options.site_group,
        drop_incomplete=options.drop_incomplete,
        encoding=options.encoding,
        decimal=options.decimal,
    )
    with naming(source):
        data, failure = _opened(source), None
        coords = [options.coords] * (placed and not own.coords and bool(options.coords))
        ids = [options.id] * (not own.id and bool(options.id))
        for choice in product([*coords, own.coords], [*ids, own.id]):
            notes: list[str] = []
            try:
                tried = replace(own, coords=choice[0], id=choice[1])
                sites = contents_of(data, tried, role, notes.append)
            except InputError as error:
                # Only a column that the points have and the sites lack calls for another try.
                if "there is no column" not in str(error) and "names columns" not in str(error):
                    raise InputError(str(error).replace("--coords", "--site-coords")) from None
                failure = error
                continue
            joined = with_sites(contents, sites, options, notes.append)
            for message in notes:
                note(f"{name_of(source)}: {message.replace('--coords', '--site-coords')}")
            return joined
        raise InputError(str(failure).replace("--coords", "--site-coords"))


def _note_lookalikes(instance: Instance, note: Note) -> None:
    seen: dict[object, str] = {}
    for color in map(str, instance.cover):
        number = number_in(color) if color[:1] in "+-.0123456789" else None
        key = plain(color).rstrip(".,;") or color if number is None else number
        if (other := seen.setdefault(key, color)) != color:
            how = "only in case, blanks or a mark" if number is None else "only in their spelling"
            note(f"the colors {shown(other)} and {shown(color)} differ {how}, and count as two")
    many = len(seen) >= max(_MANY_COLORS, len(instance) // 2)
    if many and not any(isinstance(key, str) for key in seen):
        note(f"the colors are {len(seen):,} different numbers; if they are amounts, use --weights")
    for need in instance.classes.values() if instance.weights else ():
        if 0 < need.required < need.scale <= need.total // 2:
            amount = decimal_text(need.unscaled(need.required))
            note(
                f"the cover of {shown(need.color)} is a weight of {amount}; write a share as in 90%"
            )
    own_ids = None if instance.site_ids == instance.ids else instance.site_ids
    for names, noun in (instance.ids, "points"), (own_ids, "sites"):
        for name, count in Counter(names or ()).most_common(1):
            if count > 1:
                note(f"the id {shown(name)} belongs to {count} {noun}")
    if instance.site_groups and not instance.quotas:
        note("the sites have groups, but no --quota limits any of them")
