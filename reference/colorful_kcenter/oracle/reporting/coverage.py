"""What a test has tried, so that a pass says no more than it shows."""

from collections.abc import Sequence
from typing import Any

from ...basics.radius import Radius
from ..running.trials import Trial


def coverage(trials: Sequence[Trial]) -> dict[str, Any]:
    """The least and the greatest of each, over the cases that were answered."""
    cases = [trial.case for trial in trials if trial.claim]
    sketches = [case.sketch for case in cases]
    optima = [case.optimum for case in cases if case.is_solved and case.optimum]
    return {
        "points": _ends([len(sketch.rows) for sketch in sketches]),
        "k": _ends([sketch.k for sketch in sketches]),
        "dimensions": _ends([len(sketch.rows[0]) for sketch in sketches if not sketch.is_matrix]),
        "matrices": any(sketch.is_matrix for sketch in sketches),
        "optimum": [_rough(min(optima)), _rough(max(optima))] if optima else None,
    }


def coverage_text(tried: dict[str, Any]) -> str:
    def span(key: str) -> str:
        least, most = (f"{end:,}" if isinstance(end, int) else f"{end:.3g}" for end in tried[key])
        return least if least == most else f"{least} to {most}"

    parts = [f"{span('points')} points", f"k = {span('k')}"] if tried["points"] else []
    if tried["dimensions"]:
        parts.append(f"{span('dimensions')} dimensions")
    if tried["matrices"]:
        parts.append("matrices")
    if tried["optimum"]:
        parts.append(f"optima of {span('optimum')}")
    return ", ".join(parts)


def _ends(values: list[int]) -> list[int] | None:
    return [min(values), max(values)] if values else None


def _rough(length: Radius) -> float:
    """Within the range of a double, which the family `precision` leaves."""
    return min(float(length), 1e308)
