"""A table of points that can be read as it stands, but may be meant another way."""

from collections.abc import Iterator

from ...basics.messages import Message, Option
from ...basics.numbers import shown
from ...basics.words import listing
from ..cells.grid import plain
from ..cells.numbers import is_length, is_missing, rough, rough_numbers
from ..log import Log
from ..options import Options, Purpose
from . import evidence
from .header import counts_the_rows
from .names import names_an_amount
from .roles import Reading, Table, Use

_FEW_LABELS = 10


def warn_of_ambiguities(reading: Reading, options: Options, purpose: Purpose, log: Log) -> None:
    table, coords = reading.table, reading.columns(Use.COORDINATE)
    _check_cells(reading, log)
    if not table.has_header and options.header is None and (first := _first_row(table, coords)):
        log.warn(*first)
    guessed = options.coords is None and (options.asks_for_vectors or not table.has_header)
    if guessed and coords and len(table.rows) > 2:
        unsaid = options.format is None and not options.asks_for_vectors
        _check_guessed_columns(table, coords, unsaid and purpose.is_main, log)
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


def _check_guessed_columns(
    table: Table, coords: list[int], may_be_distances: bool, log: Log
) -> None:
    """With no header, every column of numbers is taken for a coordinate."""
    only_numbers = may_be_distances and len(coords) == len(table.names)
    other = _as_pairs(table) if may_be_distances else None
    if other := other or (_as_matrix(table) if only_numbers else None):
        log.warn(*other, ", and ", Option("format", "csv"), " as points")
    elif len(coords) > 1 and (odd := list(_odd_columns(table, coords))):
        as_it_is = Option("coords", table.spelled(*coords))
        for message in odd[:3]:
            log.warn(*message, ", and if it is a coordinate, ", as_it_is)
    elif only_numbers and len(coords) > 3 and not _has_negatives(table):
        log.note(
            f"the rows are read as points in {len(coords)} dimensions; if they are distances "
            "from points to sites, ",
            Option("format", "site-matrix"),
            " reads them so",
        )


def _first_row(table: Table, coords: list[int]) -> Message | None:
    """A first row of numbers may still be no point."""
    first, count = table.rows[0], len(table.rows) - 1
    if count and evidence.counts_from(0, first.cells):
        what = "numbers the columns"
    elif count and counts_the_rows(first, count) and _stands_apart(table, coords):
        what = f"counts the {count:,} rows below it"
    else:
        return None
    return (
        f"line {first.line} is read as a point; if it {what}, say ",
        Option("header", True),
        ", and if it is one, ",
        Option("header", False),
    )


def _stands_apart(table: Table, coords: list[int]) -> bool:
    """Is the first row unlike the others, or are they so many that it counts them by no chance?"""
    if len(table.rows) > 20 or table.rows[0].cells[:2] == [
        f"{len(table.rows) - 1}",
        f"{len(coords)}",
    ]:
        return True
    for column in coords:
        own, *cells = table.cells(column)
        value, others = rough(own) or 0, rough_numbers(cells) or [0]
        spread = max(others) - min(others)
        if evidence.has_fractions(cells) or not -spread <= value - min(others) <= 2 * spread:
            return len(cells) > 2
    return False


def _as_pairs(table: Table) -> Message | None:
    if len(table.columns) != 3 or _has_negatives(table):
        return None
    starts, ends, lengths = map(table.cells, table.columns)
    if evidence.has_fractions(starts) or evidence.has_fractions(ends):
        return None
    if not evidence.mostly(is_length, lengths) or not evidence.make_pairs(starts, ends):
        return None
    pairs = {*zip(starts, ends, strict=True)}
    one_way = len({*starts} & {*ends}) > 1 and not any((b, a) in pairs for a, b in pairs)
    return (
        "the rows are read as points, but look like pairs with a distance each; ",
        Option("format", "pairs"),
        *([Option("symmetrize", True)] if one_way else []),
        " reads them so",
    )


def _as_matrix(table: Table) -> Message | None:
    width, rows = len(table.names), table.rows
    if width < 3 or _has_negatives(table):
        return None

    def cell(i: int, j: int) -> str:
        return rows[i].at(j)

    square = len(rows) == width and evidence.is_nearly_symmetric(cell, width, tolerance=0.3)
    if square or evidence.has_empty_diagonal(cell, min(width, len(rows))):
        return (
            f"the rows are read as points in {width} dimensions, but look like distances from "
            "points to sites; ",
            Option("format", "site-matrix"),
            " reads them so",
        )
    return None


def _has_negatives(table: Table) -> bool:
    return any(cell.startswith("-") for row in table.rows[: evidence.SAMPLE] for cell in row.cells)


def _odd_columns(table: Table, coords: list[int]) -> Iterator[Message]:
    """With no header, every column of numbers is taken for a coordinate."""
    fractional = any(evidence.has_fractions(table.cells(c, 99)) for c in coords)
    for column in dict.fromkeys([*coords[:3], *coords[-3:]]):
        cells = table.cells(column)
        start = f"column {column + 1}"
        ignore = "; if it is none, say ", Option("ignore", column + 1)
        if evidence.counts_up(cells):
            yield f"{start} counts the rows, and is read as a coordinate", *ignore
        elif not fractional or evidence.has_fractions(cells):
            continue
        elif column == 0 and evidence.rises_in_whole_numbers(cells):
            yield f"{start} rises like a column of ids, and is read as a coordinate", *ignore
        elif len({*cells}) <= min(_FEW_LABELS, len(cells) // 3):
            yield (
                f"{start} holds a few whole numbers, and is read as a coordinate; "
                "if they are colors, say ",
                Option("color", column + 1),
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
