"""The formats of TSPLIB and of the OR-Library."""
