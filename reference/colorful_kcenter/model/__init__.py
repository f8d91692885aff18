"""What a problem and an answer are. Imports nothing else of the package."""
