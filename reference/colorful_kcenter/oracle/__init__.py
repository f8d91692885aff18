"""Judge another implementation (docs/testing.md)."""

from .checking import check
from .generation.families.catalog import generate
from .generation.scope import Scope
from .generation.strategies import instances
from .running.campaign import assert_solver

__all__ = ["Scope", "assert_solver", "check", "generate", "instances"]
