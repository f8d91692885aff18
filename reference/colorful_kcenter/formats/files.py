"""Read one of the files that make an instance."""

from .cells.frames import Frame
from .contents import Contents
from .decoding import Source, name_of, naming, read_bytes
from .log import FileRecord, Log
from .options import OF_SITES, Options, Purpose
from .recognition import contents_of


def read_file(
    source: Source | Frame, option: str | None, options: Options, purpose: Purpose, log: Log
) -> Contents:
    """`option` names the file, unless it is the main one."""
    names = OF_SITES if purpose.sites else {}
    with naming(source, names):
        data = source if isinstance(source, Frame) else read_bytes(source)
        own_log = log.for_file(FileRecord(name_of(source), option), names)
        return contents_of(data, options, purpose, own_log)
