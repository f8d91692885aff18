"""What is this table? The one place that decides, for files and frames alike."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.messages import Option
from ..cells.grid import Grid
from ..cells.numbers import looks_numeric
from ..log import Log
from ..options import Options, Purpose
from .blocks import Block, any_block, square_block
from .evidence import only_filled_half
from .header import find_table, note_skipped
from .marks import number_styles
from .matrix import find_square, labels_agree, matrix_reading
from .names import coordinates_by_name
from .pairs import pairs_reading, why_pairs
from .points import points_reading
from .roles import Kind, Reading
from .triangle import mirrored

_AS_ASKED = "an option says so"
_TOP_ROWS = 20_000


def decide(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Reading:
    note_skipped(grid.skipped, grid.noun, log)
    reading = _roles(grid, options, purpose, log)
    table = replace(reading.table, skipped=[*grid.skipped, *reading.table.skipped])
    styles = number_styles(reading, options.decimal, log)
    log.file.reading = replace(reading, table=table, styles=styles)
    return log.file.reading


def _roles(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Reading:
    """The first kind that fits: the one asked for, a matrix, pairs, or else points."""
    asked = "pairs" if options.pairs is not None else options.format
    if asked in ("pairs", "matrix", "site-matrix"):
        _check_no_columns_of_points(grid, asked, options)
    may_be_distances = purpose.coordinates and not (purpose.sites or options.coords or grid.shapes)

    def as_points(why: str) -> Reading:
        log.recognized("csv", why)
        return points_reading(grid, options, purpose, log)

    def as_pairs(why: str) -> Reading:
        log.recognized("pairs", why)
        return pairs_reading(grid, options, purpose, log)

    def as_site_matrix(why: str) -> Reading:
        log.recognized("site-matrix", why)
        block = any_block(grid, options, purpose)
        return matrix_reading(block, "site-matrix", options, purpose, log)

    if asked == "csv":
        return as_points(_AS_ASKED)
    if asked == "pairs":
        return as_pairs(_AS_ASKED)
    if asked == "site-matrix":
        return as_site_matrix(_AS_ASKED)
    if asked is None and (options.asks_for_vectors or not may_be_distances):
        return as_points("only points are asked of it")
    if square := _as_square(grid, options, purpose, log, is_asked=asked == "matrix"):
        return square
    if why := why_it_is_pairs(grid, options, purpose):
        _check_no_columns_of_points(grid, "pairs", options)
        return as_pairs(why)
    if purpose.distances or options.transpose or (options.symmetrize and grid.names):
        return as_site_matrix("the options ask for distances")
    if options.symmetrize and (square := _as_square(grid, options, purpose, log, is_asked=True)):
        return square
    if grid.is_pivot and not coordinates_by_name(find_table(grid, options, purpose, Log()), None):
        log.warn(
            "the frame is a pivot, so it is read as distances from points to sites, as with ",
            Option("format", "site-matrix"),
            "; if it holds coordinates, say ",
            Option("format", "csv"),
        )
        return as_site_matrix("it is a pivot")
    return as_points("nothing shows it to be distances")


def why_it_is_pairs(grid: Grid, options: Options, purpose: Purpose) -> str | None:
    try:
        table = find_table(replace(grid, rows=grid.rows[:_TOP_ROWS]), options, purpose, Log())
        if purpose.distances or not coordinates_by_name(table, options.metric):
            return why_pairs(table, purpose)
    except InputError:
        pass  # The reading of the whole table will say what is wrong.
    return None


def _as_square(
    grid: Grid, options: Options, purpose: Purpose, log: Log, is_asked: bool
) -> Reading | None:
    kind: Kind = "matrix"
    if grid.names is None and (whole := mirrored(grid.filled)):
        log.note("the table is one half of a symmetric matrix; the other is its mirror image")
        grid, options = replace(grid, rows=whole), replace(options, header=None)
        block, why = square_block(grid, options, purpose), "it is one half of a matrix"
    elif found := find_square(grid, options, purpose):
        block, why = found
        if not is_asked and (purpose.distances or options.transpose or grid.names):
            kind = "site-matrix"  # These may be one-way.
            if any(len(row.cells) <= block.columns[-1] for row in block.table.rows):
                return None
        if not is_asked and purpose.is_main and not options.transpose:
            say = log.warn if _could_be_points(block, options) else log.note
            say("read as a distance matrix; ", Option("format", "csv"), " reads the rows as points")
    elif is_asked:
        block, why = square_block(grid, options, purpose), _AS_ASKED
    else:
        return None
    if kind == "matrix":
        _check_no_columns_of_points(grid, kind, options)
    log.recognized(kind, _AS_ASKED if is_asked else why)
    reading = matrix_reading(block, kind, options, purpose, log)
    return replace(reading, matrix_if_symmetric=labels_agree(block) and not options.transpose)


def _could_be_points(block: Block, options: Options) -> bool:
    """A few small points pass for a matrix by chance: (3,4), (0,5), (5,0) for one with a header."""
    labels = [*(block.row_labels or ()), *(block.column_labels or ())]
    if options.symmetrize or (block.row_labels and block.column_labels):
        return False
    if labels:
        return len(block.columns) == 2 and all(map(looks_numeric, labels))
    return len(block.columns) == 3 and only_filled_half(block.cell, 3) is not None


def _check_no_columns_of_points(grid: Grid, kind: str, options: Options) -> None:
    if grid.names is None and (options.coords or (options.id and kind != "site-matrix")):
        raise InputError(
            Option("coords"),
            " and ",
            Option("id"),
            f" name columns of a table of points, and this is a {kind} table",
        )
