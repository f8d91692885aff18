"""Rows of totals or means, which a spreadsheet puts among the points."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from ...basics.errors import InputError
from ..contents import Options
from ..reading import Note
from .cells import Row, cell_at
from .columns import Columns
from .header import Table
from .numbers import NumberStyle, is_missing

_WORDS = (
    "totals?|totale|totaal|totalt|subtotal|sum|summe|somme|suma|gesamt|insgesamt|yhteensä|итого|"
    "всего|合计|合計|mean|average|avg|median|mittelwert|moyenne"
)
_LABEL = re.compile(rf"(?:grand |sub[ -]|\w+ (?=total))?(?:{_WORDS}) ?[:.=]?", re.IGNORECASE)
_SHORT_TABLE = 200


def summary_rows(table: Table, columns: Columns, options: Options, note: Note) -> set[int]:
    """The rows that are summaries both by their label and by their numbers.

    With only one of the two signs, a row may be meant as a point, and gets a note.
    """
    numeric, rows = [*columns.coords, *columns.weights], table.rows
    texts = [column for column in range(min(len(table.names), 50)) if column not in numeric]
    labelled = {
        position
        for column in texts
        if (found := {*filter(_LABEL.fullmatch, {cell_at(row, column) for row in rows})})
        for position, row in enumerate(rows)
        if cell_at(row, column) in found
    }
    if 2 * len(labelled) > len(rows):
        return set()
    summed = [row for position, row in enumerate(rows) if position not in labelled]
    if not labelled and len(rows) > 3 and _towers(rows, numeric):
        if _sum_up(rows[-1:], rows[:-1], numeric, options) == ["sums"]:
            note(f"{table.place(rows[-1])} holds the sums of the rows above; remove it if no point")
        return set()
    order, skipped = sorted(labelled), set()
    kinds = _sum_up([rows[position] for position in order], summed, numeric, options)
    for position, kind in zip(order, kinds, strict=True):
        if kind and len(summed) > 1:
            note(
                f"{table.place(rows[position])} holds the {kind} of the other rows, and is skipped"
            )
            skipped.add(position)
    for position in sorted(labelled - skipped)[:3]:
        note(f"{table.place(rows[position])} is labelled like a total; remove it if it is no point")
    return skipped


def _towers(rows: Sequence[Row], columns: Sequence[int]) -> bool:
    """Could the last row be a sum? In a long table it would have the most digits of all."""
    if len(rows) < _SHORT_TABLE:
        return True

    def digits(row: Row) -> int:
        return sum(len(re.split("[.,]", cell_at(row, column))[0]) for column in columns)

    return digits(rows[-1]) > max(map(digits, rows[:_SHORT_TABLE][:-1]))


def _sum_up(
    candidates: Sequence[Row], rows: Sequence[Row], columns: Sequence[int], options: Options
) -> list[str | None]:
    """For each candidate: "sums", "means", or None if its numbers are neither."""
    with suppress(InputError):
        cells = (cell_at(row, column) for row in [*rows, *candidates] for column in columns)
        style = NumberStyle.of(cells if candidates else (), options.decimal, ",", lambda text: None)
        filled = {
            column: [c for row in rows if not is_missing(c := cell_at(row, column))]
            for column in (columns if candidates else ())
        }
        sums = {c: sum((style.read(cell, "") for cell in filled[c]), Fraction(0)) for c in filled}
        means = {column: sums[column] / max(1, len(filled[column])) for column in filled}
        return [
            "sums" if _shows(row, sums, style) else "means" if _shows(row, means, style) else None
            for row in candidates
        ]
    return [None] * len(candidates)


def _shows(row: Row, values: dict[int, Fraction], style: NumberStyle) -> bool:
    """To the places that are written, or to those that a spreadsheet computes."""
    cells = {c: cell for c in values if not is_missing(cell := cell_at(row, c))}
    return bool(cells) and all(
        abs(style.read(cell, "") - values[column])
        <= max(
            Fraction(1, 2 * 10 ** len(cell.partition(style.decimal)[2])),
            abs(values[column]) / 10**12,
        )
        for column, cell in cells.items()
    )
