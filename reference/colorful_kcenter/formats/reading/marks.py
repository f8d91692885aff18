"""Is the point in `1.200` a decimal point, or does it set the thousands apart?"""

from collections.abc import Iterator, Sequence

from ...basics.messages import Option
from ..cells.numbers import NumberStyle, is_marked
from ..log import Log
from .evidence import SAMPLE, is_whole
from .roles import Reading, Table, Use

_AMOUNTS = Use.WEIGHT, Use.COST


def number_styles(reading: Reading, decimal: str | None, log: Log) -> dict[Use, NumberStyle]:
    styles = {}
    for use in Use.COORDINATE, Use.DISTANCE, *_AMOUNTS:
        if columns := reading.columns(use):
            own = "." if columns[0] in reading.table.geometry else decimal
            styles[use] = _style(reading.table, columns, own, log, amounts=use in _AMOUNTS)
    return styles


def _style(
    table: Table, columns: Sequence[int], decimal: str | None, log: Log, amounts: bool
) -> NumberStyle:
    """What these columns prove; or else what the rest of the table suggests."""
    if decimal is not None:
        return NumberStyle.given(decimal)
    if table.delimiter is None:  # A program wrote these numbers, not a spreadsheet.
        return NumberStyle.given(".")
    early = NumberStyle.proven_by(_marked(table, columns[:SAMPLE], SAMPLE))
    if early and early.decimal == "." and not any("," in c for c in _cells(table, columns)):
        return early  # The usual case, which a large table should not pay for.
    marked = _marked(table, columns)
    if proven := NumberStyle.proven_by(marked):
        return proven
    if (doubtful := next(filter(is_marked, marked), None)) is None:
        return NumberStyle(".", grouped=False)
    rest = NumberStyle.proven_by(_marked(table, table.columns, SAMPLE))
    if rest and amounts and rest.decimal not in doubtful:
        log.note(f"the mark in {doubtful} sets thousands apart, as the decimal mark is the other")
        return NumberStyle(rest.decimal, grouped=True)
    if "." in doubtful and not (rest and rest.decimal == "."):
        # A program writes 1.2 beside 950, or 1.200 beside 950.000.
        mixed = any(is_whole(cell) and cell != "0" for cell in _cells(table, columns))
        padded = any(cell.endswith("0") for cell in marked)
        european = table.delimiter == ";"
        suspect = rest or (mixed and padded) or (european and (mixed or amounts))
        if suspect or european:
            say = log.warn if suspect else log.assume
            say(
                f"the point in {doubtful} is read as a decimal point, as with ",
                Option("decimal", "."),
                "; ",
                Option("decimal", ","),
                " reads thousands",
            )
    return NumberStyle(rest.decimal if rest and rest.decimal in doubtful else ".", grouped=False)


def _marked(table: Table, columns: Sequence[int], most: int | None = None) -> list[str]:
    return list(dict.fromkeys(c for c in _cells(table, columns, most) if "." in c or "," in c))


def _cells(table: Table, columns: Sequence[int], most: int | None = None) -> Iterator[str]:
    return (cell for column in columns for cell in table.cells(column, most))
