"""From a file's bytes to text. Every reader starts here."""

import codecs
import gzip
import io
import sys
import unicodedata
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from ..basics.errors import InputError, MissingExtraError
from ..basics.limits import MAX_FILE_BYTES
from ..basics.messages import Option, renamed
from .foreign import refuse_binary
from .log import Log

Source = str | PathLike[str]

# UTF-32's mark begins with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_GZIP = b"\x1f\x8b"


def name_of(source: object) -> str:
    return "standard input" if source == "-" else str(source)


@contextmanager
def naming(source: object, option_names: Mapping[str, str] | None = None) -> Iterator[None]:
    """Put the file's name in front of any complaint about it."""
    try:
        yield
    except MissingExtraError:
        raise
    except InputError as error:
        message = renamed(error._message, option_names or {})
        raise InputError(f"{name_of(source)}: ", *message) from None


def read_text(
    source: Source, log: Log, encoding: str | None = None, limit: int = MAX_FILE_BYTES
) -> str:
    return decoded(read_bytes(source, limit), log, encoding)


def read_bytes(source: Source, limit: int = MAX_FILE_BYTES) -> bytes:
    """Of a file, or of standard input for "-"; unpacked, if it is compressed with gzip."""
    try:
        if source == "-":
            data = sys.stdin.buffer.read(limit + 1) if sys.stdin else b""
        else:
            with Path(source).open("rb") as file:
                data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read it: {getattr(error, 'strerror', error)}") from None
    if len(data) > limit:
        raise InputError(f"the file is larger than the limit of {limit // 10**6} MB")
    return _unpacked(data, limit) if data.startswith(_GZIP) else data


def _unpacked(data: bytes, limit: int) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(limit + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip file is damaged or cut short: {error}") from None
    if len(data) > limit:
        raise InputError(f"the file unpacks to more than the limit of {limit // 10**6} MB")
    return data


def decoded(data: bytes, log: Log, encoding: str | None = None) -> str:
    """Text that is not empty, with every line ending made a line feed."""
    refuse_binary(data)
    chosen = log.file.encoding = encoding or _encoding(data, log)
    try:
        text = data.decode(chosen)
    except LookupError:
        raise InputError(f"unknown encoding {chosen!r}; try utf-8, cp1252 or cp1251") from None
    except ValueError as error:
        where = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise InputError(
            f"the file is not {chosen} text{where}; name its ", Option("encoding")
        ) from None
    if "\0" in text:
        raise InputError("the file is not text: it holds a zero byte")
    # Old Windows programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError("the file is empty")
    return text


def composed(text: str) -> str:
    """One spelling for each accented letter, so that a color never splits in two unseen."""
    return unicodedata.normalize("NFC", text)


def _encoding(data: bytes, log: Log) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    if 2 * max(even.count(0), odd.count(0)) > len(even):
        return "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        log.note(
            f"line {line} is not UTF-8, so the file is read as cp1252; ",
            Option("encoding"),
            " names another",
        )
        return "cp1252"
    return "utf-8"
