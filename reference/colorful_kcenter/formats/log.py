"""What happened while the files were read: notes, warnings, and how each file was taken."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

from ..basics.messages import Message, Part, renamed

if TYPE_CHECKING:
    from .reading.roles import Reading


@dataclass(frozen=True)
class Remark:
    message: Message
    kind: Literal["note", "assumed", "warning"]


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
        self._add(Remark(message, "note"))

    def warn(self, *message: Part) -> None:
        """Another reading is likely, and would give another instance."""
        self._add(Remark(message, "warning"))

    def assume(self, *message: Part) -> None:
        """A choice that neither an option nor a header confirms, with the option that does."""
        self._add(Remark(message, "assumed"))

    def for_file(self, file: FileRecord, option_names: Mapping[str, str]) -> Log:
        self.files.append(file)
        return replace(self, file=file, option_names=option_names)

    def recognized(self, format: str, why: str) -> None:
        self.file.format, self.file.why = format, why

    def said(self, kind: str) -> list[Message]:
        return [remark.message for remark in self.remarks if remark.kind == kind]

    def _add(self, remark: Remark) -> None:
        message = (f"{self.file.name}: ", *remark.message) if self.file.option else remark.message
        self.remarks.append(Remark(renamed(message, self.option_names), remark.kind))
