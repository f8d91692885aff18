"""Which columns of a matrix hold the distances, and which label the rows?"""

import re
from dataclasses import dataclass, replace

from ..cells.grid import plain
from ..cells.numbers import is_length, is_no_way
from ..options import Options
from . import evidence
from .names import COLOR, column_named, names_ids, names_labels, names_row_numbers
from .roles import AS_ASKED, Role, Table, Use, columns_for
from .vectors import columns_of_lists, with_entries

_COUNTS, _WORDS = "it counts the rows", "it holds words"


@dataclass(frozen=True)
class Block:
    table: Table
    columns: list[int]  # Those that hold distances.
    others: list[Role]  # The labels of the rows, and what is of no use.
    lists: int | None = None  # The column that has a list of the distances in each row, if any.

    def cell(self, i: int, j: int) -> str:
        return self.table.rows[i].at(self.columns[j])

    @property
    def is_square(self) -> bool:
        return len(self.columns) == len(self.table.rows)

    @property
    def has_empty_diagonal(self) -> bool:
        return self.is_square and evidence.has_empty_diagonal(self.cell, len(self.columns))

    @property
    def has_the_same_labels(self) -> bool:
        """A code may come first, and the labels that the header repeats only after it."""
        if (across := self.column_labels) is None:
            return False
        further = (map(plain, self.table.cells(c)) for c in columns_for(self.others, Use.UNUSED))
        return across == self.row_labels or [*map(plain, across)] in map(list, further)

    @property
    def row_labels(self) -> list[str] | None:
        levels = map(self.table.cells, columns_for(self.others, Use.ID))
        return list(map(" ".join, zip(*levels, strict=True))) or None

    @property
    def column_labels(self) -> list[str] | None:
        if not self.table.has_header or self.lists is not None:
            return None
        return [self.table.names[column] for column in self.columns]


def find_block(table: Table, options: Options, as_square: bool) -> Block:
    """A column for each site; or one column of lists, if the others cannot compete with it."""
    usual, lists = _block_of_columns(table, options, as_square), columns_of_lists(table)
    if not lists or usual.has_empty_diagonal:
        return usual
    squares = [_block_of_lists(table, c, options) for c in lists if lists[c] == len(table.rows)]
    if square := next((block for block in squares if block.has_empty_diagonal), None):
        return square
    numeric = [c for c in usual.columns if evidence.mostly(is_length, table.cells(c))]
    if len(numeric) > 1 or (as_square and not squares):
        return usual
    longest = max(lists, key=lambda column: lists[column])  # Shorter ones may be coordinates.
    return squares[0] if as_square else _block_of_lists(table, longest, options)


def _block_of_lists(table: Table, lists: int, options: Options) -> Block:
    wider = with_entries(table, lists)
    entries = list(range(len(table.names), len(wider.names)))
    beside = sorted({*_free_columns(table, options)} - {*columns_of_lists(table)})
    found = [c for c in beside if _why_no_distances(table, c, is_first=True)]
    return Block(wider, entries, _labels(wider, [*found, *entries], options), lists)


def _free_columns(table: Table, options: Options) -> list[int]:
    asked = [*(options.color or COLOR), *options.weights, *options.site_columns.values()]
    attributes = {*map(plain, asked)} if table.has_header else set()
    free = [column for column in table.columns if column not in table.index]
    return [column for column in free if plain(table.names[column]) not in attributes]


def _block_of_columns(table: Table, options: Options, as_square: bool) -> Block:
    """In a square the sizes tell whether there are labels. Otherwise the names and values do."""
    columns = _free_columns(table, options)
    if as_square and not (table.index or table.is_frame):
        if len(columns) == len(table.rows):
            return Block(table, columns, [])
        if len(columns) == len(table.rows) + 1:
            return Block(table, columns[1:], [Role(columns[0], Use.ID, "it is beside the square")])
    others = _labels(table, columns, options)
    if not others and not as_square:  # An empty row is then a point with no way.
        empty = [row for row in table.empty_rows if len(row.cells) > 1 or len(table.names) == 1]
        table = replace(table, rows=sorted([*table.rows, *empty]))
    taken = {role.column for role in others}
    columns = [column for column in columns if column not in taken]
    while len(columns) > 1 and _holds_words(table, columns[-1]):
        others.append(Role(columns.pop(), Use.UNUSED, _WORDS))
    return Block(table, columns, others)


def _labels(table: Table, columns: list[int], options: Options) -> list[Role]:
    """The columns before the distances: the one that labels the rows, and those of no use."""
    asked = column_named(table, options.id, "id") if options.id else None
    found: list[Role] = []
    for column in columns[:-1]:
        is_first = column == 0 and not table.index and asked is None
        why = AS_ASKED if column == asked else _why_no_distances(table, column, is_first)
        if why is None:
            break
        found.append(Role(column, Use.UNUSED, why, is_guess=why == _COUNTS))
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
    name, cells = table.names[column], table.cells(column, evidence.SAMPLE)
    mostly_words = 2 * sum(not is_length(cell) for cell in cells) > len(cells)
    if _holds_words(table, column) or (is_first and mostly_words):
        return _WORDS
    if any(cell[:1] == "0" and cell[1:2].isdigit() for cell in cells):
        return "its numbers start with zeros"
    if not table.has_header:
        return None
    like_ids = evidence.are_unique(cells) and not any(map(is_no_way, cells))
    if names_labels(name) if is_first else names_ids(name) and like_ids:
        return "its name says that it holds labels"
    if not name and column == 0:
        return "it has no name"
    if evidence.counts_up(cells):
        if names_row_numbers(name) and (column == 0 or len(cells) > 2):
            return "it holds row numbers"
        if is_first and not table.is_frame and len(cells) > 2:
            return _COUNTS
    return None
