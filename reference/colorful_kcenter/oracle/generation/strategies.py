"""The families as Hypothesis strategies."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...basics.extras import HYPOTHESIS
from ...model.instance import Instance
from .dice import Dice
from .scope import Scope, scope_or_default
from .sketch import Sketch

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy


def instances(scope: Scope | None = None) -> SearchStrategy[Instance]:
    """Draw small instances of every family, for your own Hypothesis properties.

    Parameters
    ----------
    scope : Scope, optional
        By default, two colors and up to 16 points in the plane.

    Returns
    -------
    hypothesis.strategies.SearchStrategy

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5)
    ... @given(instances(Scope(problem="k-center")))
    ... def test_every_point_is_required(instance):
    ...     assert sum(instance.cover.values()) == len(instance)
    >>> test_every_point_is_required()
    """
    return sketches(scope_or_default(scope).small).map(Sketch.instance)


def sketches(scope: Scope) -> SearchStrategy[Sketch]:
    return rolled(lambda dice: scope.draw(dice, dice.pick(scope.family_names)))


def rolled(build: Callable[[Dice], Sketch | None]) -> SearchStrategy[Sketch]:
    """Let Hypothesis make, and so shrink, every choice of a builder."""
    require_hypothesis()
    from hypothesis import reject, strategies

    @strategies.composite
    def strategy(draw: DrawFn) -> Sketch:
        return build(Dice(lambda low, high: draw(strategies.integers(low, high)))) or reject()

    return strategy()


def require_hypothesis() -> None:
    HYPOTHESIS.require("testing an implementation")
