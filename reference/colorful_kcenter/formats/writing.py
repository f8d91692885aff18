"""Write files whole or not at all, and never over an input."""

import os
import shutil
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ..basics.errors import InputError
from .reading import Source


def check_outputs(outputs: Mapping[str, str], inputs: Iterable[Source]) -> None:
    """Refuse, before any work, the paths that cannot or must not be written. Keys are options."""
    taken: dict[object, str] = {_identity(source): "the input" for source in inputs}
    for option, name in outputs.items():
        if name in ("", "-"):
            raise InputError(f"{option} needs the name of a file")
        try:
            fault = _fault(Path(name))
        except (OSError, ValueError, RuntimeError) as error:
            fault = str(getattr(error, "strerror", error))
        if fault is None and not _is_device(Path(name)):
            owner = taken.setdefault(_identity(name), option)
            fault = None if owner == option else f"that would overwrite {owner}"
        if fault:
            raise InputError(f"{option} {name}: {fault}; choose another path")


def write_whole(destination: Source, content: str | bytes) -> None:
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    path = Path(destination).resolve()
    draft = path.with_name(f".colorful-kcenter-{os.getpid()}.part")
    try:
        if _is_device(Path(destination)):
            Path(destination).write_bytes(data)
            return
        draft.write_bytes(data)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {destination}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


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
