"""Files in and out. `load` takes text from `reading` and hands it to the reader of its kind."""
