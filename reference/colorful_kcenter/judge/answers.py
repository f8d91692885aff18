"""Judge someone's answer against bounds on the optimum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from ..basics.numbers import Exact, is_integer, shown
from ..basics.radius import Radius
from ..model.colors import Color
from ..model.costs import overspent
from ..model.instance import Instance, with_cover
from ..model.quotas import broken
from ..model.reports.verdicts import VerdictWords
from .violation import Violation

FaultKind = Literal[
    "invalid-centers",
    "too-many-centers",
    "quota-broken",
    "over-budget",
    "ratio-exceeded",
    "radius-exceeded",
    "wrong-step",
    "false-claim",
    "oracle-beaten",
    "crash",
    "timeout",
    "unreadable-output",
]


@dataclass(frozen=True)
class Fault:
    kind: FaultKind
    reason: str


@dataclass(frozen=True, kw_only=True)
class Claim:
    """An answer as it came. Its centers may be anything at all."""

    centers: Sequence[object]
    radius: Radius | None = None  # Exact.
    rounded_radius: Decimal | None = None  # As it was printed.
    lower_bound: Radius | None = None
    rounded_lower_bound: Decimal | None = None
    optimal: bool = False
    trace: object = None  # Not yet read.
    share: Fraction | None = None  # For a given radius: the least that it may mean.
    bound: Fraction | None = None  # On the number of centers or on the share, likewise.


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict(VerdictWords):
    """lower_bound ≤ optimum ≤ upper_bound. True only if there is no fault and nothing is open."""

    faults: tuple[Fault, ...]
    undecided: tuple[str, ...] = ()  # What the bounds leave open, in words.
    radius: Radius | None = None  # The true one; None if the centers are invalid.
    lower_bound: Radius
    upper_bound: Radius
    violation: Violation | None = None  # By a trace, if one was checked.

    @property
    def ratio(self) -> Radius | None:
        """The radius over the lower bound. None if that is infinite, or there is no radius."""
        if self.radius is None or (self.radius and not self.lower_bound):
            return None
        return self.radius / self.lower_bound if self.lower_bound else Radius.of(1)

    def __bool__(self) -> bool:
        return not (self.faults or self.undecided or self.violation)


def judge_answer(
    instance: Instance,
    claim: Claim,
    bounds: tuple[Radius, Radius],
    ratio: Fraction | None = None,
    extra_centers: int = 0,
    outlier_slack: Fraction = Fraction(0),
) -> Verdict:
    """Faults are named, never repaired. With no ratio, any radius is good enough."""
    lower, upper = bounds
    instance = eased(instance, outlier_slack)
    if invalid := invalid_centers(instance, claim.centers):
        return Verdict(faults=(invalid,), lower_bound=lower, upper_bound=upper)
    centers = [int(center) for center in claim.centers if is_integer(center)]
    radius = instance.radius_of(centers)
    faults, undecided = [], []
    bounds_the_optimum = len(centers) <= instance.k and not outlier_slack
    if fault := too_many(instance, centers, extra_centers):
        faults.append(fault)
    elif bounds_the_optimum and radius < lower:
        reason = f"the radius {radius} is below our proven bound {lower}: a bug in colorful-kcenter"
        faults.append(Fault("oracle-beaten", reason))
    elif bounds_the_optimum:
        upper = min(upper, radius)
    optimum = f"the optimum {upper}" if lower == upper else f"the optimum, which is at most {upper}"

    def hold(value: Radius, factor: Fraction, kind: FaultKind, what: str) -> None:
        times = "" if factor == 1 else f"{Radius.of(factor)} times "
        if value > factor * upper:
            faults.append(Fault(kind, f"{what} {value} is more than {times}{optimum}"))
        elif value > factor * lower:
            undecided.append(f"whether {what} {value} is at most {times}the optimum")

    if ratio is not None:
        hold(radius, ratio, "ratio-exceeded", "the radius")
    if claim.optimal:
        hold(radius, Fraction(1), "false-claim", "the radius, claimed to be optimal,")
    if claim.lower_bound is not None:
        hold(claim.lower_bound, Fraction(1), "false-claim", "the claimed lower bound")
    elif (printed := claim.rounded_lower_bound) is not None:
        least = Radius.of(max(Fraction(0), Fraction(printed) - rounding_of(printed)))
        hold(least, Fraction(1), "false-claim", "the claimed lower bound, at least")
    if (claimed := _understated(claim, radius)) is not None:
        faults.append(
            Fault(
                "false-claim", f"the claimed radius is {claimed}, but these centers need {radius}"
            )
        )
    return Verdict(
        faults=tuple(faults),
        undecided=tuple(undecided),
        radius=radius,
        lower_bound=lower,
        upper_bound=upper,
    )


def invalid_centers(instance: Instance, centers: Sequence[object]) -> Fault | None:
    seen: set[int] = set()
    for center in centers:
        if not is_integer(center):
            return Fault("invalid-centers", f"the center {shown(center)} is not an integer")
        if not 0 <= int(center) < instance.space.sites:
            known = f"a {instance.site_noun}: they are 0 to {instance.space.sites - 1}"
            return Fault("invalid-centers", f"the center {shown(center)} is not {known}")
        if int(center) in seen:
            return Fault("invalid-centers", f"the center {center} is listed twice")
        if int(center) in instance.existing:
            return Fault("invalid-centers", f"the center {center} exists already; list new ones")
        seen.add(int(center))
    if not seen and not instance.existing and any(instance.cover.values()):
        return Fault("invalid-centers", "there are no centers, but some points must be covered")
    if reason := broken(instance.group_quotas, seen):
        return Fault("quota-broken", reason)
    if too_much := overspent(instance.costs, instance.budget, seen):
        return Fault("over-budget", f"the centers {too_much}")
    if instance.space.no_way is not None and instance.key_of(seen) == instance.space.no_way:
        return Fault("invalid-centers", "these centers have no way to enough points, at any radius")
    return None


def too_many(instance: Instance, centers: Sequence[int], extra_centers: int) -> Fault | None:
    if len(centers) <= instance.k + extra_centers:
        return None
    allowed = f"{instance.k} + {extra_centers}" if extra_centers else instance.k
    reason = f"the number of centers is {len(centers)}, and may be at most {allowed}"
    return Fault("too-many-centers", reason)


def eased(instance: Instance, slack: Fraction) -> Instance:
    """If 1 + slack times as much of each color may be left out."""
    if not slack:
        return instance
    cover: dict[Color, Exact] = {}
    for color, need in instance.classes.items():
        left_out = math.floor((1 + slack) * (need.total - need.required))
        cover[color] = need.unscaled(max(0, need.total - left_out))
    return with_cover(instance, cover)


def _understated(claim: Claim, radius: Radius) -> str | None:
    """A claimed radius may be too large, as a bound is, but never too small."""
    if claim.radius is not None and claim.radius < radius:
        return f"√{shown(claim.radius.squared)}"
    if (printed := claim.rounded_radius) is None:
        return None
    return shown(printed) if radius > Fraction(printed) + rounding_of(printed) else None


def rounding_of(printed: Decimal) -> Fraction:
    """A printed number stands for all that round to it, at its own 3 to 6 significant digits."""
    digits = min(6, max(3, len(printed.as_tuple().digits)))
    return Fraction(10) ** (printed.adjusted() + 1 - digits) / 2 if printed else Fraction(0)
