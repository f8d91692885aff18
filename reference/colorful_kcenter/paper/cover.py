"""Lemma 16: from a matching to a cover."""

from collections.abc import Iterable

from ..model.trace import Region


def cover(matching: Iterable[Region]) -> tuple[int, ...]:
    """Any point of each P(e), here its first. A ball of radius (α/2+2)ρ there holds all of P(e)."""
    return tuple(sorted(min(region.points) for region in matching))
