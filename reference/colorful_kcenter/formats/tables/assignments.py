"""A CSV with each point's center, its distance, and whether it is covered."""

import csv
import io
import re

from ...model.answer import Answer
from ...model.instance import Instance
from ..documents.numbering import row_of

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def assignments_csv(instance: Instance, answer: Answer) -> str:
    """A point's center is the nearest one, and the first of those on a tie."""
    ids, output = instance.ids, io.StringIO()
    writer = csv.writer(output)
    with_ids = ["id", "center_id"] if ids else []
    writer.writerow(
        ["point", *with_ids[:1], "color", "center", *with_ids[1:], "distance", "covered"]
    )
    for point, color in enumerate(instance.colors):
        own = [row_of(instance, point), *([_as_text(ids[point])] if ids else [])]
        if not answer.centers:
            writer.writerow([*own, _as_text(str(color)), *[""] * len(own), "", "false"])
            continue
        key, center = min(
            zip(instance.space.keys_to(point, answer.centers), answer.centers, strict=True)
        )
        distance = instance.space.ruler.radius(key)
        nearest = [row_of(instance, center), *([_as_text(ids[center])] if ids else [])]
        digits = distance.decimal(15)
        written = f"{digits:f}" if abs(digits.adjusted()) < 16 else f"{digits:e}"
        writer.writerow(
            [*own, _as_text(str(color)), *nearest, written, str(distance <= answer.radius).lower()]
        )
    return output.getvalue()


def _as_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running the text as a formula."""
    # Text that only looks escaped gets one too, so that taking one off always gives it back.
    formula = text.lstrip("'").lstrip(" ").startswith(_FORMULA_STARTS)
    return f"'{text}" if formula and not _PLAIN_NUMBER.fullmatch(text) else text
