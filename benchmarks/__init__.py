"""This package and its peers, side by side (docs/benchmark.md)."""
