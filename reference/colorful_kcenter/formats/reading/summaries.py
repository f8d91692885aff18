"""Totals and means, which a spreadsheet puts among the rows and columns of its data."""

import re
import statistics
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..cells.numbers import rough, rough_numbers
from ..log import Log
from .roles import Table

_WORDS = (
    "totals?|totale|totaal|totalt|subtotal|sum|summe|somme|suma|gesamt|insgesamt|yhteensä|итого|"
    "всего|合计|合計|mean|average|avg|median|mittelwert|moyenne"
)
_LABEL = re.compile(rf"(?:grand |sub[ -]|\w+ (?=total))?(?:{_WORDS}) ?[:.=]?", re.IGNORECASE)
# These also name ordinary things, so they count only where the numbers agree.
_WEAK_LABEL = re.compile(r"all|\(all\)|overall|min|minimum|max|maximum", re.IGNORECASE)
_MOST_LABELS = 4  # At each end of a table. With subtotals there are more, and these tell of them.
_KINDS: dict[str, Callable[[list[float]], float]] = {
    "sums": sum,
    "means": lambda numbers: sum(numbers) / len(numbers),
    "medians": statistics.median,
    "minima": min,
    "maxima": max,
}

Line = tuple[str, Sequence[str]]  # A cell of the suspect, and the cells that it would sum up.


class Summary(NamedTuple):
    kind: str
    beyond_chance: bool


def is_labelled(label: str) -> bool:
    return bool(_LABEL.fullmatch(label) or _WEAK_LABEL.fullmatch(label))


def summary_of(lines: Iterable[Line], kinds: Iterable[str] = _KINDS) -> Summary | None:
    """What every cell is of its line, to the places that are written."""
    fitting, terms, fractions, seen = list(kinds), 0, False, False
    for cell, others in lines:
        if (value := rough(cell)) is None or not (numbers := rough_numbers(others)):
            continue
        slack = max(_last_place(cell) / 2, abs(value) / 10**9)
        if not (fitting := [k for k in fitting if abs(_KINDS[k](numbers) - value) <= slack]):
            return None
        terms += max(0, len(numbers) - numbers.count(0) - 1) if value else 0
        fractions, seen = fractions or not value.is_integer(), True
    if not seen:
        return None
    # The corners of a parallelogram add up too, and a small pattern may list its own middle.
    is_middle = fitting[0] in ("means", "medians")
    return Summary(fitting[0], terms >= (12 if is_middle and not fractions else 3))


def _last_place(cell: str) -> float:
    """
    >>> [_last_place(cell) for cell in ("12", "1,25", "3.05e-01", "2E+3")]
    [1.0, 0.01, 0.001, 1000.0]
    """
    digits, _, exponent = cell.lower().partition("e")
    decimals = re.search(r"[.,](\d*)$", digits)
    power = min(300, rough(exponent) or 0) - len(decimals[1] if decimals else "")
    return float(10**power)


def summary_rows(
    table: Table, places: Sequence[int], weights: Sequence[int], log: Log
) -> dict[int, str]:
    """The rows that are summaries both by their label and by their numbers.

    With only one of the two signs a row may be meant as a point, and gets a warning.
    `places` are the columns of the coordinates, or of the distances.
    """
    numeric = [*places, *weights]
    labels, left_out = _labels(table, numeric), {}
    checked = [*labels][:_MOST_LABELS] + [*labels][_MOST_LABELS:][-_MOST_LABELS:]
    if numeric:
        for position in checked:
            row = table.rows[position]
            summary = row_summary(table, position, numeric, labels)
            if summary and len(table.rows) - len(labels) > 1:
                left_out[position] = f"the {summary.kind} of the other rows"
                log.note(f"{table.place(row)} holds {left_out[position]}, and is skipped")
            elif not _LABEL.fullmatch(labels[position]):
                continue
            elif places and not any(map(row.at, places)):
                left_out[position] = "a total, by its label and its lack of a place"
                log.note(f"{table.place(row)} is skipped as {left_out[position]}")
            else:
                log.warn(
                    f"{table.place(row)} is labelled like a total; remove it if it is no point"
                )
    if not labels:
        for position, side in ((len(table.rows) - 1, "above"), (0, "below")):
            summary = row_summary(table, position, numeric, (), ["sums", "means"])
            if summary and summary.beyond_chance:
                log.warn(
                    f"{table.place(table.rows[position])} holds the {summary.kind} of the "
                    f"rows {side}, but is read as a point; remove it if it is none"
                )
                break
    return left_out


def row_summary(
    table: Table,
    position: int,
    numeric: Sequence[int],
    apart: Iterable[int] = (),
    kinds: Iterable[str] = _KINDS,
) -> Summary | None:
    """What one row is of all the others but those that stand `apart`."""
    excluded = {position, *apart}

    def line(column: int) -> Line:
        cells = table.cells(column)
        return cells[position], [cell for i, cell in enumerate(cells) if i not in excluded]

    return summary_of(map(line, numeric), kinds)


def _labels(table: Table, numeric: Sequence[int]) -> dict[int, str]:
    """By position. In a column that is full of them, such labels are categories."""
    found: dict[int, str] = {}
    for column in sorted({*table.columns} - {*numeric})[:50]:
        cells = table.cells(column)
        if labels := {*filter(is_labelled, {*cells})}:
            rows = {position: cell for position, cell in enumerate(cells) if cell in labels}
            found |= rows if 2 * len(rows) <= len(cells) else {}
    return dict(sorted(found.items()))
