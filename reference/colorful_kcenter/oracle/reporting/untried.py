"""What a test left out, so that a pass says no more than it shows."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...basics.limits import NotGiven
from ...basics.messages import Message, Option
from ..generation.scope import Scope
from ..running.options import Extent

_A_MINUTE = 60
_OTHER_SPACES = "other dimensions, and matrices; add ", Option("space", "any")


def not_tried(scope: Scope, extent: Extent, tried: dict[str, Any]) -> Iterator[Message]:
    """Each with the option that would try it."""
    if not scope.variant.one_color:
        yield _more_colors(scope)
    if not scope.stress:
        yield "large sizes, tiny and huge scales, far positions; add ", Option("stress", True)
    elif tried["points"] and 2 * tried["points"][1] <= scope.most_stress_points:
        longer = ["a longer "] if extent.is_open else []
        beyond = f"more than {tried['points'][1]:,} points; give it "
        yield beyond, *longer, Option("time_limit"), " and a longer ", Option("timeout")
    if scope.space == "plane":
        yield _OTHER_SPACES
    yield from _in_any_test(scope, extent)


def not_tried_of_a_step(scope: Scope, extent: Extent, heeded: Sequence[str]) -> Iterator[Message]:
    if "colors" in heeded:
        yield _more_colors(scope)
    if "space" in heeded and scope.space == "plane":
        yield _OTHER_SPACES
    if isinstance(scope.max_points, NotGiven):
        yield "larger cases; say ", Option("max_points", 2 * scope.max_points)
    yield from _in_any_test(scope, extent)


def _more_colors(scope: Scope) -> Message:
    return f"{scope.colors + 1} or more colors; say ", Option("colors", scope.colors + 1)


def _in_any_test(scope: Scope, extent: Extent) -> Iterator[Message]:
    if not scope.precision and not scope.float32:
        yield "numbers that doubles cannot handle; add ", Option("precision", True)
    if limits := [part for option in _limits(scope) for part in (", ", option)]:
        yield "what your limits rule out; drop ", *limits[1:]
    if not extent.is_open:
        yield "rare faults, which need many more cases; add ", Option("time_limit", _A_MINUTE)


def _limits(scope: Scope) -> Iterator[Option]:
    usual = Scope()
    if not isinstance(scope.max_points, NotGiven):
        yield Option("max_points")
    for name in (
        *("min_points", "min_colors", "min_k", "max_k", "max_dimensions", "k_below_n"),
        *("distinct", "positive", "positive_optimum", "cover_all", "families"),
    ):
        if getattr(scope, name) != getattr(usual, name):
            yield Option(name)
