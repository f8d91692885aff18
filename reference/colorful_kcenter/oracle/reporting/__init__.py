"""What a test found: as text, as JSON, and as files that reproduce it."""
