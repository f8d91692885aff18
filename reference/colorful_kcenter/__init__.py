"""Colorful k-center, exactly."""

from .model.instance import Instance

__all__ = ["Instance"]
