"""From the user's files and options to an instance."""

from dataclasses import replace
from typing import Any

from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import shown
from ..model.building import build
from ..model.costs import NoCostError
from ..model.instance import Instance
from ..model.slips import likely_slips
from .cells.frames import Frame
from .contents import Contents
from .decoding import Source, composed, name_of, naming, read_text
from .documents.instance import json_contents
from .existing import with_existing
from .files import read_file
from .joins import with_colors, with_distances, with_sites
from .log import FileRecord, Log
from .options import DISTANCE_FORMATS, MapColumns, Options, Purpose
from .sense.labels import check_labels
from .sense.numbers import check_numbers


def load(source: Source | Frame, options: Options, log: Log) -> Instance:
    return checked_instance(source, read_contents(source, options, log), options, log)


def read_contents(source: Source | Frame, options: Options, log: Log) -> Contents:
    """Of all the files, joined."""
    # With a table of sites, their columns are in that one.
    own = options.without("sites") if options.sites else options
    if options.distances is None:
        contents = read_file(source, None, own, Purpose(), log)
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
        if options.strict and (warnings := log.said("warning")):
            more = f", and so are {len(warnings) - 1} more" if len(warnings) > 1 else ""
            strict = Option("strict", True)
            raise InputError(*warnings[0], " (with ", strict, f" this warning is an error{more})")
    return instance


def instance_from_document(document: Any) -> Instance:
    return _instance_of(json_contents(document, Options()), Options())


def _instance_of(contents: Contents, options: Options) -> Instance:
    """An option overrides what the file says."""
    names = "k", "cover", "existing", "quotas", "budget"
    chosen = {name: value for name in names if (value := getattr(options, name)) is not None}
    return build(replace(contents, **chosen))


def _read_joined(
    source: Source | Frame, distances: Source | Frame, options: Options, log: Log
) -> Contents:
    """Options that speak of distances go to the file that has them."""
    theirs = options.format if options.format in DISTANCE_FORMATS else None
    for_lengths = replace(options.only("distances", "every"), format=theirs)
    lengths = read_file(distances, "distances", for_lengths, Purpose(distances=True), log)
    own_format = None if theirs else options.format
    for_points = replace(options.without("distances"), format=own_format, coords=None)
    known_ids = {*map(str, lengths.ids or ())}
    purpose = Purpose(coordinates=False, drawn=MapColumns(options.coords), known_ids=known_ids)
    points = read_file(source, None, for_points, purpose, log)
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
    own = replace(options.only("sites", "every"), metric=contents.metric)
    own = replace(own, coords=options.site_coords, id=options.site_id)
    sites = read_file(source, "sites", own, purpose, log)
    with naming(source):
        return with_sites(contents, sites, options, replace(log, file=log.files[-1]))


def _check_ignored(options: Options, log: Log) -> None:
    tables = [file.reading.table for file in log.files if file.reading]
    found = {name for table in tables for name in table.ignored.values()}
    for name in options.ignore:
        if name not in found:
            columns = "; ".join(table.listing() for table in tables) or "the input is no table"
            raise InputError(Option("ignore"), f": there is no column {shown(name)}; {columns}")
