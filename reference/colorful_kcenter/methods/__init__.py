"""Methods that are not in the paper, and `solve`, which runs any method by name."""
