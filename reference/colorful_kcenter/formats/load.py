"""From the user's files and options to an instance."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..basics.errors import InputError
from ..basics.limits import MAX_K
from ..basics.messages import Option
from ..basics.numbers import shown
from ..distances import metrics
from ..model import conversions
from ..model.costs import NoCostError
from ..model.instance import Instance, build, likely_slips
from .cells.frames import Frame
from .contents import Contents
from .decoding import Source, composed, name_of, naming, read_bytes, read_text
from .documents.instance import json_contents
from .existing import with_existing
from .joins import with_colors, with_distances, with_sites
from .log import FileRecord, Log
from .options import DISTANCE_FORMATS, OF_SITES, MapColumns, Options, Purpose
from .recognition import contents_of
from .sense.labels import check_labels
from .sense.numbers import check_numbers


def load(source: Source | Frame, options: Options, log: Log) -> Instance:
    return checked_instance(source, read_contents(source, options, log), options, log)


def read_contents(source: Source | Frame, options: Options, log: Log) -> Contents:
    """Of all the files, joined."""
    # With a table of sites, their columns are in that one.
    unset: dict[str, Any] = dict.fromkeys(options.site_columns)
    own = replace(options, **unset) if options.sites else options
    if options.distances is None:
        contents = _read(source, None, own, Purpose(), log)
    else:
        contents = _read_joined(source, options.distances, own, log)
    if options.sites is not None:
        contents = _read_sites(contents, options.sites, options, log)
    elif options.existing_file is None and (options.site_id or options.site_coords):
        raise InputError(
            *(Option("site_id"), " and ", Option("site_coords")),
            *(" name columns of the file given with ", Option("sites")),
        )
    if options.color_file is not None:
        with naming(options.color_file):
            colors_log = log.for_file(FileRecord(name_of(options.color_file), "color_file"), {})
            text = read_text(options.color_file, colors_log, options.encoding)
            colors_log.recognized("a color on each line", "an option says so")
            contents = with_colors(contents, composed(text))
    if options.existing_file is not None:
        contents = with_existing(contents, options.existing_file, options, log)
    _check_ignored(options, log)
    return contents


def checked_instance(
    source: Source | Frame, contents: Contents, options: Options, log: Log
) -> Instance:
    try:
        instance = _instance_of(contents, options)
    except InputError as error:
        is_of_sites = isinstance(error, NoCostError) and options.sites is not None
        with naming(options.sites if is_of_sites else source):
            raise
    with naming(source):
        cover = contents.cover if options.cover is None else options.cover
        existing = contents.existing if options.existing is None else options.existing
        for message in likely_slips(instance, cover, existing):
            log.warn(message)
        check_labels(instance, log)
        check_numbers(instance, log)
        if options.strict and (warnings := log.warnings):
            more = f", and so are {len(warnings) - 1} more" if len(warnings) > 1 else ""
            strict = Option("strict", True)
            raise InputError(*warnings[0], " (with ", strict, f" this warning is an error{more})")
    return instance


def instance_from_document(document: Any) -> Instance:
    return _instance_of(json_contents(document, Options()), Options())


def _instance_of(contents: Contents, options: Options) -> Instance:
    k = contents.k if options.k is None else options.k
    if k is None and contents.radius is not None:
        k = MAX_K
    points = sites = matrix = None
    if contents.points is not None:
        metric: str = metrics.metric_named(contents.metric or "euclidean")
        points = conversions.coordinates(contents.points, "points", metric)
        if contents.sites is not None:
            sites = conversions.coordinates(contents.sites, "sites", metric)
        space = metrics.space_of_points(points, sites, metric)
    elif contents.metric is not None:
        raise InputError(
            f"the metric {shown(contents.metric)} needs coordinates, and this file has distances"
        )
    elif contents.site_distances is not None:
        metric, matrix = metrics.MATRIX, conversions.site_matrix(contents.site_distances)
        space = metrics.space_of_site_matrix(matrix)
    else:
        matrix = conversions.square_matrix(contents.distances)
        space = metrics.space_of_matrix(matrix, known_metric=contents.shortest_paths)
        metric = metrics.SHORTEST_PATH if space.known_metric else metrics.MATRIX
    site_ids = contents.site_ids
    if contents.sites_apart and site_ids is None and contents.ids and space.sites == space.size:
        site_ids = range(space.sites)  # With none, they would get the points' ids.
    instance = build(
        space,
        metric,
        contents.colors,
        k,
        contents.cover if options.cover is None else options.cover,
        contents.ids,
        contents.weights,
        site_ids,
        contents.existing if options.existing is None else options.existing,
        contents.site_groups,
        contents.quotas if options.quotas is None else options.quotas,
        contents.costs,
        contents.budget if options.budget is None else options.budget,
        points=points,
        sites=sites,
        distances=matrix,
        rows=contents.rows,
        site_rows=contents.site_rows,
        axes=contents.axes,
        open_flags=contents.open_flags or (),
    )
    if contents.geography != instance.geography:
        instance = replace(instance, geography=contents.geography)
    return instance if contents.radius is None else replace(instance, radius=contents.radius)


def _read(
    source: Source | Frame, option: str | None, options: Options, purpose: Purpose, log: Log
) -> Contents:
    names: Mapping[str, str] = OF_SITES if purpose.sites else {}
    with naming(source, names):
        data = source if isinstance(source, Frame) else read_bytes(source)
        own_log = log.for_file(FileRecord(name_of(source), option), names)
        return contents_of(data, options, purpose, own_log)


def _read_joined(
    source: Source | Frame, distances: Source | Frame, options: Options, log: Log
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
        ignore=options.ignore,
    )
    lengths = _read(distances, "distances", for_lengths, Purpose(distances=True), log)
    for_points = replace(
        options,
        format=None if theirs else options.format,
        coords=None,
        pairs=None,
        measure=None,
        transpose=False,
        symmetrize=False,
    )
    known_ids = {*map(str, lengths.ids or ())}
    purpose = Purpose(coordinates=False, drawn=MapColumns(options.coords), known_ids=known_ids)
    points = _read(source, None, for_points, purpose, log)
    if options.coords:
        effect = " only draws the map, as " if points.geography.points else " has no effect, as "
        log.note(Option("coords"), effect, Option("distances"), " gives the distances")
    with naming(distances):
        return with_distances(points, lengths, options, log)


def _read_sites(contents: Contents, source: Source | Frame, options: Options, log: Log) -> Contents:
    placed = contents.points is not None
    purpose = Purpose(
        sites=True,
        coordinates=placed,
        drawn=None if placed else MapColumns(options.site_coords, contents.geography.axes),
        known_ids={*map(str, contents.site_ids or ())},
        points_coords=(options.coords or ()) if placed else (),
        points_id=options.id,
    )
    own = Options(
        metric=contents.metric,
        coords=options.site_coords,
        id=options.site_id,
        **options.site_columns,
        drop_incomplete=options.drop_incomplete,
        encoding=options.encoding,
        decimal=options.decimal,
        ignore=options.ignore,
    )
    sites = _read(source, "sites", own, purpose, log)
    with naming(source):
        return with_sites(contents, sites, options, replace(log, file=log.files[-1]))


def _check_ignored(options: Options, log: Log) -> None:
    tables = [file.reading.table for file in log.files if file.reading]
    found = {name for table in tables for name in table.ignored.values()}
    for name in options.ignore:
        if name not in found:
            columns = "; ".join(table.listing() for table in tables) or "the input is no table"
            raise InputError(Option("ignore"), f": there is no column {shown(name)}; {columns}")
