"""Arithmetic modulo one large prime: Pfaffians, and two ways to interpolate."""

from collections.abc import Sequence
from operator import mul

# A 90-bit prime with roots of unity of every order up to 2⁶⁴.
PRIME = 33554458 * 2**64 + 1
_GENERATOR = 3


def pfaffian(matrix: Sequence[Sequence[int]]) -> int:
    """The Pfaffian of a skew-symmetric matrix, modulo the prime, in O(n³) steps.

    >>> pfaffian([[0, 1, 2, 3], [-1, 0, 4, 5], [-2, -4, 0, 6], [-3, -5, -6, 0]])  # 1·6 − 2·5 + 3·4
    8
    """
    rows = [[entry % PRIME for entry in row] for row in matrix]
    result = 1
    while rows:
        partner = next((j for j, entry in enumerate(rows[0]) if entry), None)
        if partner is None:
            return 0
        # Bringing the partner to second place takes partner − 1 swaps, and each changes the sign.
        pivot = rows[0][partner]
        result = result * (pivot if partner % 2 else -pivot) % PRIME
        rest = [j for j in range(1, len(rows)) if j != partner]
        inverse = pow(pivot, -1, PRIME) if rest else 0
        first, second = [entry * inverse % PRIME for entry in rows[0]], rows[partner]
        rows = [
            [(rows[i][j] + second[i] * first[j] - first[i] * second[j]) % PRIME for j in rest]
            for i in rest
        ]
    return result


def powers(base: int, count: int) -> list[int]:
    result = [1] * count
    for exponent in range(1, count):
        result[exponent] = result[exponent - 1] * base % PRIME
    return result


def root_of_unity(order: int) -> int:
    """A primitive root whose order is a power of two."""
    return pow(_GENERATOR, (PRIME - 1) // order, PRIME)


def fourier(values: Sequence[int], root: int) -> list[int]:
    """Σ_i values[i]·root^(i·j) for each j, for a root of order len(values), a power of two."""
    if len(values) == 1:
        return list(values)
    even, odd = (fourier(values[start::2], root * root % PRIME) for start in (0, 1))
    twisted = list(map(mul, odd, powers(root, len(odd))))
    return [(e + sign * t) % PRIME for sign in (1, -1) for e, t in zip(even, twisted, strict=True)]


class PowerSums:
    """Finds the c_m from the sums s_i = Σ_m c_m·node_m^i for i below the number of nodes."""

    def __init__(self, nodes: Sequence[int]) -> None:
        self._vanishing = [1]  # The coefficients of Π (z − node), highest first.
        for node in nodes:
            shifted = zip([*self._vanishing, 0], [0, *self._vanishing], strict=True)
            self._vanishing = [(high - node * low) % PRIME for high, low in shifted]

    def selector(self, node: int) -> list[int]:
        """Weights whose product with the sums is this node's c, times a constant that is not 0.

        They are the coefficients of the polynomial that vanishes at every other node.
        """
        quotient = [1]
        for coefficient in self._vanishing[1:-1]:
            quotient.append((coefficient + node * quotient[-1]) % PRIME)
        return quotient[::-1]


def dot(left: Sequence[int], right: Sequence[int]) -> int:
    total: int = sum(map(mul, left, right))
    return total % PRIME
