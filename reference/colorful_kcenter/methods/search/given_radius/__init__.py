"""The fewest centers and the greatest share, as a series of decisions at one radius."""
