"""Where does a table start, and does it have a header? This is found once, for every kind."""

from dataclasses import dataclass, replace
from functools import cached_property

from ...basics.axes import LATITUDE, LONGITUDE, axis_of
from ...basics.errors import InputError
from ...basics.messages import Option
from ...basics.numbers import shown
from ..cells.grid import BLANKS, Grid, Row, Skipped, plain, usual_length
from ..cells.numbers import is_length, is_missing, is_no_way, looks_numeric
from ..options import Options, Purpose
from . import evidence
from .evidence import SAMPLE, are_unique, counts_from, is_datum
from .names import COLOR, ignored_columns, names_labels
from .roles import HEADER, Table

_FAMILIAR = {"x", "y", "z", "id", *LATITUDE, *LONGITUDE, *COLOR}
_SEARCHED_ROWS = 30


def find_table(grid: Grid, options: Options, purpose: Purpose) -> Table:
    if grid.names is None:
        table = _Lines(grid, options, purpose).table()
    else:
        table = Table(grid.names, grid.rows, True, noun=grid.noun, index=grid.index)
    ignored = ignored_columns(table.names, options, purpose)
    return replace(table, ignored=ignored, skipped=[*grid.skipped, *table.skipped])


def counts_the_rows(row: Row, count: int) -> bool:
    """As the first line of many benchmark files does."""
    cells = row.cells[: row.width]
    return len(cells) <= 4 and all(cell.isdigit() for cell in cells) and str(count) in cells[:2]


@dataclass
class _Lines:
    """Rows of which the first few may be titles and a header."""

    grid: Grid
    options: Options
    purpose: Purpose

    def table(self) -> Table:
        rows, familiar = self.grid.filled, self._familiar_header()
        start = self._below_titles() if familiar is None else familiar
        first, below = rows[start], rows[start + 1 :]
        is_short = self._is_short_header(first, below)
        if self.options.header is not None or familiar is not None:
            has_header, is_sure = self.options.header is not False, True
        elif is_short:  # Above a column of numbers it may be a title.
            is_sure = self.grid.starts_quoted or not is_length(below[0].cells[0])
            has_header, is_sure = True, is_sure or not self._is_matrix
        elif start and self._names_a_pivots_values(start - 1):
            has_header, is_sure = True, True
        else:
            has_header, is_sure = self._is_header(first, below)
        skipped = [self._title(row, rows[start:], has_header) for row in rows[:start]]
        names, index = self._names(first), tuple[int, ...]()
        if not has_header:
            below = rows[start:]
            names = [str(column + 1) for column in range(_width(below))]
        elif not below:
            raise InputError(f"the table has no rows below its header on line {first.line}")
        else:
            skipped.append(Skipped(first, HEADER))
            if is_short:
                names, index = ["", *names], (0,)
            elif familiar is None and self._names_a_pivots_rows(start):
                skipped.append(Skipped(below[0], "the name of the rows' labels"))
                names, index, below = [below[0].cells[0], *names[1:]], (0,), below[1:]
        after = max(first.line, skipped[-1].row.line) if skipped else -1
        empty = [row for row in self.grid.rows if row.line > after and not any(row.cells)]
        table = Table(names, below, has_header, self.grid.delimiter, self.grid.noun, skipped)
        return replace(table, index=index, empty_rows=empty, header_is_guess=not is_sure)

    @cached_property
    def _length(self) -> int:
        return usual_length(self.grid.filled)

    @cached_property
    def _widest(self) -> int:
        top = self.grid.filled[:SAMPLE]
        return max(row.width for row in top if len(row.cells) == self._length or row is top[-1])

    @cached_property
    def _columns_of_data(self) -> list[int]:
        sample = self.grid.filled[1:SAMPLE] or self.grid.filled
        columns = range(min(self._length, 50))
        return [c for c in columns if evidence.mostly(is_datum, [row.at(c) for row in sample])]

    @property
    def _is_matrix(self) -> bool:
        """Then numbers may be labels, and an empty cell may be a pair with no way."""
        asked = self.purpose.implies_distances(self.options)
        kind = self.options.format
        return kind in ("matrix", "site-matrix") or (kind is None and asked)

    def _is_data(self, row: Row) -> bool:
        columns = self._columns_of_data
        fits = len(row.cells) == self._length and bool(columns)
        return fits and all(is_datum(row.cells[c]) or is_no_way(row.cells[c]) for c in columns)

    def _familiar_header(self) -> int | None:
        """The row above the data that has the most names that we know, or that an option has."""
        options, purpose = self.options, self.purpose
        asked = [options.id, purpose.points_id, *options.color, *options.weights]
        asked += [*(options.coords or ()), *(options.pairs or ()), *purpose.points_coords]
        familiar = _FAMILIAR | {plain(name) for name in asked if name and not name.isdigit()}
        scores = []
        for row in self.grid.filled[:_SEARCHED_ROWS]:
            if options.header is False or (self._is_data(row) and sum(map(bool, row.cells)) > 1):
                break
            names = {plain(cell.lstrip("#")) for cell in row.cells[:200]} - {""}
            known = len(names & familiar)
            is_enough = known >= min(2, len(names))
            scores.append((known if is_enough else 0, len(row.cells) == self._length))
        return scores.index(max(scores)) if scores and max(scores)[0] else None

    def _below_titles(self) -> int:
        searched = range(min(len(self.grid.filled), _SEARCHED_ROWS))
        return next((position for position in searched if not self._is_title(position)), 0)

    def _is_title(self, position: int) -> bool:
        row, below = self.grid.filled[position], self.grid.filled[position + 1 :]
        filled = sum(map(bool, row.cells))
        if not below or self._names_a_pivots_values(position):
            return bool(below)
        if len(row.cells) != self._length and row.width != self._widest:
            is_count = counts_the_rows(row, len(below)) and is_length(below[0].cells[0])
            return is_count or not self._is_short_header(row, below)
        if row.cells[0].startswith("#") and row.cells[0] != "#":
            is_the_header = self.options.header or not self._is_matrix  # As NumPy writes one.
            return not (is_the_header and self._is_data(below[0]))
        if 2 * filled > self._widest or (row.width == self._widest and not row.cells[0]):
            return False
        if all(map(is_length, row.cells)):  # A matrix may have few ways from its first point.
            return counts_the_rows(row, len(below)) or not self._is_data(below[0])
        return filled == 1 or not any(map(is_datum, row.cells))

    def _title(self, row: Row, body: list[Row], has_header: bool) -> Skipped:
        """Above a header a line cannot be data. With no header, it could be a damaged row."""
        if not has_header and counts_the_rows(row, len(body)):
            return Skipped(row, "the number of rows")
        has_numbers = sum(map(is_datum, row.cells)) and self.grid.delimiter != BLANKS
        is_comment = row.cells[0].startswith("#")
        if not (has_header or is_comment) and (looks_numeric(row.cells[0]) or has_numbers):
            raise InputError(
                f"line {row.line} has {row.width} cells, but the rows below it have "
                f"{body[0].width}; mend or remove that line"
            )
        return Skipped(row, "a title")

    def _is_header(self, first: Row, below: list[Row]) -> tuple[bool, bool]:
        """And whether the cells leave no doubt of that."""
        cells = [first.at(c) for c in self._columns_of_data if not is_no_way(first.at(c))]
        words = [cell for cell in cells if not is_datum(cell)]
        corner, top = first.cells[0], first.cells[1 : first.width]
        only_words = not self._columns_of_data and not all(map(is_length, first.cells))
        if only_words or (words and len(words) == len(cells)):
            return True, True
        if not corner and counts_from(0, top):  # As pandas saves an array.
            return True, True
        if not words and any(plain(cell) in (*COLOR, "id") for cell in first.cells):
            return True, True
        if self._heads_a_square(first, below) or (self._is_matrix and self._labels(first, below)):
            left = [row.cells[0] for row in below]
            # A symmetric matrix with an empty diagonal has the same shape.
            blank_diagonal = all(is_missing(row.at(i)) for i, row in enumerate(below, 1))
            agree = top[: len(left)] == left and not blank_diagonal
            return True, agree or not is_length(corner) or not all(map(is_length, left))
        if words and not self._is_matrix:
            raise InputError(
                f"line {first.line} has {shown(words[0])} in a column of numbers, beside numbers; ",
                *self.purpose.advice("if it is the header, say ", Option("header", True), ", and "),
                "else mend it",
            )
        return bool(words), False

    def _heads_a_square(self, first: Row, below: list[Row]) -> bool:
        """The sizes fit; and unless a matrix is asked for, the labels or the diagonal show one."""
        size, kind, left = len(below), self.options.format, [row.cells[0] for row in below]
        if kind not in (None, "matrix") or size < 2 or self._widest not in (size, size + 1):
            return False
        labelled = self._widest > size
        has_corner = not looks_numeric(first.cells[0]) or first.width < self._widest
        if labelled and not (has_corner and are_unique(left) and all(left)):
            return False
        if kind == "matrix" or (labelled and {*left} <= {*first.cells}):
            return True
        return evidence.has_empty_diagonal(lambda i, j: below[i].at(labelled + j), size)

    def _labels(self, first: Row, below: list[Row]) -> bool:
        """Do the numbers in this row label the columns of a matrix?"""
        corner, top = first.cells[0], first.cells[1 : first.width]
        left = [row.cells[0] for row in below]
        if corner and is_length(corner):
            return counts_from(0, [corner, *top])
        if corner:
            numbered = len(top) > 2 and evidence.counts_up(top)
            return numbered or names_labels(corner) or all(map(looks_numeric, left))
        # An empty corner could be a pair with no way. Labels, though, are all there, and distinct.
        if all(are_unique(side) and not any(map(is_no_way, side)) for side in (top, left)):
            return True
        if len(left) > 2 and evidence.counts_up(left):
            raise InputError(
                f"column 1 counts the rows, but line {first.line} has a gap or a repeat for a "
                "header; mend it",
                *self.purpose.advice(", or if it holds distances, say ", Option("header", False)),
            )
        return False

    def _is_short_header(self, header: Row, below: list[Row]) -> bool:
        """R names every row, and gives that column no name. A header that lacks its last name has
        the same shape, so a table of points must show more: quotes, row numbers, words under `x`.
        """
        if self.options.header is False or header.cells[0].startswith("#") or not below:
            return False
        if header.width != self._widest - 1 or not header.cells[0]:
            return False
        is_padded, body = len(header.cells) >= self._length, below[:SAMPLE]
        left = [row.cells[0] for row in body]
        if is_padded and all(map(is_length, header.cells)) and left != header.cells[: len(left)]:
            return False
        if self._heads_a_square(header, below):
            return True
        if is_padded or header.width == 1:
            return False
        if self._is_matrix or {*left} <= {*header.cells}:
            return all(left) and self._is_data(below[0])
        if any(len(row.cells) != self._length for row in body) or not are_unique(left):
            return False
        if any(map(is_datum, header.cells)):
            return False
        numbered = counts_from(1, left) and not names_labels(header.cells[0])
        misplaced = axis_of(header.cells[0]) and not any(map(is_datum, left))
        several = self.grid.delimiter != BLANKS or any(map(axis_of, header.cells))  # Or a title.
        return self.grid.starts_quoted or (several and bool(numbered or misplaced))

    def _names(self, header: Row) -> list[str]:
        names = header.cells[: header.width]
        if names[0].startswith("#") and len(names) > 1:  # NumPy writes its header as a comment.
            first = names[0].lstrip("# ")
            return names[1:] if not first and len(names) > self._length else [first, *names[1:]]
        return names

    def _names_a_pivots_values(self, position: int) -> bool:
        """Above a pivot's header, pandas repeats the name of the values; Excel writes it once."""
        row, *following = self.grid.filled[position : position + 3]
        words = {cell for cell in row.cells[1:] if cell}
        if self.options.format in ("csv", "pairs") or len(following) < 2 or len(words) != 1:
            return False
        header, length = following[0], self._length
        if is_length(min(words)) or is_length(header.cells[0]):
            return False
        has_names = following[1].width == 1 or not all(map(is_length, header.cells[1:]))
        return len(row.cells) == header.width == length > 2 and (has_names or row.width < length)

    def _names_a_pivots_rows(self, start: int) -> bool:
        """pandas writes the name of the labels alone below the header, like a point with no way."""
        header, row, *rest = self.grid.filled[start : start + SAMPLE]
        name, labels = row.cells[0], [other.cells[0] for other in rest]
        if self.options.format in ("csv", "pairs") or row.width != 1 or len(row.cells) == 1:
            return False
        if not rest or is_length(name) or is_length(header.cells[0]):
            return False
        below_values = start > 0 and self._names_a_pivots_values(start - 1)
        return below_values or names_labels(name) or all(map(looks_numeric, labels))


def _width(body: list[Row]) -> int:
    """Less the empty cells at the end of every row."""
    length = len(body[0].cells)
    alike = [row for row in body if len(row.cells) == length]
    return length if any(row.cells[-1] for row in alike) else max(row.width for row in alike)
