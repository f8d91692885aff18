"""Write a plan in the kind of file that its name says."""

import warnings
from collections.abc import Callable
from typing import NamedTuple

from ...basics import coerce
from ...basics.errors import InputError, InputWarning
from ...basics.extras import OPENPYXL, PARQUET, Library
from ...basics.numbers import shown
from ...model.answer import Answer, check_fits
from ...model.instance import Instance
from ..decoding import Source
from ..writing import write_whole
from .delimited import csv_content
from .geojson import check_geojson, geojson_content
from .parquet import parquet_content
from .tables import Plan, users_texts
from .workbook import check_workbook, workbook_content


class _Kind(NamedTuple):
    content: Callable[[Plan], str | bytes]
    check: Callable[[Instance], list[str]] = lambda instance: []
    library: Library | None = None


_CSV = _Kind(csv_content)
_KINDS = {
    ".geojson": _Kind(geojson_content, check_geojson),
    ".xlsx": _Kind(workbook_content, check_workbook, OPENPYXL),
    ".parquet": _Kind(parquet_content, library=PARQUET),
}


def write_assignments(path: Source, instance: Instance, answer: Answer) -> None:
    """Write who goes to which center. The file is written whole or not at all.

    Parameters
    ----------
    path : str or path
        A name that ends in .geojson, .xlsx or .parquet gives that kind of file, and any other a
        CSV. The first needs coordinates, and the other two the extra `files`.
    instance : Instance
    answer : Answer
        An answer to that instance.

    Raises
    ------
    InputError
        If the file cannot be written, or cannot hold this plan.

    Examples
    --------
    >>> import tempfile
    >>> from colorful_kcenter import Instance, solve
    >>> instance = Instance.from_points([(60, 25), (61, 24)], k=1, metric="great-circle")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_assignments(f"{folder}/plan.geojson", instance, solve(instance))
    """
    name = coerce.path(path, "path")
    check_fits(instance, answer)
    check_installed(name)
    for note in check_plan(name, instance):
        warnings.warn(note, InputWarning, stacklevel=2)
    write_plan(name, Plan(instance, answer))


def check_installed(path: str) -> None:
    if library := _kind(path).library:
        library.require(f"writing {path}")


def check_plan(path: str, instance: Instance) -> list[str]:
    """Refuse, before any search, what this kind of file cannot hold. Returns notes on the rest."""
    if (kind := _kind(path)) is _CSV:
        return []
    try:
        for noun, text in users_texts(instance):
            if not text.isascii() and any("\ud800" <= letter <= "\udfff" for letter in text):
                raise InputError(f"the {noun} {shown(text)} is not valid Unicode; mend it")
        return [f"{path}: {note}" for note in kind.check(instance)]
    except InputError as error:
        raise InputError(f"cannot write {path}: ", *error._message) from None


def write_plan(path: str, plan: Plan) -> None:
    write_whole(path, _kind(path).content(plan))


def _kind(path: str) -> _Kind:
    return next((kind for end, kind in _KINDS.items() if path.lower().endswith(end)), _CSV)
