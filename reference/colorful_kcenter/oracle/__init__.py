"""Judge another implementation (docs/testing.md)."""

from .asserting import assert_solver
from .checking import check
from .generation.families.catalog import generate
from .generation.scope import Scope
from .generation.strategies import instances

__all__ = ["Scope", "assert_solver", "check", "generate", "instances"]
