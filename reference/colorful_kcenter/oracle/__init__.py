"""Test another implementation.

`assert_solver` runs your function on many instances of a `Scope`, and `assert_step` tests one step
of the paper alone. `check` judges one answer against the optimum. `generate` and `instances` make
instances for tests of your own.
"""

from .asserting import assert_solver, assert_step
from .checking import check
from .generation.families.catalog import generate
from .generation.scope import Scope
from .generation.strategies import instances

__all__ = ["Scope", "assert_solver", "assert_step", "check", "generate", "instances"]
