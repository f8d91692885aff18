"""Our own JSON formats, one module each."""
