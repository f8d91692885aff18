"""What a problem, an answer and a proof are."""
