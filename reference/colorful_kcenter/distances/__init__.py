"""Metrics as integer keys, and the spaces that answer which points lie in a ball."""
