"""Rows and columns of a matrix that may hold something else than distances."""

import math
import re
from dataclasses import replace

from ...basics.messages import Message, Option
from ...distances.sphere import LATITUDE, LONGITUDE
from ..cells.grid import Skipped, plain
from ..cells.numbers import rough_numbers
from ..log import Log
from ..options import Options
from . import evidence
from .blocks import COUNTS, Block
from .names import names_an_amount, names_ids
from .roles import Role, Table, Use
from .summaries import is_labelled, row_summary, summary_of

_EDGE = 3  # Other columns stand before or after the distances, and seldom more than these.
_COMPARED = 8


def without_margins(block: Block, log: Log) -> Block:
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
        log.warn(*_suspect(table, columns[-1], why))
    if down and (both or is_labelled(row_label)):
        why = f"the {down.kind} of the other rows"
        log.note(f"{table.place(table.rows[-1])} holds {why}, and is skipped")
        skipped = [*table.skipped, Skipped(table.rows[-1], why)]
        block = replace(block, table=replace(table, rows=table.rows[:-1], skipped=skipped))
    return block


def warn_of_strays(block: Block, options: Options, log: Log) -> None:
    table, columns = block.table, block.columns
    if not table.has_header and options.header is None and _first_row_is_like_ids(block):
        log.warn(
            f"{table.place(table.rows[0])} is read as distances; ",
            "if it holds the ids of the sites, say ",
            *(Option("header", True), ", and otherwise ", Option("header", False)),
        )
    for column, _, why in block.others:
        if why == COUNTS:
            log.warn(
                f"column {table.label(column)} counts the rows, so it is read as their labels, "
                "as with ",
                Option("id", table.spelled(column)),
                "; if it is a site, put a column of labels before it",
            )
    if table.delimiter and table.has_header and table.rows[0].width == 1 < len(columns):
        log.warn(
            f"{table.place(table.rows[0])} has a label but no distance, and is read as a point "
            "with no way; remove it if it only names the labels below it"
        )
    if len(columns) > 1:
        for column in dict.fromkeys([*columns[:_EDGE], *columns[-_EDGE:]]):
            if sign := _why_no_site(block, column):
                log.warn(*_suspect(table, column, sign))


def _first_row_is_like_ids(block: Block) -> bool:
    first, *rows = ([row.at(c) for c in block.columns] for row in block.table.rows[:50])
    others = [cell for row in rows for cell in row]
    if len(first) < 2 or not rows or not all(map(evidence.is_whole, first)):
        return False
    if min(rough_numbers(first), default=0) > 2 * max(rough_numbers(others), default=math.inf):
        return evidence.are_unique(first)
    fractional = all(map(evidence.has_fractions, rows))
    return evidence.counts_up(first) or (fractional and evidence.rises_in_whole_numbers(first))


def _suspect(table: Table, column: int, why: str) -> Message:
    name = table.spelled(column)
    weights = ", or if it holds weights, ", Option("weights", name)
    labels = ", or if it labels the rows, ", Option("id", name)
    return (
        f"column {table.label(column)} is read as a site, but {why}; if it is none, say ",
        Option("ignore", name),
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
