"""Figure 1 in the small form that every method solves, and the bounds that it proves."""
