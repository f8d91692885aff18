"""Step 2: `decide` gives each row and column of a grid its role, with the evidence."""
