"""The two questions about a given radius: the fewest centers, and the greatest share."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ..basics import coerce
from ..basics.numbers import Exact, exact_text
from ..basics.radius import Radius, as_radius
from ..basics.words import counted

Find = Literal["radius", "centers", "share"]
FINDS: tuple[Find, ...] = "radius", "centers", "share"


@dataclass(frozen=True)
class Question:
    """What a certificate claims about a given radius.

    No fewer than `bound` new centers meet the requirements within `radius`; or no k centers reach
    more than the share `bound` of every color within it.
    """

    find: Literal["centers", "share"]
    radius: Radius
    bound: Exact

    def __post_init__(self) -> None:
        coerce.one_of(self.find, FINDS[1:], "find")
        coerce.convert_fields(self, radius=as_radius)

    def headline(self, value: Exact, unit: str = "") -> str:
        """For centers that achieve this value."""
        if self.find == "centers":
            found, short = counted(int(value), "center"), f"the optimum is at least {self.bound}"
        else:
            found = f"a share of {percent(value)}"
            short = f"the optimum is at most {percent(self.bound, up=True)}"
        return f"{found} within {self.radius}{unit}, {'optimal' if value == self.bound else short}"

    def rows(self, allowance: str = "") -> dict[str, str]:
        if self.find == "centers":
            bound = counted(int(self.bound), "center")
            return {"lower bound": f"{bound}, proven for {allowance or 'this radius'}"}
        bound = f"a share of {exact_text(self.bound)}"
        return {"upper bound": f"{bound}, proven for {allowance or 'k centers'}"}


def percent(share: Exact, up: bool = False) -> str:
    """Rounded down, or `up`, so that the words stay true.

    >>> percent(Fraction(2, 3)), percent(Fraction(2, 3), up=True), percent(Fraction(1, 2))
    ('66.66%', '66.67%', '50%')
    """
    whole, rest = divmod((math.ceil if up else math.floor)(Fraction(share) * 10_000), 100)
    return f"{exact_text(whole)}.{rest:02}".rstrip("0").rstrip(".") + "%"
