"""Tables that are drawn with bars and dashes, as database clients and Markdown print them."""

import re
from dataclasses import replace

from .grid import Grid, Row, Skipped

_RULE = re.compile(r"[-+=:| ]+")
_FOOTER = re.compile(r"\(?\d+ rows?\b(?: affected| in set)?\)?(?: \([\d.,]+ sec\))?")
_EDGE = 10  # Rules and footers stand among so many rows at either end.


def is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line)) and ("---" in line or "===" in line)


def without_drawing(grid: Grid) -> Grid:
    ends = {row.line: row for row in (*grid.rows[:_EDGE], *grid.rows[-_EDGE:])}.values()
    rules = [row for row in ends if is_rule("".join(row.cells)) and "-" not in row.cells]
    skipped = [Skipped(row, "a rule") for row in rules if row.width]
    if not skipped or len(skipped) == len(grid.filled):
        return grid
    if _FOOTER.fullmatch(" ".join((last := grid.filled[-1]).cells).strip()):
        skipped.append(Skipped(last, "the number of rows"))
    lines = {row.line for row, _ in skipped}
    rows = [row for row in grid.rows if row.line not in lines]
    barred = [row for row in rows if len(row.cells) > 1]
    if grid.delimiter == "|" and not any(row.cells[0] or row.cells[-1] for row in barred):
        rows = [Row(row.line, row.cells[1:-1] or row.cells) for row in rows]
    return replace(grid, rows=rows, skipped=skipped) if any(row.width for row in rows) else grid
