"""Colorful k-center, exactly: at most k centers that cover enough points of each color.

The public names are those in `__all__` here and in `algebra`, `judge`, `oracle` and `sklearn`.
"""

from .basics.effort import Progress
from .basics.errors import (
    ColorfulKCenterError,
    InputError,
    InputWarning,
    LimitError,
    MissingExtraError,
    NotAMetricError,
    SuspectInputWarning,
)
from .basics.radius import Radius
from .formats.assignments import assignments
from .formats.documents.files import (
    read_certificate,
    read_trace,
    write_certificate,
    write_instance,
    write_trace,
)
from .formats.library import read_instance
from .judge.certificates import verify
from .methods.solve import solve
from .model.answer import Answer, Interrupted
from .model.certificate import Certificate
from .model.instance import Instance
from .plots.picture import plot

__version__ = "0.2.0"

__all__ = [
    "Answer",
    "Certificate",
    "ColorfulKCenterError",
    "InputError",
    "InputWarning",
    "Instance",
    "Interrupted",
    "LimitError",
    "MissingExtraError",
    "NotAMetricError",
    "Progress",
    "Radius",
    "SuspectInputWarning",
    "assignments",
    "plot",
    "read_certificate",
    "read_instance",
    "read_trace",
    "solve",
    "verify",
    "write_certificate",
    "write_instance",
    "write_trace",
]
