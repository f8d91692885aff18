"""`solve` runs a method of the `catalog` by name. Each method has a file or a folder."""
