"""`exact` and `auto`. Only `tree` builds proofs; the rest decides where to look."""
