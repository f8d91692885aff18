"""Instances of any size, built from a small core by changes that keep its witness.

A refutation needs only better centers, never the optimum, so nothing large is ever solved.
"""
