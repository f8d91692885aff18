"""Matchings of a given weight, through Pfaffians over a prime field."""
