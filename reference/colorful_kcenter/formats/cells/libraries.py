"""What the readers of workbooks, Parquet and layers share."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...basics.errors import InputError
from ...basics.limits import MAX_FILE_BYTES, MAX_ROWS
from ...basics.messages import Option
from ...basics.numbers import shown
from ...basics.words import listing, printable
from ..decoding import composed
from ..log import Log
from ..options import Options
from .frames import cell_text
from .grid import Grid, Row, check_size, plain

_FOR_ONE_FILE = re.compile(r"(?:^|, ?)(sites|distances|existing)(?:[-_]file)?=")


@contextmanager
def unless_damaged(kind: str, remedy: str = "save it again") -> Iterator[None]:
    """Libraries raise errors of every class for a damaged file, and warn of what we do not use."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        cause = printable(str(error).partition("\n")[0][:100]) or type(error).__name__
        raise InputError(f"the {kind} is damaged or cut short ({cause}); {remedy}") from None


def check_unpacked(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"the file unpacks to more than the limit of {MAX_FILE_BYTES // 10**6} MB")


def grid_of(names: Sequence[str], records: Iterable[Iterable[Any]], noun: str) -> Grid:
    """The limits are those of the same table as a CSV, and stop it as it is read."""
    rows, size = list[Row](), 0
    for number, record in enumerate(records):
        cells = [composed(cell_text(value)).strip() for value in record]
        size += sum(map(len, cells))
        rows.append(Row(number, cells))
        check_size(len(rows), len(rows) * len(names), MAX_ROWS)
        check_unpacked(size)
    if not rows:
        raise InputError("the table is empty")
    return Grid(rows, list(map(composed, names)), noun=noun)


def has_other_files(options: Options, log: Log) -> bool:
    return bool(log.file.option or options.sites or options.distances or options.existing_file)


def chosen(
    noun: str, names: Sequence[str], may_be_it: Callable[[str], bool], options: Options, log: Log
) -> str:
    """The sheet or the layer. Its option serves all files, as in `Towns,sites=Clinics`."""
    given, role = getattr(options, noun) or "", log.file.option
    shared, *rest = _FOR_ONE_FILE.split(given)
    roles = (key.replace("existing", "existing_file") for key in rest[::2])
    own = dict(zip(roles, rest[1::2], strict=True))
    wanted, listed = own.get(role or "", shared), listing(map(shown, names), 20)
    found = [wanted] if wanted in names else [n for n in names if plain(n) == plain(wanted)]
    # If this file is given twice, the shared name can hardly be meant for both.
    uses = [f.option for f in log.files if f.name == log.file.name and f.option not in own]
    if len(found) == 1 and (role in own or len(uses) < 2):
        return found[0]
    if wanted and not found and (role in own or not has_other_files(options, log)):
        raise InputError(Option(noun), f": there is no {noun} {shown(wanted)}; there are {listed}")
    if not (tables := list(filter(may_be_it, names))):
        raise InputError(f"the file has no {noun} that is shown and holds anything")
    if len(tables) > 1 or found not in ([], tables):
        other = (role or next(filter(None, uses), "")).replace("_", "-")
        raise InputError(
            f"the file has the {noun}s {listed}; name the one that is meant with ",
            Option(noun),
            f", as in '{given or 'NAME'},{other}=NAME' if the files differ" if other else "",
        )
    if len(names) > 1 and not found:
        value = f"{given},{role}={tables[0]}".lstrip(",") if role else tables[0]
        phrase = f"the {noun} {shown(tables[0])}, as the others are empty or hidden ("
        log.assume(phrase, Option(noun, value), ")")
    elif wanted and not found:
        log.note(f"there is no {noun} {shown(wanted)}, so the only one, {listed}, is read")
    return tables[0]
