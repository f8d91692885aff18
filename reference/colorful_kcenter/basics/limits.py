"""The stated limits on the size of an instance."""

MAX_FILE_BYTES = 200_000_000
MAX_PROOF_FILE_BYTES = 500_000_000  # Certificates and traces.
MAX_NESTING = 50
MAX_JSON_CONTAINERS = 10_000_000  # The lists and objects of an input.
MAX_POINTS = 1_000_000
MAX_MATRIX_POINTS = 5_000
MAX_ROWS = 3_000_000  # Of a table of pairs.
MAX_CELLS = 26_000_000  # Of a table, a matrix of points by sites, or the weights of all colors.
MAX_K = 10**18
MAX_DIGITS = 5_000
MAX_EXPONENT = 5_000
# All numbers are put over one denominator, so one long number lengthens every other.
MAX_DENOMINATOR_DIGITS = 10_000
MAX_TOTAL_DIGITS = 500_000_000
# A squared radius is longer than the numbers that it is made from.
MAX_RADIUS_DIGITS = 100_000


class NotGiven(int):
    """A default that can be told from the same number, given by the user."""


USUAL_POINTS: int = NotGiven(16)  # Of the oracle's instances.
