"""Rows and columns of a matrix that may hold something else than distances."""

import re
from dataclasses import replace

from ...basics.axes import LATITUDE, LONGITUDE
from ...basics.messages import Message, Option
from ..cells.grid import Skipped, plain
from ..log import Log
from ..options import Purpose
from . import evidence
from .blocks import Block
from .names import names_an_amount, names_ids
from .pairs import pairs_by_values
from .roles import Role, Table, Use
from .summaries import is_labelled, row_summary, summary_of

_EDGE = 3  # Other columns stand before or after the distances, and seldom more than these.
_COMPARED = 8


def without_margins(block: Block, purpose: Purpose, log: Log) -> Block:
    """A last row or column of totals goes if its label says so too, or if both are there."""
    table, columns, labels = block.table, block.columns, block.row_labels
    if len(columns) < 2 or len(table.rows) < 2:
        return block
    column_label = table.names[columns[-1]] if table.has_header else ""
    row_label = labels[-1] if labels else ""
    inner_rows = (
        table.rows[:-1] if row_label == column_label or is_labelled(row_label) else table.rows
    )
    across = summary_of((r.at(columns[-1]), [r.at(c) for c in columns[:-1]]) for r in inner_rows)
    down = row_summary(table, len(table.rows) - 1, columns[:-1] if across else columns)
    both = across and down and across.kind == down.kind and across.kind in ("sums", "means")
    # Among equal numbers, each is the mean of the others.
    varied = len({table.rows[0].at(c) for c in columns} | {*table.cells(columns[0])}) > 2
    both = both and varied and row_label == column_label != ""
    if across and (both or is_labelled(column_label)):
        why = f"the {across.kind} of the other columns"
        others = [*block.others, Role(columns[-1], Use.UNUSED, f"it holds {why}")]
        block = replace(block, columns=columns[:-1], others=others)
    elif across and across.beyond_chance and len(columns) > 2:
        why = f"it holds the {across.kind} of the other columns"
        log.warn(*_suspect(table, columns[-1], why, purpose))
    if down and (both or is_labelled(row_label)):
        why = f"the {down.kind} of the other rows"
        log.note(f"{table.place(table.rows[-1])} holds {why}, and is skipped")
        skipped = [*table.skipped, Skipped(table.rows[-1], why)]
        block = replace(block, table=replace(table, rows=table.rows[:-1], skipped=skipped))
    elif down and down.beyond_chance and down.kind in ("maxima", "minima") and len(columns) > 2:
        log.assume(f"{table.place(table.rows[-1])} holds distances, not the {down.kind} above it")
    elif names_an_amount(row_label) or plain(row_label) in ("capacity", "supply"):
        log.assume(f"{table.place(table.rows[-1])} holds distances, not the {plain(row_label)}")
    return block


def warn_of_strays(block: Block, purpose: Purpose, log: Log) -> None:
    table, columns = block.table, block.columns
    if len(table.names) < 9 and (ends := pairs_by_values(table)):
        pairs = Option("pairs", table.spelled(*ends))
        log.warn("the table is read as a matrix, but looks like pairs; ", pairs, " reads them so")
        return
    if len(columns) < 2:
        return
    first, labels = table.rows[0], block.row_labels
    has_no_distance = not any(evidence.is_datum(first.at(column)) for column in columns)
    if table.has_header and labels and has_no_distance and (first.width == 1 or not labels[0]):
        log.warn(
            f"{table.place(first)} has {'a label but' if labels[0] else 'no label and'} no "
            "distance, and is read as a point with no way; remove it if it is part of the header"
        )
    for column in dict.fromkeys([*columns[:_EDGE], *columns[-_EDGE:]]):
        if sign := _why_no_site(block, column):
            log.warn(*_suspect(table, column, sign, purpose))


def may_hold_ids(block: Block) -> bool:
    """The rows have no labels, unless the first column of distances is those."""
    table, (first, *others) = block.table, block.columns
    if block.row_labels or not others or not evidence.are_unique(cells := table.cells(first)):
        return False
    shapes = {_shape(table.names[column]) for column in others} if table.has_header else set()
    return all(map(evidence.is_whole, cells)) and _shape(table.names[first]) not in shapes


def _shape(name: str) -> str:
    """The same for S1 and S22, and for A and B."""
    return re.sub(r"\d+", "0", "A" if len(name) == 1 and name.isupper() else name)


def _suspect(table: Table, column: int, why: str, purpose: Purpose) -> Message:
    name = table.spelled(column)
    leave_out = purpose.advice("say ", Option("ignore", name)) or ("remove it",)
    weights = purpose.advice(", or if it holds weights, ", Option("weights", name))
    labels = purpose.advice(", or if it labels the rows, ", Option("id", name))
    return (
        f"column {table.label(column)} is read as a site, but {why}; if it is none, ",
        *leave_out,
        *(weights if table.has_header else ()),
        *(labels if column == 0 and evidence.are_unique(table.cells(column)) else ()),
    )


def _why_no_site(block: Block, column: int) -> str | None:
    table, others = block.table, [c for c in block.columns if c != column]
    cells = table.cells(column, evidence.SAMPLE)
    if len(cells) > 2 and evidence.counts_up(cells) and (column == 0 or len(cells) > 4):
        return "it counts the rows"
    if table.has_header and (why := _why_the_name_is_odd(block, column, others)):
        return why
    compared = [table.cells(c, evidence.SAMPLE) for c in others[:_COMPARED]]
    if len(compared) < 2 or len(cells) < 3:
        return None
    if all(evidence.contradict(cells, other) for other in compared[:3]) and not any(
        evidence.contradict(compared[0], other) for other in compared[1:2]
    ):
        return "its numbers cannot be distances beside those of the other columns"
    whole = all(map(evidence.is_whole, cells))
    if whole and len(cells) > 4 and all(map(evidence.has_fractions, compared)):
        return "it alone has only whole numbers"
    return None


def _why_the_name_is_odd(block: Block, column: int, others: list[int]) -> str | None:
    name, names = block.table.names[column], [block.table.names[c] for c in others]
    labels = {*(block.row_labels or ())}
    if name in labels:
        return None
    if labels == {*names} and len(labels) > 1:
        return "it alone is not named like a row"
    if names_an_amount(name) and not all(map(names_an_amount, names)):
        return "its name is that of an amount"
    if plain(name) in (*LATITUDE, *LONGITUDE) or names_ids(name):
        return "its name is not that of a site"
    if is_labelled(name) and len(name) > 3:
        return "it is named like a total"
    shapes = {re.sub(r"\d+", "0", other) for other in names}
    if len(names) > 1 and len(shapes) == 1 and re.sub(r"\d+", "0", name) not in shapes:
        return "it alone is not named like the other sites"
    return None
