"""What every part needs: exact numbers and radii, errors, limits, bit sets, the budget."""
