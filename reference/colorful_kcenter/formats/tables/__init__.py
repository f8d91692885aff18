"""Text becomes `cells`, gets a `header` and `columns`, and ends as `points` or a `matrix`."""
