"""Places on the earth: systems of coordinates, angles and well-known text."""
