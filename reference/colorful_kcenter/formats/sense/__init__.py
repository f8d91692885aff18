"""Step 4: does the instance make sense? These signs of damage do not depend on the format."""
