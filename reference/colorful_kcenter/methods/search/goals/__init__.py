"""The three questions. Each says what it varies, and what centers and proofs are worth to it."""
