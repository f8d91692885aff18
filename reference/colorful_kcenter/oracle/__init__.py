"""Test another implementation.

`assert_solver` runs your function on many instances of a `Scope`. `check` judges one answer against
the optimum. `generate` and `instances` make instances for tests of your own.
"""

from .asserting import assert_solver
from .checking import check
from .generation.families.catalog import generate
from .generation.scope import Scope
from .generation.strategies import instances

__all__ = ["Scope", "assert_solver", "check", "generate", "instances"]
