"""How answers and verdicts are put into words."""
