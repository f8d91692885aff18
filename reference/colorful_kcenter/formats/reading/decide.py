"""What is this table? The one place that decides, for files and frames alike."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.messages import Option
from ..cells.grid import Grid
from ..log import Log
from ..options import Options, Purpose
from .assumed import assumptions
from .blocks import find_block
from .layout import find_table
from .marks import number_styles
from .matrix import labels_agree, matrix_reading, why_a_matrix
from .names import coordinates_by_name
from .pairs import pairs_reading, why_pairs
from .points import points_reading
from .roles import HEADER, Reading, Table
from .rows import without_side_notes
from .triangle import mirrored
from .vectors import columns_of_lists

_SPARE_ROWS = 3  # A square has no more rows than its table has columns, but for totals.


def decide(grid: Grid, options: Options, purpose: Purpose, log: Log) -> Reading:
    kind, why = options.format if options.pairs is None else "pairs", "an option says so"
    only_points = options.asks_for_vectors or options.coords or purpose.sites or grid.shapes
    if kind is None and (only_points or not purpose.coordinates):
        kind, why = "csv", "only points are asked of it"
    is_guess = False
    if kind in (None, "matrix") and grid.names is None and (whole := mirrored(grid.filled)):
        log.note("the table is one half of a symmetric matrix; the other is its mirror image")
        is_guess, kind, why = kind is None, "matrix", "it is one half of a matrix"
        grid, options = replace(grid, rows=whole), replace(options, header=not whole[0].cells[0])
    options = replace(options, format=kind)
    table = without_side_notes(find_table(grid, options, purpose), log)
    for row, reason in table.skipped:
        if reason != HEADER:
            log.note(f"{table.place(row)} is skipped as {reason}")
    if table.index and not table.is_frame and not table.names[0]:
        log.note("the header is one name short, as R writes it, so column 1 names the rows")
    if kind is None:
        reading = _recognized(grid, table, options, purpose, log)
    else:
        log.recognized(kind, why)
        reading = replace(_read_as(kind, grid, table, options, purpose, log), is_guess=is_guess)
    log.file.reading = replace(reading, styles=number_styles(reading, options.decimal, log))
    for message in assumptions(reading, options, purpose):
        log.assume(*message)
    return log.file.reading


def _recognized(grid: Grid, table: Table, options: Options, purpose: Purpose, log: Log) -> Reading:
    """The first kind that fits: a square matrix, pairs, what the options need, or else points."""
    if square := _as_square(table, options, purpose, log):
        return square
    is_guess = False
    has_coordinates = not purpose.distances and coordinates_by_name(table, options.metric)
    if not has_coordinates and (why := why_pairs(table, purpose)):
        kind = "pairs"
    elif purpose.implies_distances(options):
        kind, why = "site-matrix", "the options ask for distances"
    elif grid.is_pivot and not has_coordinates:
        kind, why, is_guess = "site-matrix", "it is a pivot", True
    else:
        kind, why, is_guess = "csv", "nothing shows it to be distances", options.metric is None
    log.recognized(kind, why)
    return replace(_read_as(kind, grid, table, options, purpose, log), is_guess=is_guess)


def _read_as(
    kind: str, grid: Grid, table: Table, options: Options, purpose: Purpose, log: Log
) -> Reading:
    if kind == "csv":
        return points_reading(table, grid.shapes, options, purpose, log)
    _check_no_columns_of_points(table, kind, options, log)
    if kind == "pairs":
        return pairs_reading(table, options, purpose, log)
    block = find_block(table, options, as_square=kind == "matrix")
    return matrix_reading(block, kind == "matrix", options, purpose, log)


def _as_square(table: Table, options: Options, purpose: Purpose, log: Log) -> Reading | None:
    if len(table.rows) in columns_of_lists(table).values():
        if not purpose.distances and coordinates_by_name(table, options.metric):
            return None
    elif len(table.rows) > len(table.names) + _SPARE_ROWS:
        return None
    block = find_block(table, options, as_square=True)
    why = why_a_matrix(block)
    if why is None and options.symmetrize and block.is_square and not why_pairs(table, purpose):
        why = "it is square, and the options ask for distances"
    if why is None:
        return None
    may_be_one_way = purpose.distances or options.transpose or table.is_frame
    if not may_be_one_way:
        _check_no_columns_of_points(table, "matrix", options, log)
    log.recognized("site-matrix" if may_be_one_way else "matrix", why)
    reading = matrix_reading(block, not may_be_one_way, options, purpose, log)
    is_guess = not (purpose.implies_distances(options) or block.has_the_same_labels)
    if purpose.is_main and not (is_guess or options.transpose):
        log.note(
            "read as a distance matrix; ", Option("format", "csv"), " reads the rows as points"
        )
    may_be_symmetric = labels_agree(block) and not options.transpose
    return replace(reading, matrix_if_symmetric=may_be_symmetric, is_guess=is_guess)


def _check_no_columns_of_points(table: Table, kind: str, options: Options, log: Log) -> None:
    if table.is_frame and options.coords:
        log.note(Option("coords"), f" has no effect, as this is a {kind} table")
    if not table.is_frame and (options.coords or (options.id and kind != "site-matrix")):
        raise InputError(
            *(Option("coords"), " and ", Option("id")),
            f" name columns of a table of points, and this is a {kind} table",
        )
