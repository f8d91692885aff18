"""Write files whole or not at all, and never over an input."""

import os
import shutil
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from ..basics import coerce
from ..basics.errors import InputError
from .decoding import Source

_MAX_LINKS = 8


def check_outputs(outputs: Mapping[str, str], inputs: Iterable[Source]) -> None:
    """Refuse, before any work, the paths that cannot or must not be written. Keys are options."""
    taken = [(_File.named(source), "the input") for source in inputs]
    for option, name in outputs.items():
        if name in ("", "-"):
            raise InputError(f"{option} needs the name of a file")
        try:
            shared = _descriptor(Path(name)) is not None  # Then outputs follow one another.
            fault = None if shared else _fault(Path(name))
        except (OSError, ValueError, RuntimeError) as error:
            fault = str(getattr(error, "strerror", error))
        if fault is None and not _is_device(Path(name)):
            file = _File.named(name)
            owner = next((owner for other, owner in taken if file.is_same(other)), option)
            taken.append((file, option))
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
            if path.exists() and _File.named(path).is_same(_File.opened(number)):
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


@dataclass(frozen=True)
class _File:
    status: os.stat_result | None  # None if it does not exist yet.
    path: str | None  # With links resolved. None for a stream whose file has no known name.

    @classmethod
    def named(cls, name: Source) -> Self:
        try:
            if name == "-":
                return cls.opened(sys.stdin.fileno())
            return cls(Path(name).stat(), os.path.realpath(name))
        except (OSError, ValueError, AttributeError):
            return cls(None, os.path.realpath(name))

    @classmethod
    def opened(cls, descriptor: int) -> Self:
        link = Path(f"/proc/self/fd/{descriptor}")
        return cls(os.fstat(descriptor), os.path.realpath(link) if link.is_symlink() else None)

    def is_same(self, other: Self) -> bool:
        """Under whatever names, links and redirected streams included."""
        own, theirs = self.status, other.status
        if own is None or theirs is None:
            return self.path == other.path
        if own.st_ino or theirs.st_ino:
            return os.path.samestat(own, theirs)
        # Some drives give every file the inode 0. Many of those also ignore the case of a name.
        if self.path == other.path:
            return True
        if self.path is None or other.path is None or own.st_nlink > 1:
            return _marks(own) == _marks(theirs)
        return _marks(own) == _marks(theirs) and self.path.casefold() == other.path.casefold()


def _marks(status: os.stat_result) -> tuple[int, ...]:
    """What two names of one file share, beside the inode."""
    return status.st_dev, status.st_mode, status.st_nlink, status.st_size, status.st_mtime_ns
