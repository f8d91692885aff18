"""What happened while the files were read: notes, warnings, and how each file was taken."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ..basics.messages import Message, Part, renamed

if TYPE_CHECKING:
    from .reading.roles import Reading


@dataclass(frozen=True)
class Remark:
    message: Message
    is_warning: bool


@dataclass
class FileRecord:
    """Filled in as the file is read, so it also tells how far a refused file got."""

    name: str = ""
    option: str | None = None  # The one that names the file, unless it is the main one.
    encoding: str | None = None
    format: str | None = None
    why: str = ""
    reading: Reading | None = None


@dataclass(frozen=True)
class Log:
    remarks: list[Remark] = field(default_factory=list)
    files: list[FileRecord] = field(default_factory=list)
    file: FileRecord = field(default_factory=FileRecord)  # The one that is being read.
    option_names: Mapping[str, str] = field(default_factory=dict)

    def note(self, *message: Part) -> None:
        """A routine choice."""
        self._add(message, is_warning=False)

    def warn(self, *message: Part) -> None:
        """Another reading is likely, and would give another instance."""
        self._add(message, is_warning=True)

    def for_file(self, file: FileRecord, option_names: Mapping[str, str]) -> Log:
        self.files.append(file)
        return replace(self, file=file, option_names=option_names)

    def recognized(self, format: str, why: str) -> None:
        self.file.format, self.file.why = format, why

    @property
    def warnings(self) -> list[Message]:
        return [remark.message for remark in self.remarks if remark.is_warning]

    def _add(self, message: Message, is_warning: bool) -> None:
        if self.file.option:
            message = (f"{self.file.name}: ", *message)
        self.remarks.append(Remark(renamed(message, self.option_names), is_warning))
