"""The totals that occur in a matching polynomial, from a few evaluations for each.

An edge of weight w gets the value r·z^w, with r random and a variable in z for each axis. The
polynomial then has a term c·z^W just when some matching weighs W, unless the r's are a root of c.

Powers of one root of unity for z fold the terms into a table of buckets, and a Fourier transform
gives each bucket's sum. A second pass *tags* each term with a root of unity whose exponent spells
W, so a term that is alone in its bucket can be read off. Taking it out of every table leaves other
terms alone in theirs. Tables are added until nothing is left, so the cost follows the number of
totals and not their range. Where they fill their range, one table has a bucket for each.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import mul
from random import Random

from ...basics.effort import spend
from .prime_field import PRIME, fourier, logarithm, root_of_unity, times
from .tutte import MatchingPolynomial, samples

Weight = tuple[int, ...]

# Axes share a tag up to this length. A sum of terms passes for one with a chance near 2^(bits−89).
_TAG_BITS = 40


@dataclass(frozen=True)
class Folding:
    """A linear map from weights to buckets, whose number is a power of two."""

    buckets: int
    factors: Weight

    @classmethod
    def drawn(cls, buckets: int, axes: int, random: Random) -> "Folding":
        return cls(buckets, (1, *(random.randrange(buckets) for _ in range(axes - 1))))

    def bucket(self, weight: Weight) -> int:
        total: int = sum(map(mul, self.factors, weight))
        return total % self.buckets

    def power(self, weight: Weight) -> int:
        """z^weight, at the root of unity that folds in this way."""
        spend(10 + 3 * self.buckets.bit_length())
        return pow(root_of_unity(self.buckets), self.bucket(weight), PRIME)


def occurring_totals(
    polynomial: MatchingPolynomial, weights: Sequence[Weight], size: int, random: Random
) -> list[Weight]:
    """The total of each matching in the polynomial, which has `size` edges. Each total once."""
    ranges = ranges_of_totals(weights, size)
    box, tags = _Box(ranges, range(len(ranges))), _tags(ranges)
    values = [random.randrange(1, PRIME) for _ in weights]
    passes = [values, *(times(values, list(map(tag.folding.power, weights))) for tag in tags)]
    tables = _Tables(tags)
    # The small tables may take about half as long as the full one.
    for folding in _foldings(box.folding.buckets // (8 * len(passes)), len(ranges), random):
        sums = [_bucket_sums(polynomial, start, weights, folding) for start in passes]
        if tables.is_complete_with(folding, list(zip(*sums, strict=True))):
            return sorted(tables.terms)
    full = _bucket_sums(polynomial, values, weights, box.folding)
    return sorted(box.total_in(bucket) for bucket, its_sum in enumerate(full) if its_sum)


def ranges_of_totals(weights: Sequence[Weight], size: int) -> list[range]:
    """On each axis, from the least to the greatest sum of so many of the weights."""
    columns = map(sorted, zip(*weights, strict=True))
    return [range(sum(column[:size]), sum(column[-size:]) + 1) for column in columns]


def _foldings(most_buckets: int, axes: int, random: Random) -> Iterator[Folding]:
    for doublings in range(most_buckets.bit_length()):
        # With one axis there is only one folding of each size.
        for _ in range(min(axes, 2)):
            yield Folding.drawn(1 << doublings, axes, random)


def _bucket_sums(
    polynomial: MatchingPolynomial,
    values: Sequence[int],
    weights: Sequence[Weight],
    folding: Folding,
) -> list[int]:
    steps, buckets = list(map(folding.power, weights)), folding.buckets
    found = list(islice(samples(polynomial, values, steps, first_power=0), buckets))
    scale = pow(buckets, -1, PRIME)
    return times(fourier(found, pow(root_of_unity(buckets), -1, PRIME)), [scale] * buckets)


class _Box:
    """The ranges of some axes, and a folding in which those axes are the digits of the bucket."""

    def __init__(self, ranges: Sequence[range], axes: range) -> None:
        places, volume = [0] * len(ranges), 1
        for axis in axes:
            places[axis], volume = volume, volume * len(ranges[axis])
        self.bits = (volume - 1).bit_length()
        self.folding = Folding(1 << self.bits, tuple(places))
        self._digits = [(ranges[axis], places[axis]) for axis in axes]
        self._corner = self.folding.bucket(tuple(span.start for span in ranges))

    def total_in(self, bucket: int) -> Weight:
        """On these axes alone."""
        number = (bucket - self._corner) % self.folding.buckets
        return tuple(span[number // place % len(span)] for span, place in self._digits)


def _tags(ranges: Sequence[range]) -> list[_Box]:
    """Runs of axes, each short enough to be spelled in the exponent of a root of unity."""
    tags, first = [], 0
    for axis in range(1, len(ranges)):
        if math.prod(map(len, ranges[first : axis + 1])) > 1 << _TAG_BITS:
            tags.append(_Box(ranges, range(first, axis)))
            first = axis
    return [*tags, _Box(ranges, range(first, len(ranges)))]


_Sums = tuple[int, ...]  # Of the coefficients of some terms: plain, and then with each tag.


class _Tables:
    """The terms found so far, and under each folding the sums of the others."""

    def __init__(self, tags: Sequence[_Box]) -> None:
        self.terms: dict[Weight, _Sums] = {}
        self._tags = tags
        self._tables: dict[Folding, list[_Sums]] = {}

    def is_complete_with(self, folding: Folding, table: list[_Sums]) -> bool:
        """Add a table, and read off all that can be read. True if no term is left."""
        for total, sums in self.terms.items():
            _subtract(table, folding.bucket(total), sums)
        self._tables[folding] = table
        changed = [(folding, bucket) for bucket in range(folding.buckets)]
        while changed:
            changed += self._take_lone_term(*changed.pop())
        return not any(map(any, table))

    def _take_lone_term(self, folding: Folding, bucket: int) -> list[tuple[Folding, int]]:
        """If the bucket has just one term, take that out of every table, and say where it was."""
        sums = self._tables[folding][bucket]
        total = self._lone_total(sums)
        if total is None or total in self.terms or folding.bucket(total) != bucket:
            return []
        self.terms[total] = sums
        places = [(other, other.bucket(total)) for other in self._tables]
        for other, its_bucket in places:
            _subtract(self._tables[other], its_bucket, sums)
        # A much smaller table is still crowded, and not worth a look.
        return [place for place in places if 4 * place[0].buckets >= folding.buckets]

    def _lone_total(self, sums: _Sums) -> Weight | None:
        plain, *tagged = sums
        if not plain:
            return None
        spend(60)
        total: Weight = ()
        scale = pow(plain, -1, PRIME)
        for tag, its_sum in zip(self._tags, tagged, strict=True):
            if (bucket := logarithm(its_sum * scale % PRIME, tag.bits)) is None:
                return None
            total += tag.total_in(bucket)
        return total


def _subtract(table: list[_Sums], bucket: int, sums: _Sums) -> None:
    spend(15)
    table[bucket] = tuple((a - b) % PRIME for a, b in zip(table[bucket], sums, strict=True))
