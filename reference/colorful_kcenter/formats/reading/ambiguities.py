"""A table of points that can be read as it stands, but may be meant another way."""

from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import listing
from ..cells.grid import plain
from ..cells.numbers import is_missing, rough_numbers
from ..log import Log
from ..options import Options, Purpose
from . import evidence
from .layout import counts_the_rows
from .names import names_an_amount
from .pairs import pairs_by_values
from .roles import Reading, Table, Use

_BEYOND_CHANCE = 20  # Rows.


def warn_of_ambiguities(reading: Reading, options: Options, purpose: Purpose, log: Log) -> None:
    table = reading.table
    _check_cells(reading, log)
    if table.header_is_guess and (what := _what_the_first_row_does(table)):
        header, data = Option("header", True), Option("header", False)
        advice = purpose.advice("say ", header, ", and if it is one, ", data) or ("remove it",)
        log.warn(f"{table.place(table.rows[0])} is read as a point; if it {what}, ", *advice)
    if len(guessed := reading.guessed(Use.COORDINATE)) > 1 and len(table.rows) > 2:
        if options.format is None and options.metric is None:
            _check_for_distances(table, log)
        if evidence.counts_up(table.cells(guessed[0])):
            first, *rest = guessed
            log.warn(
                f"column {table.label(first)} counts the rows, and is read as a coordinate; ",
                *purpose.advice("if it is none, say ", Option("ignore", table.spelled(first)), "; ")
                or ("if it is none, say ", Option("coords", table.spelled(*rest)), "; "),
                *("if it is one, ", Option("coords", table.spelled(*guessed))),
            )
    _note_unused(reading, options, purpose, log)


def _check_cells(reading: Reading, log: Log) -> None:
    table, body = reading.table, reading.body
    comments = [row.line for row in body if row.cells[0].startswith(("#", "//", "%"))]
    if table.delimiter and 0 < len(comments) < len(body):
        log.warn(
            f"line{'s' if len(comments) > 1 else ''} {listing(comments)}: a row that starts like a "
            "comment is read as a point; remove it if it is none"
        )
    for column in reading.columns(Use.COLOR):
        colors = {row.cells[column] for row in body}
        # Among codes of two capitals, NA may be Namibia or North America.
        are_codes = len(colors) > 2 and all(len(c) == 2 and c.isupper() for c in colors)
        for value in sorted(filter(is_missing, colors)):
            row = next(row for row in body if row.cells[column] == value)
            say = log.note if are_codes else log.warn
            say(
                f"{table.place(row, column)}: {shown(value)} counts as a color; if it marks a gap, "
                "empty those cells and say ",
                Option("drop_incomplete", True),
            )


def _what_the_first_row_does(table: Table) -> str | None:
    first, count = table.rows[0], len(table.rows) - 1
    if count and evidence.counts_from(0, first.cells):
        return "numbers the columns"
    if count > 2 and counts_the_rows(first, count):
        own, *others = rough_numbers(table.cells(0))
        low, high = min(others, default=0), max(others, default=0)
        is_the_shape = first.cells[:2] == [str(count), str(len(table.names))]
        if count >= _BEYOND_CHANCE or abs(own - low) > 2 * (high - low) or is_the_shape:
            return f"counts the {count:,} rows below it"
    return None


def _check_for_distances(table: Table, log: Log) -> None:
    size, rows = min(len(table.names), len(table.rows)), table.rows
    if len(table.names) < 3 or evidence.has_negatives(rows):
        return
    if len(table.columns) == 3 and pairs_by_values(table):
        kind, what = "pairs", "pairs with a distance each"
    elif evidence.has_empty_diagonal(lambda i, j: rows[i].at(j), size):
        kind, what = "site-matrix", "distances from points to sites"
    else:
        return
    log.warn(
        f"the rows are read as points, but look like {what}; ",
        *(Option("format", kind), " reads them so, and ", Option("format", "csv"), " as points"),
    )


def _note_unused(reading: Reading, options: Options, purpose: Purpose, log: Log) -> None:
    table, used = reading.table, {role.column for role in reading.roles}
    unused = [column for column in table.columns if column not in used]
    amounts = [column for column in unused if names_an_amount(table.names[column])]
    if amounts and not (reading.columns(Use.WEIGHT) or purpose.sites):
        log.note(
            "every point counts 1; ",
            Option("weights", table.spelled(amounts[0])),
            f" would use the column {table.label(amounts[0])}",
        )
    flags = [column for column in unused if plain(table.names[column]) == "existing"]
    if flags and options.existing is None and not (options.existing_column or purpose.open_sites):
        log.note(
            "the column 'existing' is not used; ",
            Option("existing_column", table.spelled(flags[0])),
            " takes it for the sites that are open already",
        )
