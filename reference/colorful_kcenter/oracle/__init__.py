"""Judge another implementation (docs/testing.md)."""

from .campaign import assert_solver
from .checking import check
from .families.catalog import generate
from .scope import Scope
from .strategies import instances

__all__ = ["Scope", "assert_solver", "check", "generate", "instances"]
