"""A plan to hand over: who goes to which center, in each kind of file."""
