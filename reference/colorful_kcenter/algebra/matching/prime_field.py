"""Arithmetic modulo one large prime: Pfaffians, inverses, and ways to interpolate."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import zip_longest
from operator import mul

from ...basics.effort import spend

# A 90-bit prime with roots of unity of every order up to 2⁶⁴.
PRIME = 33554458 * 2**64 + 1
_GENERATOR = 3


def pfaffian(matrix: Sequence[Sequence[int]]) -> int:
    """The Pfaffian of a skew-symmetric matrix, modulo the prime, in O(n³) steps.

    It reads only the part below the diagonal.

    >>> pfaffian([[0, 1, 2, 3], [-1, 0, 4, 5], [-2, -4, 0, 6], [-3, -5, -6, 0]])  # 1·6 − 2·5 + 3·4
    8
    """
    spend(50 + len(matrix) ** 3 // 6)
    # Row i has i entries. The last vertex goes first.
    rows = [[entry % PRIME for entry in row[:i]] for i, row in enumerate(matrix)]
    result = 1
    while rows:
        last = rows.pop()
        partner = next((j for j in reversed(range(len(last))) if last[j]), None)
        if partner is None:
            return 0
        # Bringing the partner next to it passes the vertices between, and each changes the sign.
        pivot = last.pop(partner)
        result = result * (pivot if (len(last) - partner) % 2 else -pivot) % PRIME
        second = rows.pop(partner)
        second += [-row.pop(partner) for row in rows[partner:]]
        _eliminate(rows, last, second, pivot)
    return result


def inverse(matrix: Sequence[Sequence[int]]) -> list[list[int]]:
    """The inverse of a skew-symmetric matrix that has one. It reads only below the diagonal.

    Give each vertex a twin, joined to it alone by a 1. Eliminating the vertices in pairs, as for
    the Pfaffian, leaves the inverse on the twins. Each twin takes its vertex's place as that goes.
    """
    rows = [[entry % PRIME for entry in row[:i]] for i, row in enumerate(matrix)]
    waiting = list(range(len(rows)))
    while waiting:
        spend(20 + len(rows) ** 2)
        last = _whole_row(rows, waiting.pop(), diagonal=1)
        partner = next(j for j in reversed(waiting) if last[j])
        waiting.remove(partner)
        _eliminate(rows, last, _whole_row(rows, partner, diagonal=1), last[partner])
    return [_whole_row(rows, i, diagonal=0) for i in range(len(rows))]


def _whole_row(rows: Sequence[Sequence[int]], i: int, diagonal: int) -> list[int]:
    return [*rows[i], diagonal, *(-later[i] % PRIME for later in rows[i + 1 :])]


def _eliminate(
    rows: list[list[int]], last: Sequence[int], partner: Sequence[int], pivot: int
) -> None:
    """The Schur complement of two vertices, from their rows and the entry that joins them."""
    scale = pow(pivot, -1, PRIME) if rows else 0
    scaled = [entry * scale % PRIME for entry in last]
    for i, (a, b) in enumerate(zip(scaled, partner, strict=True)):
        if a or b:
            terms = zip(rows[i], scaled, partner, strict=False)
            rows[i] = [(x + b * f - a * s) % PRIME for x, f, s in terms]


def powers(base: int, count: int) -> list[int]:
    result = [1] * count
    for exponent in range(1, count):
        result[exponent] = result[exponent - 1] * base % PRIME
    return result


@cache
def root_of_unity(order: int) -> int:
    """A primitive root whose order is a power of two."""
    return pow(_GENERATOR, (PRIME - 1) // order, PRIME)


def logarithm(value: int, bits: int) -> int | None:
    """The power of `root_of_unity(2**bits)` that gives the value, or None if none does.

    >>> logarithm(pow(root_of_unity(2**20), 12345, PRIME), 20), logarithm(2, 20)
    (12345, None)
    """
    spend(10 + bits)
    if pow(value, 1 << bits, PRIME) != 1:
        return None
    spend(bits * (5 + bits))
    # Multiply the value up to 1, and so learn the negated exponent, lowest bit first.
    negated = 0
    for bit in range(bits):
        if pow(value, 1 << (bits - 1 - bit), PRIME) != 1:
            value = value * root_of_unity(1 << (bits - bit)) % PRIME
            negated += 1 << bit
    return -negated % (1 << bits)


def fourier(values: Sequence[int], root: int) -> list[int]:
    """Σ_i values[i]·root^(i·j) for each j, for a root of order len(values), a power of two."""
    if len(values) == 1:
        return list(values)
    spend(20 + 3 * len(values))
    even, odd = (fourier(values[start::2], root * root % PRIME) for start in (0, 1))
    twisted = list(map(mul, odd, powers(root, len(odd))))
    return [(e + sign * t) % PRIME for sign in (1, -1) for e, t in zip(even, twisted, strict=True)]


def divided(polynomial: Sequence[int], node: int) -> tuple[list[int], int]:
    """Over z − node, from coefficients highest first: the quotient, lowest first, and the rest."""
    spend(2 * len(polynomial))
    quotient = [polynomial[0]]
    for coefficient in polynomial[1:]:
        quotient.append((coefficient + node * quotient[-1]) % PRIME)
    return quotient[-2::-1], quotient[-1]


def shortest_recurrence(sequence: Iterable[int]) -> list[int]:
    """Its characteristic polynomial, highest coefficient first (Berlekamp and Massey).

    It stops at the first term that a recurrence of less than half the terms so far predicts.

    >>> shortest_recurrence(3 * 2**i + 5**i for i in range(99)) == [1, PRIME - 7, 10]
    True
    """
    current, earlier, earlier_error, shift = [1], [1], 1, 1
    seen: list[int] = []
    for term in sequence:
        seen.insert(0, term)
        error, is_new = dot(current, seen), len(seen) > 2 * (len(current) - 1)
        if is_new and not error:
            break
        factor = error * pow(earlier_error, -1, PRIME)
        pairs = zip_longest(current, [0] * shift + earlier, fillvalue=0)
        mended = [(own - factor * other) % PRIME for own, other in pairs]
        if is_new:
            earlier, earlier_error, shift = current, error, 0
        current, shift = mended, shift + 1
    return current


def dot(left: Sequence[int], right: Sequence[int]) -> int:
    spend(len(left))
    total: int = sum(map(mul, left, right))
    return total % PRIME


def times(left: Sequence[int], right: Sequence[int]) -> list[int]:
    spend(2 * len(left))
    return [a * b % PRIME for a, b in zip(left, right, strict=True)]
