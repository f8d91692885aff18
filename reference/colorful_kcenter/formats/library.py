"""`read_instance`: the library's front end to the readers."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..basics.errors import InputWarning, SuspectInputWarning
from ..basics.messages import with_keywords
from ..model.cover import Cover
from ..model.instance import Instance
from .cells.frames import source
from .decoding import Source
from .load import load
from .log import Log
from .options import Options

Columns = Sequence[str | int] | str | int | None
DataFrame = Any


def read_instance(
    path: Source | DataFrame,
    *,
    k: int | None = None,
    cover: Cover = None,
    metric: str | None = None,
    format: str | None = None,
    coords: Columns = None,
    color: Columns = None,
    id: str | int | None = None,
    color_file: Source | None = None,
    drop_incomplete: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    weights: Columns = None,
    sites: Source | DataFrame | None = None,
    site_coords: Columns = None,
    site_id: str | int | None = None,
    site_group: str | int | None = None,
    existing: Iterable[int | str] | int | str | None = None,
    quotas: Mapping[Any, Any] | Iterable[str] | None = None,
    distances: Source | DataFrame | None = None,
    pairs: Columns = None,
    measure: str | None = None,
    transpose: bool = False,
    symmetrize: bool = False,
    ignore: Columns = None,
    strict: bool = False,
) -> Instance:
    """Read any file that the command reads, with the same options (docs/inputs.md).

    A data frame may stand in for `path`, `sites` and `distances`. What the command prints as a
    note comes here as an `InputWarning`; its warnings are of the subclass `SuspectInputWarning`.
    """
    given, log = locals(), Log()
    options = Options(**{name: given[name] for name in Options.__dataclass_fields__})
    instance = load(source(path, "path"), options, log)
    for remark in log.remarks:
        category = SuspectInputWarning if remark.is_warning else InputWarning
        warnings.warn(with_keywords(remark.message), category, stacklevel=2)
    return instance
