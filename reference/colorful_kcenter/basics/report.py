"""A headline over named rows, as text or as HTML."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from .words import printable

Rows = Mapping[str, str | list[str] | None]  # A list takes a line for each entry.

_LEFT = 'style="text-align: left"'


@dataclass(frozen=True)
class Report:
    headline: str
    rows: Rows

    def __str__(self) -> str:
        lines = (f"  {name:<13}{entry}" for name, entry in self._lines())
        return "\n".join([printable(self.headline), *lines])

    def html(self) -> str:
        # Jupyter reads what stands between two dollar signs as a formula, except in `code`.
        lines = (
            f"<tr><th {_LEFT}>{name}</th><td {_LEFT}><code>{escape(entry)}</code></td></tr>"
            if "$" in entry
            else f"<tr><th {_LEFT}>{name}</th><td {_LEFT}>{escape(entry)}</td></tr>"
            for name, entry in self._lines()
        )
        return f"<b>{escape(printable(self.headline))}</b><table>{''.join(lines)}</table>"

    def _lines(self) -> Iterator[tuple[str, str]]:
        for name, value in self.rows.items():
            for position, entry in enumerate([value] if isinstance(value, str) else value or []):
                yield "" if position else name, printable(entry)


@dataclass(frozen=True)
class Doubts:
    """About how the input was read. They go wherever a result goes."""

    warnings: Sequence[str] = ()
    assumed: Sequence[str] = ()

    def in_report(self, report: Report) -> Report:
        """Right below the headline, which they put in doubt."""
        rows = {"WARNING": list(self.warnings), "assumed": list(self.assumed)}
        return Report(report.headline, {**rows, **report.rows})

    def in_document(self, document: dict[str, Any]) -> dict[str, Any]:
        return document | {key: list(said) for key, said in vars(self).items() if said}

    def lines(self) -> list[str]:
        """For a table, which has no headline."""
        warnings = [f"WARNING  {printable(text)}" for text in self.warnings]
        return warnings + [f"assumed  {printable(text)}" for text in self.assumed]


class Reported:
    """`repr` is the report's headline; `str` and a notebook show all of it."""

    def _report(self) -> Report:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {printable(self._report().headline)}>"

    def __str__(self) -> str:
        return str(self._report())

    def _repr_html_(self) -> str:
        return self._report().html()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))
