"""Colorful k-center, exactly: at most k centers that cover enough of each color.

Build an `Instance`, or read one with `read_instance`. `solve` chooses the centers, and `verify`
checks the proof that comes with them.

>>> import colorful_kcenter as ck
>>> points, colors = [(0, 0), (3, 4), (6, 8), (90, 0)], ["a", "a", "b", "b"]
>>> instance = ck.Instance.from_points(points, colors, k=1, cover={"a": 2, "b": 1})
>>> answer = ck.solve(instance)
>>> answer.centers, float(answer.radius), ck.verify(instance, answer).optimal
((1,), 5.0, True)

Four modules offer more: `oracle` tests your own solver, `judge` checks the steps of the paper,
`algebra` has the exact simplex method and matching, and `sklearn` has an estimator. Import
each by name, as in `from colorful_kcenter import oracle`. The public names are those in each
`__all__`.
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
from .formats.documents.files import (
    read_certificate,
    read_trace,
    write_certificate,
    write_instance,
    write_trace,
)
from .formats.library import read_instance
from .formats.plans.files import write_assignments
from .formats.plans.tables import assignments
from .judge.certificates import verify
from .methods.questions import fewest_centers, greatest_share
from .methods.solve import solve
from .methods.sweep import sweep
from .model.answer import Answer, Interrupted
from .model.certificate import Certificate
from .model.instance import Instance
from .plots.picture import plot

__version__ = "0.4.0"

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
    "fewest_centers",
    "greatest_share",
    "plot",
    "read_certificate",
    "read_instance",
    "read_trace",
    "solve",
    "sweep",
    "verify",
    "write_assignments",
    "write_certificate",
    "write_instance",
    "write_trace",
]
