"""Where a solver stood when it stopped."""

import math
from dataclasses import dataclass

_NOISE = 1e-6


@dataclass(frozen=True)
class Standing:
    find: str
    answer: float | None  # A radius, a number of centers or a share.
    bound: float | None  # Proven; no answer is better.
    seconds: float
    remark: str = ""

    @property
    def ratio(self) -> float:
        """At least 1, and infinite without an answer or a bound."""
        if self.answer is None or self.bound is None:
            return math.inf
        low, high = (self.answer, self.bound) if self.find == "share" else (self.bound, self.answer)
        if high <= low:
            return 1.0
        return high / low if low else math.inf

    def beats(self, value: float | None) -> bool:
        """Whether the answer is better than the value, by more than the error of floats."""
        if self.answer is None or value is None:
            return False
        lead = self.answer - value if self.find == "share" else value - self.answer
        return lead > _NOISE * value + 1e-12
