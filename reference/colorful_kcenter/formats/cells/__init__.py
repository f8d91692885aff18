"""Step 1: text, arrays, frames and JSON records all become a `Grid` of cells."""
