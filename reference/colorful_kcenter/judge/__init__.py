"""Checks that trust no solver."""
