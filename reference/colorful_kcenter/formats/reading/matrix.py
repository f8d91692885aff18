"""The reading of a matrix: between the points, or from points to sites."""

from dataclasses import replace

from ...basics.errors import InputError
from ...basics.limits import MAX_MATRIX_POINTS, MAX_POINTS
from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import counted
from ...distances.sphere import LATITUDE
from ..cells.grid import Grid, plain, usual_length
from ..cells.numbers import is_missing
from ..log import Log
from ..options import Options, Purpose
from . import evidence
from .blocks import Block, any_block, square_block
from .header import note_skipped
from .names import attribute_roles
from .pairs import pairs_by_values
from .roles import Kind, Reading, Role, Use, columns_for
from .rows import gap_in
from .strays import warn_of_strays, without_margins
from .summaries import summary_rows

_SITE_MATRIX = Option("format", "site-matrix")
_SPARE = 40  # Rows of titles, or columns of other things, beside a square.


def find_square(grid: Grid, options: Options, purpose: Purpose) -> tuple[Block, str] | None:
    """A square block that looks like a matrix, and what shows it."""
    if not grid.filled or len(grid.filled) > usual_length(grid.filled[-9:]) + _SPARE:
        return None
    block = square_block(grid, options, purpose)
    if why := _why_a_matrix(block, is_text=grid.names is None):
        return block, why
    try:
        block = any_block(grid, options, purpose)
    except InputError:
        return None
    if block.is_square and len(block.columns) > 1 and block.row_labels == block.column_labels:
        return (block, "its rows and columns have the same labels") if block.row_labels else None
    return None


def _why_a_matrix(block: Block, is_text: bool) -> str | None:
    size, labels = len(block.columns), block.column_labels
    if size < 2 or not block.is_square:
        return None
    if labels and labels == block.row_labels:
        return "its rows and columns have the same labels"
    if labels and plain(labels[0]) in ("x", *LATITUDE):
        return None
    if not is_text and not evidence.is_nearly_symmetric(block.cell, size, tolerance=0.5):
        return None
    if evidence.has_empty_diagonal(block.cell, size):
        return "it is square, with a diagonal of zeros"
    if is_text and size > 3 and all(block.cell(0, j) == block.cell(j, 0) for j in range(size)):
        return "it is square, and its first row is its first column"
    return None


def matrix_reading(
    block: Block, kind: Kind, options: Options, purpose: Purpose, log: Log
) -> Reading:
    note_skipped(block.table.skipped, block.table.noun, log)
    _check_attributes(block, options)
    _check_rows(block, kind)
    if not (block.is_square and evidence.has_empty_diagonal(block.cell, len(block.columns))):
        block = without_margins(block, log)
    if kind == "matrix":
        block = _in_the_order_of_the_rows(block)
    else:
        _note_layout(block, options, log)
    table = block.table
    for column, use, why in block.others:
        if use == Use.UNUSED and column not in table.index:
            log.note(f"column {table.label(column)} is skipped, as {why}")
    roles = [*block.others, *(Role(c, Use.DISTANCE, "it is in the block") for c in block.columns)]
    attributes = attribute_roles(table, options, purpose) if table.has_header else []
    if attributes:
        for row in table.rows:
            if gap := gap_in(table, row, attributes):
                raise InputError(gap)
    is_frame = table.delimiter is None and table.has_header
    numbered = is_frame and evidence.counts_from(0, block.column_labels or ())
    reading = Reading(
        kind=kind,
        table=table,
        roles=roles + attributes,
        metric=options.metric,
        names_sites=table.has_header and not (numbered and block.row_labels is None),
        matrix_if_symmetric=is_frame and not options.transpose and labels_agree(block),
    )
    if block.is_square and labels_agree(block):
        reading = _with_gaps_filled(reading, block, options, log)
    if kind == "site-matrix" and not (block.is_square and _looks_like_one(block)):
        _warn_of_other_kinds(block, options, log)
        reading = replace(reading, left_out=summary_rows(table, block.columns, (), log))
    return reading


def _looks_like_one(block: Block) -> bool:
    """Between the points, that is."""
    alike = block.row_labels is not None and block.row_labels == block.column_labels
    return alike or evidence.has_empty_diagonal(block.cell, len(block.columns))


def _with_gaps_filled(reading: Reading, block: Block, options: Options, log: Log) -> Reading:
    """Of a square whose rows and columns may be the same places."""
    size, as_it_is = len(block.columns), options.format == "site-matrix"
    labelled = block.row_labels is not None and block.column_labels is not None
    if size < 2 or not (labelled or evidence.has_empty_diagonal(block.cell, size)):
        return reading
    if (labelled or not as_it_is) and all(is_missing(block.cell(i, i)) for i in range(size)):
        log.note("the diagonal is empty, so the distance from a place to itself is taken as 0")
        reading = replace(reading, zero_to_itself=True)
    half = evidence.only_filled_half(block.cell, size) if size > 2 or labelled else None
    if half is None or options.symmetrize:
        return reading
    if as_it_is:
        log.warn(
            f"only the {half} half of the matrix is filled in, and is read as it stands; ",
            Option("format", "matrix"),
            " mirrors it",
        )
        return reading
    log.note(f"only the {half} half of the matrix is filled in; the other is its mirror image")
    return replace(reading, filled_half=half, matrix_if_symmetric=True)


def labels_agree(block: Block) -> bool:
    down, across = block.row_labels, block.column_labels
    return not (down and across) or (len(down) == len(across) and all(map(_alike, down, across)))


def _alike(row: str, column: str) -> bool:
    return plain(row) == plain(column) or column in (f"V{row}", f"X{row}")  # As R heads numbers.


def _in_the_order_of_the_rows(block: Block) -> Block:
    table, size = block.table, len(block.table.rows)
    if size > MAX_MATRIX_POINTS:
        raise InputError(f"the matrix has {size:,} rows; the limit is {MAX_MATRIX_POINTS:,}")
    if not block.is_square or not size:
        raise InputError(
            f"the matrix is not square: it has {size} rows of {len(block.columns)} distances; "
            "from points to sites, say ",
            _SITE_MATRIX,
            ", or leave out other columns with ",
            Option("ignore"),
        )
    down, across = block.row_labels or [], block.column_labels or []
    if labels_agree(block):
        return block
    if table.delimiter is None and sorted(down) == sorted(across) and evidence.are_unique(down):
        by_label = dict(zip(across, block.columns, strict=True))
        return replace(block, columns=[by_label[label] for label in down])
    first = next(i for i in range(size) if not _alike(down[i], across[i]))
    raise InputError(
        f"{table.place(table.rows[first])} is labelled {shown(down[first])}, but its column is "
        f"labelled {shown(across[first])}; put rows and columns in the same order, or if the "
        "columns are sites, say ",
        _SITE_MATRIX,
    )


def _check_attributes(block: Block, options: Options) -> None:
    names = {*map(plain, block.table.names)} if block.table.has_header else set()
    asked = {"color": options.color, "weights": options.weights}
    asked |= {option: [name] for option, name in options.site_columns.items()}
    for option, columns in asked.items():
        if lacking := [name for name in columns if plain(name) not in names]:
            raise InputError(
                Option(option),
                f": the matrix has no column {shown(lacking[0])}; see ",
                Option("color_file"),
                " and ",
                Option("distances"),
            )


def _check_rows(block: Block, kind: Kind) -> None:
    table = block.table
    if not block.columns or not table.rows or len(table.rows) > MAX_POINTS:
        raise InputError(f"the matrix needs a column of distances, and 1 to {MAX_POINTS:,} rows")
    if kind == "matrix" and not block.is_square:
        return  # That is the first thing to say.
    last = max(block.columns)
    for row in table.rows:
        if row.width > len(table.names):
            raise InputError(
                f"line {row.line} has {row.width} cells, but the matrix has {len(table.names)} "
                "columns"
            )
        if len(row.cells) <= last:
            raise InputError(
                f"line {row.line}, column {len(row.cells) + 1}: the distance is missing, as the "
                f"line has {len(row.cells)} cells; where there is no way, "
                "write an empty cell or inf"
            )


def _note_layout(block: Block, options: Options, log: Log) -> None:
    table, labels = block.table, columns_for(block.others, Use.ID)
    if table.delimiter is None and table.has_header:
        return  # A frame leaves no doubt.
    down, across = ("site", "point") if options.transpose else ("point", "site")
    log.note(
        f"read {counted(len(table.rows), down)} as rows, ",
        f"labelled by column {labels[0] + 1}" if labels else "unlabelled",
        f", and {counted(len(block.columns), across)} as columns, ",
        "labelled by the header; " if table.has_header else "unlabelled; ",
        *(Option("transpose"), ", ", Option("header"), " and ", Option("id"), " say otherwise"),
    )


def _warn_of_other_kinds(block: Block, options: Options, log: Log) -> None:
    table = block.table
    if len(table.names) < 9 and (columns := pairs_by_values(table)):
        log.warn(
            "the table is read as a matrix, but looks like pairs with a distance each; ",
            Option("pairs", table.spelled(*columns)),
            " reads them so",
        )
    else:
        warn_of_strays(block, options, log)
