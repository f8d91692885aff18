"""JSON in which every number stays exactly as it was written."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from itertools import accumulate
from typing import Any

from ...basics import coerce
from ...basics.errors import InputError
from ...basics.limits import MAX_NESTING
from ...basics.numbers import Numeral, exact_text, is_integer, shown

_STRINGS_AND_FILLING = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
_LONGEST_INT = 600  # Python may refuse to convert more digits than about this.
_LINE_WIDTH = 100
_RECORD_MARK = "\x1e"


def parse_json(text: str, first_line: int = 1) -> Any:
    """Integers come back as `int`; other numbers, and very long integers, as `Numeral`."""
    if text.count("[") + text.count("{") > MAX_NESTING:
        depths = accumulate(1 if c in "[{" else -1 for c in _STRINGS_AND_FILLING.sub("", text))
        if any(depth > MAX_NESTING for depth in depths):
            raise InputError(f"the JSON is nested more than {MAX_NESTING} deep, which is the limit")
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {first_line + error.lineno - 1}, column {error.colno}: not JSON: {error.msg}"
        ) from None


def parse_json_lines(text: str) -> list[Any] | None:
    """A value on each line, or after each mark of RFC 7464. None if the text is of neither kind."""
    if text.startswith(_RECORD_MARK):
        records = text.split(_RECORD_MARK)
        starts = accumulate((record.count("\n") for record in records), initial=1)
        return [parse_json(r, line) for r, line in zip(records, starts, strict=False) if r.strip()]
    first, _, rest = text.strip().partition("\n")
    if first.rstrip()[-1:] not in ("}", "]") or rest.lstrip()[:1] != first[0]:
        return None
    try:
        parse_json(first)
    except InputError:
        return None
    lines = enumerate(text.split("\n"), 1)
    return [parse_json(line, number) for number, line in lines if line.strip()]


def json_text(value: Any) -> str:
    """One line for whatever is flat or short; otherwise a line for each entry."""
    return _written(value, "") + "\n"


def json_line(value: Any) -> str:
    """Text holds no raw line feed, so those of `json_text` are all its own."""
    return re.sub(r"\n *", " ", json_text(value)).strip() + "\n"


def as_json(value: Any, place: str, depth: int = 0) -> Any:
    """A caller's value in the shapes of JSON: arrays and sets as lists, and keys as text."""
    if depth > MAX_NESTING:
        raise InputError(f"{place}: it is nested more than {MAX_NESTING} deep, which is the limit")
    if type(value) in (int, str, Numeral):  # Nearly all of a large document.
        return value
    if isinstance(value, Mapping):
        return {_as_key(key): as_json(item, place, depth + 1) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [as_json(item, place, depth + 1) for item in coerce.items(value, place)]
    return int(value) if is_integer(value) else value


def _as_key(key: object) -> str:
    return exact_text(int(key)) if not isinstance(key, str) and is_integer(key) else str(key)


def as_object(
    value: Any, place: str, required: Collection[str] = (), optional: Collection[str] | None = None
) -> dict[str, Any]:
    """An object with the required keys. If `optional` is given, it has no keys beyond the two."""
    if not isinstance(value, dict):
        raise InputError(f"{place}: expected a JSON object, found {shown(value)}")
    known = [*required, *(optional or ())]
    if optional is not None:
        for key in value:
            if key not in known:
                close = get_close_matches(key[:50].lower(), known, n=1)
                hint = (
                    f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"
                )
                raise InputError(f"{place}: unknown key {shown(key)}; {hint}")
    for key in required:
        if key not in value:
            raise InputError(f"{place}: the key {key!r} is missing")
    return value


def as_array(value: Any, place: str, length: int | None = None) -> list[Any]:
    if not isinstance(value, list) or length not in (None, len(value)):
        wanted = "a list" if length is None else f"a list of length {length}"
        raise InputError(f"{place}: expected {wanted}, found {shown(value)}")
    return value


def check_format(document: dict[str, Any], *known: str) -> None:
    """`format` may be left out, but if it is there it must be one that this release reads."""
    found = document.get("format", known[0])
    if not isinstance(found, str) or found not in known:
        same_kind = isinstance(found, str) and found.startswith(known[0].rstrip("0123456789"))
        hint = "; a newer release may read it" if same_kind else ""
        expected = " or ".join(map(repr, known))
        raise InputError(f"the format is {shown(found)}, but {expected} is expected{hint}")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise InputError(f"the key {shown(key)} appears twice in one object; keep one")
        result[key] = value
    return result


_DECODER = json.JSONDecoder(
    parse_float=Numeral,
    parse_constant=Numeral,
    parse_int=lambda digits: int(digits) if len(digits) < _LONGEST_INT else Numeral(digits),
    object_pairs_hook=_without_repeats,
)


def _written(value: Any, indent: str) -> str:
    if isinstance(value, Numeral):
        return str(value)
    if type(value) is int:
        return exact_text(value)
    if not isinstance(value, dict | list | tuple):
        return json.dumps(value)
    inner = indent + " "
    if isinstance(value, dict):
        brackets, children = "{}", list(value.values())
        parts = [f"{json.dumps(str(key))}: {_written(item, inner)}" for key, item in value.items()]
    else:
        brackets, children = "[]", list(value)
        parts = [_written(item, inner) for item in value]
    line = ", ".join(parts)
    flat = not any(isinstance(child, dict | list | tuple) for child in children)
    pairs = brackets == "[]" and all(len(part) < 30 for part in parts)
    if flat or pairs or (len(line) < _LINE_WIDTH and "\n" not in line):
        return brackets[0] + line + brackets[1]
    return f"{brackets[0]}\n{inner}" + f",\n{inner}".join(parts) + f"\n{indent}{brackets[1]}"
