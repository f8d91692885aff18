"""Judge another implementation."""
