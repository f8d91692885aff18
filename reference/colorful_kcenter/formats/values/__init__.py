"""Step 3: the cells become exact values, as the reading says. Nothing is decided here."""
