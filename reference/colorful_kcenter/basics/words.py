"""Phrases that reports and pictures share, and the words in a name."""

import math
import re
from collections.abc import Iterable
from itertools import islice

from .numbers import Exact, exact_text
from .radius import Radius

MOST_COLORS = 8  # Beyond this, a report or a legend names the first few and sums up the rest.
_WORDS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")


def printable(text: object) -> str:
    """Users' text must not break a line of ours, or steer the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))


def words_in(name: str) -> list[str]:
    """
    >>> words_in("OriginOID"), words_in("from_id")
    (['origin', 'oid'], ['from', 'id'])
    """
    return [word.lower() for word in _WORDS.findall(name)]


def listing(names: Iterable[object], most: int = 10) -> str:
    first = list(map(str, islice(names, most + 1)))
    return ", ".join(first[:most]) + (", ..." if len(first) > most else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def amount(value: Exact) -> str:
    return exact_text(value) if value.denominator == 1 else f"{Radius.of(value):.10g}"


def gap(radius: Radius, lower_bound: Radius) -> str:
    """Rounded up, so that the words stay true.

    >>> gap(Radius.of(1031), Radius.of(1000)), gap(Radius(squared=5), Radius.of(1))
    ('at most 3.1% above the optimum', 'at most 2.24 times the optimum')
    """
    if radius == lower_bound:
        return "optimal"
    if not lower_bound:
        return "not proven optimal"
    ratio = radius / lower_bound
    if ratio < 2:
        return f"at most {(math.ceil(1000 * ratio) - 1000) / 10:.1f}% above the optimum"
    whole, hundredths = divmod(math.ceil(100 * ratio), 100)
    return f"at most {exact_text(whole)}.{hundredths:02} times the optimum"
