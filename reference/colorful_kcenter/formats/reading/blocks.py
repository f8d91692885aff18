"""Where is the block of distances in a matrix, and does it have a header and labels?"""

import re
from dataclasses import dataclass, replace

from ...basics.errors import InputError
from ...basics.messages import Option
from ..cells.grid import Grid, Row, Skipped, plain, usual_length
from ..cells.numbers import is_length, is_no_way, looks_numeric
from ..options import Options, Purpose
from . import evidence
from .header import HEADER, TITLE, counts_the_rows
from .names import COLOR, column_named, ignored_columns, names_ids, names_labels, names_row_numbers
from .roles import AS_ASKED, Role, Table, Use, columns_for

COUNTS, _WORDS = "it counts the rows", "it holds words"


@dataclass(frozen=True)
class Block:
    table: Table
    columns: list[int]  # Those that hold distances.
    others: list[Role]  # The labels of the rows, and what is of no use.

    def cell(self, i: int, j: int) -> str:
        return self.table.rows[i].at(self.columns[j])

    @property
    def is_square(self) -> bool:
        return len(self.columns) == len(self.table.rows)

    @property
    def row_labels(self) -> list[str] | None:
        levels = map(self.table.cells, columns_for(self.others, Use.ID))
        return list(map(" ".join, zip(*levels, strict=True))) or None

    @property
    def column_labels(self) -> list[str] | None:
        return [self.table.names[c] for c in self.columns] if self.table.has_header else None


def square_block(grid: Grid, options: Options, purpose: Purpose) -> Block:
    """In a matrix that is to be square, the sizes tell whether there are a header and labels."""
    if grid.names is not None:
        return any_block(grid, options, purpose)
    rows = grid.filled
    # The last rows may end in pairs with no way.
    even = len({len(row.cells) for row in rows}) == 1
    width = max(row.width for row in (rows if even else rows[-2:]))
    start = 0
    while start < len(rows) - 1 and _is_above_a_square(rows[start], width, len(rows) - start - 1):
        start += 1
    first, below = rows[start], rows[start + 1 :]
    # R leaves out the corner.
    bare = len(first.cells) >= width and all(map(is_length, first.cells))
    names = ["", *first.cells] if first.width == width - 1 and not bare else first.cells
    attributes = attribute_positions(names, options)
    ignored = ignored_columns([*names, *[""] * (width - len(names))], options, purpose)
    columns = [c for c in range(width) if c not in attributes and c not in ignored]
    words = [not is_length(first.at(column)) for column in columns[:2]]
    has_header = options.header
    if has_header is None:
        label_fits = len(below) == len(columns) - 1 and (any(words[:1]) or not first.cells[0])
        has_header = bool(attributes) or len(below) == len(columns) or any(words[1:]) or label_fits
    above = [Skipped(row, TITLE) for row in rows[:start]]
    if has_header:
        names = [Row(0, names).at(c) for c in range(max(width, Row(0, names).width))]
        table = Table(names, below, True, grid.delimiter, skipped=[*above, Skipped(first, HEADER)])
    else:
        table = Table(_numbers(width), rows[start:], False, grid.delimiter, grid.noun, above)
    table = replace(table, ignored=ignored)
    if len(columns) == len(table.rows) + 1:
        return Block(table, columns[1:], [Role(columns[0], Use.ID, "it stands beside the square")])
    return Block(table, columns, [])


def any_block(grid: Grid, options: Options, purpose: Purpose) -> Block:
    """With any number of sites, only the names and the values tell."""
    if grid.names is None:
        table = _below_titles(grid, options)
    else:
        table = Table(grid.names, grid.rows, True, noun=grid.noun, index=grid.index)
    table = replace(table, ignored=ignored_columns(table.names, options, purpose))
    attributes = attribute_positions(table.names, options) if table.has_header else []
    columns = [c for c in table.columns if c not in attributes and c not in table.index]
    others = _labels(table, columns, options)
    if others and grid.names is None:  # With no labels, an empty row is a point with no way.
        table = replace(table, rows=[row for row in table.rows if row.width])
    taken = {role.column for role in others}
    columns = [column for column in columns if column not in taken]
    while len(columns) > 1 and _holds_words(table, columns[-1]):
        others.append(Role(columns.pop(), Use.UNUSED, _WORDS))
    return Block(table, columns, others)


def attribute_positions(names: list[str], options: Options) -> list[int]:
    """The columns of a matrix that hold no distances, as the options or their names say."""
    asked = [*(options.color or COLOR), *options.weights, *options.site_columns.values()]
    wanted = {plain(name) for name in asked if name}
    return [column for column, name in enumerate(names) if plain(name) in wanted]


def _numbers(width: int) -> list[str]:
    return [str(column + 1) for column in range(width)]


def _is_above_a_square(row: Row, width: int, rows_below: int) -> bool:
    if not row.cells[0] and row.width == width:
        return False
    if len(row.cells) < min(width - 1, 3) and counts_the_rows(row, rows_below):
        return True
    return 2 * sum(map(bool, row.cells)) <= width and not looks_numeric(row.cells[0])


def _below_titles(grid: Grid, options: Options) -> Table:
    filled, length = grid.filled, usual_length(grid.filled)
    start = 0
    while start < len(filled) - 1 and _is_title(*filled[start : start + 3], length=length):
        start += 1
    above = [Skipped(row, TITLE) for row in filled[:start]]
    first, rest = filled[start], filled[start + 1 :]
    below = [row for row in grid.rows if row.line > first.line]
    names = ["", *first.cells] if len(first.cells) == length - 1 else first.cells[: first.width]
    if options.header is not False and len(rest) > 1 and _names_the_index(first, rest, above):
        # pandas writes the name of a pivot's columns in the corner, and that of its index below.
        names, below = [rest[0].cells[0], *names[1:]], below[below.index(rest[0]) + 1 :]
        above += [Skipped(first, HEADER), Skipped(rest[0], "the name of the rows' labels")]
        return Table(names, below, True, grid.delimiter, skipped=above, index=(0,))
    has_header = options.header
    if has_header is None:
        has_header = _names_the_values(above) or _is_header(first, rest, length)
    if has_header:
        return Table(names, below, True, grid.delimiter, skipped=[*above, Skipped(first, HEADER)])
    body = [first, *below] if start else grid.rows
    trailing = length > 1 and not any(row.at(length - 1) for row in body)
    return Table(_numbers(length - trailing), body, False, grid.delimiter, grid.noun, above)


def _is_title(row: Row, *following: Row, length: int) -> bool:
    alone = row.width == 1 and length > 1 + (len(row.cells) == 1)
    if (alone or row.cells[0].startswith("#")) and not is_length(row.cells[0]):
        return True
    # Above a pivot's header, pandas repeats the name of the values, and Excel writes it once.
    words = {cell for cell in row.cells[1:] if cell}
    if len(following) < 2 or len(row.cells) != length or len(words) != 1 or is_length(min(words)):
        return False
    header, next_row = following
    names_sites = (
        row.width < length or next_row.width == 1 or not all(map(is_length, header.cells[1:]))
    )
    return length > 2 and header.width == length and not is_length(header.cells[0]) and names_sites


def _names_the_values(titles: list[Skipped]) -> bool:
    return any(row.width > 1 and not row.cells[0].startswith("#") for row, _ in titles[-1:])


def _names_the_index(header: Row, rows: list[Row], titles: list[Skipped]) -> bool:
    """Or is the first row a point that reaches no site?"""
    name, labels = rows[0].cells[0], [row.cells[0] for row in rows[1:]]
    if (
        rows[0].width != 1
        or len(rows[0].cells) == 1
        or is_length(name)
        or is_length(header.cells[0])
    ):
        return False
    return _names_the_values(titles) or names_labels(name) or all(map(looks_numeric, labels))


def _is_header(first: Row, below: list[Row], length: int) -> bool:
    if len(first.cells) == length - 1 or not all(map(is_length, first.cells[length > 1 :])):
        return True
    cells = first.cells[: first.width]
    if evidence.counts_from(0, cells) or names_labels(cells[0]):
        return True
    top, left = cells[1:], [row.cells[0] for row in below]
    # A word in the corner above numbers names the labels.
    if not is_length(cells[0]) and left and all(map(looks_numeric, left)):
        return True
    # An empty corner could also be a pair with no way. Labels, though, are all there, and distinct.
    if not cells[0] and all(
        evidence.are_unique(labels) and not any(map(is_no_way, labels)) for labels in (top, left)
    ):
        return True
    if not cells[0] and len(left) > 2 and evidence.counts_up(left):
        raise InputError(
            f"column 1 counts the rows, but line {first.line} has a gap or a repeat for a header; "
            "mend it, or if it holds distances, say ",
            Option("header", False),
        )
    return False


def _labels(table: Table, columns: list[int], options: Options) -> list[Role]:
    """The columns before the distances: the one that labels the rows, and those of no use."""
    asked = column_named(table, options.id, "id") if options.id else None
    found: list[Role] = []
    if len(columns) > 1:
        for column in columns[:-1]:
            first = not found and not table.index and column == 0 and asked is None
            if not (
                why := AS_ASKED if column == asked else _why_no_distances(table, column, first)
            ):
                break
            found.append(Role(column, Use.UNUSED, why))
    if asked is not None:
        return [Role(asked, Use.ID, AS_ASKED), *(role for role in found if role.column != asked)]
    found = [Role(c, Use.UNUSED, "it names the rows") for c in table.index] + found
    # Row numbers and a nameless index label the rows only for want of something better.
    better = [role for role in found if not names_row_numbers(table.names[role.column])]
    label = (better or found)[:1]
    if label and label[0].column in table.index:
        label = found[: len(table.index)]
    return [role._replace(use=Use.ID) if role in label else role for role in found]


def _holds_words(table: Table, column: int) -> bool:
    """And nothing that could be a distance, such as "5 km"."""
    cells = {*table.cells(column)}
    return not all(map(is_no_way, cells)) and not any(re.match(r"[-+.,]?\d", c) for c in cells)


def _why_no_distances(table: Table, column: int, is_first: bool) -> str | None:
    name = table.names[column]
    cells = [row.at(column) for row in table.rows[: evidence.SAMPLE] if row.width]
    if _holds_words(table, column) or (
        is_first and 2 * sum(not is_length(c) for c in cells) > len(cells)
    ):
        return _WORDS
    like_ids = evidence.are_unique(cells) and not any(map(is_no_way, cells))
    if table.has_header and (names_labels(name) if is_first else names_ids(name) and like_ids):
        return "its name says that it holds labels"
    if any(cell[:1] == "0" and cell[1:2].isdigit() for cell in cells):
        return "its numbers start with zeros"
    if table.has_header and not name and column == 0:
        return "it has no name"
    if table.has_header and evidence.counts_up(cells):
        if names_row_numbers(name) and (column == 0 or len(cells) > 2):
            return "it holds row numbers"
        if is_first and table.delimiter and len(cells) > 2:
            return COUNTS
    return None
