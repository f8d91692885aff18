"""The errors that a caller can act on, and the one that means a fault of ours."""

import sys
import warnings
from types import FrameType

from .messages import Part, with_keywords


class ColorfulKCenterError(Exception):
    """The base of every error that the input, the options or a stated limit can cause."""


class InputError(ColorfulKCenterError, ValueError):
    """The input or an option is wrong. The message names the cause, the place and the way out."""

    def __init__(self, *message: Part) -> None:
        super().__init__(with_keywords(message))
        self._message = message


class NoRadiusError(InputError):
    """With this k, no radius is enough."""


class NotAMetricError(InputError):
    """The distances break the triangle inequality, on which the method's ratio rests."""


class MissingExtraError(InputError):
    """The task needs an optional dependency that is not installed, or that fails to load."""

    def __init__(self, task: str, package: str, extra: str, failure: str | None = None) -> None:
        self._parts = task, package, extra, failure
        if failure:
            state = f"is installed but failed to load: {failure}"
        else:
            state = (
                f"is not installed; run `pip install {package.lower()}`, "
                f'or `pip install ".[{extra}]"` in a clone of colorful-kcenter'
            )
        super().__init__(f"{task} needs {package}, which {state}")

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self._parts, vars(self)


class LimitError(ColorfulKCenterError):
    """A stated limit on work or time was reached before there was an answer."""


class InputWarning(UserWarning):
    """How an input was read, where that was a choice."""


class SuspectInputWarning(InputWarning):
    """The input may well be meant another way, and the answer would then be another."""


class InternalError(RuntimeError):
    """One of our own results failed its check. This is a bug in colorful-kcenter."""


def warn_caller(message: str) -> None:
    """A `SuspectInputWarning` that points at the nearest line outside this package."""
    frame: FrameType | None = sys._getframe()
    package, level = __name__.partition(".")[0], 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SuspectInputWarning, stacklevel=level)
