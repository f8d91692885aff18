"""The reading of a matrix: between the points, or from points to sites."""

from dataclasses import replace

from ...basics.axes import LATITUDE
from ...basics.errors import InputError
from ...basics.limits import MAX_MATRIX_POINTS, MAX_POINTS
from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import counted
from ..cells.grid import plain
from ..cells.numbers import is_missing
from ..log import Log
from ..options import Options, Purpose
from . import evidence
from .blocks import Block
from .names import attribute_roles
from .roles import Reading, Role, Use, columns_for
from .rows import gap_in
from .strays import may_hold_ids, warn_of_strays, without_margins
from .summaries import summary_rows

_SITE_MATRIX = Option("format", "site-matrix")


def why_a_matrix(block: Block) -> str | None:
    """What shows it to be one between the points."""
    size, labels, is_frame = len(block.columns), block.column_labels, block.table.is_frame
    if size < 2 or not block.is_square:
        return None
    if block.has_the_same_labels:
        return "its rows and columns have the same labels"
    if labels and plain(labels[0]) in ("x", *LATITUDE):
        return None
    if is_frame and not evidence.is_nearly_symmetric(block.cell, size, tolerance=0.5):
        return None
    if block.has_empty_diagonal:
        return "it is square, with a diagonal of zeros"
    if not is_frame and size > 3 and all(block.cell(0, j) == block.cell(j, 0) for j in range(size)):
        return "it is square, and its first row is its first column"
    return None


def matrix_reading(
    block: Block, between_points: bool, options: Options, purpose: Purpose, log: Log
) -> Reading:
    _check_attributes(block, options)
    _check_rows(block, between_points)
    if not block.has_empty_diagonal:
        block = without_margins(block, purpose, log)
    if between_points:
        block = _in_the_order_of_the_rows(block)
    else:
        _note_layout(block, options, log)
    table = block.table
    for column, use, why, _ in block.others:
        if use == Use.UNUSED and column not in table.index:
            log.note(f"column {table.label(column)} is skipped, as {why}")
    attributes = attribute_roles(table, options, purpose) if table.has_header else []
    if attributes:
        for row in table.rows:
            if gap := gap_in(table, row, attributes):
                raise InputError(gap)
    has_own_sites = not (between_points or block.has_empty_diagonal or block.has_the_same_labels)
    lengths = [Role(column, Use.DISTANCE, "it is in the block") for column in block.columns]
    lengths[0] = lengths[0]._replace(is_guess=has_own_sites and may_hold_ids(block))
    numbered = table.is_frame and evidence.counts_from(0, block.column_labels or ())
    reading = Reading(
        kind="matrix" if between_points else "site-matrix",
        table=table,
        roles=[*block.others, *lengths, *attributes],
        metric=options.metric,
        lists=block.lists,
        names_sites=bool(block.column_labels) and not (numbered and block.row_labels is None),
        matrix_if_symmetric=table.is_frame and not options.transpose and labels_agree(block),
    )
    if block.is_square and (labels_agree(block) or block.has_the_same_labels):
        reading = _with_gaps_filled(reading, block, options, log)
    if has_own_sites:
        warn_of_strays(block, purpose, log)
        reading = replace(reading, left_out=summary_rows(table, block.columns, (), log))
    return reading


def _with_gaps_filled(reading: Reading, block: Block, options: Options, log: Log) -> Reading:
    """Of a square whose rows and columns may be the same places."""
    size, as_it_is = len(block.columns), options.format == "site-matrix"
    labelled = block.row_labels is not None and block.column_labels is not None
    if size < 2 or not (labelled or block.has_empty_diagonal):
        return reading
    if (labelled or not as_it_is) and all(is_missing(block.cell(i, i)) for i in range(size)):
        reading = replace(reading, zero_to_itself=True)
    half = evidence.only_filled_half(block.cell, size) if size > 2 or labelled else None
    if half is None:
        return reading
    if as_it_is and not options.symmetrize:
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
    if labels_agree(block) or block.has_the_same_labels:
        return block
    if table.is_frame and sorted(down) == sorted(across) and evidence.are_unique(down):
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


def _check_rows(block: Block, between_points: bool) -> None:
    table = block.table
    if not block.columns or not table.rows or len(table.rows) > MAX_POINTS:
        raise InputError(f"the matrix needs a column of distances, and 1 to {MAX_POINTS:,} rows")
    if between_points and not block.is_square:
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
    if table.is_frame:
        return  # A frame leaves no doubt.
    down, across = ("site", "point") if options.transpose else ("point", "site")
    log.note(
        f"read {counted(len(table.rows), down)} as rows, ",
        f"labelled by column {labels[0] + 1}" if labels else "unlabelled",
        f", and {counted(len(block.columns), across)} as columns, ",
        "labelled by the header" if table.has_header else "unlabelled",
        *(() if options.transpose else ("; ", Option("transpose", True), " turns them")),
    )
