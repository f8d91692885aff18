"""Write files whole or not at all, and never over an input."""

import os
import shutil
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ..basics import coerce
from ..basics.errors import InputError
from .decoding import Source

_MAX_LINKS = 8


def check_outputs(outputs: Mapping[str, str], inputs: Iterable[Source]) -> None:
    """Refuse, before any work, the paths that cannot or must not be written. Keys are options."""
    taken: dict[object, str] = {_identity(source): "the input" for source in inputs}
    for option, name in outputs.items():
        if name in ("", "-"):
            raise InputError(f"{option} needs the name of a file")
        try:
            shared = _descriptor(Path(name)) is not None  # Then outputs follow one another.
            fault = None if shared else _fault(Path(name))
        except (OSError, ValueError, RuntimeError) as error:
            fault = str(getattr(error, "strerror", error))
        if fault is None and not _is_device(Path(name)):
            owner = taken.setdefault(_identity(name), option)
            harmless = owner == option or (shared and owner != "the input")
            fault = None if harmless else f"that would overwrite {owner}"
        if fault:
            raise InputError(f"{option} {name}: {fault}; choose another path")


def write_whole(destination: Source, content: str | bytes) -> None:
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    path = Path(coerce.path(destination, "path"))
    try:
        if (descriptor := _descriptor(path)) is not None:
            # Opening the name again would wipe a file that the shell appends to.
            for stream in filter(None, [sys.stdout, sys.stderr]):
                stream.flush()
            with open(descriptor, "wb", closefd=False) as file:
                file.write(data)
        elif fault := _fault(path):
            raise InputError(fault)
        elif _is_device(path):
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data)
    except BrokenPipeError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".colorful-kcenter-{os.urandom(12).hex()}.part")
    try:
        with draft.open("xb") as file:
            if path.exists():
                shutil.copymode(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _descriptor(path: Path) -> int | None:
    """The number under which this process has the file open for output, if it does."""
    link = path.absolute()
    for _ in range(_MAX_LINKS):
        if link.name.isdigit() and link.parent.resolve() == Path("/dev/fd").resolve():
            return int(link.name)
        link = link.parent / link.readlink() if link.is_symlink() else link
    for number in 1, 2:
        with suppress(OSError):
            if os.path.samestat(path.stat(), os.fstat(number)):
                return number
    return None


def _fault(path: Path) -> str | None:
    folder = path.resolve().parent
    if path.is_dir():
        return "that is a folder"
    if _is_device(path):
        return None
    if not folder.is_dir():
        return f"there is no folder {path.parent}"
    if not os.access(folder, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        return "there is no permission to write it"
    return None


def _is_device(path: Path) -> bool:
    return path.exists() and not path.is_file()


def _identity(source: Source) -> object:
    """Equal for two names of one file, links and a redirected standard input included."""
    try:
        status = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
    except (OSError, ValueError, AttributeError):
        return os.path.realpath(source)
    return status.st_dev, status.st_ino
